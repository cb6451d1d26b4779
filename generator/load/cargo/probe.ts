// Reads a crate from source ahead of its analysis, to learn what source alone cannot tell about it.
import { docOption, isHidden } from '../../model/attributes.js';
import type { Blindspot, Diagnostic, InactiveItem, Reporter } from '../../model/diagnostics.js';
import { crateOf, isStandardCrate, kindOf, moduleOf, type ItemId } from '../../model/ids.js';
import type { Library } from '../../model/library.js';
import { World } from '../../model/world.js';

export class Probe {
  readonly diagnostics: Diagnostic[] = [];
  readonly blindspots: Blindspot[] = [];
  /** The keys of the crates whose items it re-exports. */
  readonly reexportedCrates = new Set<string>();
  /** The keys of the crates whose traits it implements. */
  readonly traitCrates = new Set<string>();
  private readonly inactive: InactiveItem[] = [];
  private library: Library | undefined;
  private isComplete = false;
  private readonly visitedModules = new Set<ItemId>();
  private reporter: Reporter = {
    report: (diagnostic) => void this.diagnostics.push(diagnostic),
    blindspot: (blindspot) => void this.blindspots.push(blindspot),
    inactive: (item) => void this.inactive.push(item),
  };

  /** Throws a `FileError` when the crate's root file cannot be read. */
  constructor(
    private readonly create: (reporter: Reporter) => Library,
    private readonly settings: { readonly wantsInactive: boolean; readonly documentHidden: boolean },
  ) {
    const library = create({
      report: (diagnostic) => this.reporter.report(diagnostic),
      blindspot: (blindspot) => this.reporter.blindspot(blindspot),
      inactive: settings.wantsInactive ? (item) => this.reporter.inactive?.(item) : undefined,
    });
    this.library = library;
    // The first question makes the library parse its files and expand its item macros.
    library.info();
  }

  /** Lowers every item too, which finds the rest and fills the sets of crates. It costs as much again. */
  complete(): this {
    const { library } = this;
    if (!library || this.isComplete) return this;
    this.isComplete = true;
    this.lowerModule(new World(library), library.root, false);
    for (const { trait } of library.impls()) if (trait?.id) this.traitCrates.add(crateOf(trait.id));
    return this;
  }

  /** Hands over the library that was probed, so that the crate is not read twice, and replays what it reported. */
  open(reporter: Reporter): Library {
    const { library } = this;
    if (!library) return this.create(reporter);
    this.library = undefined;
    this.reporter = reporter;
    for (const diagnostic of this.diagnostics) reporter.report(diagnostic);
    for (const blindspot of this.blindspots) reporter.blindspot(blindspot);
    for (const item of this.inactive) reporter.inactive?.(item);
    return library;
  }

  /** For a crate that is then documented from rustdoc's JSON, which does not say what a cfg left out. */
  reportInactive(reporter: Reporter): void {
    for (const item of this.inactive) reporter.inactive?.(item);
  }

  /** Macros in types, members and doc attributes are only expanded when their item is lowered. */
  private lowerModule(world: World, module: ItemId, isInHidden: boolean): void {
    for (const item of world.local.declared(module)) {
      const hidden = isInHidden || (isHidden(item) && !this.settings.documentHidden);
      if (item.kind === 'mod') this.lowerModule(world, item.id, hidden);
      if (hidden || item.visibility !== 'public') continue;
      const asksToInline = docOption(item, 'inline') !== undefined;
      if (item.kind === 'externcrate' && item.target && asksToInline) this.noteReexport(world, item.target);
      if (item.kind !== 'import') continue;
      // A whole crate is re-exported as a link, unless it asks to be inlined.
      const isLink = !item.glob && !asksToInline && item.targets.some((id) => moduleOf(id) === undefined);
      if (isLink) continue;
      for (const target of item.targets) this.noteReexport(world, target);
      // The crate that the path starts in may itself only re-export the item, or lack it without its build script.
      const start = world.local.info().externs?.[item.path.find(Boolean) ?? ''];
      if (start !== undefined) this.reexportedCrates.add(start);
    }
  }

  /** A module brings its own re-exports with it. */
  private noteReexport(world: World, target: ItemId): void {
    const crate = crateOf(target);
    this.reexportedCrates.add(crate);
    if (kindOf(target) !== 'mod' || isStandardCrate(crate) || this.visitedModules.has(target)) return;
    this.visitedModules.add(target);
    for (const { id, visibility } of world.bindings(target))
      if (visibility === 'public') this.noteReexport(world, id);
  }
}
