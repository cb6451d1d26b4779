// Recognises statements, and finds the items among those of a body.
import type { Item } from './ast.js';
import { parseInnerAttributes, parseOuterAttributes } from './attributes.js';
import { attempt, Cursor } from './cursor.js';
import { eatBlockLike, parseExpression } from './expressions.js';
import { eatBlock } from './functions.js';
import { itemKeyword, parseItem } from './items.js';
import { isName } from './keywords.js';
import { startsPath } from './paths.js';
import { parsePattern } from './patterns.js';
import { NESTING_LIMIT } from './scanner.js';
import { spanText } from './source-file.js';
import { asGroup, isPunct, isWord, type TokenTree } from './tokens.js';
import { parseType } from './types.js';

/**
 * The items among these tokens, in blocks at any depth, with macro calls that stand as statements.
 * The bodies of the items found are not searched. Mistakes in a body are not reported, as in rustdoc.
 */
export function itemsInBlock(trees: readonly TokenTree[]): Item[] {
  const items: Item[] = [];
  collectItems(trees, items, true, 0);
  return items;
}

const DOCUMENTED_WORD = /\b(?:impl|macro_export)\b/;

/** A cheap test for whether the tokens could hold an `impl` or an exported macro. */
export function mayHoldDocumentedItems(trees: readonly TokenTree[], depth = 0): boolean {
  return trees.some((tree) => {
    if (tree.kind !== 'group') return isWord(tree, 'impl') || isWord(tree, 'macro_export');
    if (tree.verbatim) return DOCUMENTED_WORD.test(spanText(tree));
    return depth < NESTING_LIMIT && mayHoldDocumentedItems(tree.tokens, depth + 1);
  });
}

function collectItems(trees: readonly TokenTree[], items: Item[], statements: boolean, depth: number): void {
  const [first] = trees;
  if (!first || depth > NESTING_LIMIT) return;
  const cursor = new Cursor(trees, first, []);
  attempt([], () => parseInnerAttributes(cursor, []));
  let atStatement = statements;
  while (cursor.token) {
    const item = atStatement ? tryItem(cursor) : undefined;
    if (item) items.push(item);
    else if (cursor.token) {
      const isMacroArgument = isPunct(cursor.peek(-1), '!') && isName(cursor.peek(-2));
      const tree = cursor.next();
      if (tree.kind === 'group' && !isMacroArgument)
        collectItems(tree.tokens, items, tree.text === '{', depth + 1);
      atStatement =
        statements && (isPunct(tree, ';') || (tree.kind === 'group' && STATEMENT_ENDS.has(tree.text)));
    }
  }
}

const STATEMENT_ENDS = new Set(['{', 'block', 'stmt']);

function tryItem(cursor: Cursor): Item | undefined {
  const start = cursor.index;
  const item = attempt([], () => {
    parseOuterAttributes(cursor);
    if (!startsItem(cursor) && !startsMacroStatement(cursor)) return undefined;
    cursor.seek(start);
    return parseItem(cursor);
  });
  if (!item) cursor.seek(start);
  return item;
}

export function startsItem(cursor: Cursor): boolean {
  if (cursor.isWord('pub') || cursor.isGroup('vis') || cursor.isGroup('item')) return true;
  const statement = asGroup(cursor.token, 'stmt');
  if (!statement) return itemKeyword(cursor) !== undefined;
  const inner = cursor.enter(statement);
  parseOuterAttributes(inner);
  return startsItem(inner);
}

function startsMacroStatement(cursor: Cursor): boolean {
  let ahead = 0;
  while (startsPath(cursor.peek(ahead))) ahead++;
  if (ahead === 0 || !isPunct(cursor.peek(ahead), '!')) return false;
  const after = cursor.peek(ahead + 2);
  return asGroup(cursor.peek(ahead + 1), '{') !== undefined || !after || isPunct(after, ';');
}

/** Skips one statement, without its `;` unless it is an item. */
export function skipStatement(cursor: Cursor): void {
  parseOuterAttributes(cursor);
  if (cursor.eatGroup('stmt') || cursor.eatPunct(';')) return;
  if (startsItem(cursor)) parseItem(cursor);
  else if (cursor.eatWord('let')) {
    parsePattern(cursor);
    if (cursor.eatPunct(':')) parseType(cursor);
    if (cursor.eatPunct('=')) parseExpression(cursor);
    if (cursor.eatWord('else') && !eatBlock(cursor)) cursor.expected('`{`');
  } else {
    const start = cursor.index;
    if (eatBlockLike(cursor) && !cursor.isPunct('.') && !cursor.isPunct('?')) return;
    cursor.seek(start);
    parseExpression(cursor);
  }
}
