// A Rust source text, places within it, and the problems found at those places.

export type Edition = 2015 | 2018 | 2021 | 2024;

/** Offsets into `file.text`, in UTF-16 units, with `end` exclusive. */
export interface Span {
  readonly file: SourceFile;
  readonly start: number;
  readonly end: number;
}

export interface SyntaxProblem {
  readonly span: Span;
  readonly message: string;
}

/** Both count from 1, and a column counts characters, as in rustc's messages. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

const SURROGATE = /[\uD800-\uDBFF]/;

export class SourceFile {
  /** The text without a byte order mark, and with CRLF turned into LF. */
  readonly text: string;
  #lineStarts: number[] | undefined;
  #hasPairs: boolean | undefined;
  #lastLine = 0;

  constructor(
    readonly path: string,
    text: string,
    readonly edition: Edition,
    /** True for a dependency's file, which is parsed lazily and whose syntax errors are not reported. */
    readonly skimmed = false,
  ) {
    const unmarked = text.startsWith('\uFEFF') ? text.slice(1) : text;
    this.text = unmarked.includes('\r') ? unmarked.replaceAll('\r\n', '\n') : unmarked;
  }

  line(offset: number): number {
    const starts = this.#starts();
    // Comments are asked for line after line.
    if ((starts[this.#lastLine] ?? Infinity) <= offset && offset < (starts[this.#lastLine + 1] ?? Infinity))
      return ++this.#lastLine;
    let low = 0;
    let high = starts.length;
    while (high - low > 1) {
      const middle = (low + high) >>> 1;
      if ((starts[middle] ?? 0) <= offset) low = middle;
      else high = middle;
    }
    return (this.#lastLine = low + 1);
  }

  position(offset: number): Position {
    const line = this.line(offset);
    const start = this.#starts()[line - 1] ?? 0;
    this.#hasPairs ??= SURROGATE.test(this.text);
    return {
      line,
      column: (this.#hasPairs ? [...this.text.slice(start, offset)].length : offset - start) + 1,
    };
  }

  /** One line, without its line end. */
  lineText(line: number): string {
    const starts = this.#starts();
    const next = starts[line];
    return this.text.slice(starts[line - 1] ?? this.text.length, next === undefined ? undefined : next - 1);
  }

  #starts(): number[] {
    if (this.#lineStarts) return this.#lineStarts;
    const starts = [0];
    for (let at = this.text.indexOf('\n'); at >= 0; at = this.text.indexOf('\n', at + 1)) starts.push(at + 1);
    return (this.#lineStarts = starts);
  }
}

/** The span from one to the other. Tokens from a macro may be far apart: then it is the first alone. */
export function joinSpans(first: Span, last: Span): Span {
  const inOrder = first.file === last.file && last.end >= first.end;
  return { file: first.file, start: first.start, end: inOrder ? last.end : first.end };
}

export function isWithin(inner: Span, outer: Span): boolean {
  return inner.file === outer.file && inner.start >= outer.start && inner.end <= outer.end;
}

export function spanText(span: Span): string {
  return span.file.text.slice(span.start, span.end);
}

/** Thrown inside the parser and the expander. Their entry points catch it and return it as a `SyntaxProblem`. */
export class ParseError extends Error implements SyntaxProblem {
  constructor(
    readonly span: Span,
    message: string,
  ) {
    super(message);
  }
}
