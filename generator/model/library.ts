// A crate as it is defined, before inlining and stripping. Source, the std index and JSON all take this form.
import type { Attribute } from './attributes.js';
import type { Edition, ExternalCrate, SourceText } from './crate.js';
import type { ItemId, ItemKind } from './ids.js';
import type { ImplItem, ImportItem, ExternCrateItem, Item, Visibility } from './items.js';
import type { TypeHead } from './types.js';

export type Namespace = 'type' | 'value' | 'macro';

export const NAMESPACES: readonly Namespace[] = ['type', 'value', 'macro'];

/** Where to look first for an item's name. A tuple struct's is also among the values. */
export function usualNamespace(kind: ItemKind): Namespace {
  if (kind === 'fn' || kind === 'constant' || kind === 'static') return 'value';
  return kind === 'macro' || kind === 'attr' || kind === 'derive' ? 'macro' : 'type';
}

/** In place of a trait's id, for impls that have no trait. */
export const INHERENT = '';

/** A name in a module (or a variant in an enum), however it got there. */
export interface Binding {
  readonly name: string;
  readonly namespace: Namespace;
  readonly id: ItemId;
  readonly visibility: Visibility;
  /** The imports that it came through, nearest first. Empty where the item is defined. */
  readonly via: readonly (ImportItem | ExternCrateItem)[];
}

/** Every query is lazy and cached, so an unused library reads no file. */
export interface Library {
  readonly key: string;
  readonly name: string;
  /** `mod:KEY`. */
  readonly root: ItemId;
  info(): LibraryInfo;
  /** The crates that it links to directly, std included. */
  dependencies(): readonly Library[];

  /** An item of a module, private ones included, or an impl. A module's `items` are left empty: see `declared`. */
  item(id: ItemId): Item | undefined;
  /** The items and imports declared in a module, in source order, without impls. */
  declared(module: ItemId): readonly Item[];
  /** The `#[macro_export]` macros that are written in a module other than the root, where they are declared. */
  exportedMacrosIn?(module: ItemId): readonly Item[];
  /** Every name in a module or enum, with globs expanded. */
  bindings(container: ItemId): readonly Binding[];
  lookup(container: ItemId, name: string, namespace: Namespace): Binding | undefined;
  /** What the first segment of a path means in a module: its own names, textual macros, extern crates, the prelude. */
  lookupInScope(module: ItemId, name: string, namespace: Namespace): ItemId | undefined;
  traitsInScope(module: ItemId): readonly ItemId[];
  /** An optional precomputed result. Call `isDocReachable` in reachability.ts, which falls back to a search. */
  isDocReachable?(id: ItemId): boolean;
  /** Whether a module may hold names that we cannot see: from a proc macro, a build script or a missing crate. */
  isOpaque?(module: ItemId): boolean;
  /** Every `cfg` and `cfg_attr` attribute that was evaluated in the documented crate, whether or not it held. */
  conditions?(): readonly Attribute[];
  /** For a library that stores no prose: fills in the docs of a copy of its item, where it can find them. */
  restoreDocs?(copy: Item): void;

  /** Every impl, in source order. Costly on a large library: prefer the three below. */
  impls(): readonly ImplItem[];
  /**
   * The impls whose self type has this head, aliases expanded. Given a trait or `INHERENT`, a library may save the
   * work of finding any others.
   */
  implsFor(head: TypeHead, trait?: ItemId): readonly ImplItem[];
  /**
   * An optional index for large libraries: a subset of the impls for references that includes all those for `&head`.
   */
  implsForReferenceTo?(head: TypeHead): readonly ImplItem[];
  implsOf(trait: ItemId): readonly ImplItem[];
  /** Trait impls for a bare parameter, or for any other type without a head. */
  blanketImpls(): readonly ImplItem[];

  /** `file` as in `SourcePoint`; `path` is how messages name it and how it is opened. */
  source(file: string): { readonly path: string; readonly text: string } | undefined;
  /** The Rust files that the crate was read from. */
  sources(): readonly SourceText[];
}

export interface LibraryInfo {
  readonly edition: Edition;
  readonly version?: string;
  readonly crateType: 'lib' | 'bin' | 'proc-macro';
  readonly standard?: boolean;
  /** The primitives that have a page in this crate. */
  readonly primitives: readonly string[];
  /** From `--extern` name to crate key. */
  readonly externs?: Readonly<Record<string, string>>;
  /** The keys of its private dependencies, whose impls its users are not shown. */
  readonly privateDependencies?: readonly string[];
  /** Whether a proc macro, a build script or a missing dependency may have supplied names that we cannot see. */
  readonly incomplete?: boolean;
  /** True when its declarations have an error that no compiler would accept. */
  readonly invalid?: boolean;
  /** The dependencies that were declared but not found. */
  readonly missingCrates?: readonly string[];
  /** Set when a compiler made this library: its auto-trait and blanket impls are in `impls`, and its links resolved. */
  readonly compiled?: {
    /** Crates that it names, whether or not they are among `dependencies`. */
    readonly externalCrates: Readonly<Record<string, ExternalCrate>>;
  };
}
