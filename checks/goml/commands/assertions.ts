// The `assert…` and `wait-for…` commands, which differ in how long they retry.
import { counted } from '../../../platform/plural.js';
import {
  type Arguments,
  boolean,
  dictionaryOf,
  milliseconds,
  number,
  numberBetween,
  oneOf,
  scalar,
  selector,
  text,
  word,
} from '../language/arguments.js';
import { isScalar, Mismatch, type Scalar, ScriptError, show, showBriefly } from '../language/values.js';
import type { Source } from '../page/agent.js';
import { type Commands, noMatch, type RetryMode, type Run, type Step, withNegation } from './command.js';
import {
  type Expectation,
  holds,
  type Relation,
  TEXT_RELATIONS,
  VALUE_RELATIONS,
  verify,
} from './expectation.js';
import { describeKey, observe, readSubject, SOURCE_NAMES, SOURCES, type Subject } from './sources.js';

export const ASSERTIONS: Commands = Object.assign(
  withNegation('assert', (args, negated) =>
    typeof args.peek() === 'boolean'
      ? assertCondition(args, negated)
      : expectElement(args, negated, 'assertion'),
  ),
  withNegation('wait-for', (args, negated) =>
    typeof args.peek() === 'number' && !negated ? pause(args) : expectElement(args, negated, 'wait'),
  ),
  withNegation('assert-count', (args, negated) => expectCount(args, negated, 'assertion')),
  withNegation('wait-for-count', (args, negated) => expectCount(args, negated, 'wait')),
  withNegation('assert-variable', assertVariable),
  withNegation('assert-find-text', assertFindText),
  ...SOURCE_NAMES.flatMap((source) => [
    withNegation(`assert-${source}`, (args, negated) => expectValues(args, source, negated, 'assertion')),
    withNegation(`wait-for-${source}`, (args, negated) => expectValues(args, source, negated, 'wait')),
  ]),
);

function pause(args: Arguments): Step {
  const duration = args.next(milliseconds);
  return (run) => run.pause(duration);
}

function assertCondition(args: Arguments, negated: boolean): Step {
  const condition = args.next(boolean);
  return () => {
    if (condition === negated) throw new Mismatch(`the condition is ${condition}`);
  };
}

function expectElement(args: Arguments, negated: boolean, retryMode: RetryMode): Step {
  const target = args.next(selector);
  return (run) =>
    run.retry(retryMode, async () => {
      const count = await run.tab.call('count', target);
      if (count === 0 && !negated) throw noMatch(target);
      if (count > 0 && negated) {
        throw new Mismatch(
          `nothing should match \`${target}\`, but ${counted(count, 'element does', 'elements do')}`,
        );
      }
    });
}

function expectCount(args: Arguments, negated: boolean, retryMode: RetryMode): Step {
  const target = args.next(selector);
  const expected = args.next(numberBetween(0, Number.MAX_SAFE_INTEGER));
  const subject = `the number of matches of \`${target}\``;
  return (run) =>
    run.retry(retryMode, async () => {
      const actual = { value: String(await run.tab.call('count', target)) };
      verify([{ subject, actual, expected, relation: 'EQUALS' }], negated);
    });
}

function assertVariable(args: Arguments, negated: boolean): Step {
  const name = args.next(word);
  const expected = args.next(scalar);
  const relations = relationsAmong(args.flags(VALUE_RELATIONS));
  return (run) => {
    const value = run.variable(name);
    const shown = isScalar(value) ? String(value) : show(value);
    const actual = { value: value === null ? null : shown };
    verify(
      relations.map((relation) => ({ subject: `the variable |${name}|`, actual, expected, relation })),
      negated,
    );
  };
}

function assertFindText(args: Arguments, negated: boolean): Step {
  const wanted = args.next(text);
  const options = new Map(args.optional(dictionaryOf(oneOf(['case-sensitive', 'whole-word']), boolean)));
  const [caseSensitive, wholeWord] = [
    options.get('case-sensitive') ?? false,
    options.get('whole-word') ?? false,
  ];
  return (run) =>
    run.retry('assertion', async () => {
      if ((await run.tab.call('findText', wanted, caseSensitive, wholeWord)) !== negated) return;
      throw new Mismatch(`the page ${negated ? 'shows' : 'does not show'} the text ${showBriefly(wanted)}`);
    });
}

function expectValues(args: Arguments, source: Source, negated: boolean, retryMode: RetryMode): Step {
  const measured = source === 'position' || source === 'size';
  const [subject, values] = readSubject<Scalar>(args, source, measured ? number : scalar);
  if (values.length === 0) throw new ScriptError('the dictionary is empty, so this would check nothing');
  const flags = args.flags([
    ...(SOURCES[source].ofElement ? (['ALL'] as const) : []),
    ...relationsOf(source),
  ]);
  return (run) =>
    run.retry(retryMode, async () => {
      const expectations = await expectationsOf(run, subject, values, flags);
      // A negated wait ends at the first difference, where a negated assertion wants everything to differ.
      if (negated && retryMode === 'wait' && !expectations.every(holds)) return;
      verify(expectations, negated);
    });
}

function relationsOf(source: Source): readonly Relation[] {
  if (source === 'text' || source === 'clipboard') return TEXT_RELATIONS;
  return source === 'css' || source === 'position' || source === 'size' ? [] : VALUE_RELATIONS;
}

function relationsAmong(flags: readonly (Relation | 'ALL')[]): Relation[] {
  const relations = flags.filter((flag) => flag !== 'ALL');
  return relations.length > 0 ? relations : ['EQUALS'];
}

async function expectationsOf(
  run: Run,
  subject: Subject,
  values: readonly Scalar[],
  flags: readonly (Relation | 'ALL')[],
): Promise<Expectation[]> {
  const rows = await observe(run, subject, flags.includes('ALL'));
  const normalizedValues =
    subject.source === 'css' ? await Promise.all(values.map((value) => normalizeColor(run, value))) : [];
  return rows.flatMap((row, match) => {
    const whichMatch = rows.length > 1 ? `match ${match + 1} of ` : '';
    const owner = subject.selector && ` of ${whichMatch}\`${subject.selector}\``;
    return row.flatMap((actual, index) =>
      relationsAmong(flags).map((relation) => ({
        subject: describeKey(subject, index) + (owner ?? ''),
        actual,
        expected: values[index] ?? null,
        normalized: normalizedValues[index],
        relation,
      })),
    );
  });
}

const normalizedColors = new Map<string, string>();

async function normalizeColor(run: Run, value: Scalar): Promise<string | undefined> {
  if (typeof value !== 'string' || /^-?[\d.]+(px)?$/.test(value)) return undefined;
  const normalized = normalizedColors.get(value) ?? (await run.tab.call('normalizeColors', value));
  normalizedColors.set(value, normalized);
  return normalized;
}
