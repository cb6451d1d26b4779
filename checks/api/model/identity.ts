// Decides which item of the new side is which item of the old one. Items are the same when a path imports both.
import { groupBy } from '../../../platform/grouping.js';
import { innerOf } from './attributes.js';
import { type Definition, isAdt } from './definitions.js';
import type { Export, Surface } from './surface.js';

export class Identity {
  private readonly successors = new Map<Definition, Definition>();
  private readonly predecessors = new Map<Definition, Definition>();
  /** Each type whose alias gave way to a type, with that type. It says where the old one went, if no path does. */
  private readonly unaliased: [Definition, Definition][] = [];

  constructor(
    private readonly before: Surface,
    private readonly after: Surface,
  ) {
    for (const [definition, exports] of before.exports) this.matchByPath(definition, exports);
    for (const [old, successor] of this.unaliased) if (!this.successors.has(old)) this.link(old, successor);
    this.matchByDefinition();
  }

  /** The same item on the other side. */
  counterpart(definition: Definition): Definition | undefined {
    return this.successors.get(definition) ?? this.predecessors.get(definition);
  }

  /** Equal for an old item and its successor, wherever each is defined. */
  keyOf(definition: Definition): string {
    const latest = this.successors.get(definition) ?? definition;
    // A library often moves its traits into a crate named like `serde_core`, and re-exports them.
    return latest.local ? latest.key : latest.key.replace(/^(\w+ \w+)_core::/, '$1::');
  }

  /** What a path now imports, seen through `type Old<T> = New<T>;` if it used to import a struct, enum or union. */
  target(old: Definition, found: Export): Definition {
    return (isAdt(old.kind) && forwardedType(this.after, found.definition)) || found.definition;
  }

  private matchByPath(old: Definition, exports: readonly Export[]): void {
    let best: Definition | undefined;
    let bestScore = -1;
    for (const path of exports) {
      const found = this.after.find(path);
      if (!found) continue;
      const candidate = this.target(old, found);
      if (!old.local && !candidate.local && !isSameUse(path, found)) continue;
      const score =
        4 * Number(candidate.key === old.key) +
        2 * Number(candidate.name === old.name) +
        Number(!path.isHidden);
      if (score > bestScore) [best, bestScore] = [candidate, score];
    }
    if (!best) return;
    const aliased = isAdt(best.kind) ? forwardedType(this.before, old) : undefined;
    if (!aliased) this.link(old, best);
    else this.unaliased.push([aliased, best]);
  }

  /** Items that share no path are the same if they are defined in the same place, or are the only ones of their name. */
  private matchByDefinition(): void {
    for (const old of this.unmatched(this.before)) {
      const samePlace = this.after.definitions.atSamePlace(old);
      if (samePlace?.kind === old.kind && !this.predecessors.has(samePlace)) this.link(old, samePlace);
    }
    const byName = (surface: Surface): Map<string, Definition[]> =>
      groupBy(this.unmatched(surface), (item) => `${item.kind} ${item.name} ${surface.accessTo(item)}`);
    const candidates = byName(this.after);
    for (const [name, [old, ...otherOld]] of byName(this.before)) {
      const [moved, ...otherMoved] = candidates.get(name) ?? [];
      if (old && moved && otherOld.length + otherMoved.length === 0) this.link(old, moved);
    }
  }

  private unmatched({ crates, definitions }: Surface): Definition[] {
    return crates
      .flatMap((crate) => [...definitions.definedIn(crate).values()])
      .filter((definition) => definition.kind !== 'variant' && !this.counterpart(definition));
  }

  private link(old: Definition, successor: Definition): void {
    this.successors.set(old, successor);
    if (!this.predecessors.has(successor) || old.key === successor.key) this.predecessors.set(successor, old);
  }
}

/** Another crate may move an item behind its own re-export, which leaves our `pub use` of it as it was. */
function isSameUse(before: Export, after: Export): boolean {
  const [old, current] = [before, after].map(({ source, definition }) => {
    const written = innerOf(source.item, 'use')?.source.replace(/^::/, '') ?? '';
    // A path through one of our own modules says nothing of where it ends.
    return /^(crate|self|super)::/.test(written)
      ? definition.key
      : `${written} ${definition.path[0] ?? ''} ${definition.name}`;
  });
  return old === current;
}

/** The type that an alias only gives another name to, passing on its parameters as they are. */
export function forwardedType(surface: Surface, { local }: Definition): Definition | undefined {
  const alias = local && innerOf(local.item, 'type_alias');
  if (!alias || typeof alias.type === 'string' || !('resolved_path' in alias.type)) return undefined;
  const { id, args, path } = alias.type.resolved_path;
  const given =
    args && typeof args !== 'string' && 'angle_bracketed' in args ? args.angle_bracketed.args : [];
  const names = given.map((arg) => {
    if (typeof arg === 'string') return arg;
    if ('lifetime' in arg) return arg.lifetime;
    if ('const' in arg) return arg.const.expr;
    return typeof arg.type !== 'string' && 'generic' in arg.type ? arg.type.generic : '';
  });
  const target = surface.definitions.resolve(local.crate, id, path);
  const passesOn = names.join() === alias.generics.params.map(({ name }) => name).join();
  return passesOn && isAdt(target.kind) ? target : undefined;
}
