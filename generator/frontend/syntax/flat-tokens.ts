// A flat view of any text as Rust tokens, for highlighting and for doctests. The lexical rules are those of scanner.ts.
// lexer.ts applies the same rules for the parser, but its token trees cannot serve here: they drop comments, whitespace
// and unmatched delimiters, and join operators, while a highlighter must account for every character of invalid code.
import {
  isAsciiWordCode,
  isDigitCode,
  isDocComment,
  isWideSpace,
  quoteAfterPrefix,
  skipCharacter,
  skipComment,
  skipNumber,
  skipString,
  skipWord,
  startsCharacter,
  UNTERMINATED,
} from './scanner.js';

export type FlatTokenKind =
  | 'space'
  | 'comment'
  | 'doc'
  | 'word'
  | 'lifetime'
  /** A string or character literal. */
  | 'string'
  | 'number'
  /** One character. */
  | 'punct'
  /** A character that starts no token. */
  | 'unknown'
  | 'end';

const SPACE = /\s+/y;
const WORD_START = /[\p{XID_Start}_]/uy;
/** An invalid character literal ends at its closing quote, at the end of the line, or where a comment may start. */
const INVALID_CHARACTER = /'(?:[^\\\n'/]|\\.)*'?/y;
const PUNCTUATION = ';,.(){}[]@#~?:$=!<>-&|+*/^%';

/** A cursor, so that scanning allocates nothing: `next()` moves to the following token. It never fails. */
export class FlatTokens {
  kind: FlatTokenKind = 'space';
  start = 0;
  /** True for a string, character or comment that is never closed. */
  unterminated = false;

  constructor(
    readonly source: string,
    public end = 0,
  ) {}

  get text(): string {
    return this.source.slice(this.start, this.end);
  }

  next(): FlatTokenKind {
    this.start = this.end;
    this.unterminated = false;
    return (this.kind = this.scan());
  }

  /** Moves to the next token that is neither whitespace nor a comment. */
  nextToken(): FlatTokenKind {
    let kind = this.next();
    while (kind === 'space' || kind === 'comment' || kind === 'doc') kind = this.next();
    return kind;
  }

  /** Returns a second cursor, at the token that `nextToken()` would move to. */
  peek(): FlatTokens {
    const ahead = new FlatTokens(this.source, this.end);
    ahead.nextToken();
    return ahead;
  }

  private scan(): FlatTokenKind {
    const { source, start } = this;
    const char = source[start];
    if (char === undefined) return 'end';
    const code = source.charCodeAt(start);
    if (code === 32 && isAsciiVisible(source.charCodeAt(start + 1))) return this.endAt(start + 1, 'space');
    if (code <= 32 && this.take(SPACE)) return 'space';
    if (isDigitCode(code)) return this.endAt(skipNumber(source, start), 'number');
    if (isAsciiWordCode(code)) return this.word();
    if (char === '"') return this.endAt(skipString(source, start), 'string');
    if (char === "'") return this.apostrophe();
    if (char === '/') return this.slash();
    if (code > 127 && this.startsWord(start)) return this.word();
    if (code > 127 && isWideSpace(char)) return this.endAt(start + 1, 'space');
    const width = (source.codePointAt(start) ?? 0) > 0xffff ? 2 : 1;
    return this.endAt(start + width, PUNCTUATION.includes(char) ? 'punct' : 'unknown');
  }

  private word(): FlatTokenKind {
    const { source, start } = this;
    const end = skipWord(source, start);
    if (end - start > 2) return this.endAt(end, 'word');
    const quote = quoteAfterPrefix(source, start, end);
    if (quote === undefined) return this.endAt(this.identifierEnd(start), 'word');
    return source[quote] === "'" ? this.character(quote) : this.endAt(skipString(source, quote), 'string');
  }

  private apostrophe(): FlatTokenKind {
    const { source, start } = this;
    const end = this.identifierEnd(start + 1);
    if (end === start + 1) return this.character(start);
    return source[end] === "'" ? this.endAt(end + 1, 'string') : this.endAt(end, 'lifetime');
  }

  private character(quote: number): FlatTokenKind {
    const { source } = this;
    const end = startsCharacter(source, quote) ? skipCharacter(source, quote) : UNTERMINATED;
    if (end !== UNTERMINATED) return this.endAt(end, 'string');
    this.end = quote;
    this.take(INVALID_CHARACTER);
    this.unterminated = this.end === quote + 1 || source[this.end - 1] !== "'";
    return 'string';
  }

  private slash(): FlatTokenKind {
    const { source, start } = this;
    const end = skipComment(source, start);
    if (end === start + 1) return this.endAt(end, 'punct');
    return this.endAt(end, isDocComment(source, start) ? 'doc' : 'comment');
  }

  private identifierEnd(start: number): number {
    const isRaw = this.source[start + 1] === '#' && this.source[start] === 'r' && this.startsWord(start + 2);
    return skipWord(this.source, isRaw ? start + 2 : start);
  }

  private startsWord(at: number): boolean {
    WORD_START.lastIndex = at;
    return WORD_START.test(this.source);
  }

  private take(pattern: RegExp): boolean {
    pattern.lastIndex = this.end;
    if (!pattern.test(this.source)) return false;
    this.end = pattern.lastIndex;
    return true;
  }

  private endAt(end: number, kind: FlatTokenKind): FlatTokenKind {
    this.unterminated = end === UNTERMINATED;
    this.end = this.unterminated ? this.source.length : end;
    return kind;
  }
}

function isAsciiVisible(code: number): boolean {
  return code > 32 && code < 128;
}
