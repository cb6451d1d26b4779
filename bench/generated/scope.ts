// The generator's record of what each module defines and imports, so that every path it writes resolves.
import type { Node } from './tree.js';

/** `pub`, or the module to which a name is restricted. */
export type Visibility = 'pub' | Module;

export type Kind =
  'mod' | 'struct' | 'enum' | 'union' | 'trait' | 'type' | 'fn' | 'const' | 'static' | 'macro' | 'variant';

export type Parameter = 'lifetime' | 'type' | 'const';

export interface Definition {
  readonly kind: Kind;
  readonly name: string;
  readonly module: Module;
  readonly visibility: Visibility;
  /** A type holds by value only types of a lower rank, so none contains itself. */
  readonly rank: number;
  readonly parameters: readonly Parameter[];
  /** Whether the last parameter has a default. */
  readonly hasDefault: boolean;
  /** The names of its fields, variants and associated items, for links and queries. */
  readonly members: string[];
  /** The names inside a module or an enum. */
  inner?: Module;
  /** For a trait: what an impl has to define, and what it may. */
  readonly required: string[];
  readonly provided: string[];
  /** For an alias that stands for a struct, an enum or a union. */
  aliased?: Definition;
}

export interface Binding {
  readonly definition: Definition;
  readonly visibility: Visibility;
}

export interface Route extends Binding {
  readonly path: string;
}

const MAX_SEGMENTS = 4;

export class Module {
  readonly names = new Map<string, Binding>();
  readonly globs: { readonly source: Module; readonly visibility: Visibility }[] = [];
  readonly nodes: Node[] = [];
  readonly root: Module;

  constructor(
    readonly name: string,
    readonly parent?: Module,
  ) {
    this.root = parent?.root ?? this;
  }

  /** From `crate`. */
  get path(): string {
    return this.parent ? `${this.parent.path}::${this.name}` : 'crate';
  }

  sees(visibility: Visibility): boolean {
    return visibility === 'pub' || visibility === this || (this.parent?.sees(visibility) ?? false);
  }

  /** With the names that globs bring. A name that two globs give different meanings has no binding. */
  bindings(open: readonly Module[] = []): Map<string, Binding | undefined> {
    const all = new Map<string, Binding | undefined>();
    for (const glob of open.includes(this) ? [] : this.globs) {
      for (const [name, found] of glob.source.bindings([...open, this])) {
        if (found && !this.sees(found.visibility)) continue;
        const known = all.get(name);
        if (!found || (all.has(name) && known?.definition !== found.definition)) all.set(name, undefined);
        else if (!known) all.set(name, { ...found, visibility: narrower(glob.visibility, found.visibility) });
      }
    }
    return new Map([...all, ...this.names]);
  }

  /** The paths that can be written here. A link in a doc comment may also name what is private. */
  routes(dependency: Module | undefined, { evenPrivate = false } = {}): Route[] {
    const routes: Route[] = [];
    const walk = (prefix: readonly string[], module: Module): void => {
      for (const [name, binding] of module.bindings()) {
        if (!binding || !(this.sees(binding.visibility) || (evenPrivate && module.root === this.root)))
          continue;
        const segments = [...prefix, name];
        routes.push({ ...binding, path: segments.join('::') });
        if (binding.definition.inner && segments.length < MAX_SEGMENTS)
          walk(segments, binding.definition.inner);
      }
    };
    walk([], this);
    walk(['crate'], this.root);
    if (this.parent) walk(['super'], this.parent);
    if (dependency) walk([dependency.name], dependency);
    return routes;
  }
}

/** Of two visibilities that both include one module. */
export function narrower(a: Visibility, b: Visibility): Visibility {
  if (a === 'pub' || b === 'pub') return a === 'pub' ? b : a;
  return a.sees(b) ? a : b;
}

export function printVisibility(visibility: Visibility, module: Module): string {
  if (visibility === 'pub') return 'pub';
  if (visibility === module) return '';
  if (visibility === module.root) return 'pub(crate)';
  return visibility === module.parent ? 'pub(super)' : `pub(in ${visibility.path})`;
}
