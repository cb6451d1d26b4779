// Parses items. One grammar serves modules, traits, impls and extern blocks, as it does in rustc.
import { lazy } from '../../../platform/lazy.js';
import {
  bodyOf,
  type Attribute,
  type Body,
  type Generics,
  type Item,
  type ItemKind,
  type Path,
} from './ast.js';
import { parseInnerAttributes, parseOuterAttributes } from './attributes.js';
import { attempt, Cursor } from './cursor.js';
import { parseEnum, parseStruct, parseUnion } from './data-items.js';
import { parseExpr } from './expressions.js';
import { isAbi, parseAbi, parseFunction, parseSafety, startsFunction } from './functions.js';
import { parseBounds, parseGenerics, parseWhereClause } from './generics.js';
import { parseDelegation, parseExternCrate, parseUse } from './imports.js';
import { isName, isPathSegment } from './keywords.js';
import { opensAngle, parsePath, startsPath } from './paths.js';
import { asGroup, type Group, isIdent, isPunct, isWord, type TokenTree } from './tokens.js';
import { parseMacroCall, parseType } from './types.js';
import { parseVisibility } from './visibility.js';

/** Parses items to the end. One that is broken costs one problem, and parsing resumes after it. */
export function parseItemList(cursor: Cursor): Item[] {
  const items: Item[] = [];
  const next = (): Item => parseItem(cursor);
  while (cursor.token) {
    if (cursor.eatPunct(';')) continue;
    const start = cursor.index;
    const item = attempt(cursor.problems, next);
    if (item) items.push(item);
    else skipBrokenItem(cursor, start);
  }
  return items;
}

const ITEM_WORDS = new Set('pub fn struct enum trait impl mod use static type macro_rules'.split(' '));

function skipBrokenItem(cursor: Cursor, start: number): void {
  cursor.seek(Math.max(cursor.index, start + 1));
  for (let last = cursor.peek(-1); cursor.token && last; last = cursor.next()) {
    if (isPunct(last, ';') || asGroup(last, '{') || opensItemLine(cursor.token, last)) return;
  }
}

function opensItemLine(tree: TokenTree, previous: TokenTree): boolean {
  const opens =
    tree.kind === 'doc' || isPunct(tree, '#') || (tree.kind === 'ident' && ITEM_WORDS.has(tree.text));
  return opens && tree.file.line(tree.start) !== previous.file.line(previous.end);
}

export function parseItem(cursor: Cursor): Item {
  const attrs = parseOuterAttributes(cursor);
  const fragment = cursor.eatGroup('item') ?? cursor.eatGroup('stmt');
  if (fragment) {
    const item = cursor.within(fragment, parseItem);
    if (attrs.length > 0) item.attrs = attrs.concat(item.attrs);
    return item;
  }
  const emptyVisibility = asGroup(cursor.token, 'vis')?.tokens.length === 0;
  const first = (emptyVisibility ? cursor.peek() : undefined) ?? cursor.here();
  const visibility = parseVisibility(cursor);
  const kind = parseItemKind(cursor, attrs);
  return Object.assign(kind, { attrs, visibility, span: cursor.spanFrom(first) });
}

function parseItemKind(cursor: Cursor, attrs: Attribute[]): ItemKind {
  const defaultness = hasDefaultness(cursor) ? cursor.next().text : undefined;
  const isDefault = defaultness === 'default';
  const keyword = itemKeyword(cursor);
  switch (keyword) {
    case 'fn':
      return parseFunction(cursor, attrs, defaultness);
    case 'use':
      return parseUse(cursor);
    case 'struct':
      return parseStruct(cursor);
    case 'enum':
      return parseEnum(cursor);
    case 'union':
      return parseUnion(cursor);
    case 'const':
      return parseConst(cursor, isDefault);
    case 'static':
      return parseStatic(cursor);
    case 'type':
      return parseTypeAlias(cursor, isDefault);
    case 'mod':
      return parseModule(cursor, attrs);
    case 'trait':
      return parseTrait(cursor, attrs);
    case 'impl':
      return parseImpl(cursor, attrs, isDefault);
    case 'crate':
      return parseExternCrate(cursor);
    case 'extern':
      return parseExternBlock(cursor, attrs);
    case 'macro':
    case 'macro_rules':
      return parseMacroDefinition(cursor);
    case 'reuse':
      return parseDelegation(cursor);
    case undefined:
      return parseMacroItem(cursor);
  }
}

function hasDefaultness(cursor: Cursor): boolean {
  return (
    (cursor.isWord('default') || cursor.isWord('final')) &&
    isIdent(cursor.peek()) &&
    !isWord(cursor.peek(), 'as')
  );
}

type ItemKeyword =
  | 'fn'
  | 'use'
  | 'struct'
  | 'enum'
  | 'union'
  | 'const'
  | 'static'
  | 'type'
  | 'mod'
  | 'trait'
  | 'impl'
  | 'crate'
  | 'extern'
  | 'macro'
  | 'macro_rules'
  | 'reuse';

/** The word that says which item begins at the cursor, looking past its qualifiers. */
export function itemKeyword(cursor: Cursor, ahead = 0): ItemKeyword | undefined {
  const tree = cursor.peek(ahead);
  if (tree?.kind !== 'ident' || ahead > 3) return undefined;
  if (ahead === 0 && startsFunction(cursor)) return 'fn';
  const next = cursor.peek(ahead + 1);
  const word = tree.text;
  switch (word) {
    case 'use':
    case 'struct':
    case 'enum':
    case 'mod':
    case 'trait':
    case 'impl':
    case 'macro':
      return word;
    case 'type':
      return isWord(next, 'const') ? 'const' : word;
    case 'static':
      return isName(next) || isWord(next, 'mut') ? word : undefined;
    case 'union':
      return isName(next) ? word : undefined;
    case 'reuse':
      return isPathSegment(next) || opensAngle(next) ? word : undefined;
    case 'macro_rules':
      return isPunct(next, '!') && isIdent(cursor.peek(ahead + 2)) ? word : undefined;
    case 'extern':
      if (isWord(next, 'crate')) return 'crate';
      return isAbi(next) || asGroup(next, '{') ? word : undefined;
    case 'const':
      return itemKeyword(cursor, ahead + 1) ?? (isName(next) || isWord(next, '_') ? word : undefined);
    case 'unsafe':
    case 'safe':
    case 'auto':
      return itemKeyword(cursor, ahead + 1);
    default:
      return undefined;
  }
}

function parseMembers(cursor: Cursor, body: Group, attrs: Attribute[]): Item[] {
  if (cursor.skipsMembers) return [];
  const inner = cursor.enter(body);
  parseInnerAttributes(inner, attrs);
  return parseItemList(inner);
}

function parseModule(cursor: Cursor, attrs: Attribute[]): ItemKind {
  cursor.eatWord('unsafe');
  cursor.expectWord('mod');
  const name = cursor.expectName();
  if (cursor.eatPunct(';')) return { kind: 'mod', name };
  const body = cursor.eatGroup('{') ?? cursor.expected('`{` or `;`');
  return { kind: 'mod', name, items: parseMembers(cursor, body, attrs), body };
}

function parseConst(cursor: Cursor, isDefault: boolean): ItemKind {
  cursor.eatWord('type');
  cursor.expectWord('const');
  const name = cursor.eatWord('_') ? '_' : cursor.expectName();
  const generics = parseGenerics(cursor);
  cursor.expectPunct(':');
  const type = parseType(cursor);
  const value = cursor.eatPunct('=') ? parseExpr(cursor) : undefined;
  parseWhereClause(cursor, generics);
  cursor.expectPunct(';');
  return { kind: 'const', name, generics, type, value, default: isDefault };
}

function parseStatic(cursor: Cursor): ItemKind {
  const safety = parseSafety(cursor);
  cursor.expectWord('static');
  const mutable = cursor.eatWord('mut');
  const name = cursor.expectName();
  cursor.expectPunct(':');
  const type = parseType(cursor);
  const value = cursor.eatPunct('=') ? parseExpr(cursor) : undefined;
  cursor.expectPunct(';');
  return { kind: 'static', name, mutable, safety, type, value };
}

function parseTypeAlias(cursor: Cursor, isDefault: boolean): ItemKind {
  cursor.expectWord('type');
  const name = cursor.expectName();
  const generics = parseGenerics(cursor);
  const bounds = cursor.eatPunct(':') ? parseBounds(cursor) : [];
  parseWhereClause(cursor, generics);
  const type = cursor.eatPunct('=') ? parseType(cursor) : undefined;
  parseWhereClause(cursor, generics);
  cursor.expectPunct(';');
  return { kind: 'type', name, generics, bounds, type, default: isDefault };
}

function parseTrait(cursor: Cursor, attrs: Attribute[]): ItemKind {
  const isConst = cursor.eatWord('const');
  const unsafe = cursor.eatWord('unsafe');
  const auto = cursor.eatWord('auto');
  cursor.expectWord('trait');
  const name = cursor.expectName();
  const generics = parseGenerics(cursor);
  const isAlias = cursor.eatPunct('=');
  const bounds = isAlias || cursor.eatPunct(':') ? parseBounds(cursor) : [];
  parseWhereClause(cursor, generics);
  if (isAlias) {
    cursor.expectPunct(';');
    return { kind: 'trait-alias', name, generics, bounds };
  }
  const body = parseBody(cursor, attrs);
  return { kind: 'trait', name, generics, bounds, body, unsafe, auto, const: isConst };
}

function parseImpl(cursor: Cursor, attrs: Attribute[], isDefault: boolean): ItemKind {
  const constFirst = cursor.eatWord('const');
  const unsafe = cursor.eatWord('unsafe');
  cursor.expectWord('impl');
  const generics: Generics = opensImplGenerics(cursor) ? parseGenerics(cursor) : { params: [], where: [] };
  const isConst = cursor.eatWord('const') || constFirst;
  const negative = startsPath(cursor.peek()) && cursor.eatPunct('!');
  let trait: Path | undefined;
  let self = parseType(cursor);
  if (cursor.isWord('for')) {
    if (self.kind !== 'path') cursor.fail('expected a trait before `for`');
    cursor.next();
    trait = self.path;
    self = parseType(cursor);
  }
  parseWhereClause(cursor, generics);
  const body = parseBody(cursor, attrs);
  return { kind: 'impl', generics, trait, self, body, negative, unsafe, const: isConst, default: isDefault };
}

/** In a dependency's file, the members are parsed on first use. */
function parseBody(cursor: Cursor, attrs: Attribute[]): Body {
  const group = cursor.expectGroup('{');
  if (!group.file.skimmed) return bodyOf(parseMembers(cursor, group, attrs));
  return { unread: group, members: lazy(() => parseMembers(new Cursor([], group, []), group, [])) };
}

/** Tells `impl<T> …` from `impl <T as Trait>::Name`. */
function opensImplGenerics(cursor: Cursor): boolean {
  if (!cursor.isPunct('<')) return false;
  const first = cursor.peek();
  if (first?.kind === 'lifetime' || first?.kind === 'doc' || isWord(first, 'const')) return true;
  if (isPunct(first, '>') || isPunct(first, '#')) return true;
  return isIdent(first) && ['>', ',', ':', '='].some((text) => isPunct(cursor.peek(2), text));
}

function parseExternBlock(cursor: Cursor, attrs: Attribute[]): ItemKind {
  const unsafe = cursor.eatWord('unsafe');
  cursor.expectWord('extern');
  const abi = parseAbi(cursor);
  return { kind: 'extern-block', abi, unsafe, items: parseMembers(cursor, cursor.expectGroup('{'), attrs) };
}

function parseMacroDefinition(cursor: Cursor): ItemKind {
  if (cursor.eatWord('macro')) {
    const name = cursor.expectName();
    return {
      kind: 'macro',
      name,
      macroRules: false,
      params: cursor.eatGroup('('),
      body: cursor.expectGroup('{'),
    };
  }
  cursor.expectWord('macro_rules');
  cursor.expectPunct('!');
  const name = cursor.next().text;
  const body = cursor.expectDelimited();
  if (body.text !== '{') cursor.expectPunct(';');
  return { kind: 'macro', name, macroRules: true, body };
}

function parseMacroItem(cursor: Cursor): ItemKind {
  const next = cursor.peek();
  const isCall = cursor.isPunct('::') || isPunct(next, '!') || isPunct(next, '::');
  if (!startsPath(cursor.token) || !isCall) cursor.expected('an item');
  const call = parseMacroCall(cursor, parsePath(cursor, 'mod'));
  // The last statement of a block needs no `;`, and an expansion may be one.
  if (call.args.text !== '{' && !cursor.atEnd()) cursor.expectPunct(';');
  return { kind: 'macro-call', call };
}
