// Reads a crate from source ahead of its analysis, to learn what source alone cannot tell about it.
import type { Blindspot, Diagnostic, InactiveItem, Reporter } from '../../model/diagnostics.js';
import { crateOf, type ItemId } from '../../model/ids.js';
import type { Library } from '../../model/library.js';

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
  private reporter: Reporter = {
    report: (diagnostic) => void this.diagnostics.push(diagnostic),
    blindspot: (blindspot) => void this.blindspots.push(blindspot),
    inactive: (item) => void this.inactive.push(item),
  };

  /** Throws a `FileError` when the crate's root file cannot be read. */
  constructor(
    private readonly create: (reporter: Reporter) => Library,
    wantsInactive: boolean,
  ) {
    const library = create({
      report: (diagnostic) => this.reporter.report(diagnostic),
      blindspot: (blindspot) => this.reporter.blindspot(blindspot),
      inactive: wantsInactive ? (item) => this.reporter.inactive?.(item) : undefined,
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
    this.lowerModule(library, library.root);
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
  private lowerModule(library: Library, module: ItemId): void {
    for (const item of library.declared(module)) {
      if (item.kind === 'mod') this.lowerModule(library, item.id);
      if (item.kind !== 'import' || item.visibility !== 'public') continue;
      for (const target of item.targets) this.reexportedCrates.add(crateOf(target));
      // The crate that the path starts in may itself only re-export the item, or lack it without its build script.
      const start = library.info().externs?.[item.path.find(Boolean) ?? ''];
      if (start !== undefined) this.reexportedCrates.add(start);
    }
  }
}
