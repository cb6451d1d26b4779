// The documented crate: all that pages and the search index are made from, and all that `--no-html` stores.
import type { ExampleFile } from './examples.js';
import type { ItemId } from './ids.js';
import type { ImplItem, ModuleItem, TraitItem } from './items.js';

export const EDITIONS = [2015, 2018, 2021, 2024] as const;

export type Edition = (typeof EDITIONS)[number];

export interface DocumentedCrate {
  /** What `crateOf` gives for the crate's own items. */
  key: string;
  name: string;
  version?: string;
  edition: Edition;
  /** Re-exports are inlined. Its attributes are the crate's. */
  root: ModuleItem;
  /** The crate's own, those of inlined items and `Deref` targets, and the auto-trait and blanket impls. */
  impls: ImplItem[];
  /** Every trait that `impls` implements and that has no page in `root`. */
  externalTraits: Record<ItemId, TraitItem>;
  /** By crate key. */
  externalCrates: Record<string, ExternalCrate>;
  /** For each primitive (`u8`, `slice`, `never`), the key of the crate that has its page. */
  primitiveCrates: Record<string, string>;
  /** Items of other crates that are named here, but are private or hidden there: they get no link. */
  unlinkable: ItemId[];
  /** The crate's own source files, for source pages. */
  sources: SourceText[];
  /** The local images that its docs show, in base64, by their paths from the site's root. */
  images?: Record<string, string>;
  /** The files that call its functions, when examples are scraped. */
  examples?: readonly ExampleFile[];
}

export interface ExternalCrate {
  readonly name: string;
  /** From `#![doc(html_root_url)]`. */
  readonly htmlRootUrl?: string;
  /** Part of the standard distribution, whose docs are at the channel's URL. */
  readonly standard?: boolean;
  /** The names under which the documented crate was given it by `--extern`. */
  readonly externNames?: readonly string[];
}

export interface SourceText {
  /** As in `SourcePoint`. */
  readonly file: string;
  readonly text: string;
  /** Names to link under `--generate-link-to-definition`, by offset into `text`, in order. */
  references?: readonly { readonly start: number; readonly end: number; readonly target: SourceTarget }[];
  /** Under `--generate-macro-expansion`, in order and without overlap. */
  expansions?: readonly MacroExpansion[];
}

/** What the macro call between two offsets expands to. */
export interface MacroExpansion {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** A page, a place in the crate's own source, or both. */
export interface SourceTarget {
  readonly id?: ItemId;
  readonly file?: string;
  readonly line?: number;
  readonly endLine?: number;
}
