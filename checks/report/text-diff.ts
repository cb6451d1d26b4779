// Computes a line diff of two texts, with the changed words marked. Each reporter renders it in its own format.
import { diffArrays, diffWordsWithSpace } from 'diff';
import { shorten } from '../text.js';

export interface DiffLine {
  /** `-` is expected, `+` is actual, and `…` stands for lines that are left out. */
  readonly sign: '-' | '+' | ' ' | '…';
  readonly parts: readonly { readonly text: string; readonly changed: boolean }[];
}

const CONTEXT_LINES = 2;
const MAX_LINES = 80;
const KEPT_CHARACTERS = 60;
const MAX_EDITS = 500;

export function diffLines({ expected, actual }: { expected: string; actual: string }): DiffLine[] {
  const [before, after] = [linesOf(expected), linesOf(actual)];
  const changes = diffArrays(before, after, { maxEditLength: MAX_EDITS }) ?? [
    { value: before, removed: true, added: false },
    { value: after, removed: false, added: true },
  ];
  const lines: DiffLine[] = [];
  for (let at = 0; at < changes.length; at++) {
    const [change, next] = changes.slice(at, at + 2);
    if (!change) break;
    if (change.removed && next?.added && next.value.length === change.value.length) {
      const pairs = change.value
        .slice(0, MAX_LINES)
        .map((line, index) => comparePair(line, next.value[index] ?? ''));
      lines.push(...pairs.map((pair) => pair[0]), ...pairs.map((pair) => pair[1]));
      at++;
    } else if (change.removed || change.added) {
      lines.push(
        ...change.value.slice(0, MAX_LINES + 1).map((line) => plain(change.added ? '+' : '-', line)),
      );
    } else {
      lines.push(...context(change.value, at > 0, next !== undefined));
    }
  }
  return lines.length > MAX_LINES ? [...lines.slice(0, MAX_LINES), plain('…', 'and more')] : lines;
}

function linesOf(text: string): string[] {
  return text === '' ? [] : text.replace(/\n$/, '').split('\n');
}

function plain(sign: DiffLine['sign'], text: string): DiffLine {
  return { sign, parts: [{ text: shorten(text, 2000), changed: false }] };
}

function context(lines: readonly string[], afterChange: boolean, beforeChange: boolean): DiffLine[] {
  const head = afterChange ? CONTEXT_LINES : 0;
  const tail = beforeChange ? CONTEXT_LINES : 0;
  const same = (line: string): DiffLine => plain(' ', elideMiddle(line));
  if (lines.length <= head + tail + 1) return lines.map(same);
  return [...lines.slice(0, head).map(same), plain('…', ''), ...lines.slice(lines.length - tail).map(same)];
}

function comparePair(before: string, after: string): [DiffLine, DiffLine] {
  const words = diffWordsWithSpace(before, after, { maxEditLength: MAX_EDITS });
  if (!words) return [plain('-', before), plain('+', after)];
  const side = (sign: '-' | '+'): DiffLine => ({
    sign,
    parts: words
      .filter((word) => !(sign === '-' ? word.added : word.removed))
      .map(({ value, added, removed }) => ({
        text: added || removed ? value : elideMiddle(value),
        changed: added || removed,
      })),
  });
  return [side('-'), side('+')];
}

function elideMiddle(text: string): string {
  return text.length > 3 * KEPT_CHARACTERS
    ? `${text.slice(0, KEPT_CHARACTERS)}…${text.slice(-KEPT_CHARACTERS)}`
    : text;
}
