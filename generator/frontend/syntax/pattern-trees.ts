// Parses a pattern into a tree, for code that reads bodies. patterns.ts only finds a pattern's end and its name.
import { memoized } from '../../../platform/lazy.js';
import type { Path } from './ast.js';
import { parseOuterAttributes } from './attributes.js';
import { Cursor } from './cursor.js';
import type { Expression, PatternTokens } from './expressions.js';
import { isName } from './keywords.js';
import { opensAngle, parsePath, parseQualifiedPath, startsPath } from './paths.js';
import { startsLiteral } from './patterns.js';
import type { Span } from './source-file.js';
import { type Group, isPunct } from './tokens.js';

export type Pattern =
  | { kind: 'wildcard' }
  /** `..` */
  | { kind: 'rest' }
  /** The parser cannot tell a new variable from a constant or a unit variant of that name. */
  | { kind: 'name'; name: string; at: Span; isMutableReference: boolean; inner?: Pattern }
  /** A literal or a path. */
  | { kind: 'value'; value: Expression }
  | { kind: 'range'; start?: Expression; end?: Expression; inclusive: boolean }
  | { kind: 'reference'; inner: Pattern }
  /** A tuple or a slice, or with a path a tuple struct. */
  | { kind: 'sequence'; path?: Path; elements: Pattern[] }
  | { kind: 'struct'; path: Path; fields: { name: string; pattern: Pattern }[] }
  | { kind: 'or'; alternatives: Pattern[] };

/** Throws a `ParseError`, also for a macro call, whose variables are unknown. */
export const patternOf = memoized((tokens: PatternTokens): Pattern => {
  const [first] = tokens;
  return first ? parsePatternTree(new Cursor(tokens, first, [])) : { kind: 'wildcard' };
});

export function parsePatternTree(cursor: Cursor): Pattern {
  cursor.eatPunct('|');
  const first = cursor.nested(alternative);
  const alternatives = [first];
  while (cursor.eatPunct('|')) alternatives.push(cursor.nested(alternative));
  return alternatives.length === 1 ? first : { kind: 'or', alternatives };
}

/** The names that a pattern may bind. */
export function namesIn(pattern: Pattern): string[] {
  switch (pattern.kind) {
    case 'name':
      return [pattern.name, ...(pattern.inner ? namesIn(pattern.inner) : [])];
    case 'reference':
      return namesIn(pattern.inner);
    case 'sequence':
      return pattern.elements.flatMap(namesIn);
    case 'struct':
      return pattern.fields.flatMap((field) => namesIn(field.pattern));
    case 'or':
      return pattern.alternatives.flatMap(namesIn);
    default:
      return [];
  }
}

function alternative(cursor: Cursor): Pattern {
  if (cursor.eatWord('_')) return { kind: 'wildcard' };
  if (cursor.eatLeading('&')) {
    cursor.eatWord('mut');
    return { kind: 'reference', inner: cursor.nested(alternative) };
  }
  const group = cursor.eatGroup('(') ?? cursor.eatGroup('[') ?? cursor.eatGroup('pat');
  if (group) return groupPattern(cursor, group);
  const isReference = cursor.eatWord('ref');
  const isMutable = cursor.eatWord('mut');
  if (isName(cursor.token) && !continuesPath(cursor)) {
    const at = cursor.next();
    const inner = cursor.eatPunct('@') ? cursor.nested(alternative) : undefined;
    return { kind: 'name', name: at.text, at, isMutableReference: isReference && isMutable, inner };
  }
  const start = eatValue(cursor);
  if (isRangeOperator(cursor.token?.text)) {
    const inclusive = cursor.next().text !== '..';
    const end = eatValue(cursor);
    return start || end ? { kind: 'range', start, end, inclusive } : { kind: 'rest' };
  }
  if (!start || cursor.isPunct('!')) cursor.expected('a pattern');
  return (start.kind === 'path' && eatFields(cursor, start.path)) || { kind: 'value', value: start };
}

function continuesPath(cursor: Cursor): boolean {
  const next = cursor.peek();
  if (next?.kind === 'group') return next.text === '(' || next.text === '{';
  return isPunct(next, '::') || isPunct(next, '!') || isRangeOperator(next?.text);
}

function isRangeOperator(text: string | undefined): boolean {
  return text === '..' || text === '..=' || text === '...';
}

function groupPattern(cursor: Cursor, group: Group): Pattern {
  const elements = cursor.list(group, parsePatternTree);
  const [only, second] = elements;
  const isParenthesized = group.text !== '[' && !second && !isPunct(group.tokens.at(-1), ',');
  return only && only.kind !== 'rest' && isParenthesized ? only : { kind: 'sequence', elements };
}

function eatValue(cursor: Cursor): Expression | undefined {
  if (cursor.eatPunct('-'))
    return { kind: 'unary', operator: '-', operand: cursor.nested(eatValue) ?? cursor.expected('a number') };
  if (startsLiteral(cursor.token)) {
    const token = cursor.next();
    return token.kind === 'group' ? { kind: 'group', group: token } : { kind: 'literal', token };
  }
  const first = cursor.here();
  if (opensAngle(cursor.token))
    return { kind: 'qualified', type: parseQualifiedPath(cursor, 'expr'), at: cursor.spanFrom(first) };
  return startsPath(cursor.token) ? { kind: 'path', path: parsePath(cursor, 'expr') } : undefined;
}

function eatFields(cursor: Cursor, path: Path): Pattern | undefined {
  const tuple = cursor.eatGroup('(');
  if (tuple) return { kind: 'sequence', path, elements: cursor.list(tuple, parsePatternTree) };
  const braces = cursor.eatGroup('{');
  if (!braces) return undefined;
  const fields = cursor.list(braces, (inner) => {
    parseOuterAttributes(inner);
    const written = isPunct(inner.peek(), ':') ? inner.next().text : undefined;
    if (written !== undefined) inner.next();
    const pattern = parsePatternTree(inner);
    return { name: written ?? (pattern.kind === 'name' ? pattern.name : ''), pattern };
  });
  return { kind: 'struct', path, fields: fields.filter(({ pattern }) => pattern.kind !== 'rest') };
}
