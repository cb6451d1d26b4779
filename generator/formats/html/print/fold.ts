// Collapses the body of a long declaration behind a line such as "Show 13 fields".
import { html, type Content, type Html } from '../../../markup/index.js';

const MOST_UNFOLDED = 12;

export function isLong(count: number): boolean {
  return count > MOST_UNFOLDED;
}

export function foldedIfLong(count: number, noun: string, content: Html): Html {
  return isLong(count) ? folded(`${count} ${noun}`, content) : content;
}

export function folded(what: string, content: Content): Html {
  return html`<details class="toggle type-contents-toggle"><summary class="hideme"><span>Show ${what}</span></summary>${content}</details>`;
}
