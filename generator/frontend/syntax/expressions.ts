// Parses one level of an expression: enough to find its end, and to evaluate ordinary constants.
import type { Expr, MacroCall, Path, Type } from './ast.js';
import { parseOuterAttributes } from './attributes.js';
import type { Cursor } from './cursor.js';
import { eatBlock } from './functions.js';
import { parseBinder } from './generics.js';
import { opensAngle, parsePath, parseQualifiedPath, parseSegment, startsPath } from './paths.js';
import { parsePattern, parsePatternAlternative } from './patterns.js';
import { asGroup, type Group, isPunct, isWord, type TokenTree } from './tokens.js';
import { parseMacroCall, parseType, parseTypeWithoutPlus } from './types.js';

/** Groups are not entered: whoever needs their inside parses it in turn. */
export type Expression =
  /** `true` and `false` included. */
  | { kind: 'literal'; token: TokenTree }
  | { kind: 'path'; path: Path }
  | { kind: 'qualified'; type: Type }
  | { kind: 'unary'; operator: string; operand: Expression }
  | { kind: 'binary'; operator: string; left: Expression; right: Expression }
  | { kind: 'cast'; operand: Expression; type: Type }
  /** Parentheses, an array, a block or a macro's fragment. */
  | { kind: 'group'; group: Group }
  | { kind: 'call'; callee: Expression; args: Group }
  | { kind: 'method'; receiver: Expression; name: string; args: Group }
  | { kind: 'macro'; call: MacroCall }
  | { kind: 'other' };

const OTHER: Expression = { kind: 'other' };

/** Parses an expression and keeps it as tokens. */
export function parseExpr(cursor: Cursor): Expr {
  const first = cursor.here();
  const start = cursor.index;
  parseExpression(cursor);
  return { tokens: cursor.treesFrom(start), span: cursor.spanFrom(first) };
}

export function parseExpression(cursor: Cursor): Expression {
  return binary(cursor, 0, true);
}

const EXPRESSION_PUNCTS = new Set(['!', '-', '*', '|', '||', '&', '&&', '..', '...', '..=', '<', '<<', '#']);
const EXPRESSION_GROUPS = new Set(['(', '[', '{', 'block', 'expr', 'literal', 'path']);
const EXPRESSION_WORDS = new Set(
  'async do box break continue false for gen if let loop match move return true try unsafe while yield const static become _'.split(
    ' ',
  ),
);

export function startsExpression(tree: TokenTree | undefined): boolean {
  if (!tree) return false;
  if (tree.kind === 'group') return EXPRESSION_GROUPS.has(tree.text);
  if (startsPath(tree) || tree.kind === 'literal' || tree.kind === 'lifetime') return true;
  return (tree.kind === 'punct' ? EXPRESSION_PUNCTS : EXPRESSION_WORDS).has(tree.text);
}

const LEVELS = [
  '= += -= *= /= %= ^= &= |= <<= >>=',
  '.. ..=',
  '||',
  '&&',
  '== != < > <= >=',
  '|',
  '^',
  '&',
  '<< >>',
  '+ -',
  '* / %',
];
const PRECEDENCE = new Map(
  LEVELS.flatMap((level, index) =>
    level.split(' ').map((operator): [string, number] => [operator, index + 1]),
  ),
);
const RANGE = 2;
const LOGICAL_AND = 4;

/** `structs` is false in a condition, where a `{` after a path opens the body. */
function binary(cursor: Cursor, above: number, structs: boolean): Expression {
  let left = cursor.nested(() => unary(cursor, structs));
  for (let token = cursor.token; token; token = cursor.token) {
    if (cursor.eatWord('as')) {
      left = { kind: 'cast', operand: left, type: parseTypeWithoutPlus(cursor) };
      continue;
    }
    const precedence = token.kind === 'punct' ? (PRECEDENCE.get(token.text) ?? 0) : 0;
    if (precedence <= above) break;
    cursor.next();
    if (precedence === RANGE) left = optionalOperand(cursor, RANGE, structs);
    else left = { kind: 'binary', operator: token.text, left, right: binary(cursor, precedence, structs) };
  }
  return left;
}

function optionalOperand(cursor: Cursor, above: number, structs: boolean): Expression {
  if (startsExpression(cursor.token) && (structs || !cursor.isGroup('{'))) binary(cursor, above, structs);
  return OTHER;
}

function unary(cursor: Cursor, structs: boolean): Expression {
  if (cursor.isPunct('#') || cursor.token?.kind === 'doc') parseOuterAttributes(cursor);
  if (cursor.eatPunct('..') || cursor.eatPunct('..=')) return optionalOperand(cursor, RANGE, structs);
  let operator = '&';
  if (cursor.isPunct('-') || cursor.isPunct('!') || cursor.isPunct('*')) operator = cursor.next().text;
  else if (cursor.eatLeading('&')) {
    if (cursor.isWord('raw') && (isWord(cursor.peek(), 'const') || isWord(cursor.peek(), 'mut')))
      cursor.next();
    if (!cursor.eatWord('mut') && !asGroup(cursor.peek(), '{')) cursor.eatWord('const');
  } else return postfix(cursor, primary(cursor, structs));
  return { kind: 'unary', operator, operand: cursor.nested(() => unary(cursor, structs)) };
}

function postfix(cursor: Cursor, operand: Expression): Expression {
  let result = operand;
  for (;;) {
    const args = cursor.eatGroup('(');
    if (args) result = { kind: 'call', callee: result, args };
    else if (cursor.eatPunct('?') || cursor.eatGroup('[')) result = OTHER;
    else if (cursor.eatPunct('.')) result = member(cursor, result);
    else return result;
  }
}

function member(cursor: Cursor, receiver: Expression): Expression {
  if (!startsPath(cursor.token) || cursor.token?.kind === 'group') {
    const token = cursor.next();
    if (isWord(token, 'match')) cursor.expectGroup('{');
    // In `pair.0.name` the lexer has no way to know that `0.` is not a number.
    else if (token.kind === 'literal' && token.text.endsWith('.')) cursor.next();
    return OTHER;
  }
  const { name } = parseSegment(cursor, 'expr');
  const args = cursor.eatGroup('(');
  return args ? { kind: 'method', receiver, name, args } : OTHER;
}

function primary(cursor: Cursor, structs: boolean): Expression {
  const token = cursor.token;
  if (token?.kind === 'literal' || cursor.isWord('true') || cursor.isWord('false')) {
    return { kind: 'literal', token: cursor.next() };
  }
  if (cursor.isWord('builtin') && isPunct(cursor.peek(), '#')) {
    cursor.seek(cursor.index + 3);
    cursor.expectGroup('(');
    return OTHER;
  }
  if (startsPath(token) || opensAngle(token)) return pathExpression(cursor, structs);
  if (token?.kind === 'group' && EXPRESSION_GROUPS.has(token.text)) {
    cursor.next();
    return { kind: 'group', group: token };
  }
  if (!eatBlockLike(cursor)) jumpOrClosure(cursor, structs);
  return OTHER;
}

function pathExpression(cursor: Cursor, structs: boolean): Expression {
  const result: Expression = opensAngle(cursor.token)
    ? { kind: 'qualified', type: parseQualifiedPath(cursor, 'expr') }
    : { kind: 'path', path: parsePath(cursor, 'expr') };
  if (result.kind === 'path' && cursor.isPunct('!') && cursor.peek()?.kind === 'group') {
    return { kind: 'macro', call: parseMacroCall(cursor, result.path) };
  }
  return structs && cursor.eatGroup('{') ? OTHER : result;
}

const BLOCK_PREFIXES = new Set(['unsafe', 'const', 'async', 'gen', 'move', 'try', 'loop']);

/** Takes an expression that ends in a block, and so needs no `;` to be a statement. */
export function eatBlockLike(cursor: Cursor): boolean {
  if (cursor.token?.kind === 'lifetime' && isPunct(cursor.peek(), ':')) cursor.seek(cursor.index + 2);
  if (cursor.isWord('if')) {
    do {
      if (cursor.eatWord('if')) binary(cursor, 0, false);
      expectBlock(cursor);
    } while (cursor.eatWord('else'));
    return true;
  }
  if (cursor.isWord('for') && !opensAngle(cursor.peek())) {
    cursor.next();
    cursor.eatWord('await');
    parsePattern(cursor);
    cursor.expectWord('in');
  } else if (!cursor.eatWord('while') && !cursor.eatWord('match')) return eatPrefixedBlock(cursor);
  binary(cursor, 0, false);
  expectBlock(cursor);
  return true;
}

function eatPrefixedBlock(cursor: Cursor): boolean {
  let ahead = 0;
  let tree = cursor.peek(0);
  while (tree?.kind === 'ident' && BLOCK_PREFIXES.has(tree.text)) tree = cursor.peek(++ahead);
  if (!asGroup(tree, '{') && !asGroup(tree, 'block')) return false;
  cursor.seek(cursor.index + ahead);
  cursor.next();
  return true;
}

function expectBlock(cursor: Cursor): void {
  if (!eatBlock(cursor)) cursor.expected('`{`');
}

function jumpOrClosure(cursor: Cursor, structs: boolean): void {
  if (cursor.eatWord('_')) return;
  if (cursor.eatWord('let')) {
    parsePattern(cursor);
    cursor.expectPunct('=');
    binary(cursor, LOGICAL_AND, false);
  } else if (cursor.eatWord('continue')) cursor.eatLifetime();
  else if (['return', 'break', 'yield', 'become', 'do'].some((word) => cursor.eatWord(word))) {
    if (!cursor.eatWord('yeet') && !isPunct(cursor.peek(), ':')) cursor.eatLifetime();
    optionalOperand(cursor, 0, structs);
  } else closure(cursor, structs);
}

function closure(cursor: Cursor, structs: boolean): void {
  parseBinder(cursor);
  for (const word of ['const', 'static', 'async', 'gen', 'move', 'use']) cursor.eatWord(word);
  if (!cursor.eatLeading('|')) cursor.expected('an expression');
  while (!cursor.startsWith('|')) {
    parseOuterAttributes(cursor);
    parsePatternAlternative(cursor);
    if (cursor.eatPunct(':')) parseType(cursor);
    if (!cursor.eatPunct(',')) break;
  }
  cursor.expectLeading('|');
  if (cursor.eatPunct('->')) {
    parseType(cursor);
    expectBlock(cursor);
  } else binary(cursor, 0, structs);
}
