// A type's size, under `--show-type-layout`.
import { counted } from '../../../../platform/plural.js';
import type { Item, TypeLayout } from '../../../model/items.js';
import { html, type Content, type Html } from '../../../markup/index.js';
import type { Page } from './page.js';
import { NO_SECTION, sectionHeading, type Section } from './section.js';

const UNKNOWN = html`<p><strong>Note:</strong> Unable to compute type layout, possibly due to this type having generic parameters. Layout can only be computed for concrete, fully-instantiated types.</p>`;

export function layoutSection(item: Item, page: Page): Section {
  if (!item.layout) return NO_SECTION;
  const [id, title] = ['layout', 'Layout'];
  const content =
    item.layout === 'unknown' ? UNKNOWN : sizes(item, item.layout, page.context.options.channelUrl);
  return {
    body: html`${sectionHeading(id, title)}<div class="docblock">${content}</div>`,
    blocks: [{ id, title }],
  };
}

function sizes(item: Item, { size, uninhabited, variantSizes }: TypeLayout, channelUrl: string): Html {
  const reference = `${channelUrl}/reference`;
  const caveat = html`<div class="warning"><p><strong>Note:</strong> These sizes are worked out from the declarations, for a 64-bit target. Without a <code>repr</code> attribute, a compiler is free to choose <a href="${reference}/type-layout.html">another layout</a>.</p></div>`;
  const note = uninhabited && html` (<a href="${reference}/glossary.html#uninhabited">uninhabited</a>)`;
  return html`${caveat}<p><strong>Size:</strong> ${size === undefined ? '(unsized)' : counted(size, 'byte')}${note}</p>${variantList(item, variantSizes)}`;
}

function variantList(item: Item, sizes: readonly number[] | undefined): Content {
  const type = item.kind === 'type' ? item.aliased : item;
  if (type?.kind !== 'enum' || !sizes) return undefined;
  const rows = type.variants.map(
    ({ name }, index) => html`<li><code>${name}</code>: ${counted(sizes[index] ?? 0, 'byte')}</li>`,
  );
  return html`<p><strong>Size for each variant:</strong></p><ul>${rows}</ul>`;
}
