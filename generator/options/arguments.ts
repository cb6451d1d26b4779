// Splits a command line into flags and inputs, refusing what the flag table does not have.
import { parseArgs } from 'node:util';
import { closest, distance } from 'fastest-levenshtein';
import { UsageError } from '../../platform/errors.js';
import { FLAGS, isFlagName, type FlagName } from './flags.js';

export class Arguments {
  /** In the order given. A switch has the value `''`. */
  readonly flags: { readonly name: FlagName; readonly value: string }[] = [];
  readonly inputs: string[] = [];

  /** `unknown: 'ignore'` is for flags that were meant for rustc. Throws a `UsageError`. */
  constructor(args: readonly string[], unknown: 'refuse' | 'ignore' = 'refuse') {
    const { tokens } = parseArgs({ args: [...args], options: GRAMMAR, strict: false, tokens: true });
    for (const token of tokens) {
      if (token.kind === 'positional' && token.value !== '') this.inputs.push(token.value);
      if (token.kind !== 'option') continue;
      if (isFlagName(token.name)) this.add(token.name, token.rawName, token.value);
      else if (unknown === 'refuse') throw unknownFlag(token.rawName);
    }
  }

  has(name: FlagName): boolean {
    return this.flags.some((flag) => flag.name === name);
  }

  all(name: FlagName): string[] {
    return this.flags.filter((flag) => flag.name === name).map((flag) => flag.value);
  }

  last(name: FlagName): string | undefined {
    return this.flags.findLast((flag) => flag.name === name)?.value;
  }

  /** The words of every value, split at `separator`. */
  words(name: FlagName, separator: RegExp): string[] {
    return this.all(name).flatMap((value) => value.split(separator).filter((word) => word !== ''));
  }

  choice<T extends string | number>(name: FlagName, choices: readonly T[]): T | undefined {
    const value = this.last(name);
    const choice = choices.find((candidate) => String(candidate) === value);
    if (value === undefined || choice !== undefined) return choice;
    throw new UsageError(`--${name} takes one of ${choices.join(', ')}, not \`${value}\``);
  }

  count(name: FlagName, least = 1, most = 65_535): number | undefined {
    const value = this.last(name);
    if (value === undefined) return undefined;
    if (/^\d+$/.test(value) && Number(value) >= least && Number(value) <= most) return Number(value);
    throw new UsageError(`--${name} takes a whole number from ${least} to ${most}, not \`${value}\``);
  }

  private add(name: FlagName, written: string, value: string | undefined): void {
    const wanted = FLAGS[name].value;
    if (wanted && value === undefined) throw new UsageError(`${written} needs a value: ${written} ${wanted}`);
    if (!wanted && value !== undefined) throw new UsageError(`${written} takes no value`);
    this.flags.push({ name, value: value ?? '' });
  }
}

/** Replaces each `@FILE` by the lines of that file. A blank one is an empty argument. */
export function expandArgumentFiles(args: readonly string[], read: (path: string) => string): string[] {
  return args.flatMap((arg) => {
    if (!arg.startsWith('@') || arg === '@') return arg;
    return read(arg.slice(1)).replace(/\n$/, '').split('\n');
  });
}

const GRAMMAR = Object.fromEntries(
  Object.entries(FLAGS).map(([name, { short, value }]) => [
    name,
    { type: value ? ('string' as const) : ('boolean' as const), ...(short && { short }) },
  ]),
);

function unknownFlag(written: string): UsageError {
  const names = Object.keys(FLAGS).map((name) => `--${name}`);
  const completed = written.length > 4 ? names.find((name) => name.startsWith(written)) : undefined;
  const nearest = completed ?? closest(written, names);
  const near = completed !== undefined || distance(written, nearest) <= written.length / 3;
  const hint = near ? `did you mean ${nearest}?` : '--help lists them';
  return new UsageError(`unknown option ${written}; ${hint}`);
}
