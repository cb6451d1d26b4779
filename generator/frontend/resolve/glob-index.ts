// Narrows down which of a module's globs can supply a name, so that a lookup need not try them all.
import { append } from '../../../platform/grouping.js';
import { lazy } from '../../../platform/lazy.js';
import type { ItemId } from '../../model/ids.js';
import { NAMESPACES } from '../../model/library.js';
import type { Import, Module } from './tree.js';
import { isVisibleFrom } from './visibility.js';

/** Fewer globs than this are tried sooner than they are indexed. */
const MIN_GLOBS = 16;

/** The positions of one module's globs. */
interface Positions {
  /** The globs of modules that offer only the names that they define or import singly. */
  readonly byTarget: ReadonlyMap<Module, readonly number[]>;
  /** The rest, which may supply any name. */
  readonly open: readonly number[];
}

/** It holds only once every macro is expanded, because until then modules gain names. */
export class GlobIndex {
  private readonly positions = new Map<Module, Positions>();
  private readonly modulesByName = lazy(() => {
    const byName = new Map<string, Module[]>();
    for (const module of this.modules.values()) {
      const names = [module.imports, ...NAMESPACES.map((namespace) => module.defined[namespace])];
      for (const name of new Set(names.flatMap((table) => [...table.keys()]))) append(byName, name, module);
    }
    return byName;
  });

  constructor(private readonly modules: ReadonlyMap<ItemId, Module>) {}

  /** In source order. */
  globsFor(module: Module, name: string): readonly Import[] {
    const known = module.globs.length < MIN_GLOBS ? undefined : this.positions.get(module);
    if (!known) return module.globs;
    const owners = this.modulesByName().get(name) ?? [];
    if (owners.length >= module.globs.length) return module.globs;
    const positions = [...known.open, ...owners.flatMap((owner) => known.byTarget.get(owner) ?? [])];
    return positions.sort((a, b) => a - b).flatMap((position) => module.globs[position] ?? []);
  }

  /** A glob whose target is not known is tried for every name. */
  add(module: Module, targetOf: (glob: Import) => ItemId | undefined): void {
    if (module.globs.length < MIN_GLOBS || this.positions.has(module)) return;
    const byTarget = new Map<Module, number[]>();
    const open: number[] = [];
    module.globs.forEach((glob, position) => {
      const id = targetOf(glob);
      const target = id === undefined ? undefined : this.modules.get(id);
      // A private `use super::*` passes nothing on to the parent.
      if (!target || target.globs.some(({ visibility }) => isVisibleFrom(visibility, module)))
        open.push(position);
      else append(byTarget, target, position);
    });
    this.positions.set(module, { byTarget, open });
  }
}
