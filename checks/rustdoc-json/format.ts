// The types of rustdoc's JSON output, formats 57 to 61. Names follow the `rustdoc-types` crate.
//
// The generator has types of its own for this format. The suite does not share them, so that it does not share their bugs.

/** The key of an item in `index` or `paths`. It has no meaning outside its own file. */
export type Id = number;

export interface Crate {
  readonly format_version: number;
  readonly root: Id;
  readonly crate_version: string | null;
  readonly includes_private: boolean;
  readonly index: Readonly<Record<Id, Item | undefined>>;
  readonly paths: Readonly<Record<Id, ItemSummary | undefined>>;
  readonly external_crates: Readonly<Record<number, ExternalCrate | undefined>>;
}

export interface ItemSummary {
  readonly crate_id: number;
  readonly path: readonly string[];
  /** A key of `ItemKinds`, or `proc_attribute`, `proc_derive`, `keyword`, `attribute` or `extern_type`. */
  readonly kind: string;
}

export interface ExternalCrate {
  readonly name: string;
  readonly html_root_url: string | null;
}

export interface Item {
  readonly id: Id;
  /** 0 for the documented crate, and otherwise a key of `external_crates`. */
  readonly crate_id: number;
  readonly name: string | null;
  readonly span: Span | null;
  readonly visibility: Visibility;
  readonly docs: string | null;
  readonly links: Readonly<Record<string, Id>>;
  readonly attrs: readonly Attribute[];
  readonly deprecation: { readonly since: string | null; readonly note: string | null } | null;
  /** From format 60. */
  readonly stability?: Stability | null;
  readonly const_stability?: Stability | null;
  readonly inner: 'extern_type' | Tagged<ItemKinds>;
}

/** A Rust enum as serde writes it: an object whose one key is the variant. Narrow it with `'key' in value`. */
export type Tagged<Variants> = { [Name in keyof Variants]: Readonly<Pick<Variants, Name>> }[keyof Variants];

export interface Span {
  readonly filename: string;
  readonly begin: readonly [line: number, column: number];
  readonly end: readonly [line: number, column: number];
}

export type Visibility =
  'public' | 'default' | 'crate' | { readonly restricted: { readonly parent: Id; readonly path: string } };

/** Such as `"non_exhaustive"`, `{"repr": {…}}` or `{"other": "#[…]"}`. The set grows often, so it is left open. */
export type Attribute = string | Readonly<Record<string, unknown>>;

export interface Stability {
  readonly feature: string;
  /** Its shape differs between formats 60 and 61. */
  readonly level?: unknown;
}

export interface ItemKinds {
  module: { is_crate: boolean; is_stripped: boolean; items: readonly Id[] };
  extern_crate: { name: string; rename: string | null };
  /** `id` is null for a primitive type. */
  use: { source: string; name: string; id: Id | null; is_glob: boolean };
  struct: Adt & { kind: 'unit' | Tagged<{ tuple: TupleFields; plain: NamedFields }> };
  union: Adt & NamedFields;
  enum: Adt & { variants: readonly Id[]; has_stripped_variants: boolean };
  variant: {
    kind: 'plain' | Tagged<{ tuple: TupleFields; struct: NamedFields }>;
    discriminant: { expr: string; value: string } | null;
  };
  struct_field: Type;
  function: Defaultable & { sig: Signature; generics: Generics; header: FunctionHeader; has_body: boolean };
  trait: Trait;
  trait_alias: { generics: Generics; params: readonly GenericBound[] };
  impl: Impl;
  type_alias: { generics: Generics; type: Type };
  constant: { type: Type; const: Constant };
  static: { type: Type; expr: string; is_mutable: boolean; is_unsafe: boolean };
  macro: string;
  proc_macro: { kind: 'bang' | 'attr' | 'derive'; helpers: readonly string[] };
  primitive: { name: string; impls: readonly Id[] };
  assoc_const: Defaultable & { type: Type; value: string | null };
  assoc_type: Defaultable & { generics: Generics; bounds: readonly GenericBound[]; type: Type | null };
}

/** What structs, enums and unions have in common. */
export interface Adt {
  readonly generics: Generics;
  readonly impls: readonly Id[];
}

/** A private or hidden field is null. */
export type TupleFields = readonly (Id | null)[];

export interface NamedFields {
  readonly fields: readonly Id[];
  readonly has_stripped_fields: boolean;
}

interface Defaultable {
  /** From format 60: a trait item whose default is unstable. */
  readonly default_unstable?: { readonly feature: string } | null;
}

export interface Trait {
  readonly generics: Generics;
  readonly bounds: readonly GenericBound[];
  readonly items: readonly Id[];
  readonly implementations: readonly Id[];
  readonly is_auto: boolean;
  readonly is_unsafe: boolean;
  readonly is_dyn_compatible: boolean;
}

export interface Impl {
  readonly generics: Generics;
  readonly trait: Path | null;
  readonly for: Type;
  readonly items: readonly Id[];
  readonly provided_trait_methods: readonly string[];
  /** For a copy of `impl<T> Trait for T`, the `T`. */
  readonly blanket_impl: Type | null;
  /** True for an auto trait's impl that the compiler derived. */
  readonly is_synthetic: boolean;
  readonly is_negative: boolean;
  readonly is_unsafe: boolean;
}

export interface Signature {
  readonly inputs: readonly (readonly [name: string, type: Type])[];
  readonly output: Type | null;
  readonly is_c_variadic: boolean;
}

export interface FunctionHeader {
  /** `"Rust"`, `{"C": {"unwind": false}}` and the like, or `{"Other": "name"}`. */
  readonly abi: string | Readonly<Record<string, unknown>>;
  readonly is_async: boolean;
  readonly is_const: boolean;
  readonly is_unsafe: boolean;
}

export interface Constant {
  readonly expr: string;
  readonly is_literal: boolean;
  readonly value: string | null;
}

export interface Path {
  readonly id: Id;
  /** As the source spells it. `Crate.paths` has the full path. */
  readonly path: string;
  readonly args: GenericArgs | null;
}

export type Type = 'infer' | Tagged<TypeKinds>;

export interface TypeKinds {
  resolved_path: Path;
  generic: string;
  primitive: string;
  tuple: readonly Type[];
  slice: Type;
  array: { type: Type; len: string };
  pat: { type: Type; __pat_unstable_do_not_use: string };
  raw_pointer: { type: Type; is_mutable: boolean };
  borrowed_ref: { type: Type; is_mutable: boolean; lifetime: string | null };
  impl_trait: readonly GenericBound[];
  dyn_trait: { traits: readonly PolyTrait[]; lifetime: string | null };
  function_pointer: { sig: Signature; header: FunctionHeader; generic_params: readonly GenericParam[] };
  qualified_path: { self_type: Type; trait: Path | null; name: string; args: GenericArgs | null };
}

export interface PolyTrait {
  readonly trait: Path;
  /** The `for<'a>` binder. */
  readonly generic_params: readonly GenericParam[];
}

export type GenericArgs = 'return_type_notation' | Tagged<GenericArgsKinds>;

interface GenericArgsKinds {
  angle_bracketed: { args: readonly GenericArg[]; constraints: readonly AssocItemConstraint[] };
  parenthesized: { inputs: readonly Type[]; output: Type | null };
}

export type GenericArg = 'infer' | Tagged<{ lifetime: string; type: Type; const: Constant }>;

export interface AssocItemConstraint {
  readonly name: string;
  readonly args: GenericArgs | null;
  readonly binding: Tagged<{ equality: Term; constraint: readonly GenericBound[] }>;
}

export type Term = Tagged<{ type: Type; constant: Constant }>;

export type GenericBound = Tagged<{
  trait_bound: PolyTrait & { modifier: 'none' | 'maybe' | 'maybe_const' };
  outlives: string;
  use: readonly Tagged<{ lifetime: string; param: string }>[];
}>;

export interface Generics {
  readonly params: readonly GenericParam[];
  readonly where_predicates: readonly WherePredicate[];
}

export interface GenericParam {
  readonly name: string;
  readonly kind: Tagged<{
    lifetime: { outlives: readonly string[] };
    /** `is_synthetic` is true for the parameter that an `impl Trait` argument stands for. */
    type: { bounds: readonly GenericBound[]; default: Type | null; is_synthetic: boolean };
    const: { type: Type; default: string | null };
  }>;
}

export type WherePredicate = Tagged<{
  bound_predicate: { type: Type; bounds: readonly GenericBound[]; generic_params: readonly GenericParam[] };
  lifetime_predicate: { lifetime: string; outlives: readonly string[] };
  eq_predicate: { lhs: Type; rhs: Term };
}>;

/** The item's kind, spelt as in `ItemSummary`. */
export function kindOf({ inner }: Item): string {
  if (typeof inner === 'string') return inner;
  if ('proc_macro' in inner) {
    return { bang: 'macro', attr: 'proc_attribute', derive: 'proc_derive' }[inner.proc_macro.kind];
  }
  return Object.keys(inner)[0] ?? '';
}
