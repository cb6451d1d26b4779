// The syntax tree of Rust's items and types. Expressions and bodies stay token trees.
import type { Span } from './source-file.js';
import type { Group, TokenTree } from './tokens.js';

// Attributes

export interface Attribute {
  /** `line` is `///` or `//!`, `block` is a block doc comment, `normal` is `#[…]`, `#[doc = …]` included. */
  style: 'line' | 'block' | 'normal';
  inner: boolean;
  /** The path, joined by `::` and without any `unsafe(…)` around it; `doc` for a comment. */
  name: string;
  /** What follows the path: nothing, `=` and a value, or one group. Empty for a comment. */
  args: readonly TokenTree[];
  /** A doc comment's text between its markers, untouched. It begins at `span.start + 3`. */
  comment?: string;
  unsafe?: boolean;
  span: Span;
}

export type Meta =
  | { kind: 'word'; name: string; span: Span }
  /** `text` is the value when it is a plain string literal. */
  | { kind: 'value'; name: string; value: readonly TokenTree[]; text: string | undefined; span: Span }
  | { kind: 'list'; name: string; items: Meta[]; tokens: readonly TokenTree[]; span: Span }
  /** A list entry with no name, such as a literal. `name` is empty. */
  | { kind: 'literal'; name: ''; value: readonly TokenTree[]; text: string | undefined; span: Span };

// Paths and types

export interface Path {
  /** Written with a leading `::`. */
  global: boolean;
  /** Set when the path begins with `$crate`: that crate's key. `segments` holds only what follows. */
  dollarCrate?: string;
  /** `self`, `Self`, `super` and `crate` are segments like any other. Raw names have lost their `r#`. */
  segments: PathSegment[];
  span: Span;
}

export interface PathSegment {
  name: string;
  args?: GenericArgs;
}

export type GenericArgs =
  | { kind: 'angle'; args: GenericArg[]; constraints: Constraint[] }
  | { kind: 'paren'; inputs: Type[]; output?: Type }
  /** `method(..)` */
  | { kind: 'return-type' };

/** A bare name is parsed as a type even when it names a constant. Lifetimes include their quote. */
export type GenericArg =
  { kind: 'lifetime'; name: string } | { kind: 'type'; type: Type } | { kind: 'const'; value: Expr };

export type Constraint =
  | { kind: 'equals'; name: string; args?: GenericArgs; value: GenericArg }
  | { kind: 'bounds'; name: string; args?: GenericArgs; bounds: Bound[] };

export interface Expr {
  tokens: readonly TokenTree[];
  span: Span;
}

export interface MacroCall {
  path: Path;
  args: Group;
  span: Span;
}

export type Type =
  | { kind: 'path'; path: Path }
  /** `<self as trait>::segments`. `T::Item` is a plain path. */
  | { kind: 'qualified'; self: Type; trait?: Path; segments: PathSegment[] }
  | { kind: 'reference'; lifetime?: string; mutable: boolean; inner: Type }
  | { kind: 'pointer'; mutable: boolean; inner: Type }
  | { kind: 'slice'; inner: Type }
  | { kind: 'array'; inner: Type; length: Expr }
  | { kind: 'tuple'; elements: Type[] }
  | { kind: 'fn'; binder: GenericParam[]; signature: Signature }
  /** Also a 2015 trait object with no `dyn`, when it has a `+` or a `for<…>`. */
  | { kind: 'dyn'; bounds: Bound[] }
  | { kind: 'impl'; bounds: Bound[] }
  | { kind: 'unsafe-binder'; binder: GenericParam[]; inner: Type }
  /** `pattern_type!(inner is pattern)` */
  | { kind: 'pattern'; inner: Type; pattern: Expr }
  | { kind: 'macro'; call: MacroCall }
  | { kind: 'never' }
  | { kind: 'infer' };

export type Bound =
  | TraitBound
  | { kind: 'lifetime'; name: string }
  /** `use<'a, T>` */
  | { kind: 'use'; args: string[] };

export interface TraitBound {
  kind: 'trait';
  path: Path;
  binder: GenericParam[];
  /** `?Trait`, `!Trait` */
  polarity?: 'maybe' | 'negative';
  /** `const Trait`; `[const] Trait` or `~const Trait` */
  constness?: 'always' | 'maybe';
  async?: boolean;
}

export interface Generics {
  params: GenericParam[];
  where: WherePredicate[];
}

export type GenericParam =
  | { kind: 'lifetime'; name: string; attrs: Attribute[]; bounds: string[] }
  | { kind: 'type'; name: string; attrs: Attribute[]; bounds: Bound[]; default?: Type }
  | { kind: 'const'; name: string; attrs: Attribute[]; type: Type; default?: Expr };

export type WherePredicate =
  | { kind: 'bound'; attrs: Attribute[]; binder: GenericParam[]; type: Type; bounds: Bound[] }
  | { kind: 'lifetime'; attrs: Attribute[]; name: string; bounds: string[] }
  | { kind: 'equals'; attrs: Attribute[]; left: Type; right: Type };

// Functions

export type Safety = 'safe' | 'unsafe';

export interface Signature {
  const: boolean;
  async: boolean;
  safety?: Safety;
  /** A bare `extern` gives `C`. */
  abi?: string;
  params: Param[];
  /** Ends in `...`, which is not among `params`. */
  variadic: boolean;
  output?: Type;
}

export interface Param {
  attrs: Attribute[];
  /** What rustdoc shows for the pattern; empty when anonymous. A receiver is `self`, typed `Self`, `&Self`…. */
  name: string;
  /** Its tokens, unless it is a plain name. */
  pattern?: readonly TokenTree[];
  type: Type;
}

// Items

export type Visibility =
  | { kind: 'inherited' }
  | { kind: 'public' }
  /** `pub(crate)`, `pub(super)`, `pub(self)` and `pub(in path)`. */
  | { kind: 'restricted'; path: Path };

export interface ItemBase {
  /** Outer attributes, then the inner ones of the item's own braces. */
  attrs: Attribute[];
  visibility: Visibility;
  /** From the visibility or first keyword to the end, without the attributes. */
  span: Span;
}

/** Members of traits, impls and extern blocks are items too: `fn`, `const`, `static`, `type`, `macro-call`. */
export type Item = ItemBase & ItemKind;
export type ItemOf<Kind extends Item['kind']> = Extract<Item, { kind: Kind }>;

export type ItemKind =
  /** `items` is absent for `mod name;`. `body` is the span of the braces. */
  | { kind: 'mod'; name: string; items?: Item[]; body?: Span }
  | { kind: 'extern-crate'; name: string; rename?: string }
  | { kind: 'use'; tree: UseTree }
  | {
      kind: 'fn';
      name: string;
      generics: Generics;
      signature: Signature;
      body?: Group;
      default: boolean;
      final?: boolean;
    }
  | { kind: 'const'; name: string; generics: Generics; type: Type; value?: Expr; default: boolean }
  | { kind: 'static'; name: string; mutable: boolean; safety?: Safety; type: Type; value?: Expr }
  | { kind: 'type'; name: string; generics: Generics; bounds: Bound[]; type?: Type; default: boolean }
  | { kind: 'struct'; name: string; generics: Generics; shape: Shape; fields: Field[] }
  | { kind: 'union'; name: string; generics: Generics; fields: Field[] }
  | { kind: 'enum'; name: string; generics: Generics; variants: Variant[] }
  | {
      kind: 'trait';
      name: string;
      generics: Generics;
      bounds: Bound[];
      body: Body;
      unsafe: boolean;
      auto: boolean;
      const: boolean;
    }
  | { kind: 'trait-alias'; name: string; generics: Generics; bounds: Bound[] }
  | {
      kind: 'impl';
      generics: Generics;
      trait?: Path;
      self: Type;
      body: Body;
      negative: boolean;
      unsafe: boolean;
      const: boolean;
      default: boolean;
    }
  | { kind: 'extern-block'; abi: string; unsafe: boolean; items: Item[] }
  /** `macro_rules! name { body }`, `macro name { body }` or `macro name(params) { body }`. */
  | { kind: 'macro'; name: string; macroRules: boolean; params?: Group; body: Group }
  | { kind: 'macro-call'; call: MacroCall }
  /** `reuse target as name;`. A list gives one entry a name; a glob gives none. */
  | { kind: 'delegation'; targets: { name: string; target: Type }[] };

/** The braces of a trait or an impl. */
export interface Body {
  members(): Item[];
  /** Their tokens, when they were not parsed with the rest of the file. */
  unread?: Group;
}

export function bodyOf(members: Item[]): Body {
  return { members: () => members };
}

export type Shape = 'named' | 'tuple' | 'unit';

export interface Field extends ItemBase {
  /** The index, for a tuple field. */
  name: string;
  type: Type;
  default?: Expr;
  unsafe: boolean;
}

export interface Variant {
  attrs: Attribute[];
  name: string;
  shape: Shape;
  fields: Field[];
  discriminant?: Expr;
  span: Span;
}

/** `prefix` may have no segments, as in `use {a, b}` or `use ::*`. */
export type UseTree =
  | { kind: 'simple'; prefix: Path; rename?: string; span: Span }
  | { kind: 'glob'; prefix: Path; span: Span }
  | { kind: 'nested'; prefix: Path; children: UseTree[]; span: Span };

export interface ParsedFile {
  attrs: Attribute[];
  items: Item[];
}
