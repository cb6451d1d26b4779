// Renders an item's doc comment as the block under its heading.
import { docText, renderDocs } from '../../../markdown/index.js';
import type { Item } from '../../../model/items.js';
import { html, NOTHING, type Html } from '../../../markup/index.js';
import type { Page } from './page.js';
import { itemInfo } from './item-info.js';
import { scrapedExamples } from './scraped-examples.js';

export function hasDocs(item: Item): boolean {
  return docText(item) !== '';
}

/** `topHeading` is the level that `# Title` gets. */
export function docBlock(item: Item, topHeading: number, page: Page): Html {
  return hasDocs(item) ? html`<div class="docblock">${renderDocs(item, page, topHeading)}</div>` : NOTHING;
}

/** The banners and docs of the page's own item. */
export function topDocs(page: Page): Html {
  const info = itemInfo(page.subject, undefined, page);
  const docs = docBlock(page.subject, 2, page);
  const examples = scrapedExamples(page.subject, page);
  if (docs.isEmpty) return html`${info}${examples}`;
  return html`${info}<details class="toggle top-doc" open><summary class="hideme"><span>Expand description</span></summary>${docs}</details>${examples}`;
}

/** The docs of a trait's or an inherent impl's member, with the examples that call it. */
export function memberDocs(member: Item, topHeading: number, page: Page): Html {
  const docs = docBlock(member, topHeading, page);
  return page.context.crate.examples ? html`${docs}${scrapedExamples(member, page)}` : docs;
}

/** The banners and docs of a field or variant. */
export function fieldOrVariantDocs(item: Item, parent: Item, topHeading: number, page: Page): Html {
  return html`${itemInfo(item, parent, page)}${docBlock(item, topHeading, page)}`;
}

export interface MemberView {
  readonly id: string;
  readonly className: string;
  readonly deprecated: boolean;
  /** The content of the heading's `<section>`. */
  readonly heading: Html;
  /** Banners that stay visible when the docs are collapsed. */
  readonly info: Html;
  readonly docs: Html;
}

/** Renders a member's heading, as the summary of a toggle when the member has docs. */
export function memberBlock(
  member: Item,
  { id, className, deprecated, heading, info, docs }: MemberView,
): Html {
  const mark = deprecated && ' deprecated';
  const section = html`<section id="${id}" class="${className}${docs.isEmpty && mark}">${heading}</section>${info}`;
  if (docs.isEmpty) return section;
  const isMethod = member.kind === 'method' || member.kind === 'tymethod';
  return html`<details class="toggle${isMethod && ' method-toggle'}${mark}" open><summary>${section}</summary>${docs}</details>`;
}
