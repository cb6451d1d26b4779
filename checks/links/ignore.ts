// The ignore list. An entry is `KIND [PAGE [TARGET]]`, where `*` stands for any text.
import { UsageError } from '../../platform/errors.js';
import { groupBy } from '../../platform/grouping.js';
import { PrefixIndex } from '../../platform/prefix-index.js';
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

/** What a command's entries look like. */
export interface IgnoreSyntax {
  readonly usage: string;
  /** What the first word is, with its article, and the words that it can be. */
  readonly noun: string;
  readonly names: readonly string[];
}

const MAX_FIELDS = 3;

const VERIFY_SYNTAX: IgnoreSyntax = {
  usage: 'KIND [PAGE [TARGET]]',
  noun: 'a kind of problem',
  names: Object.keys(PROBLEM_KINDS),
};

/** Throws a `UsageError`. */
export function parseIgnoreEntry(text: string, origin: string, syntax = VERIFY_SYNTAX): IgnoreEntry {
  const refuse = (reason: string): never => {
    throw new UsageError(`${origin}: ${reason}\nAn ignore entry is ${syntax.usage}`);
  };
  let patterns: string[];
  try {
    patterns = splitWords(text);
  } catch {
    return refuse('a quote is not closed');
  }
  const [kind = ''] = patterns;
  const kinds = syntax.names;
  if (patterns.length > MAX_FIELDS) refuse('there are more than three words (quote a path that has spaces)');
  if (!kinds.some((known) => matchesWildcards(known, kind)))
    refuse(`\`${kind}\` is not ${syntax.noun}${didYouMean(kind, kinds)}`);
  return { text, origin, patterns };
}

/** One entry a line. Blank lines and those that start with `#` are skipped. */
export function readIgnoreFile(path: string, syntax = VERIFY_SYNTAX): IgnoreEntry[] {
  return readText(path)
    .split('\n')
    .flatMap((line, index) =>
      /^\s*(#|$)/.test(line) ? [] : parseIgnoreEntry(line.trim(), `${path}:${index + 1}`, syntax),
    );
}

/** An entry that matches nothing becomes a problem itself, so that the list cannot go stale. */
export function applyIgnoreList(
  problems: readonly Problem[],
  entries: readonly IgnoreEntry[],
): { problems: Problem[]; ignored: number } {
  const list = new IgnoreList(entries);
  const kept = problems.filter(({ kind, page, target }) => !list.matches([kind, page, target]));
  const stale = list.unused().map(({ text, origin }): Problem => ({
    kind: 'unused-ignore',
    page: origin,
    target: text,
  }));
  return { problems: [...kept, ...stale], ignored: problems.length - kept.length };
}

/** Remembers which of its entries have matched. */
export class IgnoreList {
  private readonly used = new Set<IgnoreEntry>();

  private readonly index = new PrefixIndex<IgnoreEntry>();

  /** Each entry is filed under the start of one of its patterns: the one that the fewest other entries share. */
  constructor(private readonly entries: readonly IgnoreEntry[]) {
    const prefixesOf = ({ patterns }: IgnoreEntry): string[] =>
      patterns.map((pattern, nth) => fieldKey(pattern, nth).replace(/\*.*/s, ''));
    const sharing = groupBy(entries.flatMap(prefixesOf), (prefix) => prefix);
    const countOf = (prefix: string): number => sharing.get(prefix)?.length ?? 0;
    for (const entry of entries) {
      const [rarest = ''] = prefixesOf(entry).sort((a, b) => countOf(a) - countOf(b));
      this.index.add(rarest, entry);
    }
  }

  matches(fields: readonly string[]): boolean {
    if (this.entries.length === 0) return false;
    const candidates = Array.from({ length: MAX_FIELDS }, (_, nth) =>
      this.index.find(fieldKey(fields[nth] ?? '', nth)),
    );
    const matching = candidates
      .flat()
      .filter(({ patterns }) =>
        patterns.every((pattern, nth) => matchesWildcards(fields[nth] ?? '', pattern)),
      );
    for (const entry of matching) this.used.add(entry);
    return matching.length > 0;
  }

  unused(): IgnoreEntry[] {
    return this.entries.filter((entry) => !this.used.has(entry));
  }
}

/** The line end keeps a pattern without `*` from being a prefix of a longer text. */
function fieldKey(text: string, position: number): string {
  return `${position} ${text}\n`;
}
