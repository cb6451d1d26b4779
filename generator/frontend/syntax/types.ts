// Parses types.
import type { Bound, GenericParam, MacroCall, Path, Type } from './ast.js';
import type { Cursor } from './cursor.js';
import { parseExpr } from './expressions.js';
import { parseFunctionPointer, startsFunction } from './functions.js';
import { parseBinder, parseBounds, parseGenericParams, startsBound } from './generics.js';
import { opensAngle, parsePath, parseQualifiedPath, startsPath } from './paths.js';
import { asGroup, type Group, isPunct, isWord, type TokenTree } from './tokens.js';

export function parseType(cursor: Cursor): Type {
  return cursor.nested(typeWithPlus);
}

/** For places where a `+` belongs to what surrounds the type, as after `&` or `->` in a bound. */
export function parseTypeWithoutPlus(cursor: Cursor): Type {
  return cursor.nested(typeWithoutPlus);
}

const typeWithPlus = (cursor: Cursor): Type => anyType(cursor, true);
const typeWithoutPlus = (cursor: Cursor): Type => anyType(cursor, false);

const TYPE_PUNCTS = new Set(['!', '*', '&', '&&', '?', '<', '<<']);
const TYPE_WORDS = new Set(['_', 'for', 'impl', 'fn', 'unsafe', 'extern', 'typeof', 'dyn']);

export function startsType(tree: TokenTree): boolean {
  if (startsPath(tree) || tree.kind === 'lifetime') return true;
  if (tree.kind === 'group') return tree.text === '(' || tree.text === '[';
  return tree.kind === 'punct'
    ? TYPE_PUNCTS.has(tree.text)
    : tree.kind === 'ident' && TYPE_WORDS.has(tree.text);
}

function anyType(cursor: Cursor, plus: boolean): Type {
  const token = cursor.token;
  if (token?.kind === 'group' && token.text !== 'path') return groupType(cursor, token, plus);
  if (token?.kind === 'lifetime' || cursor.isPunct('?'))
    return { kind: 'dyn', bounds: parseBounds(cursor, plus) };
  if (token?.kind === 'punct' && token.text !== '::') return punctType(cursor);
  if (startsDyn(cursor)) {
    cursor.next();
    return { kind: 'dyn', bounds: parseBounds(cursor, plus) };
  }
  if (startsPath(token)) return pathType(cursor, [], plus);
  if (cursor.eatWord('_')) return { kind: 'infer' };
  if (cursor.eatWord('impl')) return { kind: 'impl', bounds: parseBounds(cursor, plus) };
  if (cursor.isWord('unsafe') && isPunct(cursor.peek(), '<')) {
    cursor.next();
    return { kind: 'unsafe-binder', binder: parseGenericParams(cursor), inner: parseType(cursor) };
  }
  const binder = parseBinder(cursor);
  if (startsFunction(cursor)) return { kind: 'fn', binder, signature: parseFunctionPointer(cursor) };
  return startsPath(cursor.token) ? pathType(cursor, binder, plus) : cursor.expected('a type');
}

/** In 2015 `dyn` is a keyword only where it could not be a path. */
function startsDyn(cursor: Cursor): boolean {
  if (!cursor.isWord('dyn')) return false;
  const next = cursor.peek();
  return (
    cursor.here().file.edition >= 2018 || (startsBound(next) && !isPunct(next, '::') && !isPunct(next, '!'))
  );
}

function punctType(cursor: Cursor): Type {
  if (opensAngle(cursor.token)) return parseQualifiedPath(cursor, 'type');
  if (cursor.eatPunct('!')) return { kind: 'never' };
  if (cursor.eatLeading('&')) {
    const lifetime = cursor.eatLifetime();
    if (cursor.isWord('pin') && (isWord(cursor.peek(), 'mut') || isWord(cursor.peek(), 'const'))) {
      cursor.next();
      cursor.eatWord('const');
    }
    return {
      kind: 'reference',
      lifetime,
      mutable: cursor.eatWord('mut'),
      inner: parseTypeWithoutPlus(cursor),
    };
  }
  if (!cursor.eatPunct('*')) cursor.expected('a type');
  const mutable = cursor.eatWord('mut');
  if (!mutable && !cursor.eatWord('const')) cursor.expected('`const` or `mut`');
  return { kind: 'pointer', mutable, inner: parseTypeWithoutPlus(cursor) };
}

function groupType(cursor: Cursor, group: Group, plus: boolean): Type {
  if (group.text !== 'ty' && group.text !== '(' && group.text !== '[') cursor.expected('a type');
  cursor.next();
  if (group.text === 'ty') return cursor.within(group, typeWithPlus);
  if (group.text === '[') return cursor.within(group, sliceOrArray);
  const elements = cursor.list(group, typeWithPlus);
  const [only] = elements;
  if (!only || elements.length > 1 || isPunct(group.tokens.at(-1), ',')) return { kind: 'tuple', elements };
  if (!plus || !cursor.isPunct('+')) return only;
  if (only.kind === 'path')
    return bareTraitObject(cursor, [{ kind: 'trait', path: only.path, binder: [] }], plus);
  return only.kind === 'dyn' ? bareTraitObject(cursor, only.bounds, plus) : only;
}

function sliceOrArray(cursor: Cursor): Type {
  const inner = typeWithPlus(cursor);
  return cursor.eatPunct(';')
    ? { kind: 'array', inner, length: parseExpr(cursor) }
    : { kind: 'slice', inner };
}

function pathType(cursor: Cursor, binder: GenericParam[], plus: boolean): Type {
  const path = parsePath(cursor, 'type');
  if (cursor.isPunct('!') && cursor.peek()?.kind === 'group')
    return macroType(cursor, parseMacroCall(cursor, path));
  if (binder.length === 0 && !(plus && cursor.isPunct('+'))) return { kind: 'path', path };
  return bareTraitObject(cursor, [{ kind: 'trait', path, binder }], plus);
}

function bareTraitObject(cursor: Cursor, first: Bound[], plus: boolean): Type {
  return { kind: 'dyn', bounds: plus && cursor.eatPunct('+') ? [...first, ...parseBounds(cursor)] : first };
}

/** Parses the `!` and the arguments that follow a macro's path. */
export function parseMacroCall(cursor: Cursor, path: Path): MacroCall {
  cursor.expectPunct('!');
  return { path, args: cursor.expectDelimited(), span: cursor.spanFrom(path.span) };
}

/** `pattern_type!` is built into the compiler, and is the only way to write a pattern type. */
function macroType(cursor: Cursor, call: MacroCall): Type {
  const builtIn = call.path.segments.at(-1)?.name === 'pattern_type' && asGroup(call.args, '(');
  if (!builtIn || !call.args.tokens.some((tree) => isWord(tree, 'is'))) return { kind: 'macro', call };
  const args = cursor.enter(call.args);
  const inner = parseType(args);
  args.expectWord('is');
  return { kind: 'pattern', inner, pattern: { tokens: args.trees.slice(args.index), span: call.args } };
}
