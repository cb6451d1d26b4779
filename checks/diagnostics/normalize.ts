// Removes from a generator's output whatever differs between machines and between runs.
import { dirname } from 'node:path';
import { FileError, messageOf } from '../../platform/errors.js';
import { withSlashes } from '../../platform/paths.js';
import type { Header } from '../fixture/headers.js';
import { compilePythonRegex } from '../html/python-regex.js';
import { withinTimeLimit } from '../time-limit.js';

export type Stream = 'stderr' | 'stdout';

export interface NormalizeContext {
  readonly fixture: string;
  readonly workingFolder: string;
  readonly headers: readonly Header[];
}

export function normalizeOutput(
  output: string,
  stream: Stream,
  { fixture, workingFolder, headers }: NormalizeContext,
): string {
  // A Windows path in a quoted string has its backslashes doubled.
  let text = output.replaceAll('\r\n', '\n').replaceAll('\\\\', '\\');
  for (const [folder, name] of [
    [dirname(fixture), '$DIR'],
    [workingFolder, '$TEST_BUILD_DIR'],
  ] as const) {
    text = text.replaceAll(folder, () => name).replaceAll(withSlashes(folder), () => name);
  }
  text = text
    .replace(/\$(?:DIR|TEST_BUILD_DIR)\S*/g, (path) => path.replaceAll('\\', '/'))
    .replace(/(?<!\S)\S*[/\\]library[/\\]((?:core|alloc|std)[/\\]\S+\.rs):\d+:\d+/g, '$$SRC_DIR/$1:LL:COL')
    .replace(/\/rustc-dev\/[\da-f]{40}\//g, '')
    .replace(/(thread '[^\n]*?') \(\d+\) panicked/g, '$1 ($$TID) panicked')
    .replace(/\.long-type-\d+\.txt/g, '.long-type-$$LONG_TYPE_HASH.txt')
    .replaceAll('\t', '\\t')
    .replace(/(?<![ ]) *\/\/(?:\[[\w, -]*\])?~.*/g, '');
  const names = ['', '-test', '-64bit'].map((ending) => `normalize-${stream}${ending}`);
  for (const header of headers) if (names.includes(header.name)) text = applyRule(text, header, fixture);
  return withoutCoveragePaths(text).replace(/finished in \d+\.\d+s/g, 'finished in $$TIME');
}

/** A coverage table cuts a long path to its last characters, which depend on where the checkout is. */
export function withoutCoveragePaths(text: string): string {
  return text.replace(
    /^\| [^|\n]*[/\\]([^|/\\\n]+\.rs) *\|(?= +\d+ \|)/gm,
    (_cell, name: string) => `| ${name.padEnd(35)} |`,
  );
}

/** The numbers of a coverage report, or the totals of a doctest run. Any other text is returned whole. */
export function summaryNumbers(text: string): string {
  // How many summaries a run prints depends on which of its doctests were merged.
  const totals = ['passed', 'failed', 'ignored'].map((verdict) =>
    Array.from(text.matchAll(new RegExp(`^test result: .*?(\\d+) ${verdict}`, 'gm')), ([, count]) =>
      Number(count),
    ),
  );
  if (totals.flat().length > 0) return totals.map((counts) => counts.reduce((a, b) => a + b, 0)).join(' ');
  const rows =
    text.match(/(?:\| +[\d.]+%? )+\|$/gm) ??
    text.match(/"(?:total|with_docs|total_examples|with_examples)": ?\d+/g);
  return rows ? rows.map((row) => row.match(/[\d.]+/g)?.join(' ')).join('\n') : text.trimEnd();
}

function applyRule(text: string, { value, line, name }: Header, fixture: string): string {
  const [, pattern, replacement = ''] = /^"(.*)"\s*->\s*"(.*)"$/.exec(value) ?? [];
  try {
    if (pattern === undefined) throw new Error(`write \`${name}: "REGEX" -> "REPLACEMENT"\``);
    const regex = compilePythonRegex(withoutNamedClasses(pattern), 'g');
    const template = replacement.replaceAll('\\n', '\n').replace(/\$\{(\d)\}/g, '$$0$1');
    return withinTimeLimit('the regex', () => text.replace(regex, template));
  } catch (error) {
    throw new FileError(fixture, messageOf(error), line);
  }
}

const NAMED_CLASSES: ReadonlyMap<string, string> = new Map(
  Object.entries({
    alnum: '0-9A-Za-z',
    alpha: 'A-Za-z',
    blank: ' \\t',
    digit: '0-9',
    lower: 'a-z',
    space: '\\t-\\r ',
    upper: 'A-Z',
    word: '0-9A-Za-z_',
    xdigit: '0-9A-Fa-f',
  }),
);

/** These rules are written for Rust's regex crate, which has classes such as `[[:word:]]`. */
function withoutNamedClasses(pattern: string): string {
  return pattern.replace(/\[:(\w+):\]/g, (written, name: string) => NAMED_CLASSES.get(name) ?? written);
}
