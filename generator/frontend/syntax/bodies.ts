// Parses the inside of an expression's groups, each once and on demand. Every function throws a `ParseError`.
import { memoized } from '../../../platform/lazy.js';
import type { Attribute, Item, Type } from './ast.js';
import { parseInnerAttributes, parseOuterAttributes } from './attributes.js';
import { Cursor } from './cursor.js';
import { eatBlockLike, type Expression, parseExpression } from './expressions.js';
import { eatBlock } from './functions.js';
import { parseItem } from './items.js';
import { parsePatternTree, type Pattern } from './pattern-trees.js';
import { startsItem } from './statements.js';
import { type Group, isPunct } from './tokens.js';
import { parseType } from './types.js';

export type Statement = { attrs: Attribute[] } & (
  | { kind: 'let'; pattern: Pattern; type?: Type; value?: Expression; otherwise?: Group }
  | { kind: 'item'; item: Item }
  /** Without a semicolon, the last one gives the block its value. */
  | { kind: 'expression'; expression: Expression; hasSemicolon: boolean }
);

export interface Arm {
  attrs: Attribute[];
  pattern: Pattern;
  guard?: Expression;
  body: Expression;
}

/** The inside of parentheses or brackets. */
export interface Elements {
  elements: Expression[];
  /** The `N` of `[x; N]`. */
  repeat?: Expression;
  /** What tells `(x,)` from `(x)`. */
  hasComma: boolean;
}

export interface StructFields {
  fields: { attrs: Attribute[]; name: string; value: Expression }[];
  /** What follows `..`. */
  base?: Expression;
}

export const statementsIn = memoized((block: Group): Statement[] => {
  const cursor = cursorIn(block);
  parseInnerAttributes(cursor, []);
  const statements: Statement[] = [];
  while (cursor.token) if (!cursor.eatPunct(';')) statements.push(parseStatement(cursor));
  return statements;
});

function parseStatement(cursor: Cursor): Statement {
  const attrs = parseOuterAttributes(cursor);
  const fragment = cursor.eatGroup('stmt');
  if (fragment) return parseStatement(cursor.enter(fragment));
  if (startsItem(cursor)) return { attrs, kind: 'item', item: parseItem(cursor) };
  if (!cursor.eatWord('let')) {
    const expression = parseStatementExpression(cursor);
    return { attrs, kind: 'expression', expression, hasSemicolon: cursor.eatPunct(';') };
  }
  const pattern = parsePatternTree(cursor);
  const type = cursor.eatPunct(':') ? parseType(cursor) : undefined;
  const value = cursor.eatPunct('=') ? parseExpression(cursor) : undefined;
  return {
    attrs,
    kind: 'let',
    pattern,
    type,
    value,
    otherwise: cursor.eatWord('else') ? eatBlock(cursor) : undefined,
  };
}

/** An expression that starts with a block ends with it, so `if a { b } *c = 1` is two statements. */
function parseStatementExpression(cursor: Cursor): Expression {
  const start = cursor.index;
  const blockLike = eatBlockLike(cursor);
  if (blockLike && !cursor.isPunct('.') && !cursor.isPunct('?')) return blockLike;
  cursor.seek(start);
  return parseExpression(cursor);
}

export const elementsIn = memoized((group: Group): Elements => {
  const cursor = cursorIn(group);
  const elements: Expression[] = [];
  let hasComma = false;
  while (cursor.token) {
    if (cursor.isPunct('#')) cursor.fail('an attribute may leave this element out');
    elements.push(parseExpression(cursor));
    if (cursor.eatPunct(';')) return { elements, repeat: parseExpression(cursor), hasComma };
    if (!cursor.token) break;
    cursor.expectPunct(',');
    hasComma = true;
  }
  return { elements, hasComma };
});

export const armsIn = memoized((group: Group): Arm[] => {
  const cursor = cursorIn(group);
  parseInnerAttributes(cursor, []);
  const arms: Arm[] = [];
  while (cursor.token) {
    const attrs = parseOuterAttributes(cursor);
    const pattern = parsePatternTree(cursor);
    const guard = cursor.eatWord('if') ? parseExpression(cursor) : undefined;
    cursor.expectPunct('=>');
    arms.push({ attrs, pattern, guard, body: parseStatementExpression(cursor) });
    cursor.eatPunct(',');
  }
  return arms;
});

export const fieldsIn = memoized((group: Group): StructFields => {
  const cursor = cursorIn(group);
  const fields: StructFields['fields'] = [];
  while (cursor.token) {
    const attrs = parseOuterAttributes(cursor);
    if (cursor.eatPunct('..')) return { fields, base: parseExpression(cursor) };
    const name = cursor.token.text;
    if (isPunct(cursor.peek(), ':')) cursor.seek(cursor.index + 2);
    fields.push({ attrs, name, value: parseExpression(cursor) });
    if (cursor.token) cursor.expectPunct(',');
  }
  return { fields };
});

/** The arguments of `matches!`, as the one arm that it tests. */
export const matchesArguments = memoized((group: Group) => {
  const cursor = cursorIn(group);
  const scrutinee = parseExpression(cursor);
  cursor.expectPunct(',');
  const pattern = parsePatternTree(cursor);
  return { scrutinee, pattern, guard: cursor.eatWord('if') ? parseExpression(cursor) : undefined };
});

function cursorIn(group: Group): Cursor {
  return new Cursor(group.tokens, group, []);
}
