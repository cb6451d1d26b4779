// Splits any text into Rust's lexical pieces, comments and space included. It never fails: examples may be invalid.

export type PieceKind =
  | 'space'
  | 'comment'
  | 'doc'
  | 'word'
  | 'lifetime'
  | 'string'
  | 'number'
  /** One character. */
  | 'punct'
  /** A character that starts no token. */
  | 'unknown'
  | 'end';

const SPACE = /\s+/y;
const WORD = /(?:r#)?[\p{XID_Start}_]\p{XID_Continue}*/uy;
const NUMBER = /0[box]\w*|\d[\d_]*(?:\.\d[\d_]*|\.(?![.\p{XID_Start}_]))?(?:[eE][+-][\d_]+)?\w*/uy;
const CHARACTER = /'(?:[^\\\n']|\\.[^'\n]*|')'/uy;
const OPEN_CHARACTER = /'(?:[^\\\n'/]|\\.)*'?/y;
const STRING_PREFIX = /[bc]?r(#*)"|[bc]"|b'/y;
const STRING_STOP = /["\\]/g;
const COMMENT_MARK = /\/\*|\*\//g;
const PUNCTUATION = ';,.(){}[]@#~?:$=!<>-&|+*/^%';

/** A cursor: `next()` moves to the following piece, so that scanning allocates nothing. */
export class RustScanner {
  kind: PieceKind = 'space';
  start = 0;
  /** Set on a string, character or comment that the text ends in. */
  unterminated = false;

  constructor(
    readonly source: string,
    public end = 0,
  ) {}

  get text(): string {
    return this.source.slice(this.start, this.end);
  }

  next(): PieceKind {
    this.start = this.end;
    this.unterminated = false;
    return (this.kind = this.scan());
  }

  /** Moves to the next piece that is neither space nor a comment. */
  nextToken(): PieceKind {
    let kind = this.next();
    while (kind === 'space' || kind === 'comment' || kind === 'doc') kind = this.next();
    return kind;
  }

  /** A second cursor, on the token after this piece. */
  peek(): RustScanner {
    const ahead = new RustScanner(this.source, this.end);
    ahead.nextToken();
    return ahead;
  }

  private scan(): PieceKind {
    const { source, start } = this;
    const char = source[start];
    if (char === undefined) return 'end';
    const code = source.charCodeAt(start);
    if (code === 32 && isAsciiVisible(source.charCodeAt(start + 1))) {
      this.end++;
      return 'space';
    }
    if (code <= 32 && this.take(SPACE)) return 'space';
    if (isAsciiLetter(code)) return this.word(char);
    if (code >= 48 && code <= 57 && this.take(NUMBER)) return 'number';
    if (char === '"') return this.string(start + 1);
    if (char === "'") return this.quote();
    if (char === '/' && source[start + 1] === '/') return this.lineComment();
    if (char === '/' && source[start + 1] === '*') return this.blockComment();
    if (code > 127 && this.take(WORD)) return 'word';
    if (code > 127 && /[\u0085\u200e\u200f\u2028\u2029]/.test(char)) {
      this.end++;
      return 'space';
    }
    this.end += (source.codePointAt(start) ?? 0) > 0xffff ? 2 : 1;
    return PUNCTUATION.includes(char) ? 'punct' : 'unknown';
  }

  private take(pattern: RegExp): boolean {
    pattern.lastIndex = this.end;
    if (!pattern.test(this.source)) return false;
    this.end = pattern.lastIndex;
    return true;
  }

  private word(first: string): PieceKind {
    const { source, start } = this;
    let end = start + 1;
    let code = source.charCodeAt(end);
    while (isAsciiLetter(code) || (code >= 48 && code <= 57)) code = source.charCodeAt(++end);
    const mayBePrefix = end - start <= 2 && (code === 34 || code === 35 || code === 39);
    if (mayBePrefix && 'bcr'.includes(first)) {
      STRING_PREFIX.lastIndex = start;
      const [prefix, hashes] = STRING_PREFIX.exec(source) ?? [];
      if (prefix === "b'") return this.character(start + 1);
      if (prefix) return this.string(start + prefix.length, hashes);
    }
    if (code > 127 || mayBePrefix) this.take(WORD);
    else this.end = end;
    return 'word';
  }

  /** `hashes` is given for a raw string. */
  private string(from: number, hashes?: string): PieceKind {
    if (hashes !== undefined) {
      const close = this.source.indexOf(`"${hashes}`, from);
      return this.closeAt(close < 0 ? undefined : close + 1 + hashes.length, 'string');
    }
    STRING_STOP.lastIndex = from;
    while (STRING_STOP.test(this.source)) {
      if (this.source[STRING_STOP.lastIndex - 1] === '"')
        return this.closeAt(STRING_STOP.lastIndex, 'string');
      STRING_STOP.lastIndex++;
    }
    return this.closeAt(undefined, 'string');
  }

  private quote(): PieceKind {
    if (this.take(CHARACTER)) return 'string';
    this.end++;
    if (!this.take(WORD) && !this.take(/\d\w*/y)) return this.character(this.start);
    if (this.source[this.end] !== "'") return 'lifetime';
    this.end++;
    return 'string';
  }

  private character(from: number): PieceKind {
    this.end = from;
    if (this.take(CHARACTER)) return 'string';
    this.take(OPEN_CHARACTER);
    this.unterminated = this.end === from + 1 || this.source[this.end - 1] !== "'";
    return 'string';
  }

  private lineComment(): PieceKind {
    const { source, start } = this;
    const end = source.indexOf('\n', start);
    this.end = end < 0 ? source.length : end;
    const mark = source[start + 2];
    return mark === '!' || (mark === '/' && source[start + 3] !== '/') ? 'doc' : 'comment';
  }

  private blockComment(): PieceKind {
    const { source, start } = this;
    const kind = /^(!|\*[^*/])/.test(source.slice(start + 2, start + 4)) ? 'doc' : 'comment';
    let depth = 1;
    COMMENT_MARK.lastIndex = start + 2;
    while (COMMENT_MARK.test(source)) {
      depth += source[COMMENT_MARK.lastIndex - 1] === '*' ? 1 : -1;
      if (depth === 0) return this.closeAt(COMMENT_MARK.lastIndex, kind);
    }
    return this.closeAt(undefined, kind);
  }

  private closeAt(end: number | undefined, kind: PieceKind): PieceKind {
    this.unterminated = end === undefined;
    this.end = end ?? this.source.length;
    return kind;
  }
}

function isAsciiLetter(code: number): boolean {
  return (code >= 97 && code <= 122) || (code >= 65 && code <= 90) || code === 95;
}

function isAsciiVisible(code: number): boolean {
  return code > 32 && code < 128;
}
