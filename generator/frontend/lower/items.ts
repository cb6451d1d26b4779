// Turns a definition into the model's item.
import { constText, macroDeclaration } from '../expand/index.js';
import { listEntries, type SourceSpan } from '../../model/attributes.js';
import { memberId, type ItemKind } from '../../model/ids.js';
import type {
  FieldItem,
  FunctionItem,
  ImplItem,
  Item,
  ItemBase,
  MemberItem,
  VariantItem,
  Visibility,
} from '../../model/items.js';
import { attributeEntries } from '../resolve/attribute-queries.js';
import type { CrateTree } from '../resolve/crate-tree.js';
import type { Member } from '../resolve/macro-calls.js';
import { namedModule, type Definition, type Origin } from '../resolve/tree.js';
import { resolveVisibility } from '../resolve/visibility.js';
import type * as ast from '../syntax/ast.js';
import { isWithin, type Span } from '../syntax/source-file.js';
import { lowerAnnotations, type Annotations } from './attributes.js';
import type { LoweringContext } from './context.js';
import { lowerDelegation } from './delegation.js';
import { completeDerivedImpl } from './derives.js';
import { TypeLowering } from './types.js';

/** What `-Zforce-unstable-if-unmarked` puts on a crate. */
const COMPILER_INTERNAL: Annotations = {
  docs: [],
  attributes: [],
  stability: { level: 'unstable', feature: 'rustc_private', issue: 27812 },
};

export function lowerDefinition(definition: Definition, context: LoweringContext): Item | undefined {
  const { syntax, kind } = definition;
  const base = lowerBase(definition, context);
  const types = typesOf(definition, context);
  switch (syntax.kind) {
    case 'mod':
      return { kind: 'mod', ...base, items: [] };
    case 'struct':
    case 'union': {
      const shape = syntax.kind === 'struct' ? syntax.shape : 'named';
      const fields = lowerFields(syntax.fields, base, types, false);
      return { kind: syntax.kind, ...base, generics: types.generics(syntax.generics), shape, fields };
    }
    case 'enum':
      return {
        kind: 'enum',
        ...base,
        generics: types.generics(syntax.generics),
        variants: lowerVariants(syntax, base, types),
      };
    case 'fn':
      if (kind === 'macro') return { kind, ...base };
      if (kind === 'attr' || kind === 'derive') return { kind, ...base, helpers: deriveHelpers(definition) };
      return withLegacyConstants(lowerFunction('fn', syntax, base, types, definition.foreignAbi));
    case 'const': {
      const type = types.type(syntax.type);
      const value = syntax.value && context.constants.describe(syntax.value, type, types, base.name);
      return { kind: 'constant', ...base, generics: types.generics(syntax.generics), type, value };
    }
    case 'static': {
      const foreign = definition.foreignAbi !== undefined;
      const { mutable, safety } = syntax;
      return {
        kind: 'static',
        ...base,
        type: types.type(syntax.type),
        mutable,
        expression: expressionText(syntax.value, 'item', types),
        foreign,
        unsafe: foreign && safety !== 'safe',
      };
    }
    case 'type':
      if (kind === 'foreigntype' || !syntax.type) return { kind: 'foreigntype', ...base };
      return {
        kind: 'type',
        ...base,
        generics: types.generics(syntax.generics),
        type: types.type(syntax.type),
      };
    case 'trait': {
      const { auto, unsafe } = syntax;
      const header = { generics: types.generics(syntax.generics), bounds: types.bounds(syntax.bounds) };
      return {
        kind: 'trait',
        ...base,
        ...header,
        items: lowerMembers(definition, base, types),
        auto,
        unsafe,
        const: syntax.const,
      };
    }
    case 'trait-alias':
      return {
        kind: 'traitalias',
        ...base,
        generics: types.generics(syntax.generics),
        bounds: types.bounds(syntax.bounds),
      };
    case 'impl':
      return lowerImpl(definition, syntax, base, types);
    case 'macro':
      if (kind === 'attr' || kind === 'derive') return { kind, ...base, helpers: deriveHelpers(definition) };
      return { kind: 'macro', ...base, declaration: macroDeclaration(syntax, '') };
    case 'delegation':
      return lowerDelegation('fn', syntax, base, types);
    case 'use':
    case 'extern-crate':
    case 'extern-block':
    case 'macro-call':
      return undefined;
  }
}

export function typesOf(definition: Definition, context: LoweringContext): TypeLowering {
  const { syntax } = definition;
  return new TypeLowering(context, definition, 'generics' in syntax ? [syntax.generics] : [], definition);
}

/** An item that a macro generates has the span of the call. One that was passed to the macro keeps its own span. */
export function itemSpan(tree: CrateTree, span: Span, { callSite }: Origin): SourceSpan | undefined {
  const passedThrough = !callSite || isWithin(span, callSite);
  return tree.files.span(passedThrough ? span : callSite);
}

function lowerBase(definition: Definition, context: LoweringContext): ItemBase {
  const { tree } = context;
  const { id, name, visibility, attrs, contents } = definition;
  const parent = id === tree.root.id ? undefined : context.item(namedModule(definition.module).id);
  const outer = parent ?? (tree.source.unstableIfUnmarked ? COMPILER_INTERNAL : undefined);
  const annotations = lowerAnnotations(tree, attrs, definition, outer, contents?.module.id);
  const ownFile = contents && definition.syntax.kind === 'mod' && !definition.syntax.items;
  const span = ownFile
    ? tree.files.span(contents.span)
    : itemSpan(tree, declarationSpan(definition.syntax, tree), definition);
  return { id, name, visibility, ...annotations, span };
}

/** In rustdoc's JSON, the span of an inline module ends before its braces. */
function declarationSpan(syntax: ast.Item, tree: CrateTree): Span {
  const { file, start } = syntax.span;
  if (!tree.jsonOutput || syntax.kind !== 'mod' || syntax.body?.file !== file) return syntax.span;
  return { file, start, end: start + file.text.slice(start, syntax.body.start).trimEnd().length };
}

/** Pages show no expression for a static or a discriminant, so it is recorded only for JSON output. */
function expressionText(
  expr: ast.Expr | undefined,
  position: 'item' | 'argument',
  { context: { tree }, origin }: TypeLowering,
): string | undefined {
  return expr && tree.jsonOutput ? constText(expr, position, tree.macros.stringHost(origin)) : undefined;
}

function lowerMemberBase(
  kind: ItemKind,
  member: { name: string; attrs: readonly ast.Attribute[]; span: Span },
  visibility: Visibility,
  parent: ItemBase,
  { context: { tree }, origin }: TypeLowering,
): ItemBase {
  const { name, attrs, span } = member;
  const annotations = lowerAnnotations(tree, attrs, origin, parent);
  return {
    id: memberId(parent.id, kind, name),
    name,
    visibility,
    ...annotations,
    span: itemSpan(tree, span, origin),
  };
}

function lowerFields(
  fields: ast.Field[],
  parent: ItemBase,
  types: TypeLowering,
  inVariant: boolean,
): FieldItem[] {
  return types.context.tree.configured(fields).map((field, index) => {
    const name = /^\d/.test(field.name) ? String(index) : field.name;
    const visibility = inVariant ? 'inherited' : resolveVisibility(field.visibility, types.origin.module);
    const base = lowerMemberBase('structfield', { ...field, name }, visibility, parent, types);
    const type = types.type(field.type);
    const value = field.default && types.context.constants.describe(field.default, type, types);
    return { kind: 'structfield', ...base, type, default: value?.expression };
  });
}

function lowerVariants(syntax: ast.ItemOf<'enum'>, parent: ItemBase, types: TypeLowering): VariantItem[] {
  const variants = types.context.tree.configured(syntax.variants);
  const values = types.context.constants.discriminants(variants, parent, types);
  return variants.map((variant, index) => {
    const base = lowerMemberBase('variant', variant, 'inherited', parent, types);
    const expression = expressionText(variant.discriminant, 'argument', types);
    const discriminant = { explicit: variant.discriminant !== undefined, value: values[index], expression };
    return {
      kind: 'variant',
      ...base,
      shape: variant.shape,
      fields: lowerFields(variant.fields, base, types, true),
      discriminant,
    };
  });
}

function lowerFunction(
  kind: FunctionItem['kind'],
  syntax: ast.ItemOf<'fn'>,
  base: ItemBase,
  types: TypeLowering,
  foreignAbi?: string,
): FunctionItem {
  const { signature } = syntax;
  const item: FunctionItem = {
    kind,
    ...base,
    generics: types.generics(syntax.generics),
    signature: types.signature(signature),
  };
  const abi = foreignAbi ?? signature.abi;
  if (abi !== undefined && abi !== 'Rust') item.abi = abi;
  if (foreignAbi !== undefined) item.foreign = true;
  if (signature.safety === 'unsafe' || (item.foreign && signature.safety !== 'safe')) item.unsafe = true;
  if (signature.const) item.const = true;
  if (signature.async) item.async = true;
  if (syntax.default || syntax.final) item.defaultness = syntax.final ? 'final' : 'default';
  return item;
}

function lowerImpl(
  definition: Definition,
  syntax: ast.ItemOf<'impl'>,
  base: ItemBase,
  types: TypeLowering,
): ImplItem {
  const header = types.forImplHeader();
  const impl: ImplItem = {
    kind: 'impl',
    ...base,
    generics: types.generics(syntax.generics),
    trait: syntax.trait && header.trait(syntax.trait),
    for: header.type(syntax.self),
    items: lowerMembers(definition, base, types),
  };
  if (syntax.negative) impl.negative = true;
  if (syntax.unsafe) impl.unsafe = true;
  return definition.derivedByMacro ? completeDerivedImpl(impl, types.context) : impl;
}

function lowerMembers(owner: Definition, parent: ItemBase, outer: TypeLowering): MemberItem[] {
  const isInherent = owner.syntax.kind === 'impl' && !owner.syntax.trait;
  return outer.context.tree.macros.members(owner).flatMap((member) => {
    const visibility = isInherent ? resolveVisibility(member.syntax.visibility, owner.module) : 'inherited';
    const types = outer.nested(
      member.origin,
      'generics' in member.syntax ? member.syntax.generics : undefined,
    );
    const baseFor = (kind: ItemKind, name: string): ItemBase =>
      lowerMemberBase(
        kind,
        { name, attrs: member.attrs, span: member.syntax.span },
        visibility,
        parent,
        types,
      );
    return lowerMember(member, baseFor, types);
  });
}

function lowerMember(
  { syntax }: Member,
  baseFor: (kind: ItemKind, name: string) => ItemBase,
  types: TypeLowering,
): MemberItem[] {
  switch (syntax.kind) {
    case 'fn': {
      const kind = !syntax.body && types.owner?.kind === 'trait' ? 'tymethod' : 'method';
      return [lowerFunction(kind, syntax, baseFor(kind, syntax.name), types)];
    }
    case 'const': {
      const kind = 'associatedconstant';
      const type = types.type(syntax.type);
      const value = syntax.value && types.context.constants.describe(syntax.value, type, types);
      return [
        { kind, ...baseFor(kind, syntax.name), generics: types.generics(syntax.generics), type, value },
      ];
    }
    case 'type': {
      const kind = 'associatedtype';
      const header = { generics: types.generics(syntax.generics), bounds: types.bounds(syntax.bounds) };
      const values = types.owner?.kind === 'impl' ? types.forImplHeader() : types;
      return [
        { kind, ...baseFor(kind, syntax.name), ...header, type: syntax.type && values.type(syntax.type) },
      ];
    }
    case 'delegation':
      return syntax.targets.map(({ name }) =>
        lowerDelegation('method', syntax, baseFor('method', name), types),
      );
    default:
      return [];
  }
}

function deriveHelpers({ attrs }: Definition): string[] {
  const entries = [
    ...attributeEntries(attrs, 'proc_macro_derive'),
    ...attributeEntries(attrs, 'rustc_builtin_macro'),
  ];
  return entries.flatMap((entry) => (entry.kind === 'list' ? entry.items.map((helper) => helper.name) : []));
}

/** `#[rustc_legacy_const_generics(1)]` lets callers pass a const parameter as the argument at that index. */
function withLegacyConstants(item: FunctionItem): FunctionItem {
  const indices = listEntries(item, 'rustc_legacy_const_generics').map(({ value }) => Number(value));
  if (indices.length === 0) return item;
  const inputs = [...item.signature.inputs];
  const constants = item.generics.params.filter((param) => param.kind === 'const');
  constants.forEach(({ name, type }, nth) =>
    inputs.splice(indices[nth] ?? inputs.length, 0, { name: `const ${name}`, type }),
  );
  const params = item.generics.params.filter((param) => param.kind !== 'const');
  return { ...item, generics: { ...item.generics, params }, signature: { ...item.signature, inputs } };
}
