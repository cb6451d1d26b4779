// Turns a `use` or an `extern crate` into an item.
import { crateName, type ItemId } from '../../model/ids.js';
import type { ExternCrateItem, ImportItem } from '../../model/items.js';
import { NAMESPACES } from '../../model/library.js';
import type { Resolver } from '../resolve/resolver.js';
import type { Import } from '../resolve/tree.js';
import { isWider } from '../resolve/visibility.js';
import { lowerAnnotations } from './attributes.js';
import type { LoweringContext } from './context.js';
import { itemSpan } from './items.js';

export function lowerImport(entry: Import, { tree }: LoweringContext): ImportItem | ExternCrateItem {
  const { id, name, visibility, source } = entry;
  const annotations = lowerAnnotations(tree, entry.attrs, entry, undefined);
  const docs = annotations.docs.map((fragment) => ({ ...fragment, reexport: id }));
  const base = { id, name, visibility, ...annotations, docs, span: itemSpan(tree, entry.span, entry) };
  const written = source.segments.map((segment) => segment.name);
  if (entry.kind === 'crate') {
    return {
      kind: 'externcrate',
      ...base,
      original: written[0] ?? name,
      target: tree.resolver.resolveImport(entry, 'type')?.id,
    };
  }
  const glob = entry.kind === 'glob';
  const found = glob ? [tree.resolver.globTarget(entry)] : importedItems(entry, tree.resolver);
  const targets = [...new Set(found.filter((target) => target !== undefined))];
  const start = pathRoot(source, tree);
  return {
    kind: 'import',
    ...base,
    path: start === undefined ? written : [start, ...written],
    glob,
    targets,
  };
}

/** What is shown for a leading `$crate` or `::`. */
function pathRoot(
  { dollarCrate, global }: Import['source'],
  tree: LoweringContext['tree'],
): string | undefined {
  if (dollarCrate === undefined) return global ? '' : undefined;
  if (tree.jsonOutput) return '$crate';
  return dollarCrate === tree.source.key ? 'crate' : crateName(dollarCrate);
}

/** `pub use copy::copy` exports the function, and not also the private module that has its name. */
function importedItems(entry: Import, resolver: Resolver): ItemId[] {
  const found = NAMESPACES.flatMap((namespace) => resolver.resolveImport(entry, namespace) ?? []);
  const exported = found.filter(({ visibility }) => !isWider(entry.visibility, visibility));
  return (exported.length > 0 ? exported : found).map(({ id }) => id);
}
