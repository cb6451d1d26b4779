// Reads `--test-args`, which are those of Rust's test harness, and picks the doctests that they ask for.
import { parseArgs } from 'node:util';
import { messageOf, UsageError } from '../../platform/errors.js';
import type { Doctest } from './collect.js';

export interface Selection {
  readonly list: boolean;
  readonly noCapture: boolean;
  readonly showOutput: boolean;
  readonly threads?: number;
  includes(test: Doctest): boolean;
  /** `target` is the triple that the tests are built for. */
  ignores(test: Doctest, target: string): boolean;
}

const SWITCH = { type: 'boolean' } as const;
const OPTIONS = {
  exact: SWITCH,
  list: SWITCH,
  ignored: SWITCH,
  'include-ignored': SWITCH,
  nocapture: SWITCH,
  'no-capture': SWITCH,
  'show-output': SWITCH,
  quiet: { type: 'boolean', short: 'q' },
  skip: { type: 'string', multiple: true },
  'test-threads': { type: 'string' },
  color: { type: 'string' },
} as const;

export function parseSelection(args: readonly string[]): Selection {
  const { values, positionals } = parse(args);
  const threads = values['test-threads'];
  if (threads !== undefined && !/^[1-9]\d*$/.test(threads)) {
    throw new UsageError(`--test-args: --test-threads takes a number above 0, not \`${threads}\``);
  }
  const matches = (test: Doctest, filters: readonly string[]): boolean =>
    filters.some((filter) => (values.exact ? test.name === filter : test.name.includes(filter)));
  return {
    list: values.list ?? false,
    noCapture: values.nocapture ?? values['no-capture'] ?? false,
    showOutput: values['show-output'] ?? false,
    threads: threads === undefined ? undefined : Number(threads),
    includes: (test) =>
      (positionals.length === 0 || matches(test, positionals)) &&
      !matches(test, values.skip ?? []) &&
      (!values.ignored || test.info.flags.has('ignore')),
    ignores: ({ info }, target) => {
      if (values.ignored || values['include-ignored']) return false;
      const { ignoredTargets, flags } = info;
      return ignoredTargets.length > 0
        ? ignoredTargets.some((part) => target.includes(part))
        : flags.has('ignore');
    },
  };
}

function parse(
  args: readonly string[],
): ReturnType<typeof parseArgs<{ options: typeof OPTIONS; allowPositionals: true }>> {
  try {
    return parseArgs({ args: [...args], options: OPTIONS, allowPositionals: true });
  } catch (error) {
    const known = Object.keys(OPTIONS).map((name) => `--${name}`);
    throw new UsageError(
      `--test-args: ${messageOf(error).split('. ')[0]}; it takes filters and ${known.join(', ')}`,
    );
  }
}
