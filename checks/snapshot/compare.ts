// Compares text with a snapshot. A mismatch is a failure that carries its own update, for `--bless` and review.
import { basename } from 'node:path';
import type { Directive } from '../fixture/directive.js';
import type { Failure } from '../report/result.js';
import { currentText } from './pending.js';

export interface FileSnapshot {
  /** Absolute; see `CheckContext.snapshotFile`. */
  readonly file: string;
  /** The line of the test that asks for it. */
  readonly line: number;
  /** What the file should hold now; `null` when there should be no file. */
  readonly actual: string | null;
  /** By default the texts must be equal, apart from trailing newlines. */
  readonly matches?: (expected: string) => boolean;
}

/** A snapshot in a file of its own. Spread the failure to give it a better `message` or a `detail`. */
export function compareFileSnapshot({ file, line, actual, matches }: FileSnapshot): Failure[] {
  const expected = currentText(file);
  const same =
    matches ?? ((text: string) => trimTrailingNewlines(text) === trimTrailingNewlines(actual ?? ''));
  if (expected === null ? actual === null : same(expected)) return [];
  const problem = expected === null ? 'does not exist yet' : 'differs';
  return [
    {
      line,
      message: `the snapshot ${basename(file)} ${problem}`,
      diff: { expected: expected ?? '', actual: actual ?? '' },
      update: { kind: 'file', file, content: actual },
    },
  ];
}

/** A snapshot in the `//|` lines below a directive of the file `fixture`. */
export function compareBlockSnapshot(fixture: string, directive: Directive, actual: string): Failure[] {
  const { block } = directive;
  const lines = actual === '' ? [] : trimTrailingNewlines(actual).split('\n');
  const trimmed = (texts: readonly string[]): string => texts.map((text) => text.trimEnd()).join('\n');
  if (trimmed(lines) === trimmed(block.lines)) return [];
  const problem = block.lines.length > 0 ? 'differs' : 'does not exist yet';
  return [
    {
      line: directive.line,
      message: `the snapshot below \`${directive.name}\` ${problem}`,
      diff: { expected: trimmed(block.lines), actual: trimmed(lines) },
      update: {
        kind: 'lines',
        file: fixture,
        line: block.line,
        count: block.lines.length,
        lines: lines.map((text) => `${block.indent}//| ${text}`.trimEnd()),
      },
    },
  ];
}

export function trimTrailingNewlines(text: string): string {
  let end = text.length;
  while (text[end - 1] === '\n') end--;
  return text.slice(0, end);
}
