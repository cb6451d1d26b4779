// Combinators that describe the shape of rustdoc's JSON. One walk checks the shape, and visits each id with its role.
//
// A validation library would copy the document as it checks it, which doubles the memory that a 200 MB file needs.
import { isRecord } from '../json.js';
import type { JsonLocation } from '../json-location.js';

/** What an id is used as, which decides the kinds of item that it may refer to. */
export type IdRole =
  | 'module'
  | 'module item'
  | 'field'
  | 'variant'
  | 'impl'
  | 'associated item'
  | 'trait'
  | 'type'
  | 'import'
  | 'link';

export interface Walk {
  /** The keys from the root to the current value. It is modified in place, so copy it to keep it. */
  readonly location: (string | number)[];
  readonly onId?: (id: number, role: IdRole, location: JsonLocation) => void;
}

/** Throws a `ShapeError` when the value does not fit. */
export type Schema = (value: unknown, walk: Walk) => void;

const MAX_SHOWN_CHARACTERS = 80;

export class ShapeError extends Error {
  readonly location: JsonLocation;

  constructor(expected: string, found: unknown, walk: Walk) {
    const text = found === undefined ? 'nothing' : JSON.stringify(found);
    const shown = text.length > MAX_SHOWN_CHARACTERS ? `${text.slice(0, MAX_SHOWN_CHARACTERS - 1)}…` : text;
    super(`expected ${expected}, found ${shown}`);
    this.location = [...walk.location];
  }
}

export const string = primitive('string');
export const number = primitive('number');
export const boolean = primitive('boolean');

/** For an enum whose variants hold no id, and which we accept new variants of. */
export const openEnum: Schema = (value, walk) => {
  if (typeof value !== 'string' && !isRecord(value))
    throw new ShapeError('a string or an object', value, walk);
};

export function id(role: IdRole): Schema {
  return (value, walk) => {
    if (typeof value !== 'number') throw new ShapeError('an id', value, walk);
    walk.onId?.(value, role, walk.location);
  };
}

export function nullable(schema: Schema): Schema {
  return (value, walk) => {
    if (value !== null) schema(value, walk);
  };
}

/** For a field that older formats lack. */
export function optional(schema: Schema): Schema {
  return (value, walk) => {
    if (value !== undefined && value !== null) schema(value, walk);
  };
}

export function list(element: Schema): Schema {
  return (value, walk) => {
    if (!Array.isArray(value)) throw new ShapeError('an array', value, walk);
    for (let index = 0; index < value.length; index++) visit(element, value[index], index, walk);
  };
}

export function pair(first: Schema, second: Schema): Schema {
  return (value, walk) => {
    if (!Array.isArray(value) || value.length !== 2) throw new ShapeError('an array of two', value, walk);
    visit(first, value[0], 0, walk);
    visit(second, value[1], 1, walk);
  };
}

export function map(entry: Schema): Schema {
  return (value, walk) => {
    if (!isRecord(value)) throw new ShapeError('an object', value, walk);
    for (const key in value) visit(entry, value[key], key, walk);
  };
}

/** Further fields are allowed, because new formats add them. */
export function struct(fields: Readonly<Record<string, Schema>>): Schema {
  const entries = Object.entries(fields);
  return (value, walk) => {
    if (!isRecord(value)) throw new ShapeError('an object', value, walk);
    for (const [key, field] of entries) visit(field, value[key], key, walk);
  };
}

/** A Rust enum: one of the `units` as a string, or an object whose one key names one of the `variants`. */
export function tagged(variants: Readonly<Record<string, Schema>>, ...units: string[]): Schema {
  const byName = new Map(Object.entries(variants));
  const expected = `one of ${[...units, ...byName.keys()].join(', ')}`;
  return (value, walk) => {
    if (typeof value === 'string' && units.includes(value)) return;
    const [name = '', other] = isRecord(value) ? Object.keys(value) : [];
    const variant = byName.get(name);
    if (!isRecord(value) || !variant || other !== undefined) throw new ShapeError(expected, value, walk);
    visit(variant, value[name], name, walk);
  };
}

function primitive(type: 'string' | 'number' | 'boolean'): Schema {
  return (value, walk) => {
    if (typeof value !== type) throw new ShapeError(`a ${type}`, value, walk);
  };
}

function visit(schema: Schema, value: unknown, key: string | number, walk: Walk): void {
  walk.location.push(key);
  schema(value, walk);
  walk.location.pop();
}
