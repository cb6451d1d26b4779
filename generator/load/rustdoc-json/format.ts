// The part of rustdoc's JSON output, formats 57 to 61, that we read.
import { FileError } from '../../../platform/errors.js';
import { assertRustdocJson } from '../../../platform/rustdoc-json/check.js';

/** Throws a `FileError`. */
export function checkRustdocJson(parsed: unknown, path: string): JsonCrate {
  assertRustdocJson<JsonCrate>(parsed, path);
  if (typeof parsed.index[parsed.root]?.name === 'string') return parsed;
  throw new FileError(
    path,
    'this rustdoc JSON is damaged: `$.root` is not the id of a named item in `$.index`',
  );
}

export type Id = number;

export interface JsonCrate {
  format_version: number;
  root: Id;
  crate_version: string | null;
  index: Record<Id, JsonItem>;
  paths: Record<Id, { crate_id: number; path: string[]; kind: string }>;
  external_crates: Record<number, { name: string; html_root_url: string | null; path: string }>;
}

export interface JsonItem {
  id: Id;
  crate_id: number;
  name: string | null;
  span: { filename: string; begin: [number, number]; end: [number, number] } | null;
  visibility: 'public' | 'default' | 'crate' | { restricted: { parent: Id } };
  docs: string | null;
  links: Record<string, Id>;
  attrs: JsonAttribute[];
  deprecation: { since: string | null; note: string | null } | null;
  /** These two are in formats 60 and later. */
  stability?: JsonStability | null;
  const_stability?: JsonStability | null;
  inner: JsonInner | 'extern_type';
}

/** In format 61, `level` is `{"stable": {"since": …}}` or `"unstable"`. Other spellings are read as far as they go. */
export interface JsonStability {
  feature: string;
  level?: unknown;
  since?: unknown;
}

export type JsonAttribute =
  | string
  | { other: string }
  | { must_use: { reason: string | null } }
  | { export_name: string }
  | { link_section: string }
  | { target_feature: { enable: string[] } }
  | { repr: { kind: string; align: number | null; packed: number | null; int: string | null } };

/** rustdoc writes an enum's value as an object with one key, so exactly one of these is there. */
export interface JsonInner {
  module?: { items: Id[]; is_stripped: boolean };
  extern_crate?: { name: string; rename: string | null };
  use?: { source: string; name: string; id: Id | null; is_glob: boolean };
  struct?: { kind: JsonFields; generics: JsonGenerics };
  union?: JsonNamedFields & { generics: JsonGenerics };
  struct_field?: JsonType;
  enum?: { generics: JsonGenerics; variants: Id[]; has_stripped_variants: boolean };
  variant?: { kind: JsonFields; discriminant: { expr: string; value: string } | null };
  function?: { sig: JsonSignature; generics: JsonGenerics; header: JsonHeader; has_body: boolean };
  trait?: JsonTrait;
  trait_alias?: { generics: JsonGenerics; params: JsonBound[] };
  impl?: JsonImpl;
  type_alias?: { type: JsonType; generics: JsonGenerics };
  constant?: { type: JsonType; const: JsonConstant };
  static?: { type: JsonType; is_mutable: boolean; is_unsafe: boolean; expr: string };
  macro?: string;
  proc_macro?: { kind: 'bang' | 'attr' | 'derive'; helpers: string[] };
  primitive?: { name: string };
  assoc_const?: { type: JsonType; value: string | null };
  assoc_type?: { generics: JsonGenerics; bounds: JsonBound[]; type: JsonType | null };
}

/** A struct's `unit` is a variant's `plain`, and a struct's `plain` a variant's `struct`. */
export type JsonFields =
  'unit' | 'plain' | { tuple: (Id | null)[] } | { plain: JsonNamedFields } | { struct: JsonNamedFields };

export interface JsonNamedFields {
  fields: Id[];
  has_stripped_fields: boolean;
}

export interface JsonTrait {
  is_auto: boolean;
  is_unsafe: boolean;
  is_dyn_compatible: boolean;
  items: Id[];
  generics: JsonGenerics;
  bounds: JsonBound[];
}

export interface JsonImpl {
  is_unsafe: boolean;
  is_negative: boolean;
  is_synthetic: boolean;
  generics: JsonGenerics;
  provided_trait_methods: string[];
  trait: JsonPath | null;
  for: JsonType;
  blanket_impl: JsonType | null;
  items: Id[];
}

export interface JsonConstant {
  expr: string;
  value: string | null;
  is_literal: boolean;
}

export interface JsonHeader {
  is_const: boolean;
  is_unsafe: boolean;
  is_async: boolean;
  abi: 'Rust' | Record<string, { unwind: boolean } | string>;
}

export interface JsonSignature {
  inputs: [string, JsonType][];
  output: JsonType | null;
  is_c_variadic: boolean;
}

export interface JsonPath {
  /** As written. Empty for the trait of `T::Name`. */
  path: string;
  id: Id;
  args: JsonArgs | null;
}

export type JsonType =
  | 'infer'
  | { resolved_path: JsonPath }
  | { generic: string }
  | { primitive: string }
  | { dyn_trait: { traits: { trait: JsonPath; generic_params: JsonParam[] }[]; lifetime: string | null } }
  | { function_pointer: { sig: JsonSignature; generic_params: JsonParam[]; header: JsonHeader } }
  | { tuple: JsonType[] }
  | { slice: JsonType }
  | { array: { type: JsonType; len: string } }
  | { pat: { type: JsonType; __pat_unstable_do_not_use: string } }
  | { impl_trait: JsonBound[] }
  | { raw_pointer: { is_mutable: boolean; type: JsonType } }
  | { borrowed_ref: { lifetime: string | null; is_mutable: boolean; type: JsonType } }
  | { qualified_path: { name: string; args: JsonArgs | null; self_type: JsonType; trait: JsonPath | null } };

export type JsonArgs =
  | 'return_type_notation'
  | { angle_bracketed: { args: JsonArg[]; constraints: JsonConstraint[] } }
  | { parenthesized: { inputs: JsonType[]; output: JsonType | null } };

export type JsonArg = 'infer' | { lifetime: string } | { type: JsonType } | { const: JsonConstant };

export interface JsonConstraint {
  name: string;
  args: JsonArgs | null;
  binding: { equality: JsonTerm } | { constraint: JsonBound[] };
}

export type JsonTerm = { type: JsonType } | { constant: JsonConstant };

export type JsonBound =
  | {
      trait_bound: {
        trait: JsonPath;
        generic_params: JsonParam[];
        modifier: 'none' | 'maybe' | 'maybe_const';
      };
    }
  | { outlives: string }
  | { use: ({ lifetime: string } | { param: string })[] };

export interface JsonParam {
  name: string;
  kind:
    | { lifetime: { outlives: string[] } }
    | { type: { bounds: JsonBound[]; default: JsonType | null; is_synthetic: boolean } }
    | { const: { type: JsonType; default: string | null } };
}

export type JsonPredicate =
  | { bound_predicate: { type: JsonType; bounds: JsonBound[]; generic_params: JsonParam[] } }
  | { lifetime_predicate: { lifetime: string; outlives: string[] } }
  | { eq_predicate: { lhs: JsonType; rhs: JsonTerm } };

export interface JsonGenerics {
  params: JsonParam[];
  where_predicates: JsonPredicate[];
}
