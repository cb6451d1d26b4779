// Escapes users' text for GitHub's Markdown.
import { printable } from '../text.js';

/** Escapes text for GitHub's Markdown, including inside a table cell. */
export function markdownText(text: string): string {
  return printable(text)
    .replace(/[\\`*_[\]<>|&~!#@$]/g, (char) => `&#${char.charCodeAt(0)};`)
    .replaceAll('\n', ' ');
}
