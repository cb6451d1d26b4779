// Prints an item's visibility in its shortest equivalent form.
import { moduleOf, nameOf, pathOf } from '../../../model/ids.js';
import type { Item } from '../../../model/items.js';
import { html, NOTHING, type Html } from '../../../markup/index.js';
import { linked, type Links } from '../context/links.js';

const PUBLIC = html`pub `;

/** Includes a trailing space, unless the result is empty. */
export function printVisibility({ id, visibility }: Item, links: Links): Html {
  if (visibility === 'public') return PUBLIC;
  if (visibility === 'inherited') return NOTHING;
  const scope = visibility.restrictedTo;
  const path = pathOf(scope);
  if (path.length === 1) return html`pub(crate) `;
  const module = moduleOf(id);
  if (scope === module) return NOTHING;
  if (module !== undefined && scope === moduleOf(module)) return html`pub(super) `;
  const parents = path.slice(1, -1).map((name) => `${name}::`);
  return html`pub(in ${parents}${linked(scope, nameOf(scope), links)}) `;
}
