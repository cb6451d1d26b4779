// Keeps the libraries of the crates being edited between the builds of a long-lived process. When only a doc comment
// has changed, the library takes the edit, and neither the crate nor its dependencies are expanded or lowered again.
import { areEditsExact, editComment } from '../frontend/lower/comment-edits.js';
import type { CrateReads } from '../load/plan/crates.js';
import type { LibraryUnit } from '../load/plan/unit.js';
import type { Blindspot, Reporter } from '../model/diagnostics.js';
import type { Library } from '../model/library.js';
import type { Change } from '../storage/deferred-store.js';
import type { InputFiles } from '../storage/input-files.js';
import type { CrateInputs, Input } from '../load/plan/crate-inputs.js';
import type { RecordedCrate } from './crate-recorder.js';
import type { Session } from './session.js';

/** A library holds its dependencies too, and may take a few hundred megabytes. */
const MAX_OPEN_LIBRARIES = 4;

type Recorded = RecordedCrate<Change[]>;

export class OpenLibrary {
  /** What its front end had read when the crate was last documented. */
  inputs: readonly Input[] = [];
  /** Its own are interleaved with those of the passes, in an order that an edit may change. */
  hasDiagnostics = false;
  readonly library: Library;
  private readonly blindspots: Blindspot[] = [];
  private reporter: Reporter | undefined;

  /** `reads` are those of the crate and of all that it links. They grow as the libraries read more. */
  constructor(
    unit: LibraryUnit,
    readonly key: string,
    readonly reads: readonly CrateReads[],
  ) {
    this.library = unit.open({
      report: (diagnostic) => {
        this.hasDiagnostics = true;
        this.reporter?.report(diagnostic);
      },
      blindspot: (blindspot) => {
        this.blindspots.push(blindspot);
        this.reporter?.blindspot(blindspot);
      },
    });
  }

  open(reporter: Reporter): Library {
    this.reporter = reporter;
    for (const blindspot of this.blindspots) reporter.blindspot(blindspot);
    return this.library;
  }
}

/** One build's use of the process's open libraries, which are keyed by crate name with the oldest first. */
export class OpenLibraries {
  private keptByThisBuild = 0;

  constructor(
    private readonly libraries: Map<string, OpenLibrary>,
    private readonly session: Session,
    private readonly inputs: CrateInputs,
  ) {}

  /** Calls `record` with the unit, which then opens an earlier library if it can. `key` covers the unit's settings. */
  async document(
    unit: LibraryUnit,
    key: string,
    record: (unit: LibraryUnit) => Promise<Recorded>,
  ): Promise<Recorded> {
    const recordWith = (open: OpenLibrary): Promise<Recorded> =>
      record({ ...unit, open: (reporter) => open.open(reporter) });
    const earlier = this.libraries.get(unit.name);
    this.libraries.delete(unit.name);
    if (earlier?.key === key && this.applyEdits(earlier, this.session.files)) {
      const crate = await recordWith(earlier);
      if (!crate.error && !earlier.hasDiagnostics && areEditsExact(earlier.library))
        return this.keep(unit, earlier, crate);
    }
    const { crates } = this.session;
    const reads = (unit.fingerprint?.().rootFiles ?? []).map((root) => crates.readsOf(root));
    const fresh = new OpenLibrary(unit, key, reads);
    return this.keep(unit, fresh, await recordWith(fresh));
  }

  private applyEdits({ library, inputs, reads }: OpenLibrary, files: InputFiles): boolean {
    const [, ...ofDependencies] = reads;
    return inputs.every((input) => {
      if (this.inputs.areCurrent([input])) return true;
      const [kind, file] = input;
      if (kind !== 'source' || ofDependencies.some((read) => read.files.has(file))) return false;
      const text = files.textIfReadable(file);
      return text !== undefined && editComment(library, (path) => files.absolute(path) === file, text);
    });
  }

  /** Dependencies are documented first, so the first crates of a build are those that were edited. */
  private keep(unit: LibraryUnit, open: OpenLibrary, crate: Recorded): Recorded {
    if (crate.error) return crate;
    open.inputs = this.inputs.ofReads(open.reads);
    for (const { files } of open.reads) for (const file of files) this.session.files.read.add(file);
    if (!open.hasDiagnostics && this.keptByThisBuild++ < MAX_OPEN_LIBRARIES)
      this.libraries.set(unit.name, open);
    for (const name of [...this.libraries.keys()].slice(0, -MAX_OPEN_LIBRARIES)) this.libraries.delete(name);
    return { ...crate, inputs: [...(crate.inputs ?? []), ...open.inputs] };
  }
}
