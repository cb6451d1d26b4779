// What source pages add on request: links from names to their definitions, and the expansions of macro calls.
import { append } from '../../model/catalog.js';
import type { ItemId } from '../../model/ids.js';
import { childrenOf, type Item } from '../../model/items.js';
import type { Library } from '../../model/library.js';
import { SourceFile } from '../../syntax/source-file.js';
import type { Pass } from '../pass.js';
import { findExpansions } from './expansions.js';
import { findReferences } from './references.js';

export const linkDefinitions: Pass = {
  name: 'link-definitions',
  when: (options) => options.linkToDefinition || options.macroExpansion === true,
  run(crate, { world, options }) {
    const itemsByFile = new Map<string, Item[]>();
    for (const item of [...itemsBelow(world.local.root, world.local), ...world.local.impls()]) {
      for (const each of [item, ...childrenOf(item)])
        if (each.span) append(itemsByFile, each.span.file, each);
    }
    for (const source of crate.sources) {
      const file = new SourceFile(source.file, source.text, crate.edition);
      const items = itemsByFile.get(source.file) ?? [];
      if (options.linkToDefinition) source.references = findReferences(file, items, world);
      if (options.macroExpansion) source.expansions = findExpansions(file, items, world);
    }
  },
};

function itemsBelow(module: ItemId, library: Library): Item[] {
  return library
    .declared(module)
    .flatMap((item) => (item.kind === 'mod' ? [item, ...itemsBelow(item.id, library)] : item));
}
