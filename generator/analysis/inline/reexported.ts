// What an inlined copy of an item takes from the re-exports that bring it: its name, docs and attributes.
import { memoized } from '../../../platform/lazy.js';
import { docOption, findAttribute, isHidden, type Attribute } from '../../model/attributes.js';
import type { ExternCrateItem, ImportItem, Item } from '../../model/items.js';

export type Reexport = ImportItem | ExternCrateItem;

/** The `#[doc(…)]` options that apply to the `use` item itself, and are not passed on to its target. */
const IMPORT_ONLY = new Set(['inline', 'no_inline']);

const HIDDEN_OPTION = new Set(['hidden']);
const CFG_OPTION = new Set(['cfg']);

/**
 * Changes a fresh copy. `via` starts with the nearest re-export. A re-export's `#[deprecated]` is not passed on, because
 * the compiler ignores it.
 */
export function reexported(
  copy: Item,
  name: string,
  via: readonly Reexport[],
  visibility: Item['visibility'],
): Item {
  renamed(copy, name, via[0]);
  copy.visibility = visibility;
  for (const step of via.toReversed()) {
    if (step.docs.length > 0) copy.docs = [...step.docs, ...copy.docs];
    if (step.links && copy.links) copy.links = [...step.links, ...copy.links];
    const added = inheritedAttributes(step);
    if (added.length > 0) copy.attributes = added.concat(copy.attributes);
  }
  return copy;
}

/** Changes a fresh copy, unless no re-export brought it. */
export function renamed(copy: Item, name: string, by: Reexport | undefined): Item {
  if (!by) return copy;
  if (copy.kind === 'macro') copy.declaration = copy.declaration?.replace(` ${copy.name}`, () => ` ${name}`);
  copy.name = name;
  copy.visibility = by.visibility;
  copy.inlinedBy = by.id;
  return copy;
}

/** A copy without what earlier re-exports added to it. */
export function asDefined(copy: Item, { docs, links, attributes }: Item): Item {
  return { ...copy, docs, links, attributes };
}

const inheritedAttributes = memoized(({ attributes }: Reexport) =>
  withoutDocOptions(
    attributes.filter(({ name }) => name === 'doc' || name === 'cfg'),
    IMPORT_ONLY,
  ),
);

export function withoutHidden(item: Item): Item {
  return isHidden(item) ? { ...item, attributes: withoutDocOptions(item.attributes, HIDDEN_OPTION) } : item;
}

export function withoutCfg<T extends Item>(item: T): T {
  if (!findAttribute(item, 'cfg') && !docOption(item, 'cfg')) return item;
  const attributes = item.attributes.filter(({ name }) => name !== 'cfg');
  return { ...item, attributes: withoutDocOptions(attributes, CFG_OPTION) };
}

function withoutDocOptions(attributes: readonly Attribute[], names: ReadonlySet<string>): Attribute[] {
  return attributes.map((attribute) => {
    if (attribute.name !== 'doc' || !attribute.list) return attribute;
    return { ...attribute, list: attribute.list.filter((entry) => !names.has(entry.name)) };
  });
}
