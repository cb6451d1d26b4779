// The `compare-elements-…` commands.
import {
  type Arguments,
  arrayOf,
  dictionaryOf,
  numberBetween,
  oneOf,
  selector,
} from '../language/arguments.js';
import { calculate, numberIn } from '../language/evaluate.js';
import { Mismatch, ScriptError, show, showBriefly } from '../language/values.js';
import type { ObservedValue, Source } from '../page/agent.js';
import { type Commands, type Step, withNegation } from './command.js';
import { describeKey, observe, SOURCE_NAMES, SOURCES } from './sources.js';

export const COMPARISONS: Commands = Object.assign(
  {},
  ...SOURCE_NAMES.filter((source) => SOURCES[source].ofElement).map((source) =>
    withNegation(`compare-elements-${source}`, (args, negated) =>
      compare(args, source, negated, exactCriteria),
    ),
  ),
  ...(['position', 'size'] as const).map((source) =>
    withNegation(`compare-elements-${source}-near`, (args, negated) =>
      compare(args, source, negated, nearCriteria),
    ),
  ),
);

interface Criterion {
  readonly key: readonly string[];
  /** Fits between "should be" and "that of". */
  readonly words: string;
  readonly holds: (first: string | null, second: string | null) => boolean;
}

function compare(
  args: Arguments,
  source: Source,
  negated: boolean,
  readCriteria: (args: Arguments, source: Source) => Criterion[],
): Step {
  const [first, second] = [args.next(selector), args.next(selector)];
  const criteria = readCriteria(args, source);
  if (criteria.length === 0) throw new ScriptError('nothing is listed, so this would compare nothing');
  const subject = { source, selector: first, keys: criteria.map(({ key }) => key) };
  const valueOf = (reading: ObservedValue | undefined): string | null =>
    reading?.comparable ?? reading?.value ?? null;
  return (run) =>
    run.retry('assertion', async () => {
      const [[left], [right]] = await Promise.all([
        observe(run, subject),
        observe(run, { ...subject, selector: second }),
      ]);
      criteria.forEach(({ words, holds }, index) => {
        const [a, b] = [valueOf(left?.[index]), valueOf(right?.[index])];
        // A misspelt name is missing from both, which must not count as their being the same.
        if (a === null && b === null)
          throw new Mismatch(`neither \`${first}\` nor \`${second}\` has ${describeKey(subject, index)}`);
        if (holds(a, b) !== negated) return;
        const demand = `${negated ? 'not ' : ''}be ${words} that of \`${second}\``;
        throw new Mismatch(
          `${describeKey(subject, index)} of \`${first}\` should ${demand}, but they are ${showBriefly(a)} and ${showBriefly(b)}`,
          { expected: `${negated ? 'not ' : ''}${words} ${show(b)}`, actual: show(a) },
        );
      });
    });
}

function exactCriteria(args: Arguments, source: Source): Criterion[] {
  const { key } = SOURCES[source];
  const keys = key ? args.next(arrayOf(key)) : [[]];
  const operator =
    source === 'attribute' ? args.optional(oneOf(['=', '<', '<=', '>', '>='] as const)) : undefined;
  if (operator === undefined || operator === '=') {
    return keys.map((key) => ({ key, words: 'the same as', holds: (a, b) => a === b }));
  }
  const holds: Criterion['holds'] = (a, b) =>
    !Number.isNaN(numberIn(a) + numberIn(b)) && calculate(operator, a, b) === true;
  return keys.map((key) => ({ key, words: operator, holds }));
}

function nearCriteria(args: Arguments, source: Source): Criterion[] {
  const names = oneOf(source === 'position' ? ['x', 'y'] : ['width', 'height']);
  return args
    .next(dictionaryOf(names, numberBetween(0, Number.MAX_SAFE_INTEGER)))
    .map(([name, distance]) => ({
      key: [name],
      words: `within ${distance} of`,
      holds: (a, b) => Math.abs(numberIn(a) - numberIn(b)) <= distance,
    }));
}
