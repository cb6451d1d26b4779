// Items, as plain data that survives JSON. Passes change the documented crate's copies, never a library's.
import type {
  Attribute,
  Cfg,
  Deprecation,
  DocFragment,
  DocImage,
  DocLink,
  SourceSpan,
  Stability,
} from './attributes.js';
import type { ItemId } from './ids.js';
import {
  headOf,
  type Bound,
  type Generics,
  type Path,
  type Signature,
  type Type,
  type TypeHead,
} from './types.js';

export type Item =
  | ModuleItem
  | ExternCrateItem
  | ImportItem
  | StructItem
  | EnumItem
  | VariantItem
  | FieldItem
  | FunctionItem
  | TypeAliasItem
  | ConstantItem
  | StaticItem
  | TraitItem
  | TraitAliasItem
  | ImplItem
  | AssociatedTypeItem
  | MacroItem
  | ProcMacroItem
  | BareItem;

export type MemberItem = FunctionItem | AssociatedTypeItem | ConstantItem;

/**
 * `inherited` is for items that cannot have `pub`: variants and their fields, trait members, impls and the members of
 * trait impls. A private item is restricted to its own module, and a `pub(crate)` item to the crate root.
 */
export type Visibility = 'public' | 'inherited' | { readonly restrictedTo: ItemId };

export interface ItemBase {
  /** The definition's id: every inlined copy keeps it. */
  id: ItemId;
  /** The name at this place, after any `as`. Without `r#`. Impls and globs have `''`. */
  name: string;
  visibility: Visibility;
  docs: readonly DocFragment[];
  /** Set on std's items that have docs when their text is not on this machine. */
  docsWithheld?: boolean;
  links?: readonly DocLink[];
  images?: readonly DocImage[];
  /** Without doc comments. An inlined item also has those of its re-exports. */
  attributes: readonly Attribute[];
  /** For an item that a macro made, the outermost call. */
  span?: SourceSpan;
  deprecation?: Deprecation;
  stability?: Stability;
  constStability?: Stability;
  /** The item's `cfg` condition, combined with those of its parents. */
  cfg?: Cfg;
  /** Private or hidden, and kept only to be counted (fields, variants) or redirected from (modules, their items). */
  stripped?: boolean;
  /** The `use` or `extern crate` that brought this copy here. */
  inlinedBy?: ItemId;
  /**
   * rustdoc takes a module's items by rank, and then in source order: modules, other items, exported macros, other
   * crates' items, globs. Of several copies of an item at one depth, links go to the first in that order.
   */
  rank?: number;
  /** Of a type, under `--show-type-layout`. */
  layout?: TypeLayout | 'unknown';
}

export function compareRanks(a: Item, b: Item): number {
  return (a.rank ?? 0) - (b.rank ?? 0);
}

export type Status = Pick<ItemBase, 'deprecation' | 'stability'>;

/** In bytes. */
export interface TypeLayout {
  /** Missing for an unsized type. */
  readonly size?: number;
  readonly uninhabited?: boolean;
  readonly variantSizes?: readonly number[];
}

export interface ModuleItem extends ItemBase {
  kind: 'mod';
  /** In source order. Never impls. */
  items: Item[];
}

export interface ExternCrateItem extends ItemBase {
  kind: 'externcrate';
  /** The name before `as`. */
  original: string;
  /** The crate's root module. */
  target?: ItemId;
}

/** One name or glob of a `use`. */
export interface ImportItem extends ItemBase {
  kind: 'import';
  /** As written, without `::*`. A leading `::` is an empty first segment. */
  path: readonly string[];
  glob: boolean;
  /** One for each namespace in which the path resolves. A primitive is `primitive:core::NAME`. */
  targets: readonly ItemId[];
  /** In the documented crate: what the row of the re-export says of its target. */
  targetStatus?: Status;
}

export type FieldsShape = 'named' | 'tuple' | 'unit';

export interface StructItem extends ItemBase {
  kind: 'struct' | 'union';
  generics: Generics;
  shape: FieldsShape;
  fields: FieldItem[];
}

export interface EnumItem extends ItemBase {
  kind: 'enum';
  generics: Generics;
  variants: VariantItem[];
}

export interface VariantItem extends ItemBase {
  kind: 'variant';
  shape: FieldsShape;
  fields: FieldItem[];
  /** `value` is decimal, and is there for implicit discriminants too whenever it can be worked out. */
  discriminant?: {
    readonly explicit: boolean;
    readonly value?: string;
    /** As rustdoc shows it. Recorded only for JSON output. */
    readonly expression?: string;
  };
}

/** Tuple fields are named `0`, `1` and so on. */
export interface FieldItem extends ItemBase {
  kind: 'structfield';
  type: Type;
  default?: string;
  /** In a `#[repr(transparent)]` type: whether the field has size 0 and alignment 1. Set in the documented crate. */
  zeroSized?: boolean;
}

/** `tymethod` is a trait's method without a body. */
export interface FunctionItem extends ItemBase {
  /** On a blanket impl's method, whose trait has a hidden declaration without a body. */
  isRequiredByHiddenDeclaration?: boolean;
  kind: 'fn' | 'method' | 'tymethod';
  generics: Generics;
  signature: Signature;
  const?: boolean;
  async?: boolean;
  /** Also set on a foreign function that is not marked `safe`. */
  unsafe?: boolean;
  /** Missing for the Rust ABI. */
  abi?: string;
  /** Declared in an `extern` block. */
  foreign?: boolean;
  /** `default fn`, or `final fn`. */
  defaultness?: 'default' | 'final';
}

export interface TypeAliasItem extends ItemBase {
  kind: 'type';
  generics: Generics;
  type: Type;
  /** `type` with every alias expanded. Set in the documented crate. */
  expanded?: Type;
  /** The struct, enum or union behind the alias, with the alias's arguments filled in. Set in the documented crate. */
  aliased?: StructItem | EnumItem;
}

export interface ConstantItem extends ItemBase {
  kind: 'constant' | 'associatedconstant';
  generics: Generics;
  type: Type;
  /** Missing for a trait's required constant. */
  value?: ConstantValue;
}

export interface ConstantValue {
  /** As shown: a literal, a path, or `_` for anything more. */
  readonly expression: string;
  readonly isLiteral: boolean;
  /** As rustdoc prints a computed value, such as `1_000u32`. */
  readonly evaluated?: string;
}

export interface StaticItem extends ItemBase {
  kind: 'static';
  type: Type;
  mutable: boolean;
  /** The initial value as rustdoc shows it. Recorded only for JSON output. */
  expression?: string;
  foreign?: boolean;
  /** A foreign static that is not marked `safe`. */
  unsafe?: boolean;
}

export interface TraitItem extends ItemBase {
  kind: 'trait';
  generics: Generics;
  bounds: readonly Bound[];
  items: MemberItem[];
  auto?: boolean;
  unsafe?: boolean;
  const?: boolean;
  /** Set in the documented crate. */
  dynCompatible?: boolean;
}

export interface TraitAliasItem extends ItemBase {
  kind: 'traitalias';
  generics: Generics;
  bounds: readonly Bound[];
}

export interface ImplItem extends ItemBase {
  kind: 'impl';
  generics: Generics;
  trait?: Path;
  for: Type;
  items: MemberItem[];
  negative?: boolean;
  unsafe?: boolean;
  /** Missing for an impl that is written out or derived. */
  synthetic?: 'auto' | 'blanket';
  /**
   * For a blanket impl, the type whose page lists it; `for` remains the type parameter. All copies of one blanket impl
   * share its id and its `items`.
   */
  appliesTo?: Type;
  /** When `for` names an alias: the type behind it. */
  forExpanded?: Type;
  /** For the crate's own impl: its trait and type as the compiler stores them, from which its anchor is made. */
  compiled?: { readonly trait?: Path; readonly for: Type };
  /** The trait's provided members, by name, whose `where` clauses can never hold here. Pages leave them out. */
  impossibleMembers?: readonly string[];
  /** Set on a `Deref` impl whose target is `Copy`, so that methods which take `self` can be called through it. */
  derefsToCopy?: boolean;
}

export interface AssociatedTypeItem extends ItemBase {
  kind: 'associatedtype';
  generics: Generics;
  bounds: readonly Bound[];
  /** The value in an impl, or the default in a trait. */
  type?: Type;
  /** In the crate's own impl: `type` as the compiler stores it, which is how it is shown. Set in the documented crate. */
  expanded?: Type;
}

export interface MacroItem extends ItemBase {
  kind: 'macro';
  /** The declaration as shown: matchers without bodies. Missing for a function-like proc macro. */
  declaration?: string;
}

export interface ProcMacroItem extends ItemBase {
  kind: 'attr' | 'derive';
  helpers: readonly string[];
}

/** Items that have only a name and docs. */
export interface BareItem extends ItemBase {
  kind: 'primitive' | 'keyword' | 'attribute' | 'foreigntype';
}

const NO_ITEMS: readonly Item[] = [];

/** The items directly inside an item. */
export function childrenOf(item: Item): readonly Item[] {
  switch (item.kind) {
    case 'mod':
    case 'trait':
    case 'impl':
      return item.items;
    case 'struct':
    case 'union':
    case 'variant':
      return item.fields;
    case 'enum':
      return item.variants;
    default:
      return NO_ITEMS;
  }
}

/** The head of `T`, of an impl for `&T`. */
export function referentOf(impl: ImplItem): TypeHead | undefined {
  return impl.for.kind === 'reference' ? headOf(impl.for.to) : undefined;
}

/** Visits an item and then, unless `visit` returns false, everything inside it. */
export function walkItems(item: Item, visit: (item: Item, parent?: Item) => unknown, parent?: Item): void {
  if (visit(item, parent) === false) return;
  const children = childrenOf(item);
  for (let at = 0, child; (child = children[at]); at++) walkItems(child, visit, item);
}

/** A copy of an item and of its members that shares their types. A module's items are left as they are. */
export function cloneItem<T extends Item>(item: T): T {
  const copy = { ...item };
  cloneMembers(copy);
  return copy;
}

function cloneMembers(item: Item): void {
  if ('fields' in item) item.fields = item.fields.map(cloneItem);
  if (item.kind === 'enum') item.variants = item.variants.map(cloneItem);
  if (item.kind === 'trait' || item.kind === 'impl') item.items = item.items.map(cloneItem);
}
