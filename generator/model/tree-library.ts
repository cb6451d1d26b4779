// A library over items that are already in memory, as read from rustdoc's JSON or from metadata.
import { append } from '../../platform/grouping.js';
import { lazy } from '../../platform/lazy.js';
import type { SourceText } from './crate.js';
import { crateName, crateOf, itemId, kindOf, moduleOf, type ItemId, type ItemKind } from './ids.js';
import type { ImplItem, ImportItem, Item } from './items.js';
import type { Binding, Library, LibraryInfo, Namespace } from './library.js';
import { headOf, type TypeHead } from './types.js';

export interface ItemTree {
  readonly info: LibraryInfo;
  /** Every item of a module. A module's own `items` are empty. */
  readonly items: ReadonlyMap<ItemId, Item>;
  /** The items declared in each module. */
  readonly declared: ReadonlyMap<ItemId, readonly Item[]>;
  readonly impls: readonly ImplItem[];
  readonly dependencies: readonly Library[];
  readonly sources: readonly (SourceText & { readonly path: string })[];
}

export class TreeLibrary implements Library {
  readonly name: string;
  readonly root: ItemId;
  private readonly tree: () => ItemTree;
  private readonly names = new Map<ItemId, Map<string, Binding>>();
  private readonly byHead = this.implTable((impl) => headOf(impl.forExpanded ?? impl.for) ?? '');
  private readonly byTrait = this.implTable((impl) => impl.trait?.id);
  private readonly byId = this.implTable((impl) => impl.id);

  constructor(
    readonly key: string,
    read: () => ItemTree,
  ) {
    this.name = crateName(key);
    this.root = itemId('mod', [key]);
    this.tree = lazy(read);
  }

  info(): LibraryInfo {
    return this.tree().info;
  }

  dependencies(): readonly Library[] {
    return this.tree().dependencies;
  }

  item(id: ItemId): Item | undefined {
    return this.tree().items.get(id) ?? this.byId().get(id)?.[0];
  }

  declared(module: ItemId): readonly Item[] {
    return this.tree().declared.get(module) ?? [];
  }

  bindings(container: ItemId): readonly Binding[] {
    return [...this.namesIn(container).values()];
  }

  lookup(container: ItemId, name: string, namespace: Namespace): Binding | undefined {
    return this.namesIn(container).get(`${namespace} ${name}`);
  }

  lookupInScope(module: ItemId, name: string, namespace: Namespace): ItemId | undefined {
    const own = this.lookup(module, name, namespace)?.id;
    if (own) return own;
    const crate =
      namespace === 'type' ? this.dependencies().find((library) => library.name === name) : undefined;
    const std = this.dependencies().find((library) => library.key === 'std');
    return crate?.root ?? std?.lookup('mod:std::prelude::rust_2021', name, namespace)?.id;
  }

  traitsInScope(module: ItemId): readonly ItemId[] {
    return this.bindings(module).flatMap(({ id }) => (kindOf(id) === 'trait' ? id : []));
  }

  impls(): readonly ImplItem[] {
    return this.tree().impls;
  }

  implsFor(head: TypeHead): readonly ImplItem[] {
    return this.byHead().get(head) ?? [];
  }

  implsOf(trait: ItemId): readonly ImplItem[] {
    return this.byTrait().get(trait) ?? [];
  }

  blanketImpls(): readonly ImplItem[] {
    return this.implsFor('').filter((impl) => impl.trait);
  }

  source(file: string): { readonly path: string; readonly text: string } | undefined {
    return this.tree().sources.find((source) => source.file === file);
  }

  sources(): readonly SourceText[] {
    return this.tree().sources.map(({ file, text }) => ({ file, text }));
  }

  /** Without the copies of blanket impls, which a crate that uses this one works out for itself. */
  private implTable(keyOf: (impl: ImplItem) => string | undefined): () => Map<string, ImplItem[]> {
    return lazy(() => {
      const table = new Map<string, ImplItem[]>();
      for (const impl of this.impls()) {
        const key = impl.synthetic === 'blanket' ? undefined : keyOf(impl);
        if (key !== undefined) append(table, key, impl);
      }
      return table;
    });
  }

  /** The table is registered before globs fill it, so that a cycle of globs ends. */
  private namesIn(container: ItemId): Map<string, Binding> {
    const known = this.names.get(container);
    if (known) return known;
    const names = new Map<string, Binding>();
    this.names.set(container, names);
    const add = (binding: Binding): void => {
      const key = `${binding.namespace} ${binding.name}`;
      if (!names.has(key)) names.set(key, binding);
    };
    const owner = this.item(container);
    const items = owner?.kind === 'enum' ? owner.variants : this.declared(container);
    for (const item of items) this.bindingsOf(item).forEach(add);
    for (const item of items) if (item.kind === 'import' && item.glob) this.globBindings(item).forEach(add);
    return names;
  }

  private bindingsOf(item: Item): Binding[] {
    const { name } = item;
    const visibility = item.visibility === 'inherited' ? 'public' : item.visibility;
    return targetsOf(item).flatMap((id) => {
      if (id === undefined || name === '') return [];
      return this.namespacesOf(id).map((namespace) =>
        withReexportChain({ name, namespace, id, visibility }, () => this.reexportChain(item, namespace)),
      );
    });
  }

  private globBindings(glob: ImportItem): Binding[] {
    const inner = glob.targets.flatMap((target) => this.libraryOf(target)?.bindings(target) ?? []);
    return inner
      .filter((binding) => binding.visibility === 'public')
      .map((binding) => {
        const { name, namespace, id } = binding;
        return withReexportChain({ name, namespace, id, visibility: glob.visibility }, () => [
          glob,
          ...binding.via,
        ]);
      });
  }

  /** An import knows only its final target, so the steps between are found by following its path. */
  private reexportChain(item: Item, namespace: Namespace): Binding['via'] {
    if (item.kind !== 'import') return item.kind === 'externcrate' ? [item] : [];
    const step = (module: ItemId | undefined, name: string): ItemId | undefined => {
      if (name === 'crate' || name === '') return this.root;
      if (module === undefined || name === 'self') return module;
      return name === 'super' ? moduleOf(module) : this.lookup(module, name, 'type')?.id;
    };
    const parents = item.path.slice(0, -1);
    const source = parents.reduce(step, moduleOf(item.id)) ?? parents.reduce(step, this.root);
    const isOwnModule = source === undefined || source === moduleOf(item.id);
    const next = isOwnModule ? undefined : this.lookup(source, item.path.at(-1) ?? '', namespace);
    return [item, ...(next && item.targets.includes(next.id) ? next.via : [])];
  }

  private namespacesOf(id: ItemId): readonly Namespace[] {
    const item = this.tree().items.get(id);
    if (item?.kind === 'struct' && item.shape !== 'named') return ['type', 'value'];
    return NAMESPACES_BY_KIND[kindOf(id)] ?? ['type'];
  }

  private libraryOf(id: ItemId): Library | undefined {
    return [this, ...this.dependencies()].find((library) => library.key === crateOf(id));
  }
}

/** The items that a declaration gives a name to. */
function targetsOf(item: Item): readonly (ItemId | undefined)[] {
  if (item.kind === 'import') return item.targets;
  return [item.kind === 'externcrate' ? item.target : item.id];
}

function withReexportChain(binding: Omit<Binding, 'via'>, chain: () => Binding['via']): Binding {
  return {
    ...binding,
    get via() {
      return chain();
    },
  };
}

const NAMESPACES_BY_KIND: Partial<Record<ItemKind, readonly Namespace[]>> = {
  variant: ['type', 'value'],
  fn: ['value'],
  constant: ['value'],
  static: ['value'],
  macro: ['macro'],
  attr: ['macro'],
  derive: ['macro'],
  keyword: [],
  attribute: [],
};
