// The impls that derives make. Their paths begin with a `$crate` whose key is `core`.
import { lazy } from '../../../platform/lazy.js';
import {
  bodyOf,
  type Attribute,
  type Bound,
  type Field,
  type GenericArg,
  type Generics,
  type Item,
  type ItemOf,
  type Path,
  type Type,
} from '../syntax/ast.js';
import { parseMeta } from '../syntax/attributes.js';
import { attempt, Cursor } from '../syntax/cursor.js';
import { namedType } from '../syntax/functions.js';
import { parseItems } from '../syntax/index.js';
import { lexText } from '../syntax/lexer.js';
import { parsePath } from '../syntax/paths.js';
import type { Span } from '../syntax/source-file.js';
import { asGroup, isWord, makeGroup, makeToken, type TokenTree } from '../syntax/tokens.js';
import { INHERITED } from '../syntax/visibility.js';

type DataItem = ItemOf<'struct' | 'enum' | 'union'>;

/** Each trait's module in `core`, and the method that its derive writes. */
const BUILT_IN = new Map<string, readonly [module: string, method: string]>([
  ['Clone', ['clone', 'fn clone(&self) -> Self;']],
  ['Copy', ['marker', '']],
  ['Debug', ['fmt', "fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result;"]],
  ['Default', ['default', 'fn default() -> Self;']],
  ['Eq', ['cmp', '']],
  ['Hash', ['hash', 'fn hash<__H: core::hash::Hasher>(&self, state: &mut __H);']],
  ['Ord', ['cmp', 'fn cmp(&self, other: &Self) -> core::cmp::Ordering;']],
  ['PartialEq', ['cmp', 'fn eq(&self, other: &Self) -> bool;']],
  [
    'PartialOrd',
    ['cmp', 'fn partial_cmp(&self, other: &Self) -> core::option::Option<core::cmp::Ordering>;'],
  ],
  ['ConstParamTy', ['marker', '']],
]);

/** The impl that a built-in derive makes. `item` should have lost its cfg-disabled fields; `span` is the derive's name. */
export function builtinDerive(name: string, item: Item, span: Span): ItemOf<'impl'> | undefined {
  const entry = BUILT_IN.get(name);
  if (!entry || !isData(item)) return undefined;
  const trait = corePath(entry[0], name === 'ConstParamTy' ? 'ConstParamTy_' : name, span);
  // `#[default]` is on a unit variant, so an enum's parameters need no bound.
  const bounds = name === 'Default' && item.kind === 'enum' ? [] : [boundOn(trait)];
  const copiesFields = item.kind === 'union' ? name === 'Clone' : isPacked(item) && name !== 'Default';
  if (copiesFields && name !== 'Copy') {
    const copy = boundOn(corePath('marker', 'Copy', span));
    if (item.kind === 'union') bounds.unshift(copy);
    else bounds.push(copy);
  }
  const impl = derivedImpl(trait, item, bounds, span);
  impl.body = {
    members: lazy(() => methodsOf(entry[1]).map((method) => withSelfType(method, impl.self, span))),
  };
  return impl;
}

/** The path of the trait that a built-in derive implements, as source text. */
export function builtinDerivePath(name: string): string | undefined {
  const module = BUILT_IN.get(name)?.[0];
  return module && `::core::${module}::${name}`;
}

/** The marker impl that a built-in derive makes beside its own: `PartialEq` adds `StructuralPartialEq`. */
export function markerDerive(name: string, item: Item, span: Span): ItemOf<'impl'> | undefined {
  if (name !== 'PartialEq' || !isData(item)) return undefined;
  return derivedImpl(corePath('marker', 'StructuralPartialEq', span), item, [], span);
}

/** The impl that a proc-macro derive most likely generates: no members, and a `trait` bound on each type parameter. */
export function plainDerive(trait: Path, item: Item, span: Span): ItemOf<'impl'> | undefined {
  return isData(item) ? derivedImpl(trait, item, [boundOn(trait)], span) : undefined;
}

/** The names in `#[derive(…)]`. */
export function derivePaths(attr: Attribute): Path[] {
  const group = asGroup(attr.args[0], '(');
  const cursor = new Cursor([], attr.span, []);
  return (group && attempt([], () => cursor.list(group, parseDeriveName))) ?? [];
}

function parseDeriveName(cursor: Cursor): Path {
  const fragment = cursor.eatGroup('meta');
  return fragment ? cursor.within(fragment, parseDeriveName) : parsePath(cursor, 'mod');
}

function isData(item: Item): item is DataItem {
  return item.kind === 'struct' || item.kind === 'enum' || item.kind === 'union';
}

function isPacked(item: Item): boolean {
  return item.attrs.some((attr) => {
    const meta = attr.name === 'repr' ? parseMeta(attr) : undefined;
    return meta?.kind === 'list' && meta.items.some((entry) => entry.name === 'packed');
  });
}

function corePath(module: string, name: string, span: Span): Path {
  return { global: false, dollarCrate: 'core', segments: [{ name: module }, { name }], span };
}

function boundOn(path: Path): Bound {
  return { kind: 'trait', path, binder: [] };
}

const INHERITED_ATTRIBUTES = new Set(['stable', 'unstable']);

function derivedImpl(trait: Path, item: DataItem, bounds: Bound[], span: Span): ItemOf<'impl'> {
  const marker: Attribute = { style: 'normal', inner: false, name: 'automatically_derived', args: [], span };
  return {
    kind: 'impl',
    attrs: [marker, ...item.attrs.filter((attr) => INHERITED_ATTRIBUTES.has(attr.name))],
    visibility: INHERITED,
    span,
    generics: boundedGenerics(item, bounds),
    trait,
    self: selfType(item, span),
    body: bodyOf([]),
    negative: false,
    unsafe: false,
    const: false,
    default: false,
  };
}

function boundedGenerics(item: DataItem, bounds: Bound[]): Generics {
  const params = item.generics.params.map((param) => {
    if (param.kind === 'lifetime') return param;
    if (param.kind === 'const') return { ...param, default: undefined };
    return { ...param, bounds: [...bounds, ...param.bounds], default: undefined };
  });
  const where = [...item.generics.where];
  if (bounds.length === 0 || params.length === 0) return { params, where };
  const names = new Set(params.map((param) => param.name));
  const fields: Field[] =
    item.kind === 'enum' ? item.variants.flatMap((variant) => variant.fields) : item.fields;
  for (const type of fields.flatMap((field) => associatedTypesIn(field.type, names))) {
    where.push({ kind: 'bound', attrs: [], binder: [], type, bounds });
  }
  return { params, where };
}

/** The types written `T::Name` for a parameter `T`, which a derive bounds as it does `T` itself. */
function associatedTypesIn(type: Type, params: ReadonlySet<string>): Type[] {
  const isAssociated =
    type.kind === 'path' && type.path.segments.length > 1 && params.has(type.path.segments[0]?.name ?? '');
  return isAssociated ? [type] : partsOf(type).flatMap((part) => associatedTypesIn(part, params));
}

function partsOf(type: Type): Type[] {
  if ('inner' in type) return [type.inner];
  if (type.kind === 'tuple') return type.elements;
  if (type.kind === 'qualified') return [type.self];
  if (type.kind === 'fn') {
    const { params, output } = type.signature;
    return [...params.map((param) => param.type), ...(output ? [output] : [])];
  }
  if (type.kind !== 'path') return [];
  const args = type.path.segments.flatMap((segment) =>
    segment.args?.kind === 'angle' ? segment.args.args : [],
  );
  return args.flatMap((arg) => (arg.kind === 'type' ? [arg.type] : []));
}

function selfType({ name, generics }: DataItem, span: Span): Type {
  if (generics.params.length === 0) return namedType(name, span);
  const args = generics.params.map((param): GenericArg =>
    param.kind === 'lifetime'
      ? { kind: 'lifetime', name: param.name }
      : { kind: 'type', type: namedType(param.name, span) },
  );
  return {
    kind: 'path',
    path: { global: false, segments: [{ name, args: { kind: 'angle', args, constraints: [] } }], span },
  };
}

const parsedMethods = new Map<string, Item[]>();

function methodsOf(source: string): Item[] {
  const methods =
    parsedMethods.get(source) ?? parseItems(lexText(source && `#[inline] ${source}`).map(rootAtCore), []);
  parsedMethods.set(source, methods);
  return methods;
}

function rootAtCore(tree: TokenTree): TokenTree {
  if (tree.kind === 'group') return makeGroup(tree.text, tree.tokens.map(rootAtCore), tree);
  return isWord(tree, 'core') ? makeToken('dollar-crate', 'core', tree) : tree;
}

/** A derived method names the type instead of `Self`, except in its receiver. */
function withSelfType(method: Item, self: Type, span: Span): Item {
  if (method.kind !== 'fn') return method;
  const spell = (type: Type): Type => {
    if (type.kind === 'reference') return { ...type, inner: spell(type.inner) };
    return type.kind === 'path' && type.path.segments[0]?.name === 'Self' ? self : type;
  };
  const params = method.signature.params.map((param) =>
    param.name === 'self' ? param : { ...param, type: spell(param.type) },
  );
  const output = method.signature.output && spell(method.signature.output);
  return {
    ...method,
    span,
    body: makeGroup('{', [], span),
    signature: { ...method.signature, params, output },
  };
}
