// Parses generic parameters, bounds and where clauses.
import type { Bound, GenericParam, Generics, TraitBound, WherePredicate } from './ast.js';
import { parseOuterAttributes } from './attributes.js';
import type { Cursor } from './cursor.js';
import { opensAngle, parseConstArgument, parsePath, startsPath } from './paths.js';
import { asGroup, isWord, type TokenTree } from './tokens.js';
import { parseType, startsType } from './types.js';

/** Parses `<…>` if it is there. The where clause comes later, through `parseWhereClause`. */
export function parseGenerics(cursor: Cursor): Generics {
  return { params: opensAngle(cursor.token) ? parseGenericParams(cursor) : [], where: [] };
}

export function parseGenericParams(cursor: Cursor): GenericParam[] {
  const params: GenericParam[] = [];
  cursor.expectLeading('<');
  while (!cursor.startsWith('>')) {
    params.push(cursor.nested(parseGenericParam));
    if (!cursor.eatPunct(',')) break;
  }
  cursor.expectLeading('>');
  return params;
}

function parseGenericParam(cursor: Cursor): GenericParam {
  const attrs = parseOuterAttributes(cursor);
  const lifetime = cursor.eatLifetime();
  if (lifetime !== undefined) {
    return {
      kind: 'lifetime',
      name: lifetime,
      attrs,
      bounds: cursor.eatPunct(':') ? parseOutlives(cursor) : [],
    };
  }
  if (cursor.eatWord('const')) {
    const name = cursor.expectName();
    cursor.expectPunct(':');
    const type = parseType(cursor);
    return {
      kind: 'const',
      name,
      attrs,
      type,
      default: cursor.eatPunct('=') ? parseConstArgument(cursor) : undefined,
    };
  }
  const name = cursor.expectName();
  const bounds = cursor.eatPunct(':') ? parseBounds(cursor) : [];
  return { kind: 'type', name, attrs, bounds, default: cursor.eatPunct('=') ? parseType(cursor) : undefined };
}

function parseOutlives(cursor: Cursor): string[] {
  const names: string[] = [];
  while (cursor.token?.kind === 'lifetime') {
    names.push(cursor.next().text);
    if (!cursor.eatPunct('+')) break;
  }
  return names;
}

/** Parses `for<…>` if it is there. */
export function parseBinder(cursor: Cursor): GenericParam[] {
  return cursor.eatWord('for') ? parseGenericParams(cursor) : [];
}

/** Adds the predicates of a where clause, if there is one, to `generics`. */
export function parseWhereClause(cursor: Cursor, generics: Generics): void {
  if (!cursor.eatWord('where')) return;
  while (cursor.token && (startsType(cursor.token) || cursor.isPunct('#'))) {
    generics.where.push(parsePredicate(cursor));
    if (!cursor.eatPunct(',')) break;
  }
}

function parsePredicate(cursor: Cursor): WherePredicate {
  const attrs = parseOuterAttributes(cursor);
  const name = cursor.eatLifetime();
  if (name !== undefined) {
    cursor.expectPunct(':');
    return { kind: 'lifetime', attrs, name, bounds: parseOutlives(cursor) };
  }
  const binder = parseBinder(cursor);
  const type = parseType(cursor);
  if (cursor.eatPunct('=') || cursor.eatPunct('==')) {
    return { kind: 'equals', attrs, left: type, right: parseType(cursor) };
  }
  cursor.expectPunct(':');
  return { kind: 'bound', attrs, binder, type, bounds: parseBounds(cursor) };
}

export function parseBounds(cursor: Cursor, plus = true): Bound[] {
  const bounds: Bound[] = [];
  while (startsBound(cursor.token)) {
    bounds.push(parseBound(cursor));
    if (!plus || !cursor.eatLeading('+')) break;
  }
  return bounds;
}

export function startsBound(tree: TokenTree | undefined): boolean {
  if (!tree) return false;
  if (startsPath(tree) || tree.kind === 'lifetime') return true;
  if (tree.kind === 'group') return tree.text === '(' || isMaybeConst(tree);
  if (tree.kind === 'punct') return tree.text === '?' || tree.text === '!' || tree.text === '~';
  return tree.kind === 'ident' && ['for', 'const', 'async', 'use'].includes(tree.text);
}

function isMaybeConst(tree: TokenTree | undefined): boolean {
  return isWord(asGroup(tree, '[')?.tokens[0], 'const');
}

function parseBound(cursor: Cursor): Bound {
  const name = cursor.eatLifetime();
  if (name !== undefined) return { kind: 'lifetime', name };
  const group = cursor.eatGroup('(');
  if (group) return cursor.within(group, parseBound);
  return cursor.eatWord('use') ? parseCaptures(cursor) : parseTraitBound(cursor);
}

function parseCaptures(cursor: Cursor): Bound {
  const args: string[] = [];
  cursor.expectLeading('<');
  while (!cursor.startsWith('>')) {
    args.push(cursor.eatLifetime() ?? (cursor.eatWord('Self') ? 'Self' : cursor.expectName()));
    if (!cursor.eatPunct(',')) break;
  }
  cursor.expectLeading('>');
  return { kind: 'use', args };
}

function parseTraitBound(cursor: Cursor): TraitBound {
  const early = parseBinder(cursor);
  const constness = parseConstness(cursor);
  const isAsync = cursor.here().file.edition >= 2018 && cursor.eatWord('async');
  const polarity = parsePolarity(cursor);
  const binder = cursor.isWord('for') ? parseBinder(cursor) : early;
  const bound: TraitBound = { kind: 'trait', path: parsePath(cursor, 'type'), binder };
  if (constness) bound.constness = constness;
  if (polarity) bound.polarity = polarity;
  if (isAsync) bound.async = true;
  return bound;
}

function parsePolarity(cursor: Cursor): TraitBound['polarity'] {
  if (cursor.eatPunct('?')) return 'maybe';
  return cursor.eatPunct('!') ? 'negative' : undefined;
}

function parseConstness(cursor: Cursor): TraitBound['constness'] {
  if (cursor.eatPunct('~')) cursor.expectWord('const');
  else if (isMaybeConst(cursor.token)) cursor.next();
  else return cursor.eatWord('const') ? 'always' : undefined;
  return 'maybe';
}
