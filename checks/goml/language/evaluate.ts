// Computes the value of an expression.
import type { Expression, Operator } from './syntax.js';
import { isScalar, ScriptError, show, showBriefly, type Value } from './values.js';

const MAX_VALUE_LENGTH = 1_000_000;

/** `variable` throws for a name that it does not know. */
export function evaluate(expression: Expression, variable: (name: string) => Value): Value {
  const inner = (part: Expression): Value => evaluate(part, variable);
  switch (expression.kind) {
    case 'literal':
      return expression.value;
    case 'variable':
      return variable(expression.name);
    case 'word':
    case 'block':
      return expression;
    case 'tuple':
    case 'array':
    case 'path':
      return withinLimit({ kind: expression.kind, items: expression.items.map(inner) });
    case 'dictionary': {
      const entries = expression.entries.map(([key, value]) => [inner(key), inner(value)] as const);
      return withinLimit({ kind: 'dictionary', entries });
    }
    case 'unary': {
      const operand = inner(expression.operand);
      return expression.operator === '-' ? -toNumber(operand, '-') : !toBoolean(operand, '!');
    }
    case 'binary':
      return applyOperator(expression.operator, inner(expression.left), () => inner(expression.right));
  }
}

function applyOperator(operator: Operator, left: Value, right: () => Value): Value {
  switch (operator) {
    case '&&':
      return toBoolean(left, operator) && toBoolean(right(), operator);
    case '||':
      return toBoolean(left, operator) || toBoolean(right(), operator);
    case '==':
      return equal(left, right());
    case '!=':
      return !equal(left, right());
    case '+':
      return add(left, right());
    default:
      return calculate(operator, left, right());
  }
}

const NUMERIC_OPERATIONS = {
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '%': (a, b) => a % b,
} satisfies Record<string, (a: number, b: number) => Value>;

export function calculate(operator: keyof typeof NUMERIC_OPERATIONS, left: Value, right: Value): Value {
  const result = NUMERIC_OPERATIONS[operator](toNumber(left, operator), toNumber(right, operator));
  if (typeof result === 'boolean' || Number.isFinite(result)) return result;
  throw new ScriptError(`${showBriefly(left)} ${operator} ${showBriefly(right)} has no finite result`);
}

function add(left: Value, right: Value): Value {
  if (typeof left === 'number' && typeof right === 'number') return left + right;
  if (isScalar(left) && isScalar(right)) return withinLimit(`${left}${right}`);
  throw new ScriptError(`+ cannot join ${showBriefly(left)} and ${showBriefly(right)}`);
}

/** The page gives everything as text, so `149` equals `"149"`. */
function equal(left: Value, right: Value): boolean {
  return isScalar(left) && isScalar(right) ? String(left) === String(right) : show(left) === show(right);
}

/** `NaN` for anything but a number, or text that spells one. */
export function numberIn(value: Value): number {
  if (typeof value === 'number') return value;
  return typeof value === 'string' && value.trim() !== '' ? Number(value) : NaN;
}

function toNumber(value: Value, operator: string): number {
  const number = numberIn(value);
  if (Number.isNaN(number)) throw new ScriptError(`${operator} needs numbers, not ${showBriefly(value)}`);
  return number;
}

function toBoolean(value: Value, operator: string): boolean {
  if (typeof value === 'boolean') return value;
  throw new ScriptError(`${operator} needs true or false, not ${showBriefly(value)}`);
}

function withinLimit(value: Value): Value {
  if (show(value).length <= MAX_VALUE_LENGTH) return value;
  throw new ScriptError(`this value is longer than the limit of ${MAX_VALUE_LENGTH} characters`);
}
