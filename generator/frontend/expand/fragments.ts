// The fragment kinds of a macro's matcher: which tokens may begin one, and where it ends.
import type { Cursor } from '../syntax/cursor.js';
import { parseExpression, startsExpression } from '../syntax/expressions.js';
import { parseItem } from '../syntax/items.js';
import { parsePath } from '../syntax/paths.js';
import { parsePattern, parsePatternAlternative, startsLiteral, startsPattern } from '../syntax/patterns.js';
import type { Edition } from '../syntax/source-file.js';
import { skipStatement } from '../syntax/statements.js';
import {
  asGroup,
  isDelimiter,
  isIdent,
  isPunct,
  isWord,
  type OpaqueFragment,
  type TokenTree,
  unwrapFragments,
} from '../syntax/tokens.js';
import { parseType, startsType } from '../syntax/types.js';
import { parseVisibility } from '../syntax/visibility.js';

export interface FragmentKind {
  begins(tree: TokenTree): boolean;
  /** Missing for the kinds that are one token, which later macros can still look into. */
  readonly opaque?: { readonly name: OpaqueFragment; skip(cursor: Cursor): unknown };
}

/** `edition` is that of the macro's definition. */
export function fragmentKind(specifier: string, edition: Edition): FragmentKind | undefined {
  if (specifier === 'pat' && edition < 2021) return KINDS.get('pat_param');
  return KINDS.get(specifier === 'expr' && edition < 2024 ? 'expr_2021' : specifier);
}

export const ANY_TREE: FragmentKind = { begins: () => true };
export const IDENT: FragmentKind = {
  begins: (tree) => (isIdent(tree) && !isWord(tree, '_')) || tree.kind === 'dollar-crate',
};

export const ITEM = opaque(
  'item',
  () => true,
  (cursor) => cursor.eatGroup('item') ?? parseItem(cursor),
);

const KINDS = new Map<string, FragmentKind>([
  ['tt', ANY_TREE],
  ['item', ITEM],
  ['ident', IDENT],
  ['lifetime', { begins: (tree) => tree.kind === 'lifetime' }],
  ['block', opaque('block', beginsBlock, (cursor) => cursor.next())],
  ['expr', opaque('expr', beginsExpression, parseExpression)],
  ['expr_2021', opaque('expr', beginsOlderExpression, parseExpression)],
  ['literal', opaque('literal', beginsLiteral, skipLiteral)],
  ['meta', opaque('meta', beginsPath, skipMeta)],
  ['pat', opaque('pat', (tree) => startsPattern(tree) || isPunct(tree, '|'), parsePattern)],
  ['pat_param', opaque('pat', startsPattern, parsePatternAlternative)],
  ['path', opaque('path', beginsPath, (cursor) => parsePath(cursor, 'type'))],
  ['stmt', opaque('stmt', () => true, skipStatement)],
  ['ty', opaque('ty', startsType, (cursor) => cursor.eatGroup('ty') ?? parseType(cursor))],
  ['vis', opaque('vis', beginsVisibility, parseVisibility)],
]);

function opaque(
  name: OpaqueFragment,
  begins: FragmentKind['begins'],
  skip: (cursor: Cursor) => unknown,
): FragmentKind {
  return { begins, opaque: { name, skip } };
}

function beginsBlock(tree: TokenTree): boolean {
  return asGroup(unwrapFragments([tree])[0], '{') !== undefined;
}

function beginsExpression(tree: TokenTree): boolean {
  return startsExpression(tree) && !isWord(tree, 'let');
}

function beginsOlderExpression(tree: TokenTree): boolean {
  return beginsExpression(tree) && !isWord(tree, 'const') && !isWord(tree, '_');
}

function beginsLiteral(tree: TokenTree): boolean {
  const inner = unwrapFragments([tree]);
  return inner.length <= 2 && inner.length > 0 && inner.every(startsLiteral);
}

function skipLiteral(cursor: Cursor): void {
  cursor.eatPunct('-');
  if (!startsLiteral(cursor.token)) cursor.expected('a literal');
  cursor.next();
}

function beginsPath(tree: TokenTree): boolean {
  if (tree.kind === 'group') return tree.text === 'path' || tree.text === 'ty' || tree.text === 'meta';
  return isIdent(tree) || isPunct(tree, '::') || tree.kind === 'dollar-crate';
}

function skipMeta(cursor: Cursor): void {
  if (cursor.eatGroup('meta')) return;
  if (!cursor.eatWord('unsafe')) parsePath(cursor, 'mod');
  if (cursor.eatPunct('=')) parseExpression(cursor);
  else if (cursor.token?.kind === 'group' && isDelimiter(cursor.token.text)) cursor.next();
}

function beginsVisibility(tree: TokenTree): boolean {
  return (
    isIdent(tree) ||
    isPunct(tree, ',') ||
    startsType(tree) ||
    (tree.kind === 'group' && !isDelimiter(tree.text))
  );
}
