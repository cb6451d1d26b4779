// Finds the lines of a text that mention a URL, an id, a tag or a link. A search costs as much as the lines it finds.
import { append } from '../../platform/grouping.js';
import { cached, lazy } from '../../platform/lazy.js';
import { percentDecoded } from '../../platform/paths.js';

/** Lines are counted from 0, and each list of them is in ascending order. */
export class SourceText {
  private readonly byWord = lazy(() => {
    const byWord = new Map<string, number[]>();
    this.lines.forEach((text, index) => {
      for (const word of new Set(wordsOf(text))) append(byWord, word, index);
    });
    return byWord;
  });

  constructor(readonly lines: readonly string[]) {}

  readonly mentioning = cached((written: string): readonly number[] => {
    const candidates = new Set([written, percentDecoded(written)].flatMap((text) => this.mayContain(text)));
    return [...candidates]
      .filter((index) => mentions(this.lines[index] ?? '', written))
      .sort((a, b) => a - b);
  });

  /** The result is kept for each object, so `pattern` should be a constant. */
  readonly matching = cached((pattern: RegExp): readonly number[] =>
    [...this.lines.keys()].filter((index) => pattern.test(this.lines[index] ?? '')),
  );

  /** A line that mentions a text has each of its words, so the lines with the rarest one are enough to search. */
  private mayContain(text: string): readonly number[] {
    const lists = wordsOf(text).map((word) => this.byWord().get(word) ?? []);
    if (lists.length === 0) return [...this.lines.keys()];
    return lists.reduce((rarest, list) => (list.length < rarest.length ? list : rarest));
  }
}

/** How many of the ascending `indices` are less than `limit`. */
export function countBelow(indices: readonly number[], limit: number): number {
  let [low, high] = [0, indices.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((indices[middle] ?? limit) < limit) low = middle + 1;
    else high = middle;
  }
  return low;
}

function wordsOf(text: string): string[] {
  return text.match(/\w+/g)?.map((word) => word.toLowerCase()) ?? [];
}

/** Whether a line of Markdown contains `written`, which is a URL, an id, a tag or a link in brackets. */
export function mentions(line: string, written: string): boolean {
  // A tag may have attributes and any letter case, and Markdown percent-encodes a URL.
  if (/^<.*>$/s.test(written)) return containsWhole(line.toLowerCase(), written.slice(0, -1));
  if (/^\[.*\]$/s.test(written)) return line.replaceAll('\\]', ']').includes(written);
  return containsWhole(line, written) || containsWhole(line, percentDecoded(written));
}

/** `a.html` is not found in `data.html` or `dir/a.html`. */
function containsWhole(line: string, text: string): boolean {
  if (text === '') return false;
  for (let at = line.indexOf(text); at >= 0; at = line.indexOf(text, at + 1)) {
    const continuesBefore = !text.startsWith('<') && /[\w./-]/.test(line[at - 1] ?? '');
    if (!continuesBefore && !/[\w/-]/.test(line[at + text.length] ?? '')) return true;
  }
  return false;
}
