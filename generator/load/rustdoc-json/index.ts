// A crate that rustdoc has compiled to JSON, as a library.
import { FileError, messageOf } from '../../../platform/errors.js';
import { append } from '../../../platform/grouping.js';
import { newerFormatWarning } from '../../../platform/rustdoc-json/check.js';
import type { ExternalCrate } from '../../model/crate.js';
import type { Reporter } from '../../model/diagnostics.js';
import { crateOf, itemId, moduleOf, nameOf, pathOf, type ItemId } from '../../model/ids.js';
import type { ImplItem, ImportItem, Item } from '../../model/items.js';
import type { Library } from '../../model/library.js';
import type { InputFiles } from '../../storage/input-files.js';
import { standardLibrary } from '../std/index.js';
import { TreeLibrary, type ItemTree } from '../../model/tree-library.js';
import type { Id, JsonCrate, JsonImpl, JsonInner, JsonItem } from './format.js';
import { JsonIds } from './ids.js';
import { ItemReader } from './items.js';
import { JsonSources } from './sources.js';
import { DependencyStubs } from './dependency-stubs.js';

export interface JsonContext {
  readonly path: string;
  readonly key: string;
  readonly files: InputFiles;
  /** Folders at or below which rustdoc may have run, for the source files. */
  readonly near: readonly string[];
  readonly findCrate: (name: string) => Library | undefined;
  /** Receives warnings about what the docs will lack. Undefined for a dependency. */
  readonly reporter?: Reporter;
}

export function jsonLibrary(read: () => JsonCrate, context: JsonContext): Library {
  return new TreeLibrary(context.key, () => {
    try {
      const json = read();
      const message = newerFormatWarning(json.format_version, context.path);
      if (message !== undefined) context.reporter?.report({ level: 'warning', message });
      return new TreeBuilder(json, context).build();
    } catch (error) {
      if (!(error instanceof TypeError || error instanceof RangeError)) throw error;
      throw new FileError(context.path, `this rustdoc JSON is damaged: ${messageOf(error)}`);
    }
  });
}

class TreeBuilder {
  private readonly items = new Map<ItemId, Item>();
  private readonly declared = new Map<ItemId, Item[]>();
  private readonly externals = new Map<number, { key: string; library?: Library }>();
  private readonly stubs = new DependencyStubs();
  private readonly blankets = new Map<string, ImplItem>();
  private readonly ids: JsonIds;
  private readonly sources: JsonSources;
  private readonly reader: ItemReader;

  constructor(
    private readonly json: JsonCrate,
    private readonly context: JsonContext,
  ) {
    const keyOf = (crate: number): string => (crate === 0 ? context.key : this.external(crate).key);
    this.ids = new JsonIds(json, keyOf);
    this.sources = new JsonSources(json, context.near, keyOf, context.files);
    this.reader = new ItemReader(json, this.ids, (item) => this.sources.spanOf(item));
  }

  build(): ItemTree {
    const local = Object.values(this.json.index).filter((item) => item.crate_id === 0);
    for (const item of local) this.define(item);
    for (const item of local) this.fillModule(item);
    for (const item of [...this.items.values()]) this.addMissingParents(item);
    const impls = local.flatMap((item) => {
      const { impl } = innerOf(item);
      return impl ? this.impl(item, impl) : [];
    });
    this.reader.resolveLinks();
    const primitives = local.flatMap((item) => innerOf(item).primitive?.name ?? []);
    const crateType = local.some((item) => innerOf(item).proc_macro) ? 'proc-macro' : 'lib';
    const version = this.json.crate_version ?? undefined;
    return {
      info: {
        edition: 2021,
        version,
        crateType,
        primitives,
        compiled: { externalCrates: this.externalCrates() },
      },
      items: this.items,
      declared: this.declared,
      impls,
      dependencies: this.dependencies(),
      sources: this.sources.list(),
    };
  }

  private define(item: JsonItem): void {
    const id = this.ids.of(item.id);
    const converted = id === undefined || id.includes('/') ? undefined : this.reader.item(item, id);
    if (!converted) return;
    // A stripped module is there only to be the parent of its re-exported items.
    if (innerOf(item).module?.is_stripped)
      converted.visibility = { restrictedTo: moduleOf(converted.id) ?? converted.id };
    this.items.set(converted.id, converted);
  }

  private fillModule(item: JsonItem): void {
    const children = innerOf(item).module?.items;
    const module = this.ids.of(item.id);
    if (!children || module === undefined) return;
    this.declared.set(
      module,
      children.flatMap(
        (child) => this.items.get(this.ids.of(child) ?? '') ?? this.alias(child, module) ?? [],
      ),
    );
  }

  private alias(id: Id, module: ItemId): Item | undefined {
    const item = this.json.index[id];
    const inner = item && innerOf(item);
    if (!item || !(inner?.use ?? inner?.extern_crate)) return undefined;
    const converted = this.reader.item(
      item,
      itemId(inner?.use ? 'import' : 'externcrate', pathOf(module), id),
    );
    if (converted) this.items.set(converted.id, converted);
    if (converted?.kind === 'import') this.noteImport(converted);
    return converted;
  }

  private noteImport({ targets, path, span }: ImportItem): void {
    for (const target of targets) this.stubs.noteImport(target);
    if (targets.length > 0) return;
    this.context.reporter?.report({
      level: 'warning',
      message: `\`${path.join('::')}\` gets no page: ${this.context.path} re-exports it, but leaves it out as hidden`,
      span,
      notes: [{ level: 'help', message: 'give rustdoc `--document-hidden-items` when it writes the JSON' }],
    });
  }

  /** The JSON leaves private modules out. They are made again from the paths of the items in them. */
  private addMissingParents(item: Item): void {
    const parent = moduleOf(item.id);
    if (parent === undefined) return;
    if (!this.items.has(parent)) {
      const visibility = { restrictedTo: moduleOf(parent) ?? parent };
      const module: Item = {
        kind: 'mod',
        id: parent,
        name: nameOf(parent),
        visibility,
        docs: [],
        attributes: [],
        items: [],
      };
      this.items.set(parent, module);
      this.addMissingParents(module);
    }
    const isPrivate = (module: Item | undefined): boolean =>
      module?.kind === 'mod' && module.visibility !== 'public';
    const belongs = isPrivate(item) || isPrivate(this.items.get(parent));
    if (belongs && !this.declared.get(parent)?.includes(item)) append(this.declared, parent, item);
  }

  private impl(item: JsonItem, impl: JsonImpl): ImplItem {
    const origin =
      impl.blanket_impl && JSON.stringify([impl.trait, impl.blanket_impl, impl.generics, impl.items]);
    const first = origin ? this.blankets.get(origin) : undefined;
    if (first) return { ...first, appliesTo: this.reader.types.type(impl.for) };
    const converted = this.reader.impl(item, impl, itemId('impl', [this.context.key], item.id));
    if (origin) this.blankets.set(origin, converted);
    if (converted.trait?.id && crateOf(converted.trait.id) !== this.context.key) {
      this.stubs.noteImpl(converted, impl.provided_trait_methods);
    }
    return converted;
  }

  private external(crate: number): { key: string; library?: Library } {
    const known = this.externals.get(crate);
    if (known) return known;
    const { name = 'unknown', path = '' } = this.json.external_crates[crate] ?? {};
    const library = isStandard(name, path) ? standardLibrary(name) : this.context.findCrate(name);
    const usable = library?.key === this.context.key ? undefined : library;
    const taken = name === this.context.key || [...this.externals.values()].some(({ key }) => key === name);
    const found = { key: usable?.key ?? (taken ? `${name}@${crate}` : name), library: usable };
    this.externals.set(crate, found);
    return found;
  }

  private externalCrates(): Record<string, ExternalCrate> {
    const described = [...this.externals].map(([crate, { key }]): [string, ExternalCrate] => {
      const { name = key, path = '', html_root_url: url } = this.json.external_crates[crate] ?? {};
      return [
        key,
        isStandard(name, path) ? { name, standard: true } : { name, htmlRootUrl: url ?? undefined },
      ];
    });
    return Object.fromEntries(described);
  }

  private dependencies(): Library[] {
    const linked = Object.values(this.json.external_crates).filter(
      ({ name }) => name === 'std' || name === 'core',
    );
    const named = [...this.externals].flatMap(([crate, { key, library }]) => {
      const external = this.json.external_crates[crate];
      if (library || !external || isStandard(external.name, external.path)) return library ?? [];
      const stub = this.stubs.library(key, external.html_root_url ?? undefined);
      if (stub) this.context.reporter?.blindspot({ kind: 'dependency', name: external.name });
      return stub ?? [];
    });
    return [...new Set([...linked.flatMap(({ name }) => standardLibrary(name) ?? []), ...named])];
  }
}

function innerOf({ inner }: JsonItem): JsonInner {
  return inner === 'extern_type' ? {} : inner;
}

/** rustdoc gives the path of each compiled crate. Our own JSON has none, so there the name decides. */
function isStandard(name: string, path: string): boolean {
  if (path === '') return standardLibrary(name) !== undefined;
  return /[\\/]rustlib[\\/]/.test(path);
}
