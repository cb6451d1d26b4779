// Extracts the plain text of inline Markdown.
import type { Inline, Link } from './document.js';
import { shownChildren } from './link-targets.js';

interface TextStyle {
  /** The delimiter to put on both sides of a code span. */
  readonly codeMark?: string;
  readonly linkText?: (link: Link) => readonly Inline[];
}

export function textOf(inlines: readonly Inline[], style: TextStyle = {}): string {
  const { codeMark = '', linkText = shownChildren } = style;
  let text = '';
  for (const inline of inlines) {
    if (typeof inline === 'string') text += inline;
    else if (inline.kind === 'code') text += codeMark + inline.text + codeMark;
    else if (inline.kind === 'soft-break' || inline.kind === 'hard-break') text += ' ';
    else if (inline.kind === 'link') text += textOf(linkText(inline), style);
    else if ('children' in inline) text += textOf(inline.children, style);
  }
  return text;
}
