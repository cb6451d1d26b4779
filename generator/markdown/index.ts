// Renders doc comments as HTML and as summaries. This is the entry point for pages and the search index.
import { raw, type Html } from '../markup/index.js';
import type { DocContext, Documented } from './context.js';
import { docText } from './doc-text.js';
import type { Document } from './document.js';
import { findLink } from './link-targets.js';
import { parseResolvedDoc } from './parse.js';
import { renderBlocks } from './render.js';
import { limitedSummary, plainText, renderSummary, type Summary } from './summary.js';
import { tableOfContents, type Section } from './contents.js';
import type { IdMap } from './id-map.js';

export type { DocContext, Documented, LinkedPage } from './context.js';
export type { Section } from './contents.js';
export type { Summary } from './summary.js';
export { docText } from './doc-text.js';
export { highlightInPieces, highlightRust, type CodeLink } from './highlight.js';
export { IdMap } from './id-map.js';

/** How many bytes of text a search result's description holds. */
const SEARCH_SUMMARY_LENGTH = 59;

/** `topHeading` is the level that `# Title` gets: 2 in an item's main docs. */
export function renderDocs(item: Documented, context: DocContext, topHeading: number): Html {
  return raw(renderBlocks(documentOf(item, context).blocks, item, context, { topHeading }));
}

/** Splits an impl's docs, because the first block is shown in its header. `rest` may be empty. */
export function renderSplitDocs(
  item: Documented,
  context: DocContext,
  topHeading: number,
): { first: Html; rest: Html } {
  const { blocks } = documentOf(item, context);
  const footnotes = blocks.filter((block) => block.kind === 'footnote');
  const [head, ...tail] = blocks.filter((block) => block.kind !== 'footnote');
  const whole = renderBlocks(head ? [head, ...tail, ...footnotes] : [], item, context, {
    topHeading,
    split: '\0',
  });
  const [first = '', rest = ''] = whole.split('\0');
  return { first: raw(first), rest: raw(rest) };
}

/**
 * The first block without block-level tags, for item lists and inherited methods. `home` is the URL of the page that
 * has the whole comment, on which its relative links are based.
 */
export function docSummary(item: Documented, context: DocContext, home?: string): Summary {
  return renderSummary(documentOf(item, context).blocks, item, context, home);
}

/** The first paragraph as text, for `<meta name="description">`. */
export function plainSummary(item: Documented): string {
  return plainText(documentOf(item).blocks);
}

/** A short piece of HTML for a search result, with `<em>`, `<strong>` and `<code>` only. */
export function searchSummary(item: Documented, limit = SEARCH_SUMMARY_LENGTH): string {
  return limitedSummary(documentOf(item).blocks, limit);
}

/** A deprecation note: no paragraphs, and HTML in it stays text. `item` supplies the resolved links. */
export function renderNote(note: string, item: Documented, context: DocContext): Html {
  const { blocks } = resolved(note, item, context);
  return raw(renderBlocks(blocks, item, context, { topHeading: 1, note: true }));
}

/** The headings of an item's main docs, for the sidebar. With a new `IdMap`, the ids match those on the page. */
export function docSections(item: Documented, ids: IdMap): Section[] {
  return docText(item).length === 0 ? [] : tableOfContents(documentOf(item).blocks, ids);
}

/** Markdown that belongs to no item, such as an index page, in the form that the functions above take. */
export function standaloneDocs(text: string): Documented {
  return { docs: [{ text, style: 'joined', verbatim: false, scope: '' }] };
}

function documentOf(item: Documented, context?: DocContext): Document {
  return resolved(docText(item), item, context);
}

function resolved(text: string, item: Documented, context?: DocContext): Document {
  return parseResolvedDoc(text, (label) => findLink(item, label, context) !== undefined);
}
