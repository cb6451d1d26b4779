// Queries on the attributes of the syntax tree, for use before lowering.
import type * as ast from '../syntax/ast.js';
import { parseMeta } from '../syntax/index.js';

export function hasAttribute(attrs: readonly ast.Attribute[], name: string): boolean {
  for (let at = 0; at < attrs.length; at++) if (attrs[at]?.name === name) return true;
  return false;
}

/** The string of the first `#[name = "…"]`. */
export function attributeText(attrs: readonly ast.Attribute[], name: string): string | undefined {
  const attr = attrs.find((candidate) => candidate.name === name);
  const meta = attr && parseMeta(attr);
  return meta?.kind === 'value' ? meta.text : undefined;
}

/** The entries of every `#[name(…)]`. */
export function attributeEntries(attrs: readonly ast.Attribute[], name: string): ast.Meta[] {
  if (!hasAttribute(attrs, name)) return [];
  return attrs.flatMap((attr) => {
    const meta = attr.name === name && attr.style === 'normal' ? parseMeta(attr) : undefined;
    return meta?.kind === 'list' ? meta.items : [];
  });
}

/** An item's span, extended over its outer attributes and doc comments. */
export function withAttributes({ attrs: [first], span }: Pick<ast.Item, 'attrs' | 'span'>): ast.Item['span'] {
  const isBefore = first !== undefined && first.span.file === span.file && first.span.start < span.start;
  return isBefore ? { file: span.file, start: first.span.start, end: span.end } : span;
}
