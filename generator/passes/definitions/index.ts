// `--generate-link-to-definition`: finds what each name in the crate's source refers to, where no type inference is needed.
import { append } from '../../model/catalog.js';
import type { ItemId } from '../../model/ids.js';
import { childrenOf, type Item } from '../../model/items.js';
import type { Library } from '../../model/library.js';
import { SourceFile } from '../../syntax/source-file.js';
import type { Pass } from '../pass.js';
import { findReferences } from './references.js';

export const linkDefinitions: Pass = {
  name: 'link-definitions',
  when: (options) => options.linkToDefinition,
  run(crate, { world }) {
    const itemsByFile = new Map<string, Item[]>();
    for (const item of [...itemsBelow(world.local.root, world.local), ...world.local.impls()]) {
      for (const each of [item, ...childrenOf(item)])
        if (each.span) append(itemsByFile, each.span.file, each);
    }
    for (const source of crate.sources) {
      const file = new SourceFile(source.file, source.text, crate.edition);
      source.references = findReferences(file, itemsByFile.get(source.file) ?? [], world);
    }
  },
};

function itemsBelow(module: ItemId, library: Library): Item[] {
  return library
    .declared(module)
    .flatMap((item) => (item.kind === 'mod' ? [item, ...itemsBelow(item.id, library)] : item));
}
