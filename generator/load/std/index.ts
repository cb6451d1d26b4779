// The standard library, from the index that ships in data/std. `npm run build:std` makes that index.
import { existsSync } from 'node:fs';
import { packageFile } from '../../../platform/package-files.js';
import type { SourceText } from '../../model/crate.js';
import { crateName, itemId, kindOf, moduleOf, type ItemId } from '../../model/ids.js';
import type { ImplItem, ImportItem, Item } from '../../model/items.js';
import {
  INHERENT,
  type Binding,
  type Library,
  type LibraryInfo,
  type Namespace,
} from '../../model/library.js';
import { NAMED_PRIMITIVES, type TypeHead } from '../../model/types.js';
import { Pack } from './pack.js';
import { restoreStandardDocs } from './prose.js';

const libraries = new Map<string, Library | undefined>();

/** `core`, `alloc`, `std`, `proc_macro`, `test`, and the crates that std's own types are built from. */
export function standardLibrary(name: string): Library | undefined {
  if (!libraries.has(name)) {
    const path = packageFile('data', 'std', `${name}.pack`);
    libraries.set(
      name,
      /^[\w@]+$/.test(name) && existsSync(path) ? new IndexedLibrary(name, new Pack(path)) : undefined,
    );
  }
  return libraries.get(name);
}

class IndexedLibrary implements Library {
  readonly name: string;
  readonly root: ItemId;
  private readonly namesByContainer = new Map<ItemId, Map<string, Binding>>();

  constructor(
    readonly key: string,
    private readonly pack: Pack,
  ) {
    this.name = crateName(key);
    this.root = itemId('mod', [key]);
  }

  info(): LibraryInfo {
    return { edition: 2024, crateType: 'lib', standard: true, primitives: this.pack.header.primitives };
  }

  dependencies(): readonly Library[] {
    return this.pack.header.dependencies.flatMap((name) => standardLibrary(name) ?? []);
  }

  item(id: ItemId): Item | undefined {
    return this.pack.get('items', moduleOf(id) ?? '', id);
  }

  declared(module: ItemId): readonly Item[] {
    return this.pack.entries('items', module).flatMap((id) => this.item(id) ?? []);
  }

  bindings(container: ItemId): readonly Binding[] {
    return [...this.namesIn(container).values()];
  }

  lookup(container: ItemId, name: string, namespace: Namespace): Binding | undefined {
    return this.namesIn(container).get(`${namespace} ${name}`);
  }

  /** Private imports are not in the index, so this is an approximation, used only for the links in summaries. */
  lookupInScope(module: ItemId, name: string, namespace: Namespace): ItemId | undefined {
    if (namespace === 'type' && NAMED_PRIMITIVES.has(name)) return itemId('primitive', ['core', name]);
    const outer = moduleOf(module);
    if (outer !== undefined)
      return this.lookup(module, name, namespace)?.id ?? this.lookupInScope(outer, name, namespace);
    const prelude = standardLibrary('std')?.lookup('mod:std::prelude::rust_2024', name, namespace);
    return (this.lookup(module, name, namespace) ?? prelude)?.id;
  }

  traitsInScope(module: ItemId): readonly ItemId[] {
    return this.bindings(module).flatMap(({ id }) => (kindOf(id) === 'trait' ? id : []));
  }

  isDocReachable(id: ItemId): boolean {
    return this.pack.get('exposed', moduleOf(id) ?? '')?.includes(id) ?? false;
  }

  restoreDocs(copy: Item): void {
    restoreStandardDocs(copy);
  }

  impls(): readonly ImplItem[] {
    const heads = new Set([...this.pack.keys('inherent'), ...this.pack.keys('impls')]);
    return [...heads].flatMap((head) => this.implsFor(head));
  }

  implsFor(head: TypeHead, trait?: ItemId): readonly ImplItem[] {
    if (trait === undefined)
      return [
        ...this.implsFor(head, INHERENT),
        ...this.pack.entries('impls', head).flatMap((each) => this.pack.get('impls', head, each) ?? []),
      ];
    if (trait === INHERENT) return this.pack.get('inherent', head) ?? [];
    // The answer is mostly no, and the list of implementors is far smaller than the piece of a type such as `u8`.
    return (
      (this.pack.get('implementors', trait)?.includes(head) && this.pack.get('impls', head, trait)) || []
    );
  }

  implsForReferenceTo(head: TypeHead): readonly ImplItem[] {
    return (this.pack.get('referenced', head) ?? []).flatMap((trait) => this.implsFor('reference', trait));
  }

  implsOf(trait: ItemId): readonly ImplItem[] {
    return (this.pack.get('implementors', trait) ?? []).flatMap((head) => this.implsFor(head, trait));
  }

  blanketImpls(): readonly ImplItem[] {
    return this.implsFor('');
  }

  source(): undefined {
    return undefined;
  }

  sources(): readonly SourceText[] {
    return [];
  }

  private namesIn(container: ItemId): Map<string, Binding> {
    let names = this.namesByContainer.get(container);
    if (names) return names;
    this.namesByContainer.set(container, (names = new Map()));
    for (const [name, namespace, id, hidden] of this.pack.get('names', container) ?? []) {
      const via = hidden ? [hiddenImport(container, name, id)] : [];
      names.set(`${namespace} ${name}`, { name, namespace, id, visibility: 'public', via });
    }
    return names;
  }
}

function hiddenImport(module: ItemId, name: string, target: ItemId): ImportItem {
  const attributes = [{ name: 'doc', list: [{ name: 'hidden' }] }];
  const id = `import${module.slice('mod'.length)}`;
  return {
    kind: 'import',
    id,
    name,
    visibility: 'public',
    docs: [],
    attributes,
    path: [name],
    glob: false,
    targets: [target],
  };
}
