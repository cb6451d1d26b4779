// Parses attributes and doc comments, and reads an attribute's arguments as meta items.
import type { Attribute, Meta } from './ast.js';
import type { Cursor } from './cursor.js';
import { stringValue } from './literals.js';
import { NESTING_LIMIT } from './scanner.js';
import { joinSpans, type Span, ParseError } from './source-file.js';
import {
  asGroup,
  isIdent,
  isPunct,
  isWord,
  splitAtCommas,
  type TokenTree,
  unwrapFragments,
} from './tokens.js';

const NO_TOKENS: readonly TokenTree[] = [];

export function parseOuterAttributes(cursor: Cursor): Attribute[] {
  return parseAttributes(cursor, false, []);
}

/** Appends the inner attributes at the cursor to `attrs`. */
export function parseInnerAttributes(cursor: Cursor, attrs: Attribute[]): Attribute[] {
  return parseAttributes(cursor, true, attrs);
}

function parseAttributes(cursor: Cursor, inner: boolean, attrs: Attribute[]): Attribute[] {
  for (let token = cursor.token; token; token = cursor.token) {
    if (token.kind === 'doc' && (token.text[2] === '!') === inner) {
      attrs.push(commentAttribute(cursor.next()));
    } else if (isPunct(token, '#') && isPunct(cursor.peek(), '!') === inner) {
      cursor.next();
      if (inner) cursor.next();
      const group = cursor.expectGroup('[');
      attrs.push(attributeFromTokens(group.tokens, inner, cursor.spanFrom(token)));
    } else break;
  }
  return attrs;
}

export function commentText(token: TokenTree): string {
  return token.text[1] === '*' ? token.text.slice(3, -2) : token.text.slice(3);
}

function commentAttribute(token: TokenTree): Attribute {
  return {
    style: token.text[1] === '*' ? 'block' : 'line',
    inner: token.text[2] === '!',
    name: 'doc',
    args: NO_TOKENS,
    comment: commentText(token),
    span: token,
  };
}

/** Macros that must work without the prelude write `#[::core::prelude::v1::derive(..)]`. */
const PRELUDE_PATH = /^(::)?(core|std)::prelude::\w+::(?=derive$)/;

/** Builds an attribute from what stands between its brackets. */
export function attributeFromTokens(trees: readonly TokenTree[], inner: boolean, span: Span): Attribute {
  const outer = unwrapFragments(trees);
  const wrapped = isWord(outer[0], 'unsafe') ? asGroup(outer[1], '(') : undefined;
  const { name, args } = splitName(wrapped?.tokens ?? outer);
  if (name === '') throw new ParseError(outer[0] ?? span, "expected an attribute's name");
  const attribute: Attribute = { style: 'normal', inner, name: name.replace(PRELUDE_PATH, ''), args, span };
  if (wrapped) attribute.unsafe = true;
  return attribute;
}

function splitName(wrapped: readonly TokenTree[]): { name: string; args: readonly TokenTree[] } {
  const trees = unwrapFragments(wrapped);
  let name = '';
  let index = 0;
  for (let tree = trees[0]; tree; tree = trees[++index]) {
    const atSegment = name === '' || name.endsWith('::');
    if (isPunct(tree, '::') || (atSegment && isIdent(tree))) name += tree.text;
    else if (atSegment && tree.kind === 'dollar-crate') name += '$crate';
    else if (atSegment && tree.kind === 'group' && ['path', 'meta', 'ty'].includes(tree.text)) {
      name += splitName(tree.tokens).name;
    } else break;
  }
  return { name, args: trees.slice(index) };
}

/** Reads an attribute as a word, `name = value` or a list. A doc comment reads as `doc = "…"`. */
export function parseMeta(attribute: Attribute): Meta {
  const { name, args, comment, span } = attribute;
  if (comment !== undefined) return { kind: 'value', name, value: NO_TOKENS, text: comment, span };
  return namedMeta(name, args, span, 0);
}

/** Reads tokens as meta items with commas between them. */
export function parseMetaList(trees: readonly TokenTree[], depth = 0): Meta[] {
  const items: Meta[] = [];
  for (const part of splitAtCommas(trees)) {
    const [first] = part;
    if (!first) continue;
    const span = joinSpans(first, part.at(-1) ?? first);
    const { name, args } = splitName(part);
    if (name !== '') items.push(namedMeta(name, args, span, depth));
    else items.push({ kind: 'literal', name: '', value: part, text: stringValue(part), span });
  }
  return items;
}

function namedMeta(name: string, args: readonly TokenTree[], span: Span, depth: number): Meta {
  const [first] = args;
  if (isPunct(first, '=')) {
    const value = args.slice(1);
    return { kind: 'value', name, value, text: stringValue(value), span };
  }
  if (first?.kind !== 'group') return { kind: 'word', name, span };
  const items = depth < NESTING_LIMIT ? parseMetaList(first.tokens, depth + 1) : [];
  return { kind: 'list', name, items, tokens: first.tokens, span };
}
