// Joins an item's doc comments into one Markdown text, and maps offsets in that text back to source spans.
import type { DocFragment, SourceSpan } from '../model/attributes.js';
import type { Range } from './document.js';

interface HasDocs {
  readonly docs: readonly DocFragment[];
}

/** One line of the joined text. `row` and `column` say where it starts within its fragment's own text. */
interface DocLine {
  readonly text: string;
  readonly fragment: DocFragment;
  readonly row: number;
  readonly column: number;
}

interface PlacedLine extends DocLine {
  readonly offset: number;
}

const texts = new WeakMap<readonly DocFragment[], string>();
const placedLines = new WeakMap<readonly DocFragment[], PlacedLine[]>();

/** The comments without their decoration and their common indentation. */
export function docText({ docs }: HasDocs): string {
  if (docs.length === 0) return '';
  let text = texts.get(docs);
  if (text === undefined) {
    text = (
      docs.every(isOneLine) ? unindentedComments(docs) : unindentedLines(docs).map((line) => line.text)
    ).join('\n');
    texts.set(docs, text);
  }
  return text;
}

/** The comment that holds an offset of `docText`. */
export function fragmentAt(item: HasDocs, offset: number): DocFragment | undefined {
  return lineAt(item, offset)?.fragment;
}

/** The source span of a range of `docText`. Text produced by a macro or an escape has no exact span. */
export function exactSpan(item: HasDocs, range: Range): SourceSpan | undefined {
  const first = lineAt(item, range.start);
  const last = lineAt(item, Math.max(range.start, range.end - 1));
  const start = first && pointAt(first, range.start);
  const end = last && pointAt(last, range.end);
  if (!start || !end || start.file !== end.file || end.line < start.line) return undefined;
  return { ...start, endLine: end.line, endColumn: end.column };
}

/** From the first comment to the last one in the same file. */
export function commentSpan(docs: readonly DocFragment[]): SourceSpan | undefined {
  const first = docs.find((fragment) => fragment.start);
  if (!first?.start) return undefined;
  const { file, line, column } = first.start;
  const last = docs.findLast(({ start }) => start?.file === file && start.line >= line) ?? first;
  const from = last.start ?? first.start;
  const rows = last.verbatim ? last.text.split('\n') : ['#'];
  return {
    ...first.start,
    column: isComment(first) && first.verbatim ? Math.max(1, column - '///'.length) : column,
    endLine: from.line + rows.length - 1,
    endColumn: (rows.length > 1 ? 1 : from.column) + [...(rows.at(-1) ?? '')].length,
  };
}

function pointAt(line: PlacedLine, offset: number): DocFragment['start'] {
  const { start, verbatim } = line.fragment;
  if (!start || !verbatim) return undefined;
  const before = line.column + [...line.text.slice(0, offset - line.offset)].length;
  return { ...start, line: start.line + line.row, column: before + (line.row === 0 ? start.column : 1) };
}

function lineAt({ docs }: HasDocs, offset: number): PlacedLine | undefined {
  let lines = placedLines.get(docs);
  if (!lines) {
    let next = 0;
    lines = unindentedLines(docs).map(({ text, fragment, row, column }) => {
      const placed = { text, fragment, row, column, offset: next };
      next += text.length + 1;
      return placed;
    });
    placedLines.set(docs, lines);
  }
  return lines[lastAtOrBefore(lines.length, offset, (index) => lines[index]?.offset ?? 0)];
}

/** Binary search among ascending offsets. */
export function lastAtOrBefore(count: number, offset: number, offsetAt: (index: number) => number): number {
  let low = 0;
  let high = count;
  while (high - low > 1) {
    const middle = (low + high) >>> 1;
    if (offsetAt(middle) <= offset) low = middle;
    else high = middle;
  }
  return low;
}

function isComment(fragment: DocFragment): boolean {
  return fragment.style === 'line' || fragment.style === 'block';
}

function isOneLine({ style, text }: DocFragment): boolean {
  return style === 'line' && !text.includes('\n');
}

/** A fast path of `unindentedLines` for docs that are all `///` lines, as nearly all are. */
function unindentedComments(docs: readonly DocFragment[]): string[] {
  const common = docs.reduce(
    (least, { text }) => (isBlank(text) ? least : Math.min(least, indentOf(text))),
    Infinity,
  );
  return docs.map(({ text }) => (isBlank(text) ? text : text.slice(common)));
}

function unindentedLines(docs: readonly DocFragment[]): DocLine[] {
  const lines: DocLine[] = [];
  for (const fragment of docs) {
    if (fragment.text.includes('\n')) for (const line of linesOf(fragment)) lines.push(line);
    else lines.push({ text: fragment.text, fragment, row: 0, column: 0 });
  }
  // Authors leave a space after `///` but not in `#[doc = "…"]`, so when both are used an attribute counts as indented
  // by one more.
  const bonus = docs.some(isComment) ? 1 : 0;
  let common = Infinity;
  for (const { text, fragment } of lines) {
    if (fragment.style === 'joined' || isBlank(text)) continue;
    common = Math.min(common, indentOf(text) + (isComment(fragment) ? 0 : bonus));
  }
  if (common === 0) return lines;
  return lines.map((line) => {
    const { text, fragment, row, column } = line;
    if (fragment.style === 'joined' || isBlank(text)) return line;
    const cut = isComment(fragment) ? common : common - bonus;
    return { text: text.slice(cut), fragment, row, column: column + cut };
  });
}

function linesOf(fragment: DocFragment): DocLine[] {
  const lines = fragment.text.split(/\r?\n/).map((text, row) => ({ text, fragment, row, column: 0 }));
  if (fragment.style === 'joined') return lines;
  if (lines.at(-1)?.text === '') lines.pop();
  if (lines.length > 1 && /^\**$/.test(lines[0]?.text ?? '')) lines.shift();
  if (/^\*+$/.test(lines.at(-1)?.text ?? '')) lines.pop();
  return fragment.style === 'block' ? withoutStarColumn(lines) : lines;
}

/** Removes the column of stars down the left side of a block comment, if every line has it. */
function withoutStarColumn(lines: DocLine[]): DocLine[] {
  const body = lines.slice(lines[0]?.text.trimStart().startsWith('*') ? 0 : 1).map((line) => line.text);
  const filled = body.slice(
    body.findIndex((text) => !isBlank(text)),
    body.findLastIndex((text) => !isBlank(text)) + 1,
  );
  const margin = filled[0]?.slice(0, indentOf(filled[0]));
  const starred = (text: string): boolean => indentOf(text) === margin?.length && text[margin.length] === '*';
  if (margin === undefined || !filled.every(starred)) return lines;
  return lines.map((line) => {
    if (!line.text.startsWith(margin)) return line;
    const cut = margin.length + (/^\*($|[ *])/.test(line.text.slice(margin.length)) ? 1 : 0);
    return { ...line, text: line.text.slice(cut), column: cut };
  });
}

function indentOf(text: string): number {
  let indent = 0;
  while (text[indent] === ' ' || text[indent] === '\t') indent++;
  return indent;
}

function isBlank(text: string): boolean {
  return !/\S/.test(text);
}
