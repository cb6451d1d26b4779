// Whether a value is what a script expects, under flags such as `CONTAINS`, and how to say that it is not.
import { numberIn } from '../language/evaluate.js';
import { Mismatch, type Scalar, show, showBriefly } from '../language/values.js';
import type { ObservedValue } from '../page/agent.js';

const RELATIONS = {
  CONTAINS: { words: 'contain', holds: (actual, expected) => actual.includes(expected) },
  STARTS_WITH: { words: 'start with', holds: (actual, expected) => actual.startsWith(expected) },
  ENDS_WITH: { words: 'end with', holds: (actual, expected) => actual.endsWith(expected) },
  NEAR: {
    words: 'be within 1 of',
    holds: (actual, expected) => Math.abs(numberIn(actual) - numberIn(expected)) <= 1,
  },
  EQUALS: { words: 'be', holds: (actual, expected) => actual === expected },
} satisfies Record<string, { words: string; holds: (actual: string, expected: string) => boolean }>;

export type Relation = keyof typeof RELATIONS;

export const TEXT_RELATIONS = ['CONTAINS', 'STARTS_WITH', 'ENDS_WITH'] as const;
export const VALUE_RELATIONS = [...TEXT_RELATIONS, 'NEAR'] as const;

export interface Expectation {
  /** Such as: the text of `h1`. */
  readonly subject: string;
  readonly actual: ObservedValue;
  /** Null when there should be no value. */
  readonly expected: Scalar;
  /** `expected` with its colours in the form that computed styles use. */
  readonly normalized?: string;
  readonly relation: Relation;
}

export function holds({ actual, expected, normalized, relation }: Expectation): boolean {
  if (expected === null || actual.value === null) return expected === actual.value;
  const actuals = [actual.value, actual.exact ?? actual.value].map(withPlainSpaces);
  const wanted = [String(expected), normalized ?? String(expected)].map(withPlainSpaces);
  return actuals.some((value) => wanted.some((text) => RELATIONS[relation].holds(value, text)));
}

/** Throws unless every expectation holds or, when `negated`, none does. */
export function verify(expectations: readonly Expectation[], negated: boolean): void {
  const broken = expectations.filter((expectation) => holds(expectation) === negated);
  const [first] = broken;
  if (!first) return;
  const more = broken.length > 1 ? ` (and ${broken.length - 1} more)` : '';
  const found = first.actual.value === null ? 'does not exist' : `is ${showBriefly(first.actual.value)}`;
  const listed = (side: (expectation: Expectation) => string): string =>
    broken
      .slice(0, 20)
      .map((expectation) => `${expectation.subject}: ${side(expectation)}`)
      .join('\n');
  const not = negated ? 'not ' : '';
  throw new Mismatch(`${first.subject} should ${not}${demand(first)}, but ${found}${more}`, {
    expected: listed((expectation) => not + showExpected(expectation)),
    actual: listed(({ actual }) => show(actual.value)),
  });
}

function showExpected({ expected, relation }: Expectation): string {
  const value = show(expected === null ? null : String(expected));
  return relation === 'EQUALS' ? value : `${relation} ${value}`;
}

function demand({ expected, relation }: Expectation): string {
  return expected === null ? 'be absent' : `${RELATIONS[relation].words} ${showBriefly(String(expected))}`;
}

/** A no-break space looks like a space in a script, so the two compare as equal. */
function withPlainSpaces(text: string): string {
  return text.replaceAll('\u00A0', ' ');
}
