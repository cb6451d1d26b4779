// The values of a running script, and the two ways in which a statement can go wrong.
import { shorten } from '../../text.js';
import type { Block, Word } from './syntax.js';

export type Scalar = string | number | boolean | null;

export type Value =
  | Scalar
  | { readonly kind: 'tuple' | 'array' | 'path'; readonly items: readonly Value[] }
  | { readonly kind: 'dictionary'; readonly entries: readonly (readonly [Value, Value])[] }
  | Word
  | Block;

/** The script itself is wrong. It is never retried, and `expect-failure` does not excuse it. */
export class ScriptError extends Error {}

/** The page does not match what the script expects. The step may be retried. */
export class Mismatch extends Error {
  constructor(
    message: string,
    readonly diff?: { readonly expected: string; readonly actual: string },
  ) {
    super(message);
  }
}

export function isScalar(value: Value): value is Scalar {
  return value === null || typeof value !== 'object';
}

/** Text from the page or the command line becomes a number when it spells one exactly. */
export function fromText(text: string | null): Scalar {
  return text !== null && Number.isFinite(Number(text)) && String(Number(text)) === text
    ? Number(text)
    : text;
}

/** As a script would write it. */
export function show(value: Value): string {
  if (isScalar(value)) return JSON.stringify(value);
  switch (value.kind) {
    case 'tuple':
      return `(${value.items.map(show).join(', ')})`;
    case 'array':
      return `[${value.items.map(show).join(', ')}]`;
    case 'path':
      return value.items.map(show).join('.');
    case 'dictionary':
      return `{${value.entries.map(([key, item]) => `${show(key)}: ${show(item)}`).join(', ')}}`;
    case 'word':
      return value.name;
    case 'block':
      return 'block {…}';
  }
}

/** `show`, cut to fit a one-line message. */
export function showBriefly(value: Value): string {
  return shorten(show(value), 120);
}
