// The shape of a rustdoc JSON file, with the role of each id in it. The suite and the generator both check
// their input against it, so keep it in step with the types in the rustdoc-json/format.ts of each.
import {
  boolean,
  id,
  list,
  map,
  nullable,
  number,
  openEnum,
  optional,
  pair,
  type Schema,
  string,
  struct,
  tagged,
} from './schema.js';

// These three are recursive, so they are wrapped in functions that can be named before their schemas exist.
const type: Schema = (value, walk) => typeKinds(value, walk);
const bounds: Schema = (value, walk) => boundList(value, walk);
const genericArgs: Schema = (value, walk) => genericArgsKinds(value, walk);

const maybeString = nullable(string);
const constant = struct({ expr: string, value: maybeString, is_literal: boolean });
const term = tagged({ type, constant });
const traitPath = struct({ id: id('trait'), path: string, args: genericArgs });

const constraint = struct({
  name: string,
  args: genericArgs,
  binding: tagged({ equality: term, constraint: bounds }),
});

const genericArgsKinds = nullable(
  tagged(
    {
      angle_bracketed: struct({
        args: list(tagged({ lifetime: string, type, const: constant }, 'infer')),
        constraints: list(constraint),
      }),
      parenthesized: struct({ inputs: list(type), output: nullable(type) }),
    },
    'return_type_notation',
  ),
);

const genericParams = list(
  struct({
    name: string,
    kind: tagged({
      lifetime: struct({ outlives: list(string) }),
      type: struct({ bounds, default: nullable(type), is_synthetic: boolean }),
      const: struct({ type, default: maybeString }),
    }),
  }),
);

const polyTrait = { trait: traitPath, generic_params: genericParams };

const boundList = list(
  tagged({
    trait_bound: struct({ ...polyTrait, modifier: tagged({}, 'none', 'maybe', 'maybe_const') }),
    outlives: string,
    use: list(tagged({ lifetime: string, param: string })),
  }),
);

const generics = struct({
  params: genericParams,
  where_predicates: list(
    tagged({
      bound_predicate: struct({ type, bounds, generic_params: genericParams }),
      lifetime_predicate: struct({ lifetime: string, outlives: list(string) }),
      eq_predicate: struct({ lhs: type, rhs: term }),
    }),
  ),
});

const sig = struct({ inputs: list(pair(string, type)), output: nullable(type), is_c_variadic: boolean });
const header = struct({ abi: openEnum, is_async: boolean, is_const: boolean, is_unsafe: boolean });

const typeKinds = tagged(
  {
    resolved_path: struct({ id: id('type'), path: string, args: genericArgs }),
    generic: string,
    primitive: string,
    tuple: list(type),
    slice: type,
    array: struct({ type, len: string }),
    pat: struct({ type, __pat_unstable_do_not_use: string }),
    raw_pointer: struct({ type, is_mutable: boolean }),
    borrowed_ref: struct({ type, is_mutable: boolean, lifetime: maybeString }),
    impl_trait: bounds,
    dyn_trait: struct({ traits: list(struct(polyTrait)), lifetime: maybeString }),
    function_pointer: struct({ sig, header, generic_params: genericParams }),
    qualified_path: struct({ self_type: type, trait: nullable(traitPath), name: string, args: genericArgs }),
  },
  'infer',
);

const impls = list(id('impl'));
const associatedItems = list(id('associated item'));
const tupleFields = list(nullable(id('field')));
const namedFields = { fields: list(id('field')), has_stripped_fields: boolean };
const feature = optional(struct({ feature: string }));

const inner = tagged(
  {
    module: struct({ is_crate: boolean, is_stripped: boolean, items: list(id('module item')) }),
    extern_crate: struct({ name: string, rename: maybeString }),
    use: struct({ source: string, name: string, id: nullable(id('import')), is_glob: boolean }),
    struct: struct({
      generics,
      impls,
      kind: tagged({ tuple: tupleFields, plain: struct(namedFields) }, 'unit'),
    }),
    union: struct({ generics, impls, ...namedFields }),
    enum: struct({ generics, impls, variants: list(id('variant')), has_stripped_variants: boolean }),
    variant: struct({
      kind: tagged({ tuple: tupleFields, struct: struct(namedFields) }, 'plain'),
      discriminant: nullable(struct({ expr: string, value: string })),
    }),
    struct_field: type,
    function: struct({ sig, generics, header, has_body: boolean, default_unstable: feature }),
    trait: struct({
      generics,
      bounds,
      items: associatedItems,
      implementations: impls,
      is_auto: boolean,
      is_unsafe: boolean,
      is_dyn_compatible: boolean,
    }),
    trait_alias: struct({ generics, params: bounds }),
    impl: struct({
      generics,
      trait: nullable(traitPath),
      for: type,
      items: associatedItems,
      provided_trait_methods: list(string),
      blanket_impl: nullable(type),
      is_synthetic: boolean,
      is_negative: boolean,
      is_unsafe: boolean,
    }),
    type_alias: struct({ generics, type }),
    constant: struct({ type, const: constant }),
    static: struct({ type, expr: string, is_mutable: boolean, is_unsafe: boolean }),
    macro: string,
    proc_macro: struct({ kind: tagged({}, 'bang', 'attr', 'derive'), helpers: list(string) }),
    primitive: struct({ name: string, impls }),
    assoc_const: struct({ type, value: maybeString, default_unstable: feature }),
    assoc_type: struct({ generics, bounds, type: nullable(type), default_unstable: feature }),
  },
  'extern_type',
);

const item = struct({
  id: number,
  crate_id: number,
  name: maybeString,
  span: nullable(struct({ filename: string, begin: pair(number, number), end: pair(number, number) })),
  visibility: tagged(
    { restricted: struct({ parent: id('module'), path: string }) },
    'public',
    'default',
    'crate',
  ),
  docs: maybeString,
  links: map(id('link')),
  attrs: list(openEnum),
  deprecation: nullable(struct({ since: maybeString, note: maybeString })),
  stability: feature,
  const_stability: feature,
  inner,
});

export const CRATE_SCHEMA = struct({
  format_version: number,
  root: id('module'),
  crate_version: maybeString,
  includes_private: boolean,
  index: map(item),
  paths: map(struct({ crate_id: number, path: list(string), kind: string })),
  external_crates: map(struct({ name: string, html_root_url: maybeString })),
});
