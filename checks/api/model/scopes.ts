// Works out which names each module offers, through `pub use` and globs, which may form cycles.
import { append } from '../../../platform/grouping.js';
import type { Item } from '../../rustdoc-json/format.js';
import { innerOf, isHidden, isInlined } from './attributes.js';
import { type Definition, type Definitions, itemsOf, type Located, namespaceOf } from './definitions.js';
import type { ApiCrate } from './input.js';

/** `hidden` can be named by users, but is no part of the public API. */
export type Access = 'public' | 'hidden' | 'private';

export interface Binding {
  readonly name: string;
  readonly definition: Definition;
  /** `private` also stands for a name that two globs make ambiguous. */
  readonly access: Access;
  /** The item or `use` that brings the name into the module. */
  readonly source: Located;
  readonly isFromGlob: boolean;
}

export interface Scope {
  /** By `bindingKey`. */
  readonly bindings: Map<string, Binding>;
  /** Globs of modules and enums whose JSON was not given, so that their names are unknown. */
  readonly opaqueGlobs: Map<Definition, Located>;
}

interface Glob {
  readonly into: Scope;
  readonly source: Located;
  readonly isHidden: boolean;
}

/** Ends the name that stands for `pub use Trait as _`. */
export const UNNAMED = ' as _}';

export function bindingKey(name: string, definition: Definition): string {
  return `${namespaceOf(definition.kind)} ${name}`;
}

export class Scopes {
  private readonly scopes = new Map<Definition, Scope>();
  private readonly globsOf = new Map<Scope, Glob[]>();

  constructor(private readonly definitions: Definitions) {
    for (const crate of definitions.crates) {
      for (const item of Object.values(crate.json.index)) {
        if (item?.crate_id === 0 && innerOf(item, 'module')) this.declareModule(crate, item);
      }
    }
    this.spreadGlobs();
  }

  of(module: Definition): Scope | undefined {
    return module.kind === 'module' ? this.scopes.get(module) : undefined;
  }

  private scopeFor(definition: Definition): Scope {
    let scope = this.scopes.get(definition);
    if (scope) return scope;
    this.scopes.set(definition, (scope = { bindings: new Map(), opaqueGlobs: new Map() }));
    if (definition.local) {
      const { crate, item } = definition.local;
      for (const variant of itemsOf(crate, innerOf(item, 'enum')?.variants ?? [])) {
        this.declare(scope, { crate, item: variant });
      }
    }
    return scope;
  }

  private declareModule(crate: ApiCrate, module: Item): void {
    const scope = this.scopeFor(this.definitions.resolve(crate, module.id));
    const root = this.scopeFor(this.definitions.resolve(crate, crate.json.root));
    for (const item of itemsOf(crate, innerOf(module, 'module')?.items ?? [])) {
      if (innerOf(item, 'use')) this.declareUse(scope, { crate, item });
      else this.declare(item.attrs.includes('macro_export') ? root : scope, { crate, item });
    }
  }

  private declare(scope: Scope, source: Located): void {
    const { crate, item } = source;
    if (item.name === null || item.name === '_' || innerOf(item, 'primitive')) return;
    const external = innerOf(item, 'extern_crate');
    // Whatever its name suggests, `rename` holds the crate's own name.
    const definition = external
      ? this.definitions.root(external.rename ?? external.name)
      : this.definitions.resolve(crate, item.id);
    bind(scope, { name: item.name, definition, access: accessOf(item), source, isFromGlob: false });
  }

  private declareUse(scope: Scope, source: Located): void {
    const use = innerOf(source.item, 'use');
    if (!use) return;
    const definition =
      use.id === null
        ? this.definitions.foreignItem(use.source.split('::').slice(-1), 'type')
        : this.definitions.resolve(source.crate, use.id, use.source);
    let access = accessOf(source.item);
    if (!use.is_glob) {
      const targetIsHidden = definition.local !== undefined && isHidden(definition.local.item);
      if (access === 'public' && targetIsHidden && !isInlined(source.item)) access = 'hidden';
      // Importing a trait as `_` brings its methods into scope. For other items it does nothing.
      if (use.name === '_' && definition.kind !== 'trait') return;
      const name = use.name === '_' ? `{${definition.name}${UNNAMED}` : use.name;
      bind(scope, { name, definition, access, source, isFromGlob: false });
    } else if (access !== 'private' && definition.local) {
      append(this.globsOf, this.scopeFor(definition), { into: scope, source, isHidden: access === 'hidden' });
    } else if (access === 'public') {
      scope.opaqueGlobs.set(definition, source);
    }
  }

  /** A binding only ever moves from hidden to public to ambiguous, so each is passed along a glob three times at most. */
  private spreadGlobs(): void {
    const pending: [Scope, Binding][] = [];
    const opaque: [Scope, Definition][] = [];
    for (const scope of this.globsOf.keys()) {
      for (const binding of scope.bindings.values()) pending.push([scope, binding]);
      for (const module of scope.opaqueGlobs.keys()) opaque.push([scope, module]);
    }
    for (const [scope, { name, definition, access }] of pending) {
      if (access === 'private') continue;
      for (const { into, source, isHidden } of this.globsOf.get(scope) ?? []) {
        const offered = { name, definition, source, access: isHidden ? 'hidden' : access, isFromGlob: true };
        if (bindFromGlob(into, offered)) pending.push([into, offered]);
      }
    }
    for (const [scope, module] of opaque) {
      for (const { into, source, isHidden } of this.globsOf.get(scope) ?? []) {
        if (isHidden || into.opaqueGlobs.has(module)) continue;
        into.opaqueGlobs.set(module, source);
        opaque.push([into, module]);
      }
    }
  }
}

/** Variants and the items of traits have the default visibility, and are as public as their parent. */
export function accessOf(item: Item): Access {
  const isPublic = item.visibility === 'public' || innerOf(item, 'variant') !== undefined;
  if (!isPublic || innerOf(item, 'module')?.is_stripped) return 'private';
  return isHidden(item) ? 'hidden' : 'public';
}

function bind(scope: Scope, binding: Binding): void {
  const key = bindingKey(binding.name, binding.definition);
  // A `macro_rules!` that is not exported can share its name with a public item.
  if (binding.access !== 'private' || !scope.bindings.has(key)) scope.bindings.set(key, binding);
}

/** Returns true if other globs must now be offered the binding. */
function bindFromGlob(scope: Scope, offered: Binding): boolean {
  const key = bindingKey(offered.name, offered.definition);
  const held = scope.bindings.get(key);
  if (held && (!held.isFromGlob || held.access === 'private')) return false;
  if (held && held.definition !== offered.definition) {
    scope.bindings.set(key, { ...held, access: 'private' });
    return true;
  }
  if (held && (held.access === 'public' || offered.access === 'hidden')) return false;
  scope.bindings.set(key, offered);
  return true;
}
