// Parses structs, unions and enums.
import type { Field, ItemKind, Shape, Variant } from './ast.js';
import { parseOuterAttributes } from './attributes.js';
import type { Cursor } from './cursor.js';
import { parseExpr } from './expressions.js';
import { parseGenerics, parseWhereClause } from './generics.js';
import { parseType } from './types.js';
import { parseVisibility } from './visibility.js';

export function parseStruct(cursor: Cursor): ItemKind {
  cursor.expectWord('struct');
  const name = cursor.expectName();
  const generics = parseGenerics(cursor);
  parseWhereClause(cursor, generics);
  const { shape, fields } = parseFields(cursor);
  if (shape !== 'named') {
    parseWhereClause(cursor, generics);
    if (!cursor.eatPunct(';')) cursor.expected(shape === 'unit' ? '`{`, `(` or `;`' : '`;`');
  }
  return { kind: 'struct', name, generics, shape, fields };
}

export function parseUnion(cursor: Cursor): ItemKind {
  cursor.expectWord('union');
  const name = cursor.expectName();
  const generics = parseGenerics(cursor);
  parseWhereClause(cursor, generics);
  return { kind: 'union', name, generics, fields: cursor.list(cursor.expectGroup('{'), parseNamedField) };
}

export function parseEnum(cursor: Cursor): ItemKind {
  cursor.expectWord('enum');
  const name = cursor.expectName();
  const generics = parseGenerics(cursor);
  parseWhereClause(cursor, generics);
  return { kind: 'enum', name, generics, variants: cursor.list(cursor.expectGroup('{'), parseVariant) };
}

function parseVariant(cursor: Cursor): Variant {
  const attrs = parseOuterAttributes(cursor);
  parseVisibility(cursor);
  const first = cursor.here();
  const name = cursor.expectName();
  const { shape, fields } = parseFields(cursor);
  const discriminant = cursor.eatPunct('=') ? parseExpr(cursor) : undefined;
  return { attrs, name, shape, fields, discriminant, span: cursor.spanFrom(first) };
}

function parseFields(cursor: Cursor): { shape: Shape; fields: Field[] } {
  const named = cursor.eatGroup('{');
  if (named) return { shape: 'named', fields: cursor.list(named, parseNamedField) };
  const tuple = cursor.eatGroup('(');
  return tuple ? { shape: 'tuple', fields: cursor.list(tuple, parseField) } : { shape: 'unit', fields: [] };
}

function parseNamedField(cursor: Cursor): Field {
  return parseField(cursor, undefined);
}

function parseField(cursor: Cursor, tupleIndex: number | undefined): Field {
  const attrs = parseOuterAttributes(cursor);
  const first = cursor.here();
  const visibility = parseVisibility(cursor);
  const unsafe = tupleIndex === undefined && cursor.eatWord('unsafe');
  const name = tupleIndex?.toString() ?? cursor.expectName();
  if (tupleIndex === undefined) cursor.expectPunct(':');
  const type = parseType(cursor);
  const value = cursor.eatPunct('=') ? parseExpr(cursor) : undefined;
  return { attrs, visibility, name, type, default: value, unsafe, span: cursor.spanFrom(first) };
}
