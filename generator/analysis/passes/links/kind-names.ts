// The name of each item kind in diagnostics, and its disambiguator in intra-doc links.
import { kindOf, type ItemId, type ItemKind } from '../../../model/ids.js';

const KIND_NAMES: Partial<Record<ItemKind, string>> = {
  mod: 'module',
  fn: 'function',
  type: 'type alias',
  traitalias: 'trait alias',
  tymethod: 'method',
  structfield: 'field',
  associatedtype: 'associated type',
  associatedconstant: 'associated constant',
  attr: 'attribute macro',
  derive: 'derive macro',
  primitive: 'primitive type',
  foreigntype: 'foreign type',
};

const PREFIXES: Partial<Record<ItemKind, string>> = {
  type: 'tyalias',
  traitalias: 'type',
  tymethod: 'method',
  structfield: 'field',
  constant: 'const',
  associatedtype: 'type',
  associatedconstant: 'const',
  attr: 'macro',
  primitive: 'prim',
  foreigntype: 'type',
};

export function kindNameOf(id: ItemId): string {
  return KIND_NAMES[kindOf(id)] ?? kindOf(id);
}

/** `a struct`, `an enum`. */
export function kindNameWithArticle(id: ItemId): string {
  const noun = kindNameOf(id);
  return `${/^[aeio]/.test(noun) ? 'an' : 'a'} ${noun}`;
}

export function disambiguatorOf(id: ItemId): string {
  return PREFIXES[kindOf(id)] ?? kindOf(id);
}
