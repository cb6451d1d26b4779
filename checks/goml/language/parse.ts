// Parses a `.goml` script: a list of `command: expression`, in which line ends are plain white space.
import { FileError } from '../../../platform/errors.js';
import { type Expression, OPERATOR_LEVELS, type Statement } from './syntax.js';
import { type Token, tokenize } from './tokens.js';

/** Of brackets, blocks and operators within one another. */
const MAX_NESTING = 200;

/** Throws a `FileError` at the first mistake. */
export function parseScript(text: string, file: string): Statement[] {
  return new Parser(text, file).script();
}

const KEYWORDS: ReadonlyMap<string, boolean | null> = new Map([
  ['true', true],
  ['false', false],
  ['null', null],
]);

class Parser {
  private readonly tokens: readonly Token[];
  private readonly end: Token;
  private position = 0;
  private depth = 0;

  constructor(
    private readonly text: string,
    private readonly file: string,
  ) {
    this.tokens = tokenize(text, file);
    const line = this.tokens.at(-1)?.line ?? 1;
    this.end = { kind: 'end', text: '', line, start: text.length, end: text.length };
  }

  script(): Statement[] {
    const statements: Statement[] = [];
    while (this.peek().kind !== 'end') statements.push(this.statement());
    return statements;
  }

  private statement(): Statement {
    const name = this.peek();
    if (!this.atCommand()) throw this.unexpected('a command and a colon, as in `click: "#id"`');
    this.position += 2;
    const bare = this.atCommand() || this.at('}') || this.peek().kind === 'end';
    const argument = bare ? undefined : this.expression();
    const source = this.text.slice(name.start, this.peek(-1).end);
    return { command: name.text, argument, file: this.file, line: name.line, source };
  }

  private expression(level = 0): Expression {
    const operators = OPERATOR_LEVELS[level];
    if (!operators) return this.unary();
    const { depth } = this;
    let left = this.expression(level + 1);
    for (;;) {
      const operator = operators.find((symbol) => this.accept(symbol));
      if (!operator) break;
      this.descend();
      left = { kind: 'binary', operator, left, right: this.expression(level + 1) };
    }
    this.depth = depth;
    return left;
  }

  private unary(): Expression {
    this.descend();
    const operator = (['-', '!'] as const).find((symbol) => this.accept(symbol));
    const result: Expression = operator ? { kind: 'unary', operator, operand: this.unary() } : this.path();
    this.depth--;
    return result;
  }

  private path(): Expression {
    const first = this.primary();
    const items = [first];
    while (this.accept('.')) items.push(this.primary());
    return items.length > 1 ? { kind: 'path', items } : first;
  }

  private primary(): Expression {
    const token = this.peek();
    if (this.accept('[')) return { kind: 'array', items: this.list(token, ']', () => this.expression()) };
    if (this.accept('{')) return { kind: 'dictionary', entries: this.list(token, '}', () => this.entry()) };
    if (this.accept('(')) {
      const items = this.list(token, ')', () => this.expression());
      return items.length === 1 && items[0] ? items[0] : { kind: 'tuple', items };
    }
    if (token.kind === 'symbol' || token.kind === 'end' || this.atCommand()) throw this.unexpected('a value');
    this.position++;
    if (token.kind === 'string') return { kind: 'literal', value: token.text };
    if (token.kind === 'number') return { kind: 'literal', value: Number(token.text) };
    if (token.kind === 'variable') return { kind: 'variable', name: token.text };
    if (token.text === 'block' && this.accept('{')) return this.block(token);
    const value = KEYWORDS.get(token.text);
    return value === undefined ? { kind: 'word', name: token.text } : { kind: 'literal', value };
  }

  private block(opening: Token): Expression {
    const statements: Statement[] = [];
    while (!this.accept('}')) {
      if (this.peek().kind === 'end')
        throw new FileError(this.file, 'this block has no closing }', opening.line);
      statements.push(this.statement());
    }
    return { kind: 'block', statements };
  }

  private entry(): [Expression, Expression] {
    if (this.atCommand()) throw this.unexpected('a key in quotes, or the closing }');
    const key = this.expression();
    if (!this.accept(':')) throw this.unexpected('a colon after the key');
    return [key, this.expression()];
  }

  private list<Item>(opening: Token, closing: string, item: () => Item): Item[] {
    const items: Item[] = [];
    while (!this.accept(closing)) {
      items.push(item());
      if (!this.accept(',') && !this.at(closing)) {
        throw this.unexpected(
          `a comma, or the ${closing} that closes the ${opening.text} of line ${opening.line}`,
        );
      }
    }
    return items;
  }

  private descend(): void {
    if (++this.depth <= MAX_NESTING) return;
    throw new FileError(
      this.file,
      `this is nested deeper than the limit of ${MAX_NESTING}`,
      this.peek().line,
    );
  }

  private peek(offset = 0): Token {
    return this.tokens[this.position + offset] ?? this.end;
  }

  private at(symbol: string, offset = 0): boolean {
    const { kind, text } = this.peek(offset);
    return kind === 'symbol' && text === symbol;
  }

  private atCommand(): boolean {
    return this.peek().kind === 'word' && this.at(':', 1);
  }

  private accept(symbol: string): boolean {
    if (!this.at(symbol)) return false;
    this.position++;
    return true;
  }

  private unexpected(wanted: string): FileError {
    const { kind, start, end, line } = this.peek();
    const [written] = this.text.slice(start, Math.min(end, start + 40)).split('\n');
    const found = kind === 'end' ? 'the end of the file' : `\`${written}\``;
    return new FileError(this.file, `expected ${wanted}, found ${found}`, line);
  }
}
