// A position in a list of token trees, with the steps that every part of the parser is made of.
import { isName } from './keywords.js';
import { NESTING_LIMIT } from './scanner.js';
import { joinSpans, type Span, ParseError, type SyntaxProblem } from './source-file.js';
import { asGroup, type Group, isDelimiter, isPunct, isWord, makeToken, type TokenTree } from './tokens.js';

export class Cursor {
  /** The current tree, or what is left of it when an operator such as `>>` has been split. */
  token: TokenTree | undefined;
  /** Set when only an item's end is wanted, so that the braces of modules, traits and impls stay unread. */
  skipsMembers = false;
  private previous: Span;

  constructor(
    readonly trees: readonly TokenTree[],
    /** Where to point when there is no token to point at. */
    at: Span,
    readonly problems: SyntaxProblem[],
    public index = 0,
    private depth = 0,
  ) {
    this.token = trees[index];
    this.previous = at;
  }

  atEnd(): boolean {
    return this.token === undefined;
  }

  peek(ahead = 1): TokenTree | undefined {
    return this.trees[this.index + ahead];
  }

  next(): TokenTree {
    const token = this.token ?? this.expected('more');
    this.previous = token;
    this.token = this.trees[++this.index];
    return token;
  }

  seek(index: number): void {
    this.index = index;
    this.token = this.trees[index];
  }

  /** The current token's span, or the last one's at the end. */
  here(): Span {
    return this.token ?? this.previous;
  }

  spanFrom(first: Span): Span {
    return joinSpans(first, this.previous);
  }

  treesFrom(index: number): TokenTree[] {
    return this.trees.slice(index, this.index);
  }

  isPunct(text: string): boolean {
    return isPunct(this.token, text);
  }

  isWord(text: string): boolean {
    return isWord(this.token, text);
  }

  isGroup(text: Group['text']): boolean {
    return asGroup(this.token, text) !== undefined;
  }

  /** Whether the current token is an operator that begins with this character. */
  startsWith(char: string): boolean {
    return this.token?.kind === 'punct' && this.token.text[0] === char;
  }

  eatPunct(text: string): boolean {
    if (!isPunct(this.token, text)) return false;
    this.next();
    return true;
  }

  eatWord(text: string): boolean {
    if (!isWord(this.token, text)) return false;
    this.next();
    return true;
  }

  eatGroup(text: Group['text']): Group | undefined {
    const group = asGroup(this.token, text);
    if (group) this.next();
    return group;
  }

  eatLifetime(): string | undefined {
    return this.token?.kind === 'lifetime' ? this.next().text : undefined;
  }

  /** Takes one character off the front of an operator: the `>` of `>>=`, the `&` of `&&`. */
  eatLeading(char: string): boolean {
    const token = this.token;
    if (!token || !this.startsWith(char)) return false;
    if (token.text.length === 1) this.next();
    else {
      this.previous = { file: token.file, start: token.start, end: token.start + 1 };
      this.token = makeToken('punct', token.text.slice(1), { ...token, start: token.start + 1 });
    }
    return true;
  }

  expectPunct(text: string): void {
    if (!this.eatPunct(text)) this.expected(`\`${text}\``);
  }

  expectLeading(char: string): void {
    if (!this.eatLeading(char)) this.expected(`\`${char}\``);
  }

  expectWord(text: string): void {
    if (!this.eatWord(text)) this.expected(`\`${text}\``);
  }

  expectGroup(text: Group['text']): Group {
    return this.eatGroup(text) ?? this.expected(`\`${text}\``);
  }

  expectDelimited(): Group {
    const token = this.token;
    if (token?.kind !== 'group' || !isDelimiter(token.text)) this.expected('`(`, `[` or `{`');
    this.next();
    return token;
  }

  expectName(): string {
    return isName(this.token) ? this.next().text : this.expected('a name');
  }

  expectEnd(): void {
    if (this.token) this.fail(`unexpected ${describe(this.token)}`);
  }

  expected(what: string): never {
    this.fail(`expected ${what}, found ${describe(this.token)}`);
  }

  fail(message: string): never {
    throw new ParseError(this.here(), message);
  }

  /** A cursor on the inside of a group. */
  enter(group: Group): Cursor {
    this.checkDepth();
    return new Cursor(group.tokens, group, this.problems, 0, this.depth + 1);
  }

  /** Parses the whole inside of a group. */
  within<T>(group: Group, parse: (inner: Cursor) => T): T {
    const inner = this.enter(group);
    const result = parse(inner);
    inner.expectEnd();
    return result;
  }

  /** Parses the inside of a group as a list with commas. */
  list<T>(group: Group, parse: (inner: Cursor, index: number) => T): T[] {
    const inner = this.enter(group);
    const entries: T[] = [];
    while (inner.token) {
      entries.push(parse(inner, entries.length));
      if (inner.token) inner.expectPunct(',');
    }
    return entries;
  }

  /** Runs a rule that may recurse, counting it against the nesting limit. */
  nested<T>(parse: (cursor: Cursor) => T): T {
    this.checkDepth();
    this.depth++;
    try {
      return parse(this);
    } finally {
      this.depth--;
    }
  }

  private checkDepth(): void {
    if (this.depth >= NESTING_LIMIT) this.fail(`this nests deeper than the limit of ${NESTING_LIMIT}`);
  }
}

/** Runs `parse`. On a `ParseError`, adds it to `problems` and returns `undefined`. */
export function attempt<T>(problems: SyntaxProblem[], parse: () => T): T | undefined {
  try {
    return parse();
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    problems.push({ span: error.span, message: error.message });
    return undefined;
  }
}

export function describe(tree: TokenTree | undefined): string {
  if (!tree) return 'nothing';
  if (tree.kind === 'doc') return 'a doc comment';
  if (tree.kind === 'dollar-crate') return '`$crate`';
  if (tree.kind === 'group' && !isDelimiter(tree.text)) return `a macro's \`${tree.text}\` fragment`;
  const text = tree.text.length > 40 ? `${tree.text.slice(0, 40)}…` : tree.text;
  return `\`${text}\``;
}
