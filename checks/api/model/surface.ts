// The importable paths of one side: every way in which a user can name each item.
import { append } from '../../../platform/grouping.js';
import { compareText } from '../../../platform/order.js';
import { crateName, type Definition, Definitions, type Located } from './definitions.js';
import type { ApiCrate } from './input.js';
import { type Access, bindingKey, type Scope, Scopes, UNNAMED } from './scopes.js';

export interface Export {
  readonly path: string;
  readonly name: string;
  /** Absent for the root of a crate. */
  readonly parent?: Export;
  readonly definition: Definition;
  /** True when any segment of the path is hidden. */
  readonly isHidden: boolean;
  /** The item or `use` that gives the last segment. */
  readonly source: Located;
}

/** Modules that re-export each other have exponentially many paths. The shortest ones are enough to name a change. */
const MOST_PATHS_OF_A_MODULE = 32;

export class Surface {
  readonly definitions: Definitions;
  /** The paths that start at a compared crate, shortest first. A module comes before its items. */
  readonly exports: ReadonlyMap<Definition, readonly Export[]>;
  private readonly scopes: Scopes;
  private readonly roots: readonly Export[];
  private readonly dependencyExports: ReadonlyMap<Definition, readonly Export[]>;
  private readonly foundModules = new Map<Export, Export | undefined>();

  constructor(readonly crates: readonly ApiCrate[]) {
    this.definitions = new Definitions(crates);
    this.scopes = new Scopes(this.definitions);
    this.roots = this.rootsOf(crates.filter((crate) => !crate.isDependency));
    this.exports = this.walk(this.roots);
    this.dependencyExports = this.walk(this.rootsOf(crates.filter((crate) => crate.isDependency)));
  }

  /** What a path of the other side imports on this one. */
  find(other: Export): Export | undefined {
    if (!other.parent) return this.roots.find(({ name }) => name === other.name);
    const parent = this.findModule(other.parent);
    const bindings = parent && this.scopeOf(parent)?.bindings;
    let binding = bindings?.get(bindingKey(other.name, other.definition));
    // A trait that is imported by name is in scope as well.
    if (other.name.endsWith(UNNAMED))
      binding ??= bindings?.get(bindingKey(other.definition.name, other.definition));
    if (!parent || !binding || binding.access === 'private') return undefined;
    const { name, definition, source } = binding;
    const isHidden = parent.isHidden || binding.access === 'hidden';
    return { path: other.path, name, parent, definition, isHidden, source };
  }

  findModule(other: Export): Export | undefined {
    if (!this.foundModules.has(other)) this.foundModules.set(other, this.find(other));
    return this.foundModules.get(other);
  }

  scopeOf(module: Export): Scope | undefined {
    return this.scopes.of(module.definition);
  }

  publicExports(definition: Definition): Export[] {
    return this.exports.get(definition)?.filter(({ isHidden }) => !isHidden) ?? [];
  }

  /** Its shortest public path, through a compared crate or else through a dependency. */
  importPathOf(definition: Definition): string | undefined {
    const paths = this.exports.get(definition) ?? this.dependencyExports.get(definition);
    return paths?.find(({ isHidden }) => !isHidden)?.path;
  }

  /** True for an item of the public API of a compared crate. */
  isExported(definition: Definition): boolean {
    return this.exports.get(definition)?.some(({ isHidden }) => !isHidden) ?? false;
  }

  /** Whether users can name the item, through any crate. */
  accessTo(definition: Definition): Access {
    if (!definition.local) return definition.isStripped ? 'private' : 'public';
    if (this.isExported(definition)) return 'public';
    const elsewhere = this.dependencyExports.get(definition);
    if (elsewhere?.some(({ isHidden }) => !isHidden)) return 'public';
    return elsewhere || this.exports.has(definition) ? 'hidden' : 'private';
  }

  private rootsOf(crates: readonly ApiCrate[]): Export[] {
    return crates.flatMap((crate) => {
      const name = crateName(crate);
      const definition = this.definitions.resolve(crate, crate.json.root);
      const source = definition.local;
      return source ? [{ path: name, name, definition, isHidden: false, source }] : [];
    });
  }

  private walk(roots: readonly Export[]): Map<Definition, Export[]> {
    const exports = new Map<Definition, Export[]>();
    for (let level = [...roots]; level.length > 0;) {
      const next: Export[] = [];
      for (const current of level.sort(compareExports)) {
        const scope = this.scopeOf(current);
        const known = exports.get(current.definition) ?? [];
        const alike = scope ? known.filter(({ isHidden }) => isHidden === current.isHidden).length : 0;
        if (alike >= MOST_PATHS_OF_A_MODULE) continue;
        append(exports, current.definition, current);
        if (!scope || isInside(current.parent, current.definition)) continue;
        for (const { name, definition, access, source } of scope.bindings.values()) {
          if (access === 'private') continue;
          const isHidden = current.isHidden || access === 'hidden';
          next.push({
            path: `${current.path}::${name}`,
            name,
            parent: current,
            definition,
            isHidden,
            source,
          });
        }
      }
      level = next;
    }
    return exports;
  }
}

function compareExports(a: Export, b: Export): number {
  return compareText(a.path, b.path);
}

function isInside(path: Export | undefined, module: Definition): boolean {
  return path !== undefined && (path.definition === module || isInside(path.parent, module));
}
