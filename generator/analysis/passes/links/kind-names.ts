// What messages call each kind of item, and the prefix that picks it out in a link.
import { kindOf, type ItemId, type ItemKind } from '../../../model/ids.js';

const NOUNS: Partial<Record<ItemKind, string>> = {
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

export function nounOf(id: ItemId): string {
  return NOUNS[kindOf(id)] ?? kindOf(id);
}

/** `a struct`, `an enum`. */
export function aNounOf(id: ItemId): string {
  const noun = nounOf(id);
  return `${/^[aeio]/.test(noun) ? 'an' : 'a'} ${noun}`;
}

export function prefixOf(id: ItemId): string {
  return PREFIXES[kindOf(id)] ?? kindOf(id);
}
