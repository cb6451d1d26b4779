// Compares JSON values, and formats them and their differences for messages.
import { isRecord } from '../../platform/json.js';
import { compareText } from '../../platform/order.js';
import { formatLocation, type JsonLocation } from '../../platform/json-location.js';
import { shorten } from '../text.js';

/** Objects are equal whatever the order of their keys. */
export function isEqual(a: unknown, b: unknown): boolean {
  return differences(a, b).next().done === true;
}

/** One line for each place at which the values differ, as in `@.args[0].name: expected "T", found "U"`. */
export function describeDifferences(expected: unknown, actual: unknown): string[] {
  const show = (value: unknown): string => (value === undefined ? 'nothing' : preview(value, 60));
  return [...differences(expected, actual)].map(
    (at) => `${formatLocation(at.location, '@')}: expected ${show(at.expected)}, found ${show(at.actual)}`,
  );
}

/** On one line, and truncated. */
export function preview(value: unknown, limit = 100): string {
  return shorten(JSON.stringify(value), limit);
}

/** Indented and with sorted keys, so that a line diff shows only real differences. */
export function prettyJson(value: unknown): string {
  const sortKeys = (_key: string, member: unknown): unknown =>
    isRecord(member)
      ? Object.fromEntries(Object.entries(member).sort(([a], [b]) => compareText(a, b)))
      : member;
  return JSON.stringify(value, sortKeys, 2);
}

/** The members of an object or the elements of an array. Other values have none. */
export function childrenOf(value: unknown): unknown[] {
  return typeof value === 'object' && value !== null ? Object.values(value) : [];
}

interface Difference {
  readonly location: JsonLocation;
  readonly expected: unknown;
  readonly actual: unknown;
}

function* differences(
  expected: unknown,
  actual: unknown,
  location: JsonLocation = [],
): Generator<Difference> {
  if (Array.isArray(expected) && Array.isArray(actual)) {
    for (let index = 0; index < Math.max(expected.length, actual.length); index++)
      yield* differences(expected[index], actual[index], [...location, index]);
  } else if (isRecord(expected) && isRecord(actual)) {
    for (const key of new Set([...Object.keys(expected), ...Object.keys(actual)]))
      yield* differences(ownMember(expected, key), ownMember(actual, key), [...location, key]);
  } else if (expected !== actual) {
    yield { location, expected, actual };
  }
}

export function ownMember(value: unknown, key: string): unknown {
  return isRecord(value) && Object.hasOwn(value, key) ? value[key] : undefined;
}
