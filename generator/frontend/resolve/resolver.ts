// Name resolution on demand. A lookup follows imports and globs until it reaches a definition, and a cycle ends
// where it meets itself; that gives the same fixed point as rustc's iteration without visiting unused imports.
import { itemId, kindOf, memberId, type ItemId } from '../../model/ids.js';
import { NAMESPACES, type Namespace } from '../../model/library.js';
import { NAMED_PRIMITIVES } from '../../model/types.js';
import type * as ast from '../syntax/ast.js';
import { GlobIndex } from './glob-index.js';
import type { LinkedCrates } from './linked-crates.js';
import {
  findTextualMacro,
  namedModule,
  type Definition,
  type Import,
  type Module,
  type Origin,
  type Resolution,
} from './tree.js';
import { isVisibleFrom, isWider, narrower } from './visibility.js';

/** What the collector has found so far. */
export interface Definitions {
  readonly root: Module;
  readonly modules: ReadonlyMap<ItemId, Module>;
  readonly byId: ReadonlyMap<ItemId, Definition>;
  /** The glob marked `#[prelude_import]`, which only std's own crates have. */
  preludeImport?: Import;
  variantNames(definition: Definition): ReadonlySet<string>;
  traitMember(trait: ItemId, name: string): ItemId | undefined;
}

/** A path may stop short at a type: `Vec::Item` gives `Vec` with one segment left. */
export interface PathResolution {
  readonly resolution: Resolution;
  readonly rest: number;
}

type Scope = Pick<Origin, 'module' | 'macros'>;
type ResolutionCache = Record<Namespace, Map<string, Resolution | undefined>>;

const MAX_IMPORT_DEPTH = 600;
const PRIMITIVES = new Map(
  [...NAMED_PRIMITIVES].map((name) => [name, publicResolution(itemId('primitive', ['core', name]))]),
);

export class Resolver {
  /** Until every macro is expanded a resolution can change, so none is cached beyond its own query. */
  isExpansionDone = false;
  private readonly cache = new Map<Module, ResolutionCache>();
  private readonly globTargets = new Map<Import, ItemId | undefined>();
  private readonly active = new Set<Import>();
  /**
   * Removes provisional results: failed lookups that may be due to an import cycle in progress. Runs when the outermost
   * query ends.
   */
  private provisional: (() => void)[] = [];
  private depth = 0;
  private readonly globIndex: GlobIndex;

  constructor(
    private readonly definitions: Definitions,
    private readonly crates: LinkedCrates,
  ) {
    this.globIndex = new GlobIndex(definitions.modules);
  }

  resolvePath(
    path: ast.Path,
    namespace: Namespace,
    scope: Scope,
    inImport = false,
  ): PathResolution | undefined {
    const { segments } = path;
    const last = segments.length - 1;
    let { resolution, next } = this.resolveStart(path, last === 0 ? namespace : 'type', scope, inImport);
    for (; resolution && next < segments.length; next++) {
      const name = segments[next]?.name ?? '';
      const kind = kindOf(resolution.id);
      if (kind !== 'mod' && kind !== 'enum') break;
      const inner = this.resolveSegment(resolution, name, next === last ? namespace : 'type');
      if (!inner && kind === 'enum') break;
      resolution = inner;
    }
    return resolution && { resolution, rest: segments.length - next };
  }

  resolveWhole(path: ast.Path, namespace: Namespace, scope: Scope, inImport = false): Resolution | undefined {
    const found = this.resolvePath(path, namespace, scope, inImport);
    return found?.rest === 0 ? found.resolution : undefined;
  }

  /** What a single import or an `extern crate` finds. */
  resolveImport(entry: Import, namespace: Namespace): Resolution | undefined {
    if (entry.typeOnly && namespace !== 'type') return undefined;
    if (entry.kind === 'crate') {
      const name = entry.source.segments[0]?.name ?? '';
      const id = name === 'self' ? this.definitions.root.id : this.crates.find(name)?.root;
      return id === undefined ? undefined : publicResolution(id);
    }
    return this.guardCycle(entry, () => {
      const found = this.resolvePath(entry.source, namespace, entry, true);
      if (found?.rest !== 1) return found?.rest === 0 ? found.resolution : undefined;
      const member = this.definitions.traitMember(
        found.resolution.id,
        entry.source.segments.at(-1)?.name ?? '',
      );
      const isType = member !== undefined && kindOf(member) === 'associatedtype';
      return member !== undefined && namespace === (isType ? 'type' : 'value')
        ? publicResolution(member)
        : undefined;
    });
  }

  globTarget(entry: Import): ItemId | undefined {
    const known = this.globTargets.get(entry);
    return known || this.globTargets.has(entry) || this.active.has(entry)
      ? known
      : this.findGlobTarget(entry);
  }

  private findGlobTarget(entry: Import): ItemId | undefined {
    return this.query(() => {
      const id = this.guardCycle(entry, () => this.resolveWhole(entry.source, 'type', entry, true))?.id;
      this.globTargets.set(entry, id);
      if (!this.isExpansionDone || (id === undefined && this.depth > 1))
        this.provisional.push(() => this.globTargets.delete(entry));
      return id;
    });
  }

  /** A name in a module or an enum, of this crate or another. */
  lookup(container: ItemId, name: string, namespace: Namespace): Resolution | undefined {
    const module = this.definitions.modules.get(container);
    if (module) return this.lookupInModule(module, name, namespace);
    const definition = this.definitions.byId.get(container);
    if (definition) {
      const found = namespace !== 'macro' && this.definitions.variantNames(definition).has(name);
      return found
        ? { id: memberId(container, 'variant', name), visibility: definition.visibility }
        : undefined;
    }
    const binding = this.crates.libraryOf(container)?.lookup(container, name, namespace);
    if (binding?.visibility !== 'public') return undefined;
    return { id: binding.id, visibility: 'public', foreign: { container, name } };
  }

  /** A name as the first segment of a path sees it. */
  lookupInScope(name: string, namespace: Namespace, { module, macros }: Scope): Resolution | undefined {
    const textual = namespace === 'macro' ? findTextualMacro(macros, name) : undefined;
    if (textual) return { id: textual.id, visibility: textual.visibility };
    for (let at: Module | undefined = module; at; at = at.block ? at.parent : undefined) {
      const found = this.lookupInModule(at, name, namespace);
      if (found) return found;
    }
    if (namespace !== 'value') {
      const id = namespace === 'type' ? this.externCrate(name) : this.crates.importedMacro(name);
      if (id !== undefined) return publicResolution(id);
    }
    if (namespace === 'type' && PRIMITIVES.has(name)) return PRIMITIVES.get(name);
    const prelude = this.prelude();
    const found = prelude === undefined ? undefined : this.lookup(prelude, name, namespace);
    return found && publicResolution(found.id);
  }

  prelude(): ItemId | undefined {
    const { preludeImport } = this.definitions;
    return preludeImport ? this.globTarget(preludeImport) : this.crates.standardPrelude();
  }

  /** Every name that a container might hold, in source order; `lookup` says which it does. */
  candidateNames(container: ItemId, names = new Set<string>(), seen = new Set<ItemId>()): Set<string> {
    if (seen.has(container)) return names;
    seen.add(container);
    const module = this.definitions.modules.get(container);
    const definition = this.definitions.byId.get(container);
    if (module) {
      for (const namespace of NAMESPACES)
        for (const name of module.defined[namespace].keys()) names.add(name);
      for (const name of module.imports.keys()) names.add(name);
      for (const glob of module.globs) {
        const target = this.globTarget(glob);
        if (target !== undefined) this.candidateNames(target, names, seen);
      }
    } else if (definition) {
      for (const name of this.definitions.variantNames(definition)) names.add(name);
    } else {
      for (const { name } of this.crates.libraryOf(container)?.bindings(container) ?? []) names.add(name);
    }
    return names;
  }

  private resolveStart(
    path: ast.Path,
    namespace: Namespace,
    scope: Scope,
    inImport: boolean,
  ): { resolution: Resolution | undefined; next: number } {
    const { root } = this.definitions;
    const first = path.segments[0]?.name;
    if (path.dollarCrate !== undefined)
      return { resolution: publicResolution(itemId('mod', [path.dollarCrate])), next: 0 };
    if (first === undefined) return { resolution: publicResolution(root.id), next: 0 };
    if (first === 'crate' || first === 'self' || first === 'super') {
      const start = publicResolution(first === 'crate' ? root.id : namedModule(scope.module).id);
      const isModule = namespace === 'type';
      return { resolution: isModule ? start : undefined, next: first === 'super' ? 0 : 1 };
    }
    const from2015 = path.span.file.edition === 2015;
    if (!path.global && !(inImport && from2015)) {
      return { resolution: this.lookupInScope(first, namespace, scope), next: 1 };
    }
    return { resolution: this.lookupFromRoot(path, first, namespace, scope), next: 1 };
  }

  private lookupFromRoot(
    path: ast.Path,
    first: string,
    namespace: Namespace,
    scope: Scope,
  ): Resolution | undefined {
    const inRoot = (): Resolution | undefined => this.lookupInModule(this.definitions.root, first, namespace);
    const crate = (): Resolution | undefined => {
      const id = namespace === 'type' ? this.externCrate(first) : undefined;
      return id === undefined ? undefined : publicResolution(id);
    };
    // A macro from another edition may have supplied part of the path, so the other reading is a fallback.
    const resolution = path.span.file.edition === 2015 ? (inRoot() ?? crate()) : (crate() ?? inRoot());
    return resolution ?? (path.global ? undefined : this.lookupInScope(first, namespace, scope));
  }

  private resolveSegment(container: Resolution, name: string, namespace: Namespace): Resolution | undefined {
    if (name !== 'super' && name !== 'self') return this.lookup(container.id, name, namespace);
    if (namespace !== 'type') return undefined;
    if (name === 'self') return container;
    const parent = this.definitions.modules.get(container.id)?.parent;
    return parent && publicResolution(namedModule(parent).id);
  }

  /** `extern crate self as name` in the root also joins the extern prelude. */
  private externCrate(name: string): ItemId | undefined {
    const declared = this.definitions.root.imports.get(name)?.find((entry) => entry.kind === 'crate');
    return declared ? this.resolveImport(declared, 'type')?.id : this.crates.inPrelude(name);
  }

  private lookupInModule(module: Module, name: string, namespace: Namespace): Resolution | undefined {
    const defined = module.defined[namespace].get(name);
    if (defined) return defined;
    if (module.globs.length === 0 && !module.imports.has(name)) return undefined;
    const cache = this.cacheOf(module)[namespace];
    const known = cache.get(name);
    return known || cache.has(name) ? known : this.search(module, name, namespace, cache);
  }

  private search(
    module: Module,
    name: string,
    namespace: Namespace,
    cache: ResolutionCache[Namespace],
  ): Resolution | undefined {
    const imports = module.imports.get(name);
    // Within another query, a glob's target may be missed because of a cycle.
    if (this.depth === 0 && this.isExpansionDone) this.globIndex.add(module, (glob) => this.globTarget(glob));
    this.depth++;
    cache.set(name, undefined);
    const found =
      (imports && this.resolveInImports(imports, namespace)) ?? this.resolveInGlobs(module, name, namespace);
    cache.set(name, found);
    const shadowedLater = imports?.some((entry) => this.active.has(entry));
    if (!this.isExpansionDone || shadowedLater || (!found && this.depth > 1))
      this.provisional.push(() => cache.delete(name));
    this.leaveQuery();
    return found;
  }

  private resolveInImports(imports: readonly Import[], namespace: Namespace): Resolution | undefined {
    for (const entry of imports) {
      const source = this.resolveImport(entry, namespace);
      // `use a::b` may name a public function and a module that is private to `a`; it imports only the first.
      if (!source || (namespace !== 'macro' && !isVisibleFrom(source.visibility, entry.module))) continue;
      // A `macro_rules!` macro or an `extern crate` can be re-exported beyond its own visibility.
      const widens = namespace === 'macro' || source.import?.kind === 'crate';
      const visibility = widens ? entry.visibility : narrower(entry.visibility, source.visibility);
      return { id: source.id, visibility, import: entry, source };
    }
    return undefined;
  }

  private resolveInGlobs(module: Module, name: string, namespace: Namespace): Resolution | undefined {
    let best: Resolution | undefined;
    for (const glob of this.globIndex.globsFor(module, name)) {
      const target = this.globTarget(glob);
      const source = target === undefined ? undefined : this.lookup(target, name, namespace);
      if (!source || !isVisibleFrom(source.visibility, module)) continue;
      const visibility = narrower(glob.visibility, source.visibility);
      if (!best || isWider(visibility, best.visibility))
        best = { id: source.id, visibility, import: glob, source };
      if (visibility === 'public') return best;
    }
    // Every glob has now been followed, so their targets are known.
    if (this.isExpansionDone) this.globIndex.add(module, (glob) => this.globTargets.get(glob));
    return best;
  }

  private cacheOf(module: Module): ResolutionCache {
    let cache = this.cache.get(module);
    if (!cache) this.cache.set(module, (cache = { type: new Map(), value: new Map(), macro: new Map() }));
    return cache;
  }

  /** An import cannot be found through itself. */
  private guardCycle(entry: Import, resolve: () => Resolution | undefined): Resolution | undefined {
    if (this.active.has(entry) || this.depth > MAX_IMPORT_DEPTH) return undefined;
    this.active.add(entry);
    const found = this.query(resolve);
    this.active.delete(entry);
    return found;
  }

  private query<T>(run: () => T): T {
    this.depth++;
    const result = run();
    this.leaveQuery();
    return result;
  }

  private leaveQuery(): void {
    if (--this.depth > 0 || this.provisional.length === 0) return;
    for (const forget of this.provisional) forget();
    this.provisional = [];
  }
}

function publicResolution(id: ItemId): Resolution {
  return { id, visibility: 'public' };
}
