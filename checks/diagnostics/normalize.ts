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

/** The numbers of a coverage report, or of a doctest run's summary. Any other text is returned whole. */
export function summaryNumbers(text: string): string {
  const rows =
    text.match(/(?:\| +[\d.]+%? )+\|$/gm) ??
    text.match(/"(?:total|with_docs|total_examples|with_examples)": ?\d+/g) ??
    text.match(/\d+ (?:passed|failed|ignored)/g);
  return rows ? rows.map((row) => row.match(/[\d.]+/g)?.join(' ')).join('\n') : text.trimEnd();
}

function applyRule(text: string, { value, line, name }: Header, fixture: string): string {
  const [, pattern, replacement = ''] = /^"(.*)"\s*->\s*"(.*)"$/.exec(value) ?? [];
  try {
    if (pattern === undefined) throw new Error(`write \`${name}: "REGEX" -> "REPLACEMENT"\``);
    const regex = compilePythonRegex(pattern, 'g');
    const template = replacement.replaceAll('\\n', '\n').replace(/\$\{(\d)\}/g, '$$0$1');
    return withinTimeLimit('the regex', () => text.replace(regex, template));
  } catch (error) {
    throw new FileError(fixture, messageOf(error), line);
  }
}
