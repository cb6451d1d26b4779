// Collects a crate's entries in the cross-crate files: its impls of foreign traits, and the impls for its type aliases.
import { append } from '../../../../platform/grouping.js';
import type { Catalog } from '../../../model/catalog.js';
import { crateOf, type ItemId } from '../../../model/ids.js';
import { walkItems, type ImplItem, type TraitItem, type TypeAliasItem } from '../../../model/items.js';

import { mayUnify } from '../../../analysis/traits/may-unify.js';
import { CrateContext } from '../context/crate-context.js';
import {
  aliasedType,
  autoImplPaths,
  definitionPath,
  traitImplFile,
  typeImplFile,
} from '../context/impl-files.js';
import { compareNames } from '../context/names.js';
import type { HtmlOptions } from '../context/options.js';
import type { ImplEntry, SharedEntries } from './output.js';
import { Page } from '../sections/page.js';
import { printImplHeader } from '../print/impl-header.js';
import { pathText } from '../print/types.js';
import { implBlock } from '../sections/impl-block.js';

export function sharedEntries(catalog: Catalog, options: HtmlOptions): SharedEntries {
  const context = new CrateContext(catalog, options);
  const { key, sources } = catalog.crate;
  const { traits, aliases } = itemsWithScripts(catalog);
  const implLists: Record<string, readonly ImplEntry[]> = {};
  // A page's script is written even when it is empty, so that the page never requests a missing file.
  for (const { id } of traits) implLists[traitImplFile(id)] = [];
  for (const trait of catalog.implementedTraits()) {
    const entries = implementorEntries(trait, context);
    if (entries.length > 0) implLists[traitImplFile(trait)] = entries;
  }
  for (const [type, ofType] of aliases) {
    const file = typeImplFile(type, catalog);
    if (file) implLists[file] = aliasEntries(type, ofType, context);
  }
  return { implLists, sourceFiles: sources.flatMap(({ file }) => context.sourcePageOf(key, file) ?? []) };
}

/** The aliases are grouped by the page of the aliased type. */
function itemsWithScripts(catalog: Catalog): { traits: TraitItem[]; aliases: Map<ItemId, TypeAliasItem[]> } {
  const traits: TraitItem[] = [];
  const aliases = new Map<ItemId, TypeAliasItem[]>();
  walkItems(catalog.crate.root, (item) => {
    if (item.stripped) return false;
    if (item.kind === 'trait') traits.push(item);
    if (item.kind === 'type' && catalog.placeOf(item.id)?.item === item) {
      const target = catalog.pageOfType(aliasedType(item));
      if (target !== undefined) append(aliases, target, item);
    }
    return item.kind === 'mod';
  });
  return { traits, aliases };
}

/** The impls that the trait's own crate cannot see. URLs are relative to the site's root. */
function implementorEntries(trait: ItemId, context: CrateContext): ImplEntry[] {
  const { catalog, crate } = context;
  if (crateOf(trait) === crate.key || !catalog.placeOf(trait)) return [];
  return catalog
    .implementorsOf(trait)
    .filter((impl) => isOwn(impl, catalog))
    .map((impl) => ({ impl, header: printImplHeader(impl, context.folder([])).markup }))
    .sort((a, b) => Number(!a.impl.negative) - Number(!b.impl.negative) || compareNames(a.header, b.header))
    .map(({ impl, header }) => [
      header,
      impl.negative ? 1 : 0,
      ...(impl.synthetic ? [1, autoImplPaths(impl)] : []),
    ]);
}

function isOwn(impl: ImplItem, catalog: Catalog): boolean {
  const id = impl.synthetic ? catalog.pageOfType(impl.for) : impl.id;
  return id !== undefined && crateOf(id) === catalog.crate.key;
}

function aliasEntries(type: ItemId, aliases: readonly TypeAliasItem[], context: CrateContext): ImplEntry[] {
  const { catalog } = context;
  const onOwnPages = aliases.map((alias) => new Set(catalog.implsOn(alias.id)));
  return catalog.implsOn(type).flatMap((impl): ImplEntry[] => {
    if (impl.synthetic) return [];
    const applying = aliases.filter(
      (alias, index) =>
        !onOwnPages[index]?.has(impl) && mayUnify(impl.forExpanded ?? impl.for, aliasedType(alias)),
    );
    if (!applying[0]) return [];
    const { body } = implBlock(impl, { detail: 'whole' }, new Page(context.folder([]), applying[0]));
    return [
      [body.markup, impl.trait ? pathText(impl.trait) : 0, ...applying.map(({ id }) => definitionPath(id))],
    ];
  });
}
