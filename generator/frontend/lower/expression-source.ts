// The source text of a constant expression, which may have come together from a macro's rule and its arguments.
import type * as ast from '../syntax/ast.js';
import { printTokens } from '../syntax/index.js';
import { spanText } from '../syntax/source-file.js';
import { unwrapFragments } from '../syntax/tokens.js';

export function sourceOf({ tokens, span }: ast.Expr): string {
  const isContiguous = tokens.every(
    (token, index) =>
      token.file === span.file &&
      token.start >= (tokens[index - 1]?.end ?? span.start) &&
      token.end <= span.end &&
      (token.kind !== 'group' || token.verbatim),
  );
  const text = spanText(span);
  return isContiguous && !text.includes('$') ? text : printTokens(tokens);
}

/** As the rule that wrote the expression has it, such as `$n - 1`. */
export function ruleSourceOf(expr: ast.Expr): string {
  const tokens = unwrapFragments(expr.tokens);
  const [first, operator] = tokens;
  if (first?.kind === 'group' && !operator) return spanText(first);
  const last = tokens.at(-2);
  if (operator?.kind !== 'punct' || last?.kind !== 'punct' || operator.file !== last.file)
    return sourceOf(expr);
  // An operand that replaced a metavariable has the place of the argument, but the operators are still the rule's.
  const { text } = operator.file;
  const left = /\$?\w+\s*$/.exec(text.slice(text.lastIndexOf('\n', operator.start) + 1, operator.start));
  const right = /^\s*\$?\w+/.exec(text.slice(last.end, last.end + 80));
  const written =
    left && right && operator.start <= last.start
      ? left[0] + text.slice(operator.start, last.end) + right[0]
      : '';
  return written.includes('$') && !written.includes('\n') ? written : sourceOf(expr);
}
