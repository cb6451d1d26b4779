// Evaluates a constant expression by walking its syntax, with one interpreter for each call of a `const fn`.
import { ownerOf } from '../../model/ids.js';
import type { MacroCall } from '../syntax/ast.js';
import {
  armsIn,
  elementsIn,
  fieldsIn,
  matchesArguments,
  type Statement,
  statementsIn,
} from '../syntax/bodies.js';
import type { Expression, ExpressionOf } from '../syntax/expressions.js';
import { type Pattern, patternOf } from '../syntax/pattern-trees.js';
import { ParseError, type Span } from '../syntax/source-file.js';
import { type Group, makeGroup } from '../syntax/tokens.js';
import type { Budget } from './budget.js';
import { matches, type PatternContext } from './patterns.js';
import { Arithmetic, boolean, isComparison, isShift } from './scalars.js';
import type { ConstScope, Constructor, Named } from './scope.js';
import { callPrimitiveFunction, callStdMethod, usize } from './std-methods.js';
import { copied, elementType, type Expected, literalValue, primitiveName, typeOf, USIZE } from './typing.js';
import {
  dereferenced,
  elementsOf,
  integerOf,
  isScalar,
  isTrue,
  list,
  type Place,
  SOME,
  UNIT,
  Unsupported,
  unsupported,
  type Value,
  variable,
} from './values.js';
import { Variables } from './variables.js';

/** `body` holds one expression, or statements. Returns `undefined` for what needs a compiler. */
export function evaluateConst(
  body: Group,
  expected: Expected,
  scope: ConstScope,
  budget: Budget,
): Value | undefined {
  try {
    return budget.forConstant(() => new Interpreter(scope, budget, expected).run(body));
  } catch (error) {
    if (error instanceof Unsupported || error instanceof ParseError || error instanceof Jump)
      return undefined;
    throw error;
  }
}

/** A `return`, `break` or `continue` on its way out. One object serves for all, because an error is slow to make. */
class Jump extends Error {
  keyword = '';
  label: string | undefined;
  value = UNIT;
}

const JUMP = new Jump();

const ASSIGNMENT = /^([-+*/%^&|]|<<|>>)?=$/;

class Interpreter implements PatternContext {
  private readonly math: Arithmetic;
  private readonly variables = new Variables();

  constructor(
    readonly scope: ConstScope,
    private readonly budget: Budget,
    private readonly output: Expected,
  ) {
    this.math = new Arithmetic(scope.pointerWidth, scope.byteOrder);
  }

  run(body: Group): Value {
    const result = this.catching(
      () => this.block(body, this.output),
      (jump) => jump.keyword === 'return',
    );
    return this.copy(result instanceof Jump ? result.value : result, this.output);
  }

  valueLike(expression: Expression, like: Value): Value {
    return this.value(expression, typeOf(like));
  }

  declare(name: string, value: Value, at?: Span): void {
    this.variables.declare(name, variable(value), at);
  }

  private catching(evaluate: () => Value, isTarget: (jump: Jump) => boolean): Value | Jump {
    const { mark } = this.variables;
    try {
      return evaluate();
    } catch (error) {
      if (error instanceof Jump && isTarget(error)) return error;
      throw error;
    } finally {
      this.variables.dropTo(mark);
    }
  }

  private copy(value: Value, expected: Expected): Value {
    return copied(value, expected, this.math, this.budget);
  }

  /** The result may share its parts with a variable or a constant, so whatever stores it uses `owned`. */
  private value(expression: Expression, expected?: Expected): Value {
    this.budget.enter();
    try {
      const value = this.compute(expression, expected);
      return isScalar(value) ? this.copy(value, expected) : value;
    } finally {
      this.budget.leave();
    }
  }

  private owned(expression: Expression, expected: Expected): Value {
    return this.copy(this.value(expression, expected), expected);
  }

  private compute(expression: Expression, expected: Expected): Value {
    switch (expression.kind) {
      case 'literal':
        return literalValue(expression.token.text, expected, this.math);
      case 'path':
      case 'qualified':
        return this.local(expression)?.get() ?? this.named(expression);
      case 'field':
      case 'index':
        return this.place(expression).get();
      case 'group':
        return this.group(expression.group, expected);
      case 'struct':
        return this.struct(expression);
      case 'unary':
        return this.unary(expression, expected);
      case 'binary':
        return this.binary(expression, expected);
      case 'cast':
        return this.cast(expression, expected);
      case 'call':
        return this.call(expression, expected);
      case 'method':
        return this.method(expression);
      case 'macro':
        return this.macro(expression.call, expected);
      case 'let':
        return boolean(this.bind(patternOf(expression.pattern), this.owned(expression.value, undefined)));
      case 'if':
        return this.conditional(expression, expected);
      case 'match':
        return this.match(expression, expected);
      case 'loop':
        return this.loop(expression);
      case 'block': {
        const { body, label } = expression;
        if (label === undefined) return this.block(body, expected);
        const result = this.catching(
          () => this.block(body, expected),
          (jump) => jump.label === label,
        );
        return result instanceof Jump ? result.value : result;
      }
      case 'jump': {
        const { keyword, label, value } = expression;
        const type = keyword === 'return' ? this.output : undefined;
        throw Object.assign(JUMP, { keyword, label, value: value ? this.value(value, type) : UNIT });
      }
      default:
        return unsupported();
    }
  }

  private block(block: Group, expected: Expected): Value {
    const { mark } = this.variables;
    const statements = statementsIn(block).filter(({ attrs }) => this.scope.isEnabled(attrs));
    // An item is in scope in the whole of its block.
    for (const statement of statements) if (statement.kind === 'item') this.declareItem(statement);
    let result = UNIT;
    for (const statement of statements) {
      if (statement.kind === 'let') this.declareVariables(statement);
      if (statement.kind !== 'expression') continue;
      if (statement === statements.at(-1) && !statement.hasSemicolon)
        result = this.value(statement.expression, expected);
      else this.value(statement.expression);
    }
    this.variables.dropTo(mark);
    return result;
  }

  /** Any other kind of item would change what names mean in ways that the scope does not know. */
  private declareItem({ item }: Extract<Statement, { kind: 'item' }>): void {
    if (item.kind !== 'const' || !item.value) return unsupported();
    const type = this.scope.type(item.type);
    this.declare(
      item.name,
      this.copy(this.block(makeGroup('{', item.value.tokens, item.value.span), type), type),
    );
  }

  private declareVariables({ pattern, type, value, otherwise }: Extract<Statement, { kind: 'let' }>): void {
    if (!value) {
      if (pattern.kind !== 'name') return unsupported();
      // A zero stands in until the first assignment, which takes its type.
      const zero = type && this.math.cast(usize(0), primitiveName(this.scope.type(type)));
      return this.declare(pattern.name, zero ?? UNIT, pattern.at);
    }
    if (this.bind(pattern, this.owned(value, type && this.scope.type(type)))) return;
    if (otherwise) this.block(otherwise, undefined);
    unsupported();
  }

  private bind(pattern: Pattern, value: Value): boolean {
    return matches(pattern, value, this);
  }

  private conditional({ branches }: ExpressionOf<'if'>, expected: Expected): Value {
    const { mark } = this.variables;
    for (const { condition, body } of branches) {
      const result = !condition || isTrue(this.value(condition)) ? this.block(body, expected) : undefined;
      this.variables.dropTo(mark);
      if (result) return result;
    }
    return UNIT;
  }

  private match({ scrutinee, arms }: ExpressionOf<'match'>, expected: Expected): Value {
    const value = this.owned(scrutinee, undefined);
    const { mark } = this.variables;
    for (const { attrs, pattern, guard, body } of armsIn(arms)) {
      this.budget.spend(1);
      const isTaken =
        this.scope.isEnabled(attrs) && this.bind(pattern, value) && (!guard || isTrue(this.value(guard)));
      const result = isTaken ? this.value(body, expected) : undefined;
      this.variables.dropTo(mark);
      if (result) return result;
    }
    return unsupported();
  }

  private loop({ label, condition, body }: ExpressionOf<'loop'>): Value {
    const isTarget = (jump: Jump): boolean => jump.keyword !== 'return' && (jump.label ?? label) === label;
    const iterate = (): Value => {
      if (condition && !isTrue(this.value(condition))) return boolean(false);
      this.block(body, undefined);
      return boolean(true);
    };
    for (;;) {
      this.budget.spend(1);
      const result = this.catching(iterate, isTarget);
      if (result instanceof Jump ? result.keyword === 'break' : !isTrue(result))
        return result instanceof Jump ? result.value : UNIT;
    }
  }

  private group(group: Group, expected: Expected): Value {
    if (group.text === '{') return this.block(group, expected);
    const { elements, repeat, hasComma } = elementsIn(group);
    const [first] = elements;
    if (first && group.text !== '[' && !hasComma) return this.value(first, expected);
    if (first && repeat) {
      const element = this.value(first, elementType(expected, 0));
      const length = Number(integerOf(this.value(repeat, USIZE)));
      this.budget.spend(length);
      return list(Array.from({ length }, () => this.copy(element, undefined)));
    }
    const values = elements.map((element, index) => this.owned(element, elementType(expected, index)));
    const shared = group.text === '[' ? values.map(typeOf).find(Boolean) : undefined;
    return list(shared ? values.map((value) => this.copy(value, shared)) : values);
  }

  private struct({ path, fields: written }: ExpressionOf<'struct'>): Value {
    const { id, fields: types } = this.scope.constructorAt(path) ?? unsupported();
    const { fields, base } = fieldsIn(written);
    const values = new Map<string, Value>();
    for (const { attrs, name, value } of fields)
      if (this.scope.isEnabled(attrs)) values.set(name, this.owned(value, types.get(name)));
    const rest = base && this.owned(base, undefined);
    return { kind: 'adt', id, fields: rest?.kind === 'adt' ? new Map([...rest.fields, ...values]) : values };
  }

  private local(expression: Expression): Place | undefined {
    if (expression.kind !== 'path') return undefined;
    const { segments, span, dollarCrate } = expression.path;
    const [only, second] = segments;
    return only && !second && dollarCrate === undefined ? this.variables.find(only.name, span) : undefined;
  }

  private named(path: ExpressionOf<'path' | 'qualified'>): Value {
    const named = this.scope.resolve(path);
    if (named?.kind === 'value') return named.value;
    return named?.kind === 'constructor' && named.fields.size === 0
      ? this.construct(named, [])
      : unsupported();
  }

  /** With `forWriting`, a constant or a temporary is copied first, so that the original stays as it is. */
  private place(expression: Expression, forWriting = false): Place {
    this.budget.enter();
    const place = this.local(expression) ?? this.projection(expression, forWriting);
    this.budget.leave();
    return place ?? variable(forWriting ? this.owned(expression, undefined) : this.value(expression));
  }

  private projection(expression: Expression, forWriting: boolean): Place | undefined {
    if (expression.kind === 'unary' && expression.operator === '*') {
      const target = this.value(expression.operand);
      return target.kind === 'mutable-reference' ? target.place : variable(target);
    }
    if (expression.kind === 'group' && expression.group.text !== '{' && expression.group.text !== '[') {
      const { elements, hasComma } = elementsIn(expression.group);
      return elements[0] && !hasComma ? this.place(elements[0], forWriting) : undefined;
    }
    if (expression.kind !== 'field' && expression.kind !== 'index') return undefined;
    const owner = dereferenced(this.place(expression.receiver, forWriting).get());
    if (expression.kind === 'field' && owner.kind === 'adt') {
      const { name } = expression;
      return {
        get: () => owner.fields.get(name) ?? unsupported(),
        set: (value) => void owner.fields.set(name, value),
      };
    }
    const elements = elementsOf(owner);
    const index = Number(
      expression.kind === 'field' ? expression.name : integerOf(this.block(expression.index, USIZE)),
    );
    if (!(index in elements)) return unsupported();
    return { get: () => elements[index] ?? unsupported(), set: (value) => void (elements[index] = value) };
  }

  private unary({ operator, operand }: ExpressionOf<'unary'>, expected: Expected): Value {
    if (operator === '&mut') return { kind: 'mutable-reference', place: this.place(operand, true) };
    const value = this.value(operand, expected);
    if (operator === '&') return dereferenced(value);
    if (operator === '*') return value.kind === 'mutable-reference' ? value.place.get() : value;
    return (isScalar(value) && this.math.unary(operator, value)) || unsupported();
  }

  private binary({ operator, left, right }: ExpressionOf<'binary'>, expected: Expected): Value {
    const assignment = ASSIGNMENT.exec(operator);
    if (assignment) return this.assign(left, assignment[1], right);
    const first = this.value(left, isComparison(operator) ? undefined : expected);
    if (operator === '&&' || operator === '||')
      return isTrue(first) === (operator === '&&') ? this.value(right) : first;
    return this.apply(operator, first, this.value(right, isShift(operator) ? undefined : typeOf(first)));
  }

  private apply(operator: string, left: Value, right: Value): Value {
    const typed = isShift(operator) ? left : this.copy(left, typeOf(right));
    return (isScalar(typed) && isScalar(right) && this.math.binary(operator, typed, right)) || unsupported();
  }

  private assign(target: Expression, operator: string | undefined, source: Expression): Value {
    // A tuple or an array on the left would take the value apart.
    if (target.kind === 'group' && (target.group.text === '[' || elementsIn(target.group).hasComma))
      return unsupported();
    if (target.kind === 'call' || target.kind === 'struct') return unsupported();
    const place = this.place(target, true);
    const value = this.owned(source, operator && isShift(operator) ? undefined : typeOf(place.get()));
    place.set(operator ? this.apply(operator, place.get(), value) : value);
    return UNIT;
  }

  private cast({ operand, type }: ExpressionOf<'cast'>, expected: Expected): Value {
    const target = primitiveName(type.kind === 'infer' ? expected : this.scope.type(type)) || unsupported();
    const written = this.value(operand);
    const value = written.kind === 'adt' ? this.scope.discriminant(written.id) : written;
    const result = (value && isScalar(value) && this.math.cast(value, target)) || unsupported();
    // A literal takes the target's type. Any other untyped number is an `i32`, unless inference would say otherwise.
    if (
      value?.kind !== 'integer' ||
      value.type !== '' ||
      operand.kind === 'literal' ||
      operand.kind === 'unary'
    )
      return result;
    return this.math.cast(this.math.integer('i32', value.value), target)?.value === result.value
      ? result
      : unsupported();
  }

  private call({ callee, args }: ExpressionOf<'call'>, expected: Expected): Value {
    const isPath = (callee.kind === 'path' || callee.kind === 'qualified') && !this.local(callee);
    const named = (isPath && this.scope.resolve(callee)) || unsupported();
    const { elements } = elementsIn(args);
    if (named.kind === 'function') return this.invoke(named, undefined, elements);
    if (named.kind === 'constructor') return this.construct(named, elements, expected);
    if (named.kind !== 'std') return unsupported();
    const { owner, name, typeArgument } = named;
    if (owner !== 'mem')
      return callPrimitiveFunction(
        owner,
        name,
        elements.map((each) => this.value(each)),
        this.math,
      );
    const layout = (typeArgument && this.scope.layout(typeArgument)) ?? unsupported();
    if (name === 'size_of') return usize(layout.size);
    return name === 'align_of' ? usize(layout.align ?? unsupported()) : unsupported();
  }

  private construct({ id, fields }: Constructor, args: readonly Expression[], expected?: Expected): Value {
    const typeAt = (name: string): Expected => (id === SOME ? elementType(expected, 0) : fields.get(name));
    return {
      kind: 'adt',
      id,
      fields: new Map(args.map((arg, index) => [`${index}`, this.owned(arg, typeAt(`${index}`))])),
    };
  }

  private method({ receiver, name, args }: ExpressionOf<'method'>): Value {
    const place = this.place(receiver);
    const value = dereferenced(place.get());
    const { elements } = elementsIn(args);
    const named = value.kind === 'adt' ? this.scope.method(ownerOf(value.id), name) : undefined;
    if (named?.kind === 'function') {
      const self = named.item.signature.params[0]?.type;
      if (self?.kind !== 'reference') return this.invoke(named, this.copy(value, undefined), elements);
      if (!self.mutable) return this.invoke(named, value, elements);
      const target = receiver.kind === 'path' && !this.local(receiver) ? this.place(receiver, true) : place;
      const held = target.get();
      return this.invoke(
        named,
        held.kind === 'mutable-reference' ? held : { kind: 'mutable-reference', place: target },
        elements,
      );
    }
    if (value.kind === 'str') this.budget.spend(value.value.length >> 4);
    return callStdMethod(
      value,
      name,
      elements.map((element) => this.value(element)),
      this.math,
    );
  }

  private invoke(
    { item, scope }: Extract<Named, { kind: 'function' }>,
    self: Value | undefined,
    args: readonly Expression[],
  ): Value {
    const { params, output } = item.signature;
    const callee = new Interpreter(scope, this.budget, output && scope.type(output));
    const enabled = params.filter(({ attrs }) => scope.isEnabled(attrs));
    if (self) callee.declare('self', self);
    enabled.slice(self ? 1 : 0).forEach(({ name, pattern, type }, index) => {
      const expected = scope.type(type);
      const given = this.owned(args[index] ?? unsupported(), expected);
      const value = expected.kind === 'reference' && !expected.mutable ? dereferenced(given) : given;
      if (pattern) callee.bind(patternOf(pattern), value);
      else callee.declare(name, value);
    });
    return callee.run(item.body ?? unsupported());
  }

  private macro(call: MacroCall, expected: Expected): Value {
    const expansion = this.scope.expandMacro(call) ?? unsupported();
    if (typeof expansion === 'string') return this.stdMacro(expansion, call.args);
    this.budget.spend(expansion.size);
    this.variables.macroArguments.push(call.args);
    try {
      return this.block(expansion, expected);
    } finally {
      this.variables.macroArguments.pop();
    }
  }

  private stdMacro(name: string, args: Group): Value {
    // A crate in which an assertion fails does not compile, so it has no docs to get wrong.
    if (/^(debug_)?assert(_eq|_ne)?$/.test(name)) return UNIT;
    if (name !== 'matches') return unsupported();
    const { scrutinee, pattern, guard } = matchesArguments(args);
    const { mark } = this.variables;
    const isMatch = this.bind(pattern, this.value(scrutinee)) && (!guard || isTrue(this.value(guard)));
    this.variables.dropTo(mark);
    return boolean(isMatch);
  }
}
