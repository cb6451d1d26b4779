// Parses the signatures of functions and function pointers.
import type { Attribute, ItemKind, Safety, Signature, Type } from './ast.js';
import { parseInnerAttributes, parseOuterAttributes } from './attributes.js';
import type { Cursor } from './cursor.js';
import { parseGenerics, parseWhereClause } from './generics.js';
import { stringValue } from './literals.js';
import { parsePatternAlternative } from './patterns.js';
import type { Span } from './source-file.js';
import { asGroup, type Group, isIdent, isPunct, isWord, type TokenTree } from './tokens.js';
import { parseType, parseTypeWithoutPlus } from './types.js';

/** Parses a function item; the inner attributes of its body are added to `attrs`. */
export function parseFunction(cursor: Cursor, attrs: Attribute[], defaultness?: string): ItemKind {
  const signature = parseQualifiers(cursor);
  const name = cursor.expectName();
  const generics = parseGenerics(cursor);
  parseParams(cursor, signature);
  if (cursor.eatPunct('->')) signature.output = parseType(cursor);
  parseWhereClause(cursor, generics);
  const body = cursor.eatPunct(';') ? undefined : (eatBlock(cursor) ?? cursor.expected('`{` or `;`'));
  if (body && mayOpenWithAttribute(body)) parseInnerAttributes(cursor.enter(body), attrs);
  return {
    kind: 'fn',
    name,
    generics,
    signature,
    body,
    default: defaultness === 'default',
    final: defaultness === 'final',
  };
}

export function parseFunctionPointer(cursor: Cursor): Signature {
  const signature = parseQualifiers(cursor);
  parseParams(cursor, signature);
  if (cursor.eatPunct('->')) signature.output = parseTypeWithoutPlus(cursor);
  return signature;
}

const QUALIFIERS = new Set(['const', 'async', 'gen', 'unsafe', 'safe', 'extern']);

export function startsFunction(cursor: Cursor): boolean {
  for (let ahead = 0; ; ahead++) {
    const tree = cursor.peek(ahead);
    if (tree?.kind !== 'ident') return false;
    if (!QUALIFIERS.has(tree.text)) return tree.text === 'fn';
    if (tree.text === 'extern' && isAbi(cursor.peek(ahead + 1))) ahead++;
  }
}

export function isAbi(tree: TokenTree | undefined): boolean {
  return tree !== undefined && stringValue([tree]) !== undefined;
}

/** Parses the string that may follow `extern`. */
export function parseAbi(cursor: Cursor): string {
  return (isAbi(cursor.token) ? stringValue([cursor.next()]) : undefined) ?? 'C';
}

export function parseSafety(cursor: Cursor): Safety | undefined {
  if (cursor.eatWord('unsafe')) return 'unsafe';
  return cursor.eatWord('safe') ? 'safe' : undefined;
}

/** Takes a block, written out or passed through a macro. */
export function eatBlock(cursor: Cursor): Group | undefined {
  const fragment = cursor.eatGroup('block');
  return fragment ? cursor.within(fragment, eatBlock) : cursor.eatGroup('{');
}

const INNER_ATTRIBUTE_START = /\s*(?:\/\/(?!!).*\n\s*){0,50}(?:#!|\/\/!|\/\*)/y;

/** Looks at the text, so that the usual body need not be lexed. */
function mayOpenWithAttribute(body: Group): boolean {
  INNER_ATTRIBUTE_START.lastIndex = body.start + 1;
  return INNER_ATTRIBUTE_START.test(body.file.text);
}

function parseQualifiers(cursor: Cursor): Signature {
  const isConst = cursor.eatWord('const');
  const isAsync = cursor.eatWord('async');
  cursor.eatWord('gen');
  const safety = parseSafety(cursor);
  const abi = cursor.eatWord('extern') ? parseAbi(cursor) : undefined;
  cursor.expectWord('fn');
  return { const: isConst, async: isAsync, safety, abi, params: [], variadic: false, output: undefined };
}

function parseParams(cursor: Cursor, signature: Signature): void {
  cursor.list(cursor.expectGroup('('), (inner) => {
    const attrs = parseOuterAttributes(inner);
    const receiver = parseReceiver(inner);
    if (receiver) signature.params.push({ attrs, name: 'self', type: receiver });
    else {
      const start = inner.index;
      const name = parseParamName(inner);
      const pattern =
        inner.index > start + 2 || inner.trees[start]?.kind === 'group'
          ? inner.trees.slice(start, inner.index - 1)
          : undefined;
      if (inner.eatPunct('...')) signature.variadic = true;
      else if (name !== '' && pattern)
        signature.params.push({ attrs, name, pattern, type: parseType(inner) });
      else signature.params.push({ attrs, name, type: parseType(inner) });
    }
  });
}

function parseParamName(cursor: Cursor): string {
  if (!hasPattern(cursor)) return '';
  const name = isIdent(cursor.token) && isPunct(cursor.peek(), ':') ? cursor.next().text : undefined;
  const shown = name ?? parsePatternAlternative(cursor);
  cursor.expectPunct(':');
  return shown;
}

/** A parameter has a pattern when a `:` comes before its end, outside any angle brackets. */
function hasPattern(cursor: Cursor): boolean {
  let angles = 0;
  for (let ahead = 0, tree = cursor.peek(0); tree; tree = cursor.peek(++ahead)) {
    if (tree.kind !== 'punct') continue;
    if (angles === 0 && (tree.text === ':' || tree.text === ',')) return tree.text === ':';
    if (tree.text === '<' || tree.text === '<<') angles += tree.text.length;
    else if (tree.text === '>' || tree.text === '>>') angles -= tree.text.length;
  }
  return false;
}

/** Parses `self` in any of its forms, and gives its type. */
function parseReceiver(cursor: Cursor): Type | undefined {
  const borrowed = cursor.isPunct('&');
  let ahead = borrowed ? 1 : 0;
  const lifetime = cursor.peek(ahead)?.kind === 'lifetime' ? cursor.peek(ahead++)?.text : undefined;
  if (borrowed && isWord(cursor.peek(ahead), 'pin')) ahead += isWord(cursor.peek(ahead + 1), 'const') ? 2 : 1;
  const mutable = isWord(cursor.peek(ahead), 'mut');
  if (mutable) ahead++;
  const self = cursor.peek(ahead);
  const after = cursor.peek(ahead + 1);
  if (!self || !isWord(self, 'self') || isPunct(after, '::') || asGroup(after, '(')) return undefined;
  cursor.seek(cursor.index + ahead + 1);
  if (borrowed) return { kind: 'reference', lifetime, mutable, inner: namedType('Self', self) };
  return cursor.eatPunct(':') ? parseType(cursor) : namedType('Self', self);
}

export function namedType(name: string, span: Span): Type {
  return { kind: 'path', path: { global: false, segments: [{ name }], span } };
}
