// Heading ids, and the table of contents that the sidebar shows.
import { html, type Content, type Html } from '../markup/index.js';
import { blocksIn, type Block, type Heading, type Inline } from './document.js';
import type { IdMap } from './id-map.js';
import { textOf } from './inline-text.js';
import { shownChildren } from './link-targets.js';

export interface Section {
  readonly id: string;
  readonly level: number;
  /** Plain text, with code between backticks. */
  readonly title: string;
  /** Text and `<code>` only. */
  readonly html: Html;
  readonly children: Section[];
}

export function tableOfContents(blocks: readonly Block[], ids: IdMap): Section[] {
  const top: Section[] = [];
  for (const heading of headingsIn(blocks)) {
    let siblings = top;
    for (let last = top.at(-1); last && last.level < heading.level; last = siblings.at(-1))
      siblings = last.children;
    siblings.push({
      id: headingId(heading, ids),
      level: heading.level,
      title: textOf(heading.children, { codeMark: '`' }),
      html: html`${heading.children.map(textAndCode)}`,
      children: [],
    });
  }
  return top;
}

export function headingId(heading: Heading, ids: IdMap): string {
  const slug = textOf(heading.children, { linkText: (link) => link.children })
    .replace(/[ \t]/g, '-')
    .replace(/[^\p{Alphabetic}\p{N}_-]/gu, '')
    .replace(/[A-Z]+/g, (letters) => letters.toLowerCase());
  return ids.derive(slug);
}

function headingsIn(blocks: readonly Block[]): Heading[] {
  return blocks.flatMap((block) => (block.kind === 'heading' ? [block] : headingsIn(blocksIn(block))));
}

function textAndCode(inline: Inline): Content {
  if (typeof inline === 'string') return inline;
  if (inline.kind === 'code') return html`<code>${inline.text}</code>`;
  if (inline.kind === 'link') return shownChildren(inline).map(textAndCode);
  return 'children' in inline ? inline.children.map(textAndCode) : textOf([inline]);
}
