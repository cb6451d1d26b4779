// The standard library, from the index that ships in data/std. `npm run build:std` makes that index.
import { existsSync } from 'node:fs';
import { packageFile } from '../../../platform/package-files.js';
import type { SourceText } from '../../model/crate.js';
import { crateName, itemId, kindOf, moduleOf, type ItemId } from '../../model/ids.js';
import type { ImplItem, ImportItem, Item } from '../../model/items.js';
import type { Binding, Library, LibraryInfo, Namespace } from '../../model/library.js';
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
  private readonly itemsByModule = new Map<string, Map<ItemId, Item>>();
  private readonly namesByContainer = new Map<ItemId, Map<string, Binding>>();
  private readonly implLists = new Map<string, readonly ImplItem[]>();
  private readonly implsById = new Map<ItemId, ImplItem>();
  private readonly unexposedByModule = new Map<string, ReadonlySet<ItemId>>();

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
    return this.implsById.get(id) ?? this.itemsIn(moduleOf(id) ?? '').get(id);
  }

  declared(module: ItemId): readonly Item[] {
    return [...this.itemsIn(module).values()];
  }

  bindings(container: ItemId): readonly Binding[] {
    return [...this.namesIn(container).values()];
  }

  lookup(container: ItemId, name: string, namespace: Namespace): Binding | undefined {
    return this.namesIn(container).get(`${namespace} ${name}`);
  }

  /** Private imports are not in the index, so this is only near enough for the links in a summary. */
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

  isExposed(id: ItemId): boolean {
    const module = moduleOf(id) ?? '';
    const unexposed = remember(
      this.unexposedByModule,
      module,
      () => new Set(this.pack.read('unexposed', module)),
    );
    return !unexposed.has(id);
  }

  restoreDocs(copy: Item): void {
    restoreStandardDocs(copy);
  }

  impls(): readonly ImplItem[] {
    return this.pack.keys('for').flatMap((head) => this.implsFor(head));
  }

  implsFor(head: TypeHead): readonly ImplItem[] {
    return this.implList('for', head);
  }

  implsOf(trait: ItemId): readonly ImplItem[] {
    return this.implList('of', trait);
  }

  blanketImpls(): readonly ImplItem[] {
    return this.implList('for', '');
  }

  source(): undefined {
    return undefined;
  }

  sources(): readonly SourceText[] {
    return [];
  }

  private itemsIn(module: string): Map<ItemId, Item> {
    return remember(
      this.itemsByModule,
      module,
      () => new Map(this.pack.read('items', module).map((item) => [item.id, item])),
    );
  }

  private namesIn(container: ItemId): Map<string, Binding> {
    return remember(this.namesByContainer, container, () => {
      const names = new Map<string, Binding>();
      for (const [name, namespace, id, hidden] of this.pack.read('names', container)) {
        names.set(`${namespace} ${name}`, {
          name,
          namespace,
          id,
          visibility: 'public',
          via: hidden ? [hiddenImport(container, name, id)] : [],
        });
      }
      return names;
    });
  }

  /** An impl is stored under its type and under its trait, and is one object however it was found. */
  private implList(kind: 'for' | 'of', key: string): readonly ImplItem[] {
    return remember(this.implLists, `${kind} ${key}`, () =>
      this.pack.read(kind, key).map((impl) => remember(this.implsById, impl.id, () => impl)),
    );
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

function remember<K, V>(cache: Map<K, V>, key: K, compute: () => V): V {
  let value = cache.get(key);
  if (value === undefined) cache.set(key, (value = compute()));
  return value;
}
