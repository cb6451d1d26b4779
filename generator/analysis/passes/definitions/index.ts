// What source pages add on request: links from names to their definitions, and the expansions of macro calls.
import { append } from '../../../../platform/grouping.js';
import type { ItemId } from '../../../model/ids.js';
import { childrenOf, type Item } from '../../../model/items.js';
import type { Library } from '../../../model/library.js';
import { SourceFile } from '../../../frontend/syntax/source-file.js';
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
      const expansions = findExpansions(file, items, world);
      if (options.macroExpansion) source.expansions = expansions;
      if (!options.linkToDefinition) continue;
      // As in rustdoc, a call that expands to nothing is not linked.
      const emptyExpansions = new Set(expansions.filter(({ text }) => text === '').map(({ start }) => start));
      source.references = findReferences(file, items, world).filter(
        ({ start }) => !emptyExpansions.has(start),
      );
    }
  },
};

function itemsBelow(module: ItemId, library: Library): Item[] {
  return library
    .declared(module)
    .flatMap((item) => (item.kind === 'mod' ? [item, ...itemsBelow(item.id, library)] : item));
}
