// A library that reads a crate from source, lazily on the first query.
import { append, groupBy } from '../../../platform/grouping.js';
import { lazy } from '../../../platform/lazy.js';
import { attributeText } from '../resolve/attribute-queries.js';
import type { Attribute } from '../../model/attributes.js';
import type { SourceText } from '../../model/crate.js';
import { crateOf, itemId, kindOf, type ItemId } from '../../model/ids.js';
import type { ImplItem, Item } from '../../model/items.js';
import {
  INHERENT,
  NAMESPACES,
  type Binding,
  type Library,
  type LibraryInfo,
  type Namespace,
} from '../../model/library.js';
import { headOf, type TypeHead } from '../../model/types.js';
import { collectCrate } from '../resolve/collect.js';
import type { CrateSource, SourceHost } from '../resolve/crate-source.js';
import { CrateTree } from '../resolve/crate-tree.js';
import { expandDerives } from '../resolve/derives.js';
import { registerMacroSource, rulesIn } from '../resolve/macro-calls.js';
import { flattenMembers, type Definition } from '../resolve/tree.js';
import { reportUnresolvedReexports } from '../resolve/unresolved.js';
import { parseFile } from '../syntax/index.js';
import { SourceFile } from '../syntax/source-file.js';
import { validateCrate } from '../validate/index.js';
import { lowerAnnotations } from './attributes.js';
import { LoweringContext, registerContext } from './context.js';
import { ResolvedBinding } from './binding.js';
import { mentionsCrate } from './crate-mentions.js';
import { typesOf } from './items.js';

export function sourceLibrary(source: CrateSource, host: SourceHost): Library {
  return new SourceLibrary(source, host);
}

/** The name that `#![crate_name]` gives. Throws a `FileError`. */
export function declaredCrateName(rootFile: string, host: Pick<SourceHost, 'readText'>): string | undefined {
  const text = host.readText(rootFile);
  if (!text.includes('crate_name')) return undefined;
  return attributeText(parseFile(new SourceFile(rootFile, text, 2015), []).attrs, 'crate_name');
}

interface ImplIndex {
  /** By head, and by head and trait together. */
  readonly byHead: Map<string, Definition[]>;
  readonly byTrait: Map<ItemId, Definition[]>;
  readonly blanket: Definition[];
}

class SourceLibrary implements Library {
  readonly key: string;
  readonly name: string;
  readonly root: ItemId;
  private loaded?: LoweringContext;
  private loweredConditions?: readonly Attribute[];
  private implIndex?: ImplIndex;
  private linked?: readonly Library[];
  private described?: LibraryInfo;
  private isInvalid = false;
  private readonly traitsByModule = new Map<ItemId, readonly ItemId[]>();
  /** The members of the crate root, by the module in which each is written. */
  private readonly rootMembersByOrigin = lazy(() => {
    const members = flattenMembers(this.context.tree.root.members).filter(({ module }) => !module.inBody);
    return groupBy(members, ({ module }) => module.id);
  });
  private readonly allBindings = new Map<ItemId, readonly Binding[]>();

  constructor(
    private readonly crate: CrateSource,
    private readonly host: SourceHost,
  ) {
    this.key = crate.key;
    this.name = crate.name;
    this.root = itemId('mod', [crate.key]);
    registerMacroSource(this, (id) => rulesIn(this.context.tree.byId.get(id)));
    registerContext(this, () => this.context);
  }

  get context(): LoweringContext {
    if (!this.loaded) {
      const tree = new CrateTree(this.crate, this.host);
      this.loaded = new LoweringContext(tree);
      collectCrate(tree);
      expandDerives(tree);
      this.isInvalid = tree.documented && !validateCrate(tree);
      if (tree.documented) reportUnresolvedReexports(tree);
    }
    return this.loaded;
  }

  info(): LibraryInfo {
    const { tree } = this.context;
    // Later lowering can still find an unknown macro or crate, so the description is rebuilt when that changes.
    const incomplete = tree.opaqueModules.size > 0 || tree.crates.anyMissing;
    if (this.described?.incomplete !== incomplete) this.described = this.describe(incomplete);
    return this.described;
  }

  private describe(incomplete: boolean): LibraryInfo {
    const { tree } = this.context;
    const primitives = [...tree.modules.values()].flatMap(
      ({ definition }) => attributeText(definition?.attrs ?? [], 'rustc_doc_primitive') ?? [],
    );
    const externs = [...this.crate.externs].flatMap(([name, library]) =>
      library ? [[name, library.key]] : [],
    );
    return {
      edition: this.crate.edition,
      version: this.crate.version,
      crateType: tree.crateType,
      primitives,
      externs: Object.fromEntries(externs),
      privateDependencies: this.crate.privateExterns?.flatMap(
        (name) => this.crate.externs.get(name)?.key ?? [],
      ),
      missingCrates: [...this.crate.externs].flatMap(([name, library]) => (library ? [] : name)),
      incomplete,
      invalid: this.isInvalid || undefined,
    };
  }

  dependencies(): readonly Library[] {
    const { tree } = this.context;
    if (tree.crateType === 'proc-macro' && !tree.documented) return [];
    return (this.linked ??= tree.crates.direct((name) => mentionsCrate(name, tree)));
  }

  item(id: ItemId): Item | undefined {
    const { tree } = this.context;
    return tree.byId.has(id) || tree.imports.has(id) ? this.context.item(id) : undefined;
  }

  declared(module: ItemId): readonly Item[] {
    const members = flattenMembers(this.context.tree.modules.get(module)?.members ?? []);
    return members.map(({ id }) => this.context.item(id)).filter((item) => item !== undefined);
  }

  exportedMacrosIn(module: ItemId): readonly Item[] {
    if (module === this.root) return [];
    return (this.rootMembersByOrigin().get(module) ?? []).flatMap(({ id }) => this.context.item(id) ?? []);
  }

  bindings(container: ItemId): readonly Binding[] {
    let bindings = this.allBindings.get(container);
    if (!bindings) {
      const names = [...this.context.tree.resolver.candidateNames(container)];
      bindings = names.flatMap((name) =>
        NAMESPACES.flatMap((space) => this.lookup(container, name, space) ?? []),
      );
      this.allBindings.set(container, bindings);
    }
    return bindings;
  }

  lookup(container: ItemId, name: string, namespace: Namespace): Binding | undefined {
    const resolution = this.context.tree.resolver.lookup(container, name, namespace);
    if (!resolution) return undefined;
    return new ResolvedBinding(name, namespace, resolution, this.context);
  }

  lookupInScope(moduleId: ItemId, name: string, namespace: Namespace): ItemId | undefined {
    const { modules, resolver } = this.context.tree;
    const module = modules.get(moduleId);
    return module && resolver.lookupInScope(name, namespace, { module, macros: module.macros })?.id;
  }

  traitsInScope(module: ItemId): readonly ItemId[] {
    let traits = this.traitsByModule.get(module);
    if (!traits) this.traitsByModule.set(module, (traits = this.findTraitsInScope(module)));
    return traits;
  }

  private findTraitsInScope(moduleId: ItemId): readonly ItemId[] {
    const { modules, resolver } = this.context.tree;
    const named = [moduleId, resolver.prelude()].flatMap((container) =>
      container === undefined
        ? []
        : [...resolver.candidateNames(container)].map((name) => resolver.lookup(container, name, 'type')),
    );
    const unnamed = (modules.get(moduleId)?.imports.get('_') ?? []).map((entry) =>
      resolver.resolveImport(entry, 'type'),
    );
    return [
      ...new Set(
        [...named, ...unnamed].flatMap((found) => (found && kindOf(found.id) === 'trait' ? found.id : [])),
      ),
    ];
  }

  isOpaque(start: ItemId): boolean {
    const { modules, opaqueModules, resolver, crates } = this.context.tree;
    const reached = new Set([start]);
    for (const id of reached) {
      const module = modules.get(id);
      if (
        opaqueModules.has(id) ||
        (!module && crateOf(id) !== this.key && crates.libraryOf(id)?.isOpaque?.(id))
      )
        return true;
      for (const glob of module?.globs ?? []) {
        const target = resolver.globTarget(glob);
        if (target === undefined) return true;
        reached.add(target);
      }
    }
    return false;
  }

  conditions(): readonly Attribute[] {
    const { tree } = this.context;
    const origin = { module: tree.root, macros: tree.root.macros, depth: 0 };
    return (this.loweredConditions ??= lowerAnnotations(
      tree,
      [...tree.conditions],
      origin,
      undefined,
    ).attributes);
  }

  impls(): readonly ImplItem[] {
    return this.lowerImpls(this.context.tree.impls);
  }

  implsFor(head: TypeHead, trait?: ItemId): readonly ImplItem[] {
    return this.lowerImpls(this.index().byHead.get(trait === undefined ? head : `${head} ${trait}`));
  }

  implsOf(trait: ItemId): readonly ImplItem[] {
    return this.lowerImpls(this.index().byTrait.get(trait));
  }

  blanketImpls(): readonly ImplItem[] {
    return this.lowerImpls(this.index().blanket);
  }

  source(file: string): { path: string; text: string } | undefined {
    const { files } = this.context.tree;
    const found = files.named(file);
    return found && { path: found.path, text: files.textOf(found) };
  }

  sources(): readonly SourceText[] {
    const { files } = this.context.tree;
    return [...files.rustFiles].map((file) => ({
      file: files.nameOf(file) ?? file.path,
      text: files.textOf(file),
    }));
  }

  private lowerImpls(definitions: readonly Definition[] | undefined): ImplItem[] {
    if (!definitions) return [];
    return definitions.map(({ id }) => this.context.item(id)).filter((item) => item?.kind === 'impl');
  }

  /** Lowers only the self type and the trait of each impl. */
  private index(): ImplIndex {
    if (this.implIndex) return this.implIndex;
    const index: ImplIndex = { byHead: new Map(), byTrait: new Map(), blanket: [] };
    for (const definition of this.context.tree.impls) {
      const { syntax } = definition;
      if (syntax.kind !== 'impl') continue;
      const self = typesOf(definition, this.context).type(syntax.self);
      const head = this.context.resolveAliases(headOf(self));
      const trait = syntax.trait && this.context.tree.resolver.resolveWhole(syntax.trait, 'type', definition);
      if (head !== undefined) {
        append(index.byHead, head, definition);
        append(index.byHead, `${head} ${syntax.trait ? trait?.id : INHERENT}`, definition);
      } else if (
        trait &&
        (self.kind !== 'path' || this.context.constants.withoutAliases(self).kind === 'generic')
      )
        index.blanket.push(definition);
      if (trait) append(index.byTrait, trait.id, definition);
    }
    return (this.implIndex = index);
  }
}
