// Lays out one section of `summary.md` within a budget of characters: its first rows open, more folded, the rest counted.
import type { DiffLine } from '../../report/text-diff.js';
import { printable, shorten } from '../../text.js';

export interface MarkdownSection {
  readonly title: string;
  /** What the heading counts. */
  readonly count: number;
  readonly rows: readonly MarkdownRow[];
  /** How many rows stand open. */
  readonly openRows: number;
  /** How many rows are shown at most, even if there is room for more. */
  readonly maxRows?: number;
}

export interface MarkdownRow {
  /** How many of the section's `count` it stands for. */
  readonly count: number;
  /** A list item. It is made only if there is room for it. */
  text(): string;
}

const MAX_DIFF_LINE_CHARACTERS = 200;
/** Folding a row or two saves nothing. */
const FEWEST_TO_FOLD = 3;

export function sectionText(
  { title, count, rows, openRows, maxRows }: MarkdownSection,
  budget: number,
): string {
  const texts: string[] = [];
  let room = budget;
  for (const row of rows.slice(0, maxRows)) {
    const text = row.text();
    room -= text.length + 1;
    if (room < 0) break;
    texts.push(text);
  }
  const countFrom = (start: number): number => rows.slice(start).reduce((sum, row) => sum + row.count, 0);
  const open = texts.length < openRows + FEWEST_TO_FOLD ? texts.length : openRows;
  const cut = texts.length < rows.length ? [`- and ${countFrom(texts.length)} more, in the report`] : [];
  const heading = `**${title} (${count})**`;
  if (open === texts.length) return `${heading}\n\n${[...texts, ...cut].join('\n')}`;
  const rest = [...texts.slice(open), ...cut].join('\n');
  return [heading, texts.slice(0, open).join('\n'), folded(`${countFrom(open)} more`, rest)]
    .filter(Boolean)
    .join('\n\n');
}

/** `label` is HTML, and must hold no text of the user's. */
export function folded(label: string, body: string): string {
  return `<details><summary>${label}</summary>\n\n${body}\n\n</details>`;
}

/** Indented to stand within a list item. The fence is longer than any run of backticks that could close it. */
export function diffBlock(lines: readonly DiffLine[]): string {
  const texts = lines.map(({ sign, parts }) => {
    const text = parts.map((part) => part.text).join('');
    return `${sign} ${shorten(printable(text).replace(/[\n\u2028\u2029]/g, ' '), MAX_DIFF_LINE_CHARACTERS)}`.trimEnd();
  });
  const longest = Math.max(2, ...(texts.join('\n').match(/`+/g) ?? []).map((run) => run.length));
  const fence = '`'.repeat(longest + 1);
  return [`${fence}diff`, ...texts, fence].map((line) => `  ${line}`).join('\n');
}
