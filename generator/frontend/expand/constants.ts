// Evaluates ordinary constant expressions: literals, operators, casts, other constants and simple `const fn` calls.
import type { Expr, ItemOf, MacroCall, Path, Type } from '../syntax/ast.js';
import { attempt, Cursor } from '../syntax/cursor.js';
import { type Expression, parseExpression } from '../syntax/expressions.js';
import { decodeLiteral } from '../syntax/literals.js';
import type { Span } from '../syntax/source-file.js';
import type { Group, TokenTree } from '../syntax/tokens.js';
import { parseType } from '../syntax/types.js';
import { Arithmetic, boolean, type ConstValue, isComparison, isShift } from './const-values.js';

/** Resolves names in the scope in which an expression is written. */
export interface ConstHost {
  /** The value of a constant, or the discriminant of a variant. The host guards against cycles. */
  constant(path: Path): ConstValue | undefined;
  /** The name of the primitive that a type is, through aliases such as `c_int`. */
  primitive(type: Type): string | undefined;
  /** A `const fn`, and the host for its own scope. */
  constFunction?(path: Path): { item: ItemOf<'fn'>; host: ConstHost } | undefined;
  expandMacro?(call: MacroCall): readonly TokenTree[] | undefined;
  /** 64 when missing. */
  readonly pointerWidth?: number;
}

/** `type` is the primitive that the expression must have, if known. Returns `undefined` for what needs a compiler. */
export function evaluateConst(expr: Expr, type: string | undefined, host: ConstHost): ConstValue | undefined {
  const evaluator = new Evaluator(host, new Map(), { steps: 0, depth: 0 });
  return attempt([], () => evaluator.block(expr.tokens, expr.span, type ?? ''));
}

const STEP_LIMIT = 20_000;
const DEPTH_LIMIT = 200;

const METHOD_OPERATORS = new Map([
  ['pow', '**'],
  ['wrapping_add', '+'],
  ['wrapping_sub', '-'],
  ['wrapping_mul', '*'],
]);
const OTHER_SIZES: Readonly<Record<string, number>> = { bool: 8, char: 32, f32: 32, f64: 64 };

class Evaluator {
  private readonly math: Arithmetic;

  constructor(
    private readonly host: ConstHost,
    private readonly locals: ReadonlyMap<string, ConstValue>,
    private readonly budget: { steps: number; depth: number },
  ) {
    this.math = new Arithmetic(host.pointerWidth ?? 64);
  }

  /** Any number of `let name = value;`, then one expression. */
  block(trees: readonly TokenTree[], at: Span, type: string): ConstValue | undefined {
    return this.statements(new Cursor(trees, at, []), type);
  }

  private statements(cursor: Cursor, type: string): ConstValue | undefined {
    if (!cursor.eatWord('let')) {
      const expression = parseExpression(cursor);
      return cursor.atEnd() ? this.value(expression, type) : undefined;
    }
    const name = cursor.expectName();
    const declared = cursor.eatPunct(':') ? this.host.primitive(parseType(cursor)) : undefined;
    cursor.expectPunct('=');
    const value = this.value(parseExpression(cursor), declared ?? '');
    cursor.expectPunct(';');
    const scope = value && new Evaluator(this.host, new Map(this.locals).set(name, value), this.budget);
    return scope && cursor.nested(() => scope.statements(cursor, type));
  }

  private value(expression: Expression, type: string): ConstValue | undefined {
    if (++this.budget.steps > STEP_LIMIT || this.budget.depth > DEPTH_LIMIT) return undefined;
    this.budget.depth++;
    const value = this.compute(expression, type);
    this.budget.depth--;
    return value?.type === '' && type !== '' ? this.math.cast(value, type) : value;
  }

  private compute(expression: Expression, type: string): ConstValue | undefined {
    switch (expression.kind) {
      case 'literal':
        return this.literal(expression.token.text, type);
      case 'path':
      case 'qualified':
        return this.named(expression);
      case 'group':
        return expression.group.text === '['
          ? undefined
          : this.block(expression.group.tokens, expression.group, type);
      case 'unary': {
        const operand = this.value(expression.operand, type);
        return operand && this.math.unary(expression.operator, operand);
      }
      case 'binary':
        return this.binary(expression.operator, expression.left, expression.right, type);
      case 'cast': {
        const isInferred = expression.type.kind === 'infer' && type !== '';
        const target = isInferred ? type : this.host.primitive(expression.type);
        const operand = target === undefined ? undefined : this.value(expression.operand, '');
        return operand && this.math.cast(operand, target ?? '');
      }
      case 'call':
        return this.call(expression.callee, expression.args);
      case 'method': {
        const operator = METHOD_OPERATORS.get(expression.name);
        const argument: Expression = { kind: 'group', group: expression.args };
        return operator === undefined
          ? undefined
          : this.binary(operator, expression.receiver, argument, type);
      }
      case 'macro': {
        const trees = this.host.expandMacro?.(expression.call);
        return trees && this.block(trees, expression.call.span, type);
      }
      case 'other':
        return undefined;
    }
  }

  private literal(text: string, type: string): ConstValue | undefined {
    if (text === 'true' || text === 'false') return boolean(text === 'true');
    const literal = decodeLiteral(text);
    switch (literal?.kind) {
      case 'integer':
        return this.math.integer(literal.suffix || type, literal.value);
      case 'float':
        return this.math.float(literal.suffix || type, Number(literal.digits));
      case 'byte':
        return this.math.integer('u8', BigInt(literal.value.codePointAt(0) ?? 0));
      case 'char':
        return { kind: 'char', type: 'char', value: literal.value };
      default:
        return undefined;
    }
  }

  private binary(
    operator: string,
    first: Expression,
    second: Expression,
    type: string,
  ): ConstValue | undefined {
    const left = this.value(first, isComparison(operator) ? '' : type);
    const right = left && this.value(second, isShift(operator) ? '' : left.type);
    return left && right && this.math.binary(operator, left, right);
  }

  private named(expression: Expression): ConstValue | undefined {
    if (expression.kind === 'qualified' && expression.type.kind === 'qualified') {
      return this.limit(expression.type.self, expression.type.segments[0]?.name);
    }
    if (expression.kind !== 'path') return undefined;
    const { path } = expression;
    const name = path.segments.at(-1)?.name ?? '';
    const owner = path.segments.at(-2);
    if (!owner) return this.locals.get(name) ?? this.host.constant(path);
    return (
      this.math.limit(owner.name, name) ??
      this.host.constant(path) ??
      this.limit({ kind: 'path', path: { ...path, segments: path.segments.slice(0, -1) } }, name)
    );
  }

  private limit(owner: Type, name = ''): ConstValue | undefined {
    return this.math.limit(this.host.primitive(owner) ?? '', name);
  }

  private call(callee: Expression, args: Group): ConstValue | undefined {
    const last = callee.kind === 'path' ? callee.path.segments.at(-1) : undefined;
    if (last?.name === 'size_of' && last.args?.kind === 'angle') {
      const [measured] = last.args.args;
      const type = (measured?.kind === 'type' && this.host.primitive(measured.type)) || '';
      const bits = this.math.bits(type) ?? OTHER_SIZES[type];
      return bits === undefined ? undefined : this.math.integer('usize', BigInt(bits / 8));
    }
    const found = callee.kind === 'path' ? this.host.constFunction?.(callee.path) : undefined;
    if (found) return this.invoke(found.item, found.host, args);
    return args.tokens.length === 0 ? this.named(callee) : undefined;
  }

  private invoke({ signature, body }: ItemOf<'fn'>, host: ConstHost, args: Group): ConstValue | undefined {
    const given = new Cursor([], args, []).list(args, parseExpression);
    const locals = new Map<string, ConstValue>();
    for (const [index, param] of signature.params.entries()) {
      const argument = given[index];
      const value = argument && this.value(argument, host.primitive(param.type) ?? '');
      if (!value) return undefined;
      locals.set(param.name, value);
    }
    const output = signature.output && host.primitive(signature.output);
    return body && new Evaluator(host, locals, this.budget).block(body.tokens, body, output ?? '');
  }
}
