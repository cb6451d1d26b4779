// Turns source text into token trees, leaving bodies and macro arguments unread until they are needed.
import {
  isAsciiWordCode,
  isDigitCode,
  isDocComment,
  isWideSpace,
  lineEnd,
  NESTING_LIMIT,
  quoteAfterPrefix,
  skipAsciiWord,
  skipCharacter,
  skipComment,
  skipGroup,
  skipNumber,
  skipString,
  skipWord,
  startsCharacter,
  UNTERMINATED,
} from './scanner.js';
import { SourceFile, type Span, type SyntaxProblem } from './source-file.js';
import { CLOSERS, type Delimiter, type Group, isPunct, type TokenKind, type TokenTree } from './tokens.js';

export function lexFile(file: SourceFile, problems: SyntaxProblem[]): TokenTree[] {
  const start = skipPreamble(file.text);
  let lexer = new Lexer(file, false);
  let trees = lexer.run(start, file.text.length);
  if (lexer.endedInsideGroup) {
    // A missing brace would swallow the rest of the file; indentation tells where it belonged.
    lexer = new Lexer(file, true);
    trees = lexer.run(start, file.text.length);
  }
  for (const problem of lexer.problems) problems.push(problem);
  return trees;
}

/** Lexes text that comes from no file, such as a command-line flag. */
export function lexText(text: string, problems: SyntaxProblem[] = []): TokenTree[] {
  return lexFile(new SourceFile('<text>', text, 2021), problems);
}

/** Skips a shebang line and a `---` front matter block. */
function skipPreamble(text: string): number {
  const start = text.startsWith('#!') && !/^#!\s*(\[|\/[/*])/.test(text) ? lineEnd(text, 0) : 0;
  const fence = /^\s*(-{3,})/.exec(text.slice(start, start + 300));
  const close = fence ? text.indexOf(`\n${fence[1]}`, start + fence[0].length) : -1;
  return close < 0 ? start : lineEnd(text, close + 1);
}

class SourceGroup implements Group {
  readonly kind = 'group';
  readonly verbatim = true;

  constructor(
    readonly text: Delimiter,
    readonly file: SourceFile,
    readonly start: number,
    readonly end: number,
    private lexed: readonly TokenTree[] | undefined,
  ) {}

  get size(): number {
    return 1 + ((this.end - this.start) >> 3);
  }

  get tokens(): readonly TokenTree[] {
    // A group is only left unread when it is well formed, so this finds no problems.
    return (this.lexed ??= new Lexer(this.file, false).run(this.start + 1, this.end - 1));
  }
}

interface OpenGroup {
  delimiter: Delimiter;
  start: number;
  siblings: TokenTree[];
}

const GLUED = '<<= >>= ... ..= :: -> => == != <= >= && || += -= *= /= %= ^= &= |= << >> ..'.split(' ');
const GLUED_BY_FIRST = Array.from({ length: 128 }, (_, code) =>
  GLUED.filter((operator) => operator.charCodeAt(0) === code),
);
/** The second characters of those. */
const GLUES = '<>.:=&|';

class Lexer {
  readonly problems: SyntaxProblem[] = [];
  endedInsideGroup = false;
  private readonly text: string;
  private readonly open: OpenGroup[] = [];
  private trees: TokenTree[] = [];
  /** Open groups beyond the nesting limit, whose delimiters are dropped. */
  private excess = 0;

  constructor(
    private readonly file: SourceFile,
    private readonly trustIndentation: boolean,
  ) {
    this.text = file.text;
  }

  run(start: number, end: number): TokenTree[] {
    const text = this.text;
    let at = start;
    while (at < end) {
      const code = text.charCodeAt(at);
      if (code === 0x20 || (code >= 0x09 && code <= 0x0d)) at++;
      else at = this.token(at, code);
    }
    this.endedInsideGroup = this.open.length > 0;
    this.abandonGroups(0, end);
    return this.trees;
  }

  /** Reads what begins at `at`, and returns its end. */
  private token(at: number, code: number): number {
    if (isDigitCode(code)) return this.push('literal', at, skipNumber(this.text, at));
    if (isAsciiWordCode(code)) return this.word(at);
    switch (code) {
      case 0x28:
        return this.openGroup('(', at);
      case 0x5b:
        return this.openGroup('[', at);
      case 0x7b:
        return this.openGroup('{', at);
      case 0x29:
      case 0x5d:
      case 0x7d:
        return this.closeGroup(at);
      case 0x22:
        return this.quoted(at, skipString(this.text, at));
      case 0x27:
        return this.apostrophe(at);
      case 0x2f:
        return this.slash(at);
      default:
        return code < 128 ? this.punct(at, code) : this.wide(at);
    }
  }

  private push(kind: TokenKind, start: number, end: number, text = this.text.slice(start, end)): number {
    this.trees.push({ kind, text, file: this.file, start, end });
    return end;
  }

  private word(start: number): number {
    const text = this.text;
    const asciiEnd = skipAsciiWord(text, start);
    const end = text.charCodeAt(asciiEnd) > 127 ? skipWord(text, asciiEnd) : asciiEnd;
    const word = text.slice(start, end);
    const next = text.charCodeAt(end);
    if (end - start <= 2 && (next === 0x22 || next === 0x23 || next === 0x27)) {
      const prefixedEnd = this.prefixed(word, start, end);
      if (prefixedEnd !== undefined) return prefixedEnd;
    }
    return this.push('ident', start, end, end === asciiEnd ? word : word.normalize());
  }

  /** Reads a raw identifier, or a literal that has a prefix. */
  private prefixed(word: string, start: number, end: number): number | undefined {
    const text = this.text;
    const quote = quoteAfterPrefix(text, start, end);
    if (quote !== undefined) {
      if (word === 'c' && this.file.edition < 2021) return undefined;
      return this.quoted(start, text[quote] === "'" ? skipCharacter(text, quote) : skipString(text, quote));
    }
    if (word !== 'r' || text[end] !== '#') return undefined;
    const nameEnd = skipWord(text, end + 1);
    if (nameEnd === end + 1) return undefined;
    return this.push('raw-ident', start, nameEnd, text.slice(end + 1, nameEnd).normalize());
  }

  private quoted(start: number, end: number): number {
    if (end !== UNTERMINATED) return this.push('literal', start, skipWord(this.text, end));
    this.report(start, 'this literal has no closing quote');
    return this.push('literal', start, lineEnd(this.text, start), '""');
  }

  private apostrophe(start: number): number {
    const text = this.text;
    if (startsCharacter(text, start)) return this.quoted(start, skipCharacter(text, start));
    const end = skipWord(text, text.startsWith('r#', start + 1) ? start + 3 : start + 1);
    return this.push(end > start + 1 ? 'lifetime' : 'punct', start, end);
  }

  private slash(start: number): number {
    const text = this.text;
    const end = skipComment(text, start);
    if (end === start + 1) return this.punct(start, 0x2f);
    if (end === UNTERMINATED) {
      this.report(start, 'this block comment is never closed');
      return text.length;
    }
    return isDocComment(text, start) ? this.push('doc', start, end) : end;
  }

  private punct(start: number, code: number): number {
    if (!GLUES.includes(this.text.charAt(start + 1))) return this.push('punct', start, start + 1);
    for (const operator of GLUED_BY_FIRST[code] ?? []) {
      if (this.text.startsWith(operator, start)) {
        return this.push('punct', start, start + operator.length, operator);
      }
    }
    return this.push('punct', start, start + 1);
  }

  /** A character that Rust has no use for becomes punctuation, which the parser then refuses. */
  private wide(start: number): number {
    const char = String.fromCodePoint(this.text.codePointAt(start) ?? 0);
    if (isWideSpace(char)) return start + 1;
    return skipWord(this.text, start) > start
      ? this.word(start)
      : this.push('punct', start, start + char.length);
  }

  private openGroup(delimiter: Delimiter, start: number): number {
    const room = NESTING_LIMIT - this.open.length;
    if (room === 0) {
      if (this.excess++ === 0)
        this.report(start, `delimiters nest deeper than the limit of ${NESTING_LIMIT}`);
      return start + 1;
    }
    if (
      !this.trustIndentation &&
      (delimiter === '{' || (delimiter === '(' && isPunct(this.trees.at(-1), '!')))
    ) {
      const end = skipGroup(this.text, start, room);
      if (end !== UNTERMINATED) {
        this.trees.push(new SourceGroup(delimiter, this.file, start, end, undefined));
        return end;
      }
    }
    this.open.push({ delimiter, start, siblings: this.trees });
    this.trees = [];
    return start + 1;
  }

  private closeGroup(at: number): number {
    if (this.excess > 0) {
      this.excess--;
      return at + 1;
    }
    const innermost = this.open[this.open.length - 1];
    if (innermost && !this.trustIndentation && CLOSERS[innermost.delimiter] === this.text[at]) {
      this.finishGroup(at + 1);
      return at + 1;
    }
    const index = this.openerOf(at);
    if (index < 0) this.report(at, `unexpected closing delimiter \`${this.text[at]}\``);
    else {
      this.abandonGroups(index + 1, at);
      this.finishGroup(at + 1);
    }
    return at + 1;
  }

  private openerOf(at: number): number {
    const closer = this.text[at];
    const innermost = this.open.findLastIndex((group) => CLOSERS[group.delimiter] === closer);
    if (!this.trustIndentation || closer !== '}') return innermost;
    const indent = this.indentAt(at);
    if (this.text[at - indent - 1] !== '\n') return innermost;
    const aligned = this.open.findLastIndex(
      (group) => group.delimiter === '{' && this.indentAt(group.start) === indent,
    );
    return aligned < 0 ? innermost : aligned;
  }

  private indentAt(offset: number): number {
    return this.file.lineText(this.file.line(offset)).search(/\S/);
  }

  private abandonGroups(keep: number, end: number): void {
    const innermost = this.open.length > keep ? this.open.at(-1) : undefined;
    if (innermost) this.report(innermost.start, `this \`${innermost.delimiter}\` is never closed`);
    while (this.open.length > keep) this.finishGroup(end);
  }

  private finishGroup(end: number): void {
    const group = this.open.pop();
    if (!group) return;
    group.siblings.push(new SourceGroup(group.delimiter, this.file, group.start, end, this.trees));
    this.trees = group.siblings;
  }

  private report(start: number, message: string): void {
    const span: Span = { file: this.file, start, end: start + 1 };
    this.problems.push({ span, message });
  }
}
