// Adds the impls that derives make, and notes each derive or attribute macro that only a compiler could run.
import { builtinDerive, derivePaths, markerDerive, plainDerive } from '../expand/index.js';
import { crateOf, kindOf, pathOf, type ItemId } from '../../model/ids.js';
import type * as ast from '../syntax/ast.js';

import { withAttributes } from './attribute-queries.js';
import type { CrateTree } from './crate-tree.js';
import { pathText, type Definition } from './tree.js';

/** Attributes that belong to tools, not to macros. */
const TOOLS = new Set(['rustfmt', 'clippy', 'diagnostic', 'rust_analyzer', 'miri', 'rustdoc']);

/** The commonest of the language's own attributes, which no import can shadow. */
const INERT_ATTRIBUTES = new Set('doc cfg derive allow inline repr deprecated must_use link_name'.split(' '));

/** A built-in derive copies these to its impl, where only rustdoc's JSON shows them. */
const LINT_LEVELS = ['allow', 'warn', 'deny', 'forbid'];

export function expandDerives(tree: CrateTree): void {
  const ranks = new Map<ItemId, number>();
  for (const definition of [...tree.byId.values()]) {
    ranks.set(definition.id, ranks.size);
    if (tree.documented || tree.source.reportsAttributeMacros)
      noteAttributeMacros(definition, definition, tree);
    if (tree.documented && !definition.module.inBody) {
      for (const member of tree.macros.members(definition)) noteAttributeMacros(member, definition, tree);
    }
    if (definition.module.inBody || !definition.attrs.some(isDerive)) continue;
    for (const impl of derivedImpls(definition, tree)) {
      tree.byId.set(impl.id, impl);
      tree.impls.push(impl);
      ranks.set(impl.id, ranks.size);
    }
  }
  tree.impls.sort((a, b) => (ranks.get(a.id) ?? 0) - (ranks.get(b.id) ?? 0));
}

function isDerive({ name }: ast.Attribute): boolean {
  return name === 'derive' || name === 'derive_const';
}

function derivedImpls(definition: Definition, tree: CrateTree): Definition[] {
  const item = withoutDisabledParts({ ...definition.syntax, attrs: [...definition.attrs] }, tree);
  const paths = definition.attrs.filter(isDerive).flatMap(derivePaths);
  // The impl is only there when the item is, and says so under `doc(cfg)`.
  const copied = tree.jsonOutput ? LINT_LEVELS : ['cfg', 'stable', 'unstable'];
  const shared = definition.attrs.filter((attr) => copied.includes(attr.name));
  return paths.flatMap((path) => {
    const macro = tree.resolver.resolveWhole(path, 'macro', definition)?.id;
    const name = macro === undefined ? (path.segments.at(-1)?.name ?? '') : (pathOf(macro).at(-1) ?? '');
    const isBuiltIn = macro === undefined ? !tree.crates.standard : crateOf(macro) === 'core';
    const trait = isBuiltIn ? undefined : traitOfDerive(path, macro, definition, tree);
    if (!isBuiltIn) {
      tree.blindspot('derive', pathText(path), path.span, definition.module, {
        inputs: [withAttributes(definition.syntax), definition.callSite],
        affectsApi: definition.visibility === 'public' || !trait,
      });
    }
    // A derive that is named after no trait is there to add items, such as a builder.
    if (!isBuiltIn && !trait) tree.opaqueModules.add(definition.module.id);
    const impls = isBuiltIn
      ? [markerDerive(name, item, path.span), builtinDerive(name, item, path.span)]
      : [trait && plainDerive(trait, item, path.span)];
    return impls.flatMap((syntax): Definition[] => {
      if (!syntax) return [];
      const id = tree.newId('impl', definition.module.path, true);
      const attrs = [...syntax.attrs, ...shared];
      return [
        {
          ...definition,
          id,
          kind: 'impl',
          name: '',
          syntax,
          attrs,
          visibility: 'inherited',
          derivedByMacro: !isBuiltIn,
        },
      ];
    });
  });
}

/** The trait of the derive's name: in scope, or else beside the derive in the root of a crate that exports both. */
function traitOfDerive(
  path: ast.Path,
  macro: ItemId | undefined,
  at: Definition,
  tree: CrateTree,
): ast.Path | undefined {
  const isTrait = (id: ItemId | undefined): boolean => id !== undefined && kindOf(id) === 'trait';
  if (isTrait(tree.resolver.resolveWhole(path, 'type', at)?.id)) return path;
  const segments = path.segments.slice(-1);
  const name = segments[0]?.name ?? '';
  for (const library of macro === undefined ? [] : tree.source.externs.values()) {
    if (
      !library ||
      !crateOf(macro ?? '').startsWith(library.name) ||
      !isTrait(library.lookup(library.root, name, 'type')?.id)
    )
      continue;
    return { ...path, global: false, dollarCrate: library.key, segments };
  }
  return undefined;
}

function withoutDisabledParts(item: ast.Item, tree: CrateTree): ast.Item {
  if (item.kind !== 'struct' && item.kind !== 'union' && item.kind !== 'enum') return item;
  const generics = { ...item.generics, params: tree.configured(item.generics.params) };
  if (item.kind !== 'enum') return { ...item, generics, fields: tree.configured(item.fields) };
  const variants = tree
    .configured(item.variants)
    .map((variant) => ({ ...variant, fields: tree.configured(variant.fields) }));
  return { ...item, generics, variants };
}

/** The item itself is kept as it was written. */
function noteAttributeMacros(
  { syntax, attrs }: Pick<Definition, 'syntax' | 'attrs'>,
  definition: Definition,
  tree: CrateTree,
): void {
  for (const { name, style, span } of attrs) {
    if (style !== 'normal' || INERT_ATTRIBUTES.has(name)) continue;
    const segments = name.split('::').map((segment) => ({ name: segment }));
    if (segments.length > 1 && TOOLS.has(segments[0]?.name ?? '')) continue;
    const id = tree.resolver.resolveWhole({ global: false, segments, span }, 'macro', definition)?.id;
    const isMacro =
      id === undefined
        ? segments.length > 1 || isUnresolvedImport(name, definition, tree)
        : kindOf(id) === 'attr' && crateOf(id) !== 'core';
    if (!isMacro) continue;
    const inputs = [withAttributes(syntax), definition.callSite];
    tree.blindspot('attribute-macro', name, span, definition.module, { inputs });
  }
}

function isUnresolvedImport(name: string, { module }: Definition, tree: CrateTree): boolean {
  const imports = module.imports.get(name) ?? [];
  return imports.some(
    (entry) => !tree.resolver.resolveImport(entry, 'type') && !tree.resolver.resolveImport(entry, 'value'),
  );
}
