// Reads a command's arguments in order, and says what was wanted when one has the wrong shape.
import { numberIn } from './evaluate.js';
import type { Block } from './syntax.js';
import { isScalar, type Scalar, ScriptError, showBriefly, type Value } from './values.js';

export type Reader<Result> = (value: Value | undefined) => Result;

export class Arguments {
  private readonly rest: Value[];

  constructor(value: Value | undefined) {
    if (value === undefined) this.rest = [];
    else this.rest = isKind(value, 'tuple') ? itemsOf(value) : [value];
  }

  next<Result>(read: Reader<Result>): Result {
    return read(this.rest.shift());
  }

  optional<Result>(read: Reader<Result>): Result | undefined {
    return this.rest.length > 0 ? this.next(read) : undefined;
  }

  peek(): Value | undefined {
    return this.rest[0];
  }

  /** A last argument such as `ALL` or `[ALL, CONTAINS]`. */
  flags<Flag extends string>(allowed: readonly Flag[]): Flag[] {
    const value = allowed.length > 0 ? this.rest.shift() : undefined;
    if (value === undefined) return [];
    const flag = (item: Value): Flag =>
      allowed.find((name) => isKind(item, 'word') && word(item) === name) ?? wrong(anyOf(allowed), item);
    return (isKind(value, 'array') ? itemsOf(value) : [value]).map(flag);
  }

  finish(): void {
    if (this.rest.length > 0) wrong('no further argument', this.rest[0]);
  }
}

export const anyValue: Reader<Value> = (value) => (value === undefined ? wrong('a value', value) : value);

export const scalar: Reader<Scalar> = (value) =>
  value !== undefined && isScalar(value) ? value : wrong('a string, a number, a boolean or null', value);

export const text: Reader<string> = (value) =>
  value !== undefined && value !== null && isScalar(value) ? String(value) : wrong('a string', value);

export const selector: Reader<string> = (value) =>
  typeof value === 'string' && value.trim() !== ''
    ? value.trim()
    : wrong('a CSS selector or an XPath', value);

export const boolean: Reader<boolean> = (value) =>
  typeof value === 'boolean' ? value : wrong('true or false', value);

export const word: Reader<string> = (value) =>
  typeof value === 'object' && value?.kind === 'word'
    ? value.name
    : wrong('a name without quotes or bars', value);

export const block: Reader<Block> = (value) =>
  typeof value === 'object' && value?.kind === 'block' ? value : wrong('`block { … }`', value);

export const number: Reader<number> = (value) => {
  const result = numberIn(value ?? null);
  return Number.isFinite(result) ? result : wrong('a number', value);
};

export function numberBetween(least: number, most: number): Reader<number> {
  return (value) => {
    const result = number(value);
    return result >= least && result <= most ? result : wrong(`a number from ${least} to ${most}`, value);
  };
}

/** The upper bound is the longest delay that `setTimeout` accepts. */
export const milliseconds = numberBetween(0, 2 ** 31 - 1);

export const pair: Reader<{ x: number; y: number }> = (value) => {
  const [x, y, ...more] = isKind(value, 'tuple') ? itemsOf(value) : [];
  return y === undefined || more.length > 0
    ? wrong('a position (x, y)', value)
    : { x: number(x), y: number(y) };
};

/** A name, or a path such as `"style"."color"`. */
export const keyPath: Reader<string[]> = (value) =>
  isKind(value, 'path') ? itemsOf(value).map(text) : [text(value)];

export function oneOf<Name extends string>(names: readonly Name[]): Reader<Name> {
  return (value) =>
    names.find((name) => name === value) ?? wrong(anyOf(names.map((name) => `"${name}"`)), value);
}

export function arrayOf<Item>(read: Reader<Item>): Reader<Item[]> {
  return (value) => (isKind(value, 'array') ? itemsOf(value).map(read) : wrong('a list in [ ]', value));
}

export function dictionaryOf<Key, Item>(key: Reader<Key>, item: Reader<Item>): Reader<[Key, Item][]> {
  return (value) =>
    typeof value === 'object' && value?.kind === 'dictionary'
      ? value.entries.map(([name, entry]) => [key(name), item(entry)])
      : wrong('a dictionary in { }', value);
}

function isKind(value: Value | undefined, kind: Exclude<Value, Scalar>['kind']): boolean {
  return typeof value === 'object' && value?.kind === kind;
}

function itemsOf(value: Value | undefined): Value[] {
  return typeof value === 'object' && value !== null && 'items' in value ? [...value.items] : [];
}

function anyOf(names: readonly string[]): string {
  return new Intl.ListFormat('en', { type: 'disjunction' }).format(names);
}

function wrong(wanted: string, found: Value | undefined): never {
  throw new ScriptError(`expected ${wanted}, found ${found === undefined ? 'nothing' : showBriefly(found)}`);
}
