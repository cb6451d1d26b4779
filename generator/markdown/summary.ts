// The three summaries of a comment: HTML for item lists, plain text for previews, and a short one for search.
import { raw, type Html } from '../markup/index.js';
import type { DocContext, Documented } from './context.js';
import { blocksIn, type Block, type Inline } from './document.js';
import { escapeText } from './escape.js';
import { textOf } from './inline-text.js';
import { shownChildren } from './link-targets.js';
import { HtmlWriter } from './render.js';

export interface Summary {
  readonly html: Html;
  /** True when the full docs show more than the summary. */
  readonly hasMore: boolean;
}

export function renderSummary(
  blocks: readonly Block[],
  item: Documented,
  context: DocContext,
  home?: string,
): Summary {
  const writer = new HtmlWriter(item, context, { topHeading: 1, home });
  let hasMore = blocks.length > 1;
  const simplified = (inline: Inline): Inline[] => {
    if (typeof inline === 'string') return [inline];
    hasMore ||= inline.kind === 'image' || inline.kind === 'footnote-reference';
    if (inline.kind === 'footnote-reference') return [];
    if (!('children' in inline)) return [inline];
    const children = inline.children.flatMap(simplified);
    return inline.kind === 'image' ? children : [{ ...inline, children }];
  };
  /** Returns false where the summary has to stop. */
  const write = (block: Block): boolean => {
    hasMore ||= block.kind !== 'paragraph' && block.kind !== 'quote';
    if (block.kind === 'code-block' || block.kind === 'table' || block.kind === 'footnote') return false;
    if (block.kind === 'html' || block.kind === 'rule') writer.blocks([block]);
    else if ('children' in block) writer.inlines(block.children.flatMap(simplified));
    if (block.kind === 'quote') writer.writeOnNewLine('<blockquote>\n');
    const whole = blocksIn(block).every(write);
    if (block.kind === 'quote') writer.write('</blockquote>\n');
    return whole;
  };
  if (blocks[0]) write(blocks[0]);
  return { html: raw(writer.html), hasMore };
}

export function plainText(blocks: readonly Block[]): string {
  return textOf(openingText(blocks), { codeMark: '`' });
}

/**
 * At most `limit` bytes of text, cut between words and marked with `…`. Every tag is closed, and none is empty.
 */
export function limitedSummary(blocks: readonly Block[], limit: number): string {
  let room = limit;
  const take = (text: string): string => {
    if (room >= 0) room -= Buffer.byteLength(text);
    return room >= 0 ? escapeText(text) : '';
  };
  const tagged = (tag: string, inner: string): string => inner && `<${tag}>${inner}</${tag}>`;
  const write = (inline: Inline): string => {
    if (room < 0) return '';
    if (typeof inline === 'string') return (inline.match(/\S*\s|\S+/g) ?? []).map(take).join('');
    if (inline.kind === 'code') return tagged('code', take(inline.text));
    if (inline.kind === 'soft-break' || inline.kind === 'hard-break') return take(' ');
    if (!('children' in inline)) return '';
    const inner = (inline.kind === 'link' ? shownChildren(inline) : inline.children).map(write).join('');
    return inline.kind === 'em' || inline.kind === 'strong' ? tagged(inline.kind, inner) : inner;
  };
  const summary = openingText(blocks).map(write).join('');
  return room < 0 ? `${summary}…` : summary;
}

/** The text up to the end of the first paragraph or heading, or up to the first code block. */
function openingText(blocks: readonly Block[]): Inline[] {
  const pieces: Inline[][] = [];
  const goesOn = (block: Block): boolean => {
    if (block.kind === 'table') pieces.push(block.rows.flat(2));
    if (block.kind === 'paragraph' || block.kind === 'heading') pieces.push(block.children);
    if (block.kind === 'paragraph') return block.tight;
    return block.kind !== 'heading' && block.kind !== 'code-block' && blocksIn(block).every(goesOn);
  };
  blocks.every(goesOn);
  return pieces.flat();
}
