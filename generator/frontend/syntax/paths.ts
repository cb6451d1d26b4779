// Parses paths and their generic arguments.
import type { Constraint, Expr, GenericArg, GenericArgs, Path, PathSegment, Type } from './ast.js';
import type { Cursor } from './cursor.js';
import { parseBounds } from './generics.js';
import { isPathSegment } from './keywords.js';
import { asGroup, isPunct, isWord, type TokenTree } from './tokens.js';
import { parseType, parseTypeWithoutPlus } from './types.js';

/** Where generic arguments may stand: anywhere, only after `::`, or nowhere. */
export type PathStyle = 'type' | 'expr' | 'mod';

export function parsePath(cursor: Cursor, style: PathStyle): Path {
  const first = cursor.here();
  const fragment = cursor.eatGroup('path') ?? cursor.eatGroup('ty');
  let path: Path;
  if (fragment) path = cursor.within(fragment, (inner) => parsePath(inner, 'type'));
  else if (cursor.token?.kind === 'dollar-crate') {
    path = { global: false, dollarCrate: cursor.next().text, segments: [], span: first };
  } else {
    path = { global: cursor.eatPunct('::'), segments: [parseSegment(cursor, style)], span: first };
  }
  parseMoreSegments(cursor, style, path.segments);
  if (!fragment) path.span = cursor.spanFrom(first);
  return path;
}

export function startsPath(tree: TokenTree | undefined): boolean {
  if (tree?.kind === 'group') return tree.text === 'path' || tree.text === 'ty';
  return isPathSegment(tree) || isPunct(tree, '::') || tree?.kind === 'dollar-crate';
}

export function opensAngle(tree: TokenTree | undefined): boolean {
  return isPunct(tree, '<') || isPunct(tree, '<<');
}

/** `<T as Trait>::Name` or `<T>::Name`. */
export function parseQualifiedPath(cursor: Cursor, style: PathStyle): Type {
  cursor.expectLeading('<');
  const self = parseType(cursor);
  const trait = cursor.eatWord('as') ? parsePath(cursor, 'type') : undefined;
  cursor.expectLeading('>');
  if (!cursor.isPunct('::')) cursor.expected('`::`');
  return { kind: 'qualified', self, trait, segments: parseMoreSegments(cursor, style, []) };
}

function parseMoreSegments(cursor: Cursor, style: PathStyle, segments: PathSegment[]): PathSegment[] {
  while (cursor.isPunct('::') && !isPunct(cursor.peek(), '*') && !asGroup(cursor.peek(), '{')) {
    cursor.next();
    segments.push(parseSegment(cursor, style));
  }
  return segments;
}

export function parseSegment(cursor: Cursor, style: PathStyle): PathSegment {
  if (!isPathSegment(cursor.token)) cursor.expected('a name');
  const name = cursor.next().text;
  if (style === 'mod') return { name };
  const turbofish = cursor.isPunct('::') && opensArguments(cursor.peek());
  if (turbofish) cursor.next();
  else if (style === 'expr' || !opensArguments(cursor.token)) return { name };
  return { name, args: cursor.isGroup('(') ? parseParenArguments(cursor) : parseAngleArguments(cursor) };
}

function opensArguments(tree: TokenTree | undefined): boolean {
  return opensAngle(tree) || asGroup(tree, '(') !== undefined;
}

function parseParenArguments(cursor: Cursor): GenericArgs {
  const group = cursor.expectGroup('(');
  if (isPunct(group.tokens[0], '..')) return { kind: 'return-type' };
  const inputs = cursor.list(group, parseType);
  return { kind: 'paren', inputs, output: cursor.eatPunct('->') ? parseTypeWithoutPlus(cursor) : undefined };
}

function parseAngleArguments(cursor: Cursor): GenericArgs {
  const args: GenericArg[] = [];
  const constraints: Constraint[] = [];
  cursor.expectLeading('<');
  while (!cursor.startsWith('>')) {
    const arg = parseGenericArgument(cursor);
    const segment = arg.kind === 'type' && arg.type.kind === 'path' ? arg.type.path.segments[0] : undefined;
    if (segment && cursor.eatPunct('=')) {
      constraints.push({ kind: 'equals', ...segment, value: parseGenericArgument(cursor) });
    } else if (segment && cursor.eatPunct(':')) {
      constraints.push({ kind: 'bounds', ...segment, bounds: cursor.nested(parseBounds) });
    } else args.push(arg);
    if (!cursor.eatPunct(',')) break;
  }
  cursor.expectLeading('>');
  return { kind: 'angle', args, constraints };
}

function parseGenericArgument(cursor: Cursor): GenericArg {
  if (cursor.token?.kind === 'lifetime' && !isPunct(cursor.peek(), '+')) {
    return { kind: 'lifetime', name: cursor.next().text };
  }
  if (startsConstArgument(cursor.token)) return { kind: 'const', value: parseConstArgument(cursor) };
  return { kind: 'type', type: parseType(cursor) };
}

function startsConstArgument(tree: TokenTree | undefined): boolean {
  if (tree?.kind === 'group') return ['{', 'block', 'expr', 'literal'].includes(tree.text);
  if (tree?.kind === 'literal' || isPunct(tree, '-')) return true;
  return isWord(tree, 'true') || isWord(tree, 'false') || isWord(tree, 'const');
}

/** A literal, a block or a path: what may be a constant between angle brackets. */
export function parseConstArgument(cursor: Cursor): Expr {
  const first = cursor.here();
  const start = cursor.index;
  if (startsConstArgument(cursor.token)) {
    if (!cursor.eatPunct('-')) cursor.eatWord('const');
    cursor.next();
  } else parseType(cursor);
  return { tokens: cursor.treesFrom(start), span: cursor.spanFrom(first) };
}
