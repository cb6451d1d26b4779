// Token trees. Each is also the span it was written at, so its edition is `token.file.edition`.
import type { Span } from './source-file.js';

export type TokenTree = Token | Group;

export interface Token extends Span {
  readonly kind: TokenKind;
  readonly text: string;
}

export type TokenKind =
  /** A name, a keyword or `_`. */
  | 'ident'
  /** `r#name`; `text` is the name alone. */
  | 'raw-ident'
  /** `text` includes the quote. */
  | 'lifetime'
  /** `text` is as written, with quotes and suffix. `true` and `false` are identifiers. */
  | 'literal'
  /** Glued as rustc glues it: `::`, `>>=`, `=>`. */
  | 'punct'
  /** `text` is the whole comment, with its markers. */
  | 'doc'
  /** A transcribed `$crate`; `text` is the key of the crate that defined the macro. */
  | 'dollar-crate';

export type Delimiter = '(' | '[' | '{';

/** The fragments that stay in one piece when a macro passes them on. */
export type OpaqueFragment =
  'block' | 'expr' | 'item' | 'literal' | 'meta' | 'pat' | 'path' | 'stmt' | 'ty' | 'vis';

export interface Group extends Span {
  readonly kind: 'group';
  /** The opening delimiter, or the kind of the macro fragment that this invisible group holds. */
  readonly text: Delimiter | OpaqueFragment;
  /** Bodies and macro arguments are only lexed when this is first read. */
  readonly tokens: readonly TokenTree[];
  /** Whether the group's tokens are exactly the source text of its span. */
  readonly verbatim: boolean;
  /** About how many tokens it holds at all depths. Groups are shared, so this may far exceed the memory used. */
  readonly size: number;
}

export const CLOSERS: Readonly<Record<Delimiter, string>> = { '(': ')', '[': ']', '{': '}' };

export function makeToken(kind: TokenKind, text: string, at: Span): Token {
  return { kind, text, file: at.file, start: at.start, end: at.end };
}

export function makeGroup(text: Group['text'], tokens: readonly TokenTree[], at: Span): Group {
  const { file, start, end } = at;
  return { kind: 'group', text, file, start, end, tokens, verbatim: false, size: 1 + sizeOf(tokens) };
}

export function sizeOf(trees: readonly TokenTree[]): number {
  let size = 0;
  for (const tree of trees) size += tree.kind === 'group' ? tree.size : 1;
  return size;
}

export function isDelimiter(text: string): text is Delimiter {
  return text === '(' || text === '[' || text === '{';
}

export function isPunct(tree: TokenTree | undefined, text: string): boolean {
  return tree !== undefined && tree.text === text && tree.kind === 'punct';
}

/** Whether the tree is this keyword or name, not written raw. */
export function isWord(tree: TokenTree | undefined, text: string): boolean {
  return tree !== undefined && tree.text === text && tree.kind === 'ident';
}

/** Whether the tree is any identifier, keywords included. */
export function isIdent(tree: TokenTree | undefined): boolean {
  return tree?.kind === 'ident' || tree?.kind === 'raw-ident';
}

/** The tree, if it is a group of this kind. */
export function asGroup(tree: TokenTree | undefined, text: Group['text']): Group | undefined {
  return tree?.kind === 'group' && tree.text === text ? tree : undefined;
}

/** The tokens inside any invisible groups that wrap all of them. */
export function unwrapFragments(trees: readonly TokenTree[]): readonly TokenTree[] {
  let inner = trees;
  for (;;) {
    const only = inner.length === 1 ? inner[0] : undefined;
    if (only?.kind !== 'group' || isDelimiter(only.text)) return inner;
    inner = only.tokens;
  }
}

/** Splits at top-level commas; a trailing comma adds no part. */
export function splitAtCommas(trees: readonly TokenTree[]): TokenTree[][] {
  const parts: TokenTree[][] = [];
  let part: TokenTree[] = [];
  for (const tree of trees) {
    if (isPunct(tree, ',')) {
      parts.push(part);
      part = [];
    } else part.push(tree);
  }
  if (part.length > 0) parts.push(part);
  return parts;
}
