// The model of attributes, doc comments, source spans, deprecation and stability, with queries on them.
import type { ItemId } from './ids.js';

/**
 * An attribute after `cfg_attr`, or an entry in one's list: `name`, `name = "value"` or `name(list)`. A bare
 * literal in a list has the name `''`. Paths are joined with `::`, and `unsafe(…)` is unwrapped.
 */
export interface Attribute {
  readonly name: string;
  readonly value?: string;
  readonly list?: readonly Attribute[];
  readonly span?: SourceSpan;
}

/** Lines and columns count from 1; the end column is exclusive. */
export interface SourceSpan extends SourcePoint {
  readonly endLine: number;
  readonly endColumn: number;
}

export interface SourcePoint {
  /** A crate key. */
  readonly crate: string;
  /** From the folder of the crate's root file, with forward slashes. It may start with `../`. */
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

/** One `///` line, one block comment or one `#[doc = …]`, not yet unindented. */
export interface DocFragment {
  /** The text between the comment's markers, or the attribute's value. */
  readonly text: string;
  /** `included` is `include_str!`, and `start` then lies in the included file. `joined` text is already unindented. */
  readonly style: 'line' | 'block' | 'attribute' | 'included' | 'joined';
  /** Where `text` starts. When `verbatim` is false, where its attribute starts. */
  readonly start?: SourcePoint;
  /** True when the source contains exactly `text` at `start`. */
  readonly verbatim: boolean;
  /** The module whose names the links in this text use. */
  readonly scope: ItemId;
  /** The `use` item on which this text was written, when it was not written on the item itself. */
  readonly reexport?: ItemId;
}

/** A resolved intra-doc link. */
export interface DocLink {
  /** The destination as written, such as `` `Vec::new` `` or `struct@Foo#examples`. */
  readonly written: string;
  /** An item, or a member below its page's item: `struct:alloc::vec::Vec/method.new`. */
  readonly target: ItemId;
  /** Where a member is defined, such as in an impl. Recorded only for JSON output. */
  readonly definition?: ItemId;
  /** Without the `#`. */
  readonly fragment?: string;
  /** Set on a member that is a function without `self`. */
  readonly associatedFunction?: boolean;
}

/** A local image that a comment, a logo or a favicon names. */
export interface DocImage {
  readonly written: string;
  /** Its copy, from the site's root. */
  readonly path: string;
}

export interface Deprecation {
  readonly since?: string;
  readonly note?: string;
}

export type Stability =
  | { readonly level: 'stable'; readonly since: string; readonly feature?: string }
  | {
      readonly level: 'unstable';
      readonly feature: string;
      readonly issue?: number;
      readonly reason?: string;
    };

/** The condition in a portability banner. An empty `all` is true, and an empty `any` is false. */
export type Cfg =
  | { readonly kind: 'option'; readonly name: string; readonly value?: string }
  | { readonly kind: 'not'; readonly of: Cfg }
  | { readonly kind: 'all' | 'any'; readonly of: readonly Cfg[] };

/** The name of the attribute that marks where a `cfg_attr` was expanded. Recorded only for JSON output. */
export const CFG_ATTR_TRACE = '<cfg_attr>';

/** The name of an attribute whose value is the text that rustdoc's JSON had for it: `#[attr = …]`. */
export const COMPILED_ATTRIBUTE = '<compiled>';

interface HasAttributes {
  readonly attributes: readonly Attribute[];
}

export function findAttribute(item: HasAttributes, name: string): Attribute | undefined {
  return entryNamed(item.attributes, name);
}

function entryNamed(list: readonly Attribute[], name: string): Attribute | undefined {
  for (let at = 0; at < list.length; at++) if (list[at]?.name === name) return list[at];
  return undefined;
}

/** The entries of every `#[name(…)]`, in order. */
export function listEntries(item: HasAttributes, name: string): Attribute[] {
  if (!findAttribute(item, name)) return [];
  return item.attributes.flatMap((attribute) => (attribute.name === name ? (attribute.list ?? []) : []));
}

/** An entry of `#[doc(…)]`, such as `hidden`, `notable_trait` or `html_root_url`. */
export function docOption({ attributes }: HasAttributes, name: string): Attribute | undefined {
  for (let at = 0; at < attributes.length; at++) {
    const attribute = attributes[at];
    const entry = attribute?.name === 'doc' && attribute.list && entryNamed(attribute.list, name);
    if (entry) return entry;
  }
  return undefined;
}

export function isHidden(item: HasAttributes): boolean {
  return docOption(item, 'hidden') !== undefined;
}

/** Whether a crate's root has `#![feature(NAME)]`. */
export function enablesFeature(root: HasAttributes | undefined, feature: string): boolean {
  return root !== undefined && listEntries(root, 'feature').some(({ name }) => name === feature);
}

/** The names given by `#[doc(alias = "a")]` and `#[doc(alias("a", "b"))]`. */
export function aliasesOf(item: HasAttributes): string[] {
  if (!docOption(item, 'alias')) return [];
  const entries = listEntries(item, 'doc').filter((entry) => entry.name === 'alias');
  return [...new Set(entries.flatMap((entry) => entry.list ?? [entry]).flatMap(({ value }) => value ?? []))];
}
