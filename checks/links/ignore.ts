// The ignore list. An entry is `KIND [PAGE [TARGET]]`, where `*` stands for any text.
import { UsageError } from '../../platform/errors.js';
import { splitWords } from '../../platform/shell-words.js';
import { readText } from '../../platform/text-file.js';
import { didYouMean } from '../nearest.js';
import { matchesWildcards } from '../../platform/glob.js';
import { PROBLEM_KINDS, type Problem } from './problem.js';

export interface IgnoreEntry {
  readonly text: string;
  /** Where it was written, such as `ignore.txt:3`. */
  readonly origin: string;
  readonly patterns: readonly string[];
}

/** Throws a `UsageError`. */
export function parseIgnoreEntry(text: string, origin: string): IgnoreEntry {
  const refuse = (reason: string): never => {
    throw new UsageError(`${origin}: ${reason}\nAn ignore entry is KIND [PAGE [TARGET]]`);
  };
  let patterns: string[];
  try {
    patterns = splitWords(text);
  } catch {
    return refuse('a quote is not closed');
  }
  const [kind = ''] = patterns;
  const kinds = Object.keys(PROBLEM_KINDS);
  if (patterns.length > 3) refuse('there are more than three words (quote a path that has spaces)');
  if (!kinds.some((known) => matchesWildcards(known, kind)))
    refuse(`\`${kind}\` is not a kind of problem${didYouMean(kind, kinds)}`);
  return { text, origin, patterns };
}

/** One entry a line. Blank lines and those that start with `#` are skipped. */
export function readIgnoreFile(path: string): IgnoreEntry[] {
  return readText(path)
    .split('\n')
    .flatMap((line, index) =>
      /^\s*(#|$)/.test(line) ? [] : parseIgnoreEntry(line.trim(), `${path}:${index + 1}`),
    );
}

/** An entry that matches nothing becomes a problem itself, so that the list cannot go stale. */
export function applyIgnoreList(
  problems: readonly Problem[],
  entries: readonly IgnoreEntry[],
): { problems: Problem[]; ignored: number } {
  const unused = new Set(entries);
  const kept = problems.filter(({ kind, page, target }) => {
    const fields = [kind, page, target];
    const matching = entries.filter(({ patterns }) =>
      patterns.every((pattern, nth) => matchesWildcards(fields[nth] ?? '', pattern)),
    );
    for (const entry of matching) unused.delete(entry);
    return matching.length === 0;
  });
  const stale = [...unused].map(({ text, origin }): Problem => ({
    kind: 'unused-ignore',
    page: origin,
    target: text,
  }));
  return { problems: [...kept, ...stale], ignored: problems.length - kept.length };
}
