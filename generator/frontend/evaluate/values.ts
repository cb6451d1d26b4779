// The values that exist while a constant is evaluated, and the places that hold them.
import type { ItemId } from '../../model/ids.js';
import type { Scalar } from './scalars.js';

/** A shared reference is the value that it points to, because nothing can change that value while it is borrowed. */
export type Value =
  | Scalar
  | { readonly kind: 'str'; readonly value: string }
  | List
  | Adt
  | { readonly kind: 'mutable-reference'; readonly place: Place };

/** An array, a slice or a tuple. */
export interface List {
  readonly kind: 'list';
  readonly elements: Value[];
}

/** A struct, or a variant of an enum. */
export interface Adt {
  readonly kind: 'adt';
  /** The id of the struct or of the variant. */
  readonly id: ItemId;
  readonly fields: Map<string, Value>;
}

export interface Place {
  get(): Value;
  set(value: Value): void;
}

export const UNIT: Value = { kind: 'list', elements: [] };

export const OPTION = 'enum:core::option::Option';
export const SOME = `${OPTION}/variant.Some`;
export const NONE = `${OPTION}/variant.None`;

/** Ends the evaluation of a constant that needs a compiler, or that a compiler would refuse. */
export class Unsupported extends Error {}

const UNSUPPORTED = new Unsupported();

export function unsupported(): never {
  throw UNSUPPORTED;
}

export function isScalar(value: Value): value is Scalar {
  return 'type' in value;
}

export function variable(initial?: Value): Place {
  let value = initial;
  return { get: () => value ?? unsupported(), set: (next) => void (value = next) };
}

export function dereferenced(value: Value): Value {
  return value.kind === 'mutable-reference' ? dereferenced(value.place.get()) : value;
}

export function list(elements: Value[]): List {
  return { kind: 'list', elements };
}

export function byteList(bytes: Iterable<number>): List {
  return list(Array.from(bytes, (byte) => ({ kind: 'integer', type: 'u8', value: BigInt(byte) })));
}

export function option(value: Value | undefined): Adt {
  return { kind: 'adt', id: value ? SOME : NONE, fields: new Map(value ? [['0', value]] : []) };
}

export function integerOf(value: Value | undefined): bigint {
  return value?.kind === 'integer' ? value.value : unsupported();
}

export function elementsOf(value: Value | undefined): Value[] {
  return value?.kind === 'list' ? value.elements : unsupported();
}

export function isTrue(value: Value): boolean {
  return value.kind === 'bool' ? value.value : unsupported();
}
