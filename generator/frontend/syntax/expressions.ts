// Parses one level of an expression: all but the inside of its groups, which bodies.ts parses on demand.
import type { Expr, MacroCall, Path, Type } from './ast.js';
import { parseOuterAttributes } from './attributes.js';
import type { Cursor } from './cursor.js';
import { eatBlock } from './functions.js';
import { parseBinder } from './generics.js';
import { opensAngle, parsePath, parseQualifiedPath, parseSegment, startsPath } from './paths.js';
import { parsePattern, parsePatternAlternative } from './patterns.js';
import type { Span } from './source-file.js';
import { asGroup, type Group, isPunct, isWord, type TokenTree } from './tokens.js';
import { parseMacroCall, parseType, parseTypeWithoutPlus } from './types.js';

/** Groups are not entered: whoever needs their inside parses it in turn. */
export type Expression =
  /** `true` and `false` included. */
  | { kind: 'literal'; token: TokenTree }
  | { kind: 'path'; path: Path }
  | { kind: 'qualified'; type: Type; at: Span }
  /** `operator` is `-`, `!`, `*`, `&` or `&mut`. */
  | { kind: 'unary'; operator: string; operand: Expression }
  | { kind: 'binary'; operator: string; left: Expression; right: Expression }
  | { kind: 'cast'; operand: Expression; type: Type }
  /** Parentheses, an array, a block or a macro's fragment. */
  | { kind: 'group'; group: Group }
  | { kind: 'call'; callee: Expression; args: Group }
  /** `at` is the method's name. */
  | { kind: 'method'; receiver: Expression; name: string; at: Span; args: Group }
  | { kind: 'macro'; call: MacroCall }
  /** A tuple's field is named by its index, and `.await` counts as a field. */
  | { kind: 'field'; receiver: Expression; name: string }
  | { kind: 'index'; receiver: Expression; index: Group }
  | { kind: 'try'; operand: Expression }
  | { kind: 'range'; start?: Expression; end?: Expression; inclusive: boolean }
  | { kind: 'struct'; path: Path; fields: Group }
  /** An `else` is a last branch without a condition. */
  | { kind: 'if'; branches: { condition?: Expression; body: Group }[] }
  | { kind: 'let'; pattern: PatternTokens; value: Expression }
  | { kind: 'match'; scrutinee: Expression; arms: Group }
  /** `loop`, or `while` when it has a condition. */
  | { kind: 'loop'; label?: string; condition?: Expression; body: Group }
  | { kind: 'for'; pattern: PatternTokens; iterable: Expression; body: Group }
  /** A block after a label, or after a `keyword` such as `unsafe` or `async`. */
  | { kind: 'block'; label?: string; keyword?: string; body: Group }
  /** `return`, `break`, `continue` and their unstable relatives. */
  | { kind: 'jump'; keyword: string; label?: string; value?: Expression }
  | { kind: 'closure'; params: { pattern: PatternTokens; type?: Type }[]; body: Expression }
  | { kind: 'other' };

export type ExpressionOf<Kind extends Expression['kind']> = Extract<Expression, { kind: Kind }>;

/** `patternOf` in pattern-trees.ts parses these. */
export type PatternTokens = readonly TokenTree[];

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
    if (precedence === RANGE) left = range(cursor, left, token.text, structs);
    else left = { kind: 'binary', operator: token.text, left, right: binary(cursor, precedence, structs) };
  }
  return left;
}

function optionalOperand(cursor: Cursor, above: number, structs: boolean): Expression | undefined {
  const isPresent = startsExpression(cursor.token) && (structs || !cursor.isGroup('{'));
  return isPresent ? binary(cursor, above, structs) : undefined;
}

function range(
  cursor: Cursor,
  start: Expression | undefined,
  operator: string,
  structs: boolean,
): Expression {
  return {
    kind: 'range',
    start,
    end: optionalOperand(cursor, RANGE, structs),
    inclusive: operator === '..=',
  };
}

function unary(cursor: Cursor, structs: boolean): Expression {
  if (cursor.isPunct('#') || cursor.token?.kind === 'doc') parseOuterAttributes(cursor);
  if (cursor.isPunct('..') || cursor.isPunct('..='))
    return range(cursor, undefined, cursor.next().text, structs);
  let operator = '&';
  if (cursor.isPunct('-') || cursor.isPunct('!') || cursor.isPunct('*')) operator = cursor.next().text;
  else if (cursor.eatLeading('&')) {
    if (cursor.isWord('raw') && (isWord(cursor.peek(), 'const') || isWord(cursor.peek(), 'mut')))
      cursor.next();
    if (cursor.eatWord('mut')) operator = '&mut';
    else if (!asGroup(cursor.peek(), '{')) cursor.eatWord('const');
  } else return postfix(cursor, primary(cursor, structs));
  return { kind: 'unary', operator, operand: cursor.nested(() => unary(cursor, structs)) };
}

function postfix(cursor: Cursor, operand: Expression): Expression {
  let result = operand;
  for (;;) {
    const args = cursor.eatGroup('(');
    if (args) result = { kind: 'call', callee: result, args };
    else if (cursor.eatPunct('?')) result = { kind: 'try', operand: result };
    else if (cursor.isGroup('['))
      result = { kind: 'index', receiver: result, index: cursor.expectGroup('[') };
    else if (cursor.eatPunct('.')) result = member(cursor, result);
    else return result;
  }
}

function member(cursor: Cursor, receiver: Expression): Expression {
  if (!startsPath(cursor.token) || cursor.token?.kind === 'group') {
    const token = cursor.next();
    if (isWord(token, 'match')) return { kind: 'match', scrutinee: receiver, arms: cursor.expectGroup('{') };
    // In `pair.0.1` and `pair.0.name` the lexer has no way to know that `0.1` and `0.` are not numbers.
    const [name = '', second] = token.text.split('.');
    const field: Expression = { kind: 'field', receiver, name };
    if (second === undefined || token.kind !== 'literal') return field;
    return second === ''
      ? cursor.nested(() => member(cursor, field))
      : { kind: 'field', receiver: field, name: second };
  }
  const at = cursor.here();
  const { name } = parseSegment(cursor, 'expr');
  const args = cursor.eatGroup('(');
  return args ? { kind: 'method', receiver, name, at, args } : { kind: 'field', receiver, name };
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
  return eatBlockLike(cursor) ?? jumpOrClosure(cursor, structs);
}

function pathExpression(cursor: Cursor, structs: boolean): Expression {
  const first = cursor.here();
  const result: Expression = opensAngle(cursor.token)
    ? { kind: 'qualified', type: parseQualifiedPath(cursor, 'expr'), at: cursor.spanFrom(first) }
    : { kind: 'path', path: parsePath(cursor, 'expr') };
  if (result.kind === 'path' && cursor.isPunct('!') && cursor.peek()?.kind === 'group') {
    return { kind: 'macro', call: parseMacroCall(cursor, result.path) };
  }
  const fields = structs ? cursor.eatGroup('{') : undefined;
  if (!fields) return result;
  return result.kind === 'path' ? { kind: 'struct', path: result.path, fields } : OTHER;
}

const BLOCK_PREFIXES = new Set(['unsafe', 'const', 'async', 'gen', 'move', 'try', 'loop']);

/** Takes an expression that ends in a block, and so needs no `;` to be a statement. */
export function eatBlockLike(cursor: Cursor): Expression | undefined {
  let label: string | undefined;
  if (cursor.token?.kind === 'lifetime' && isPunct(cursor.peek(), ':')) {
    label = cursor.token.text;
    cursor.seek(cursor.index + 2);
  }
  if (cursor.isWord('if')) {
    const branches: ExpressionOf<'if'>['branches'] = [];
    do {
      const condition = cursor.eatWord('if') ? binary(cursor, 0, false) : undefined;
      branches.push({ condition, body: expectBlock(cursor) });
    } while (cursor.eatWord('else'));
    return { kind: 'if', branches };
  }
  if (cursor.isWord('for') && !opensAngle(cursor.peek())) {
    cursor.next();
    cursor.eatWord('await');
    const pattern = patternTokens(cursor);
    cursor.expectWord('in');
    return { kind: 'for', pattern, iterable: binary(cursor, 0, false), body: expectBlock(cursor) };
  }
  if (cursor.eatWord('while'))
    return { kind: 'loop', label, condition: binary(cursor, 0, false), body: expectBlock(cursor) };
  if (cursor.eatWord('match'))
    return { kind: 'match', scrutinee: binary(cursor, 0, false), arms: expectBlock(cursor) };
  return eatPrefixedBlock(cursor, label);
}

function eatPrefixedBlock(cursor: Cursor, label: string | undefined): Expression | undefined {
  let ahead = 0;
  let tree = cursor.peek(0);
  while (tree?.kind === 'ident' && BLOCK_PREFIXES.has(tree.text)) tree = cursor.peek(++ahead);
  const body = asGroup(tree, '{') ?? asGroup(tree, 'block');
  if (!body) return undefined;
  const keyword = ahead > 0 ? cursor.token?.text : undefined;
  cursor.seek(cursor.index + ahead);
  cursor.next();
  return keyword === 'loop' ? { kind: 'loop', label, body } : { kind: 'block', label, keyword, body };
}

function expectBlock(cursor: Cursor): Group {
  return eatBlock(cursor) ?? cursor.expected('`{`');
}

export function patternTokens(cursor: Cursor, skip = parsePattern): PatternTokens {
  const start = cursor.index;
  skip(cursor);
  return cursor.treesFrom(start);
}

function jumpOrClosure(cursor: Cursor, structs: boolean): Expression {
  if (cursor.eatWord('_')) return OTHER;
  if (cursor.eatWord('let')) {
    const pattern = patternTokens(cursor);
    cursor.expectPunct('=');
    return { kind: 'let', pattern, value: binary(cursor, LOGICAL_AND, false) };
  }
  if (cursor.eatWord('continue')) return { kind: 'jump', keyword: 'continue', label: cursor.eatLifetime() };
  const keyword = ['return', 'break', 'yield', 'become', 'do'].find((word) => cursor.eatWord(word));
  if (keyword === undefined) return closure(cursor, structs);
  const label = !cursor.eatWord('yeet') && !isPunct(cursor.peek(), ':') ? cursor.eatLifetime() : undefined;
  return { kind: 'jump', keyword, label, value: optionalOperand(cursor, 0, structs) };
}

function closure(cursor: Cursor, structs: boolean): Expression {
  parseBinder(cursor);
  for (const word of ['const', 'static', 'async', 'gen', 'move', 'use']) cursor.eatWord(word);
  if (!cursor.eatLeading('|')) cursor.expected('an expression');
  const params: ExpressionOf<'closure'>['params'] = [];
  while (!cursor.startsWith('|')) {
    parseOuterAttributes(cursor);
    const pattern = patternTokens(cursor, parsePatternAlternative);
    params.push({ pattern, type: cursor.eatPunct(':') ? parseType(cursor) : undefined });
    if (!cursor.eatPunct(',')) break;
  }
  cursor.expectLeading('|');
  if (!cursor.eatPunct('->')) return { kind: 'closure', params, body: binary(cursor, 0, structs) };
  parseType(cursor);
  return { kind: 'closure', params, body: { kind: 'block', body: expectBlock(cursor) } };
}
