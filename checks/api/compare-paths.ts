// Follows every public path of each side on the other one, to find what was removed, what was added and what stayed.
import { append } from '../../platform/grouping.js';
import { type Change, type Changes, memberOf } from './changes.js';
import { type Definition, isAdt } from './model/definitions.js';
import { forwardedType } from './model/identity.js';
import { type ApiItem, exportedItem } from './model/items.js';
import type { Access } from './model/scopes.js';
import type { Export, Surface } from './model/surface.js';
import { REPLACEMENT_RULES } from './rules/items.js';
import { ADDITION_RULES, GLOB_RULES, REMOVAL_RULES } from './rules/paths.js';
import type { Pair } from './rules/rule.js';
import { applyFirst } from './rules/table.js';
import type { Side, Sides } from './types/side.js';

type Paths = readonly [Export, ...Export[]];

export interface PathComparison {
  readonly pairs: readonly Pair[];
  /** For each item that only one side has, the entry that says so. Its impls fold under that. */
  readonly loneItems: ReadonlyMap<Definition, Change>;
}

export function comparePaths(changes: Changes): PathComparison {
  const comparer = new PathComparer(changes);
  comparer.run();
  return comparer;
}

class PathComparer implements PathComparison {
  readonly pairs: Pair[] = [];
  readonly loneItems = new Map<Definition, Change>();
  private readonly sides: Sides;
  /** The entry for each path that came or went, and the paths inside such a module. */
  private readonly changeAt = new Map<Export, Change>();
  private readonly inside = new Map<Export, Export[]>();
  /** New items whose arrival the entry about their old path already tells. */
  private readonly moved = new Set<Definition>();

  constructor(private readonly changes: Changes) {
    this.sides = changes.sides;
  }

  run(): void {
    const { before, after } = this.sides;
    for (const definition of before.surface.exports.keys()) this.followOld(definition);
    for (const definition of after.surface.exports.keys()) this.followNew(definition);
    for (const [module, paths] of this.inside) this.foldUnderModule(module, paths);
  }

  private followOld(definition: Definition): void {
    const { before, after, identity } = this.sides;
    const kept = new Map<Definition, [Export, Export][]>();
    const lost = new Map<Access | undefined, Export[]>();
    const exports = before.surface.publicExports(definition);
    for (const path of exports) {
      const found = after.surface.find(path);
      if (found && !found.isHidden) append(kept, identity.target(definition, found), [path, found]);
      else if (!this.deferToModule(path, after.surface)) append(lost, found && 'hidden', path);
    }
    for (const [target, paths] of kept) this.pairUp(definition, target, paths);
    const successor = identity.counterpart(definition);
    const remaining = successor ? after.surface.publicExports(successor) : [];
    for (const [access, paths] of lost)
      if (isFilled(paths)) this.addRemoval(definition, paths, access, remaining);
    // An item that lost all its paths is still compared, under a path that led to an alias of it if there is one.
    const viaAlias = kept.size > 0 ? [] : remaining.flatMap((path) => before.surface.find(path) ?? []);
    const oldPaths = viaAlias.length > 0 ? viaAlias : exports;
    if (successor && kept.size === 0 && exports.length > 0 && isFilled(oldPaths) && isFilled(remaining)) {
      this.addPair({
        sides: this.sides,
        before: exportedItem(definition, oldPaths),
        after: exportedItem(successor, remaining),
      });
    }
  }

  private pairUp(definition: Definition, target: Definition, paths: readonly [Export, Export][]): void {
    const { before, after, identity } = this.sides;
    const [old, found] = [paths.map(([path]) => path), paths.map(([, path]) => path)];
    const aliased = isAdt(target.kind) ? forwardedType(before.surface, definition) : undefined;
    const isSuccessor = identity.counterpart(aliased ?? definition) === target;
    // An alias that became a re-export changes nothing, and its type is compared under its own paths.
    if (aliased && isSuccessor && before.surface.isExported(aliased)) return;
    const all = isSuccessor ? after.surface.publicExports(target) : [];
    const current = all.length > 0 ? all : found;
    if (!isFilled(old) || !isFilled(current)) return;
    const alias = found.find((path) => path.definition !== target)?.definition.local;
    if (alias) this.moved.add(target);
    this.addPair({
      sides: this.sides,
      before: exportedItem(aliased ?? definition, old),
      after: exportedItem(target, current),
      alias,
    });
    if (definition.kind === 'module')
      for (const [path, other] of paths.slice(0, 1)) this.compareGlobs(path, other);
  }

  private addPair(pair: Pair): void {
    const replacement = applyFirst(REPLACEMENT_RULES, pair);
    if (replacement)
      this.changes.add(replacement, 'changed', {
        before: pair.before,
        after: { ...pair.after, paths: pair.before.paths },
      });
    // A variant that is re-exported is compared as a member of its enum.
    else if (pair.before.definition?.local && pair.before.kind !== 'variant') this.pairs.push(pair);
  }

  private addRemoval(
    definition: Definition,
    paths: Paths,
    hidden: Access | undefined,
    remaining: readonly Export[],
  ): void {
    const { before, after, identity } = this.sides;
    const successor = identity.counterpart(definition);
    const known = remaining.find((path) => before.surface.find(path)?.isHidden === false);
    const other = known ?? remaining[0];
    const module = paths[0].parent && after.surface.findModule(paths[0].parent);
    const oldGlobs = paths[0].parent ? opaqueGlobs(before.surface, paths[0].parent) : [];
    const item = exportedItem(definition, paths);
    const finding = applyFirst(REMOVAL_RULES, {
      sides: this.sides,
      before: item,
      access: hidden ?? (successor?.local && !other ? 'private' : undefined),
      otherPath: other && { path: other.path, isNew: !known },
      opaqueGlob: module && opaqueGlobs(after.surface, module).find((glob) => !oldGlobs.includes(glob)),
    });
    if (!finding) return;
    if (successor && finding.rule === 'item-moved' && definition.kind !== 'module') this.moved.add(successor);
    const change = this.changes.add(finding, 'removed', {
      before: item,
      after: successor && other && exportedItem(successor, [other]),
    });
    this.register(before, change, item, paths, !other);
  }

  private followNew(definition: Definition): void {
    const { before, after, identity } = this.sides;
    let wasHidden = false;
    const added = after.surface.publicExports(definition).filter((path) => {
      const found = before.surface.find(path);
      wasHidden ||= found?.isHidden ?? false;
      return (!found || found.isHidden) && !this.deferToModule(path, before.surface);
    });
    if (!isFilled(added) || this.moved.has(definition)) return;
    const predecessor = identity.counterpart(definition);
    const [other] = predecessor ? before.surface.publicExports(predecessor) : [];
    const wasPrivate = predecessor?.local && predecessor.key === definition.key ? 'private' : undefined;
    const item = exportedItem(definition, added);
    const access = wasHidden ? 'hidden' : wasPrivate;
    const finding = applyFirst(ADDITION_RULES, {
      sides: this.sides,
      after: item,
      access,
      otherPath: other?.path,
    });
    if (finding)
      this.register(after, this.changes.add(finding, 'added', { after: item }), item, added, !other);
  }

  private register(side: Side, change: Change, item: ApiItem, paths: Paths, isWhole: boolean): void {
    for (const path of paths) this.changeAt.set(path, change);
    if (!isWhole || !item.definition?.local) return;
    this.loneItems.set(item.definition, change);
    for (const member of side.membersOf(item))
      if (member.access === 'public') change.members.push(memberOf(side, member));
  }

  /** If a module on the path is itself missing from the other side, notes the path under the outermost such module. */
  private deferToModule(path: Export, other: Surface): boolean {
    let outermost: Export | undefined;
    for (let module = path.parent; module; module = module.parent) {
      if (other.findModule(module)?.isHidden !== false) outermost = module;
    }
    if (outermost) append(this.inside, outermost, path);
    return outermost !== undefined;
  }

  private foldUnderModule(module: Export, paths: readonly Export[]): void {
    const change = this.changeAt.get(module);
    if (!change) return;
    const side = change.status === 'added' ? this.sides.after : this.sides.before;
    const listed = new Set<Definition>();
    // A module can have several paths, and its items are listed under the first.
    const isFirst = (change.before ?? change.after)?.paths[0] === module.path;
    for (const path of paths) {
      change.foldedPaths.push(path.path);
      if (!isFirst || listed.has(path.definition)) continue;
      listed.add(path.definition);
      change.members.push(memberOf(side, exportedItem(path.definition, [path])));
    }
  }

  private compareGlobs(old: Export, current: Export): void {
    const [before, after] = [
      opaqueGlobs(this.sides.before.surface, old),
      opaqueGlobs(this.sides.after.surface, current),
    ];
    const subject = {
      before: exportedItem(old.definition, [old]),
      after: exportedItem(current.definition, [current]),
    };
    for (const module of new Set([...before, ...after])) {
      if (before.includes(module) && after.includes(module)) continue;
      const finding = applyFirst(GLOB_RULES, { module, isNew: after.includes(module) });
      if (finding) this.changes.add(finding, 'changed', subject);
    }
  }
}

function opaqueGlobs(surface: Surface, module: Export): string[] {
  return [...(surface.scopeOf(module)?.opaqueGlobs.keys() ?? [])].map(({ path }) => path.join('::'));
}

function isFilled(paths: readonly Export[]): paths is Paths {
  return paths.length > 0;
}
