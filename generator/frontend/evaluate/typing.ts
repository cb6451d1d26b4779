// Gives literals their types. There is no inference: a type flows in from a declaration, or across from an operand.
import { typeArguments, type Type } from '../../model/types.js';
import { decodeLiteral } from '../syntax/literals.js';
import type { Budget } from './budget.js';
import { type Arithmetic, boolean } from './scalars.js';
import { byteList, isScalar, list, OPTION, SOME, unsupported, type Value } from './values.js';

/** The type that an expression must have, where that is known. */
export type Expected = Type | undefined;

export const USIZE: Type = { kind: 'primitive', name: 'usize' };

/** Empty for any other type. */
export function primitiveName(expected: Expected): string {
  const type = referent(expected);
  return type?.kind === 'primitive' ? type.name : '';
}

export function elementType(expected: Expected, index: number): Expected {
  const type = referent(expected);
  if (type?.kind === 'path') return type.id === OPTION ? typeArguments(type)[0] : undefined;
  if (type?.kind === 'tuple') return type.elements[index];
  return type?.kind === 'array' || type?.kind === 'slice' ? type.element : undefined;
}

function referent(type: Expected): Expected {
  return type?.kind === 'reference' ? referent(type.to) : type;
}

export function typeOf(value: Value): Expected {
  return isScalar(value) && value.type !== '' ? { kind: 'primitive', name: value.type } : undefined;
}

export function literalValue(text: string, expected: Expected, math: Arithmetic): Value {
  if (text === 'true' || text === 'false') return boolean(text === 'true');
  const literal = decodeLiteral(text);
  switch (literal?.kind) {
    case 'integer':
      return math.integer(literal.suffix || primitiveName(expected), literal.value);
    case 'float':
      return math.float(literal.suffix || primitiveName(expected), Number(literal.digits));
    case 'byte':
      return math.integer('u8', BigInt(literal.value.codePointAt(0) ?? 0));
    case 'char':
      return { kind: 'char', type: 'char', value: literal.value };
    case 'string':
      return { kind: 'str', value: literal.value };
    case 'byte-string':
      return byteList(Buffer.from(literal.value, 'latin1'));
    default:
      return unsupported();
  }
}

/** A copy that can be changed by itself, in which numbers that have no type yet take the expected one. */
export function copied(value: Value, expected: Expected, math: Arithmetic, budget: Budget): Value {
  if (isScalar(value)) return (value.type === '' && math.cast(value, primitiveName(expected))) || value;
  if (value.kind !== 'list' && value.kind !== 'adt') return value;
  // Nothing is changed through a shared reference, and a copy of a table for each look-up would use up the budget.
  if (expected?.kind === 'reference' && isTyped(value)) return value;
  const copy = (part: Value, type: Expected): Value => {
    budget.enter();
    const result = copied(part, type, math, budget);
    budget.leave();
    return result;
  };
  if (value.kind === 'list')
    return list(value.elements.map((part, index) => copy(part, elementType(expected, index))));
  const payload = value.id === SOME ? elementType(expected, 0) : undefined;
  return { ...value, fields: new Map([...value.fields].map(([name, part]) => [name, copy(part, payload)])) };
}

function isTyped(value: Value | undefined): boolean {
  if (value?.kind === 'list') return isTyped(value.elements[0]);
  return !value || !isScalar(value) || value.type !== '';
}
