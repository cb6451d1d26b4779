// Evaluates the macros that make strings, as in `#[doc = concat!(…)]` and `include!(concat!(…))`.
import type { MacroCall } from '../syntax/ast.js';
import { attempt, Cursor } from '../syntax/cursor.js';
import { parseExpression } from '../syntax/expressions.js';
import { decodeLiteral } from '../syntax/literals.js';
import { printTokens } from '../syntax/print.js';
import { type Span, ParseError, type SyntaxProblem } from '../syntax/source-file.js';
import { splitAtCommas, type TokenTree, unwrapFragments } from '../syntax/tokens.js';

export interface StringHost {
  /** Told when a string holds a place in the source, or the text of a doc comment. */
  quotesLayout?(): void;
  /** Expands a call of a macro that is not built in. Returns `undefined` when there is no such macro. */
  expandMacro(call: MacroCall): readonly TokenTree[] | undefined;
  env(name: string): string | undefined;
  /** Reads `path`, which is relative to the file that `call` is written in. */
  include(path: string, call: MacroCall): { path: string; text: string } | undefined;
  modulePath(): string;
  /** The outermost macro call that led here, which is where `line!` and `file!` point. */
  readonly callSite?: Span;
}

export interface EvaluatedString {
  readonly text: string;
  /** The path that the host gave, when the whole value is one `include_str!`. */
  readonly includedFrom?: string;
}

const DEPTH_LIMIT = 128;
const CALL_LIMIT = 100_000;
const LENGTH_LIMIT = 64 * 1024 * 1024;

export function evaluateString(
  trees: readonly TokenTree[],
  host: StringHost,
  problems: SyntaxProblem[] = [],
): EvaluatedString | undefined {
  const [first] = trees;
  return first && attempt(problems, () => new StringEvaluator(host).evaluate(trees, first, 0));
}

class StringEvaluator {
  private calls = 0;

  constructor(private readonly host: StringHost) {}

  evaluate(trees: readonly TokenTree[], at: Span, depth: number): EvaluatedString {
    const cursor = new Cursor(unwrapFragments(trees), at, []);
    const sign = cursor.eatPunct('-') ? '-' : '';
    const start = cursor.here();
    const expression = parseExpression(cursor);
    cursor.expectEnd();
    if (expression.kind === 'literal') return { text: sign + literalText(expression.token) };
    if (expression.kind === 'group' && sign) {
      return { text: sign + this.evaluate(expression.group.tokens, at, depth).text };
    }
    if (expression.kind !== 'macro')
      throw new ParseError(start, 'expected a literal, or a macro that gives one');
    if (depth >= DEPTH_LIMIT || ++this.calls > CALL_LIMIT) {
      throw new ParseError(
        start,
        `this string needs more than ${DEPTH_LIMIT} levels or ${CALL_LIMIT} calls of macros`,
      );
    }
    return this.call(expression.call, depth + 1);
  }

  private call(call: MacroCall, depth: number): EvaluatedString {
    const name = call.path.segments.at(-1)?.name;
    const site = this.host.callSite ?? call.span;
    switch (name) {
      case 'concat':
        return { text: this.strings(call, depth).join('') };
      case 'stringify': {
        const text = printTokens(call.args.tokens);
        if (/\/\/[/!]|\[doc\b/.test(text)) this.host.quotesLayout?.();
        return { text };
      }
      case 'module_path':
        return { text: this.host.modulePath() };
      case 'file':
        return { text: site.file.path };
      case 'line':
      case 'column':
        this.host.quotesLayout?.();
        return { text: String(site.file.position(site.start)[name]) };
      case 'env': {
        const [variable = ''] = this.strings(call, depth);
        return {
          text: this.host.env(variable) ?? fail(call, `the environment variable \`${variable}\` is not set`),
        };
      }
      case 'include_str': {
        const [path = ''] = this.strings(call, depth);
        const file = this.host.include(path, call) ?? fail(call, `cannot read \`${path}\``);
        return { text: file.text, includedFrom: file.path };
      }
      default:
        return this.evaluate(
          this.host.expandMacro(call) ?? fail(call, `cannot expand \`${name}!\``),
          call.span,
          depth,
        );
    }
  }

  private strings(call: MacroCall, depth: number): string[] {
    let length = 0;
    return splitAtCommas(call.args.tokens).map((part) => {
      const { text } = this.evaluate(part, call.span, depth);
      length += text.length;
      return length > LENGTH_LIMIT
        ? fail(call, `this string is longer than the limit of ${LENGTH_LIMIT}`)
        : text;
    });
  }
}

function literalText(token: TokenTree): string {
  const literal = decodeLiteral(token.text);
  if (!literal) return token.text;
  return literal.kind === 'float' ? literal.digits : String(literal.value);
}

function fail(call: MacroCall, message: string): never {
  throw new ParseError(call.span, message);
}
