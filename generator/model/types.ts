// Types, bounds and generics as they appear in signatures. Values of these types are shared, never changed.
import type { ItemId } from './ids.js';

export type Type =
  | PathType
  /** A type parameter, or `Self`. */
  | { readonly kind: 'generic'; readonly name: string }
  /** `u8`, `str`, `bool` and so on; `!` is named `never`. */
  | { readonly kind: 'primitive'; readonly name: string }
  | { readonly kind: 'reference'; readonly lifetime?: Lifetime; readonly mutable: boolean; readonly to: Type }
  | { readonly kind: 'pointer'; readonly mutable: boolean; readonly to: Type }
  | { readonly kind: 'slice'; readonly element: Type }
  /** `source` is as in `ConstArg`. */
  | { readonly kind: 'array'; readonly element: Type; readonly length: string; readonly source?: string }
  | { readonly kind: 'tuple'; readonly elements: readonly Type[] }
  | FunctionPointer
  /** The principal trait comes first. */
  | { readonly kind: 'dyn'; readonly traits: readonly TraitBound[]; readonly lifetime?: Lifetime }
  | { readonly kind: 'impl'; readonly bounds: readonly Bound[] }
  | Projection
  | { readonly kind: 'pattern'; readonly base: Type; readonly pattern: string }
  | { readonly kind: 'unsafe-binder'; readonly binder: readonly GenericParam[]; readonly inner: Type }
  | { readonly kind: 'infer' };

/** With its apostrophe: `'a`, `'static`, `'_`. */
export type Lifetime = string;

export interface Path {
  /** Missing when the name does not resolve, as with a missing dependency. */
  readonly id?: ItemId;
  /** The last segment, as it is shown. */
  readonly name: string;
  /** All segments as they are written, such as `fmt::Result`. Recorded only for JSON output. */
  readonly written?: string;
  /** The path of the private import that `written` goes through, which that format shows in its place. */
  readonly importPath?: string;
  readonly args?: GenericArgs;
}

export interface PathType extends Path {
  readonly kind: 'path';
}

/** `<self as trait>::name<args>`. */
export interface Projection {
  readonly kind: 'projection';
  readonly self: Type;
  /** Missing for an inherent associated type, and when no bound explains `T::Name`. */
  readonly trait?: Path;
  readonly name: string;
  readonly args?: GenericArgs;
  /** Shown as `T::Name`, without the trait. */
  readonly shorthand: boolean;
}

export interface FunctionPointer {
  readonly kind: 'function';
  readonly binder: readonly GenericParam[];
  readonly unsafe: boolean;
  /** Missing for the Rust ABI. */
  readonly abi?: string;
  readonly signature: Signature;
}

export interface Signature {
  /** A receiver is named `self`; `&mut self` has the type `&mut Self`. A parameter without a name has `''`. */
  readonly inputs: readonly { readonly name: string; readonly type: Type }[];
  /** Missing for `()`. An `async fn` has the type that was written. */
  readonly output?: Type;
  readonly variadic?: boolean;
}

export type GenericArgs =
  | {
      readonly kind: 'angle';
      readonly args: readonly GenericArg[];
      readonly constraints: readonly Constraint[];
    }
  | { readonly kind: 'parenthesized'; readonly inputs: readonly Type[]; readonly output?: Type }
  /** `method(..)`. */
  | { readonly kind: 'return-type' };

export type GenericArg = Type | LifetimeArg | ConstArg;

export interface LifetimeArg {
  readonly kind: 'lifetime';
  readonly name: Lifetime;
}

export interface ConstArg {
  readonly kind: 'const';
  readonly text: string;
  /** The evaluated value, when it is known. rustc stores this instead of the text. */
  readonly value?: string;
  /** In the header of one of the documented crate's impls, where rustc evaluates only literals: the text as written. */
  readonly source?: string;
}

/** `Item = T` or `Item: Bound`. */
export interface Constraint {
  readonly name: string;
  readonly args?: GenericArgs;
  readonly equals?: Type | ConstArg;
  readonly bounds?: readonly Bound[];
}

export type Bound =
  | TraitBound
  | LifetimeArg
  /** `use<'a, T>`. */
  | { readonly kind: 'use'; readonly captures: readonly string[] };

export interface TraitBound {
  readonly kind: 'trait';
  readonly trait: Path;
  /** `for<'a>`. */
  readonly binder?: readonly GenericParam[];
  readonly modifier?: '?' | '!' | 'const' | '[const]';
}

export type GenericParam =
  | { readonly kind: 'lifetime'; readonly name: Lifetime; readonly outlives: readonly Lifetime[] }
  | {
      readonly kind: 'type';
      readonly name: string;
      readonly bounds: readonly Bound[];
      readonly default?: Type;
      /** How many bounds were written here, and were moved to the end of its predicate in the where clause. */
      readonly movedBounds?: number;
    }
  | { readonly kind: 'const'; readonly name: string; readonly type: Type; readonly default?: string };

export type Predicate =
  | {
      readonly kind: 'bound';
      readonly binder?: readonly GenericParam[];
      readonly type: Type;
      readonly bounds: readonly Bound[];
    }
  | { readonly kind: 'outlives'; readonly lifetime: Lifetime; readonly outlives: readonly Lifetime[] }
  | { readonly kind: 'equals'; readonly left: Type; readonly right: Type };

/** `impl Trait` in a parameter stays in the parameter's type, and adds nothing here. */
export interface Generics {
  readonly params: readonly GenericParam[];
  readonly predicates: readonly Predicate[];
}

export const NO_GENERICS: Generics = { params: [], predicates: [] };
export const SELF_TYPE: Type = { kind: 'generic', name: 'Self' };
export const UNIT_TYPE: Type = { kind: 'tuple', elements: [] };

/** The primitives that a path can name. */
export const NAMED_PRIMITIVES: ReadonlySet<string> = new Set(
  'bool char str f16 f32 f64 f128 i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize'.split(' '),
);

/**
 * The key by which impls are indexed, like rustc's `SimplifiedType`: an item's id, or the name of a primitive's page
 * (`u8`, `slice`, `array`, `tuple`, `unit`, `reference`, `pointer`, `fn`, `never`). A trait object's key is its
 * principal trait.
 */
export type TypeHead = string;

/** Parameters, projections and unresolved paths have no head. */
export function headOf(type: Type): TypeHead | undefined {
  switch (type.kind) {
    case 'path':
      return type.id;
    case 'primitive':
      return type.name;
    case 'reference':
    case 'pointer':
    case 'slice':
    case 'array':
      return type.kind;
    case 'tuple':
      return type.elements.length === 0 ? 'unit' : 'tuple';
    case 'function':
      return 'fn';
    case 'dyn':
      return type.traits[0]?.trait.id;
    case 'pattern':
      return headOf(type.base);
    case 'generic':
    case 'impl':
    case 'projection':
    case 'unsafe-binder':
    case 'infer':
      return undefined;
  }
}

export function isPrimitiveHead(head: TypeHead): boolean {
  return !head.includes(':');
}

export function isType(arg: GenericArg): arg is Type {
  return arg.kind !== 'lifetime' && arg.kind !== 'const';
}

/** The types among a path's `<…>` arguments. */
export function typeArguments(path: Path): Type[] {
  return path.args?.kind === 'angle' ? path.args.args.filter(isType) : [];
}

export function isSelfType(type: Type): boolean {
  return type.kind === 'generic' && type.name === 'Self';
}
