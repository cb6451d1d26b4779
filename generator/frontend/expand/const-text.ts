// The text that rustdoc shows for a constant expression, which hides all but literals and paths.
import type { Expr } from '../syntax/ast.js';
import { attempt, Cursor } from '../syntax/cursor.js';
import { type Expression, parseExpression } from '../syntax/expressions.js';
import { printTokens } from '../syntax/print.js';
import { NESTING_LIMIT } from '../syntax/scanner.js';
import type { Span } from '../syntax/source-file.js';
import type { TokenTree } from '../syntax/tokens.js';
import { evaluateString, type StringHost } from './strings.js';

/**
 * What is hidden shows as `_` in an item's value, and as `{ _ }` in an `argument` or an array's length.
 * With `strings`, a macro such as `concat!` shows as the literal that it gives.
 */
export function constText(expr: Expr, position: 'item' | 'argument' = 'item', strings?: StringHost): string {
  return displayedExpr(expr.tokens, expr.span, strings, 0)?.text ?? (position === 'item' ? '_' : '{ _ }');
}

/** Whether the expression is a literal, or the negation of one, so that its value needs no comment. */
export function isLiteralExpr(expr: Expr, strings?: StringHost): boolean {
  return displayedExpr(expr.tokens, expr.span, strings, 0)?.literal ?? false;
}

interface DisplayedExpr {
  readonly text: string;
  readonly literal: boolean;
}

function displayedExpr(
  trees: readonly TokenTree[],
  at: Span,
  strings: StringHost | undefined,
  depth: number,
): DisplayedExpr | undefined {
  const cursor = new Cursor(trees, at, []);
  const expression = depth < NESTING_LIMIT ? attempt([], () => parseExpression(cursor)) : undefined;
  if (!expression || !cursor.atEnd()) return undefined;
  switch (expression.kind) {
    case 'literal':
      return { text: expression.token.text, literal: true };
    case 'unary': {
      const operand =
        expression.operator === '-' ? displayedExpr(trees.slice(1), at, strings, depth + 1) : undefined;
      return operand?.literal ? { text: `-${operand.text}`, literal: true } : undefined;
    }
    case 'group': {
      const { text, tokens } = expression.group;
      const inner = text === '[' ? undefined : displayedExpr(tokens, at, strings, depth + 1);
      if (inner && text === '{') return { text: `{ ${inner.text} }`, literal: false };
      return inner?.literal && text === '(' ? { text: `(${inner.text})`, literal: true } : inner;
    }
    case 'macro': {
      const expanded = strings?.expandMacro(expression.call);
      if (expanded) return displayedExpr(expanded, at, strings, depth + 1);
      const text = strings && evaluateString(trees, strings)?.text;
      return text === undefined ? undefined : { text: JSON.stringify(text), literal: true };
    }
    default: {
      const text = pathText(expression, trees);
      return text === undefined ? undefined : { text, literal: false };
    }
  }
}

function pathText(expression: Expression, trees: readonly TokenTree[]): string | undefined {
  if (expression.kind === 'path') {
    return expression.path.segments.some((segment) => segment.args) ? undefined : printTokens(trees);
  }
  if (expression.kind !== 'qualified' || expression.type.kind !== 'qualified') return undefined;
  const { self, trait, segments } = expression.type;
  if (trait)
    return [...trait.segments, ...segments].some((segment) => segment.args) ? undefined : printTokens(trees);
  if (self.kind !== 'path' || self.path.segments.some((segment) => segment.args)) return undefined;
  return [...self.path.segments, ...segments].map((segment) => segment.name).join('::');
}
