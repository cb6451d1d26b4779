// Recognises patterns, and gives the name that rustdoc shows for a parameter bound by one.
import type { Cursor } from './cursor.js';
import { isName } from './keywords.js';
import { opensAngle, parsePath, parseQualifiedPath, startsPath } from './paths.js';
import { type Group, isPunct, isWord, type TokenTree } from './tokens.js';
import { parseMacroCall } from './types.js';

/** Parses a pattern that may have `|` at its top level. */
export function parsePattern(cursor: Cursor): string {
  cursor.eatPunct('|');
  const names = [parsePatternAlternative(cursor)];
  while (cursor.eatPunct('|')) names.push(parsePatternAlternative(cursor));
  return names.join(' | ');
}

export function parsePatternAlternative(cursor: Cursor): string {
  return cursor.nested(anyPattern);
}

const PATTERN_PUNCTS = new Set(['&', '&&', '-', '..', '...', '..=', '::', '<', '<<', '!']);
const PATTERN_GROUPS = new Set(['(', '[', 'pat', 'path', 'literal', 'expr', 'meta', 'ty']);

export function startsPattern(tree: TokenTree): boolean {
  if (tree.kind === 'group') return PATTERN_GROUPS.has(tree.text);
  return tree.kind === 'punct'
    ? PATTERN_PUNCTS.has(tree.text)
    : tree.kind !== 'lifetime' && tree.kind !== 'doc';
}

const REST = '..';

function anyPattern(cursor: Cursor): string {
  if (cursor.eatWord('_') || cursor.eatPunct('!')) return '_';
  if (cursor.eatLeading('&') || cursor.eatWord('box') || cursor.eatWord('ref') || cursor.eatWord('mut')) {
    return parsePatternAlternative(cursor);
  }
  const group = cursor.eatGroup('(') ?? cursor.eatGroup('[') ?? cursor.eatGroup('pat');
  if (group) return groupPattern(cursor, group);
  if (isName(cursor.token) && isPunct(cursor.peek(), '@')) {
    const name = cursor.next().text;
    cursor.next();
    return parsePatternAlternative(cursor) === REST ? REST + name : name;
  }
  if (eatRangeOperator(cursor)) return eatRangeEnd(cursor) ? '_' : REST;
  const name = valuePattern(cursor);
  if (!eatRangeOperator(cursor)) return name;
  eatRangeEnd(cursor);
  return '_';
}

function groupPattern(cursor: Cursor, group: Group): string {
  if (group.text === 'pat') return cursor.within(group, parsePattern);
  const names = cursor.list(group, parsePattern);
  if (group.text === '[') return `[${names.map((name) => (name === REST ? '.._' : name)).join(', ')}]`;
  const [only] = names;
  if (names.length === 1 && only && only !== REST && !isPunct(group.tokens.at(-1), ',')) return only;
  return `(${names.filter((name) => name !== REST).join(', ')})`;
}

function eatRangeOperator(cursor: Cursor): boolean {
  return cursor.eatPunct('..') || cursor.eatPunct('..=') || cursor.eatPunct('...');
}

function eatRangeEnd(cursor: Cursor): boolean {
  const present = startsLiteral(cursor.token) || startsPath(cursor.token) || opensAngle(cursor.token);
  if (present) valuePattern(cursor);
  return present;
}

export function startsLiteral(tree: TokenTree | undefined): boolean {
  if (tree?.kind === 'group') return tree.text === 'literal' || tree.text === 'expr';
  return tree?.kind === 'literal' || isPunct(tree, '-') || isWord(tree, 'true') || isWord(tree, 'false');
}

function valuePattern(cursor: Cursor): string {
  if (startsLiteral(cursor.token) || cursor.isWord('const')) {
    if (!cursor.eatPunct('-')) cursor.eatWord('const');
    cursor.next();
    return '()';
  }
  if (opensAngle(cursor.token)) {
    parseQualifiedPath(cursor, 'expr');
    if (!cursor.eatGroup('{')) cursor.eatGroup('(');
    return '_';
  }
  if (!startsPath(cursor.token)) cursor.expected('a pattern');
  const path = parsePath(cursor, 'expr');
  if (cursor.isPunct('!')) parseMacroCall(cursor, path);
  else if (!cursor.eatGroup('{')) {
    cursor.eatGroup('(');
    return path.segments.map((segment) => segment.name).join('::');
  }
  return '_';
}
