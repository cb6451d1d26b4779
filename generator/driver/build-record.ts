// Collects what each crate of a run reported, and writes it as the build record that `--build-record` asks for.
import { dirname, join } from 'node:path';
import { append } from '../../platform/grouping.js';
import { compareText } from '../../platform/order.js';
import { hostTriple } from '../frontend/expand/index.js';
import {
  BUILD_RECORD,
  type InactiveRecord,
  type PackageBuild,
  type PackageRecord,
  type RecordedDiagnostic,
  type UnexpandedMacro,
} from '../load/plan/build-record.js';
import type { CrateReads, Crates } from '../load/plan/crates.js';
import type { LibraryUnit, Plan } from '../load/plan/unit.js';
import type { SourceSpan } from '../model/attributes.js';
import type { Blindspot, Diagnostic, InactiveItem, SourceLines } from '../model/diagnostics.js';

interface Reported {
  readonly diagnostics: Diagnostic[];
  readonly blindspots: Blindspot[];
  readonly inactive: InactiveItem[];
  readonly images: string[];
}

/** What a thread found in the dependencies that it read. Each thread reads them only as far as its own crates need. */
export interface ThreadFindings {
  readonly files: ReadonlySet<string>;
  readonly reads: ReadonlyMap<string, CrateReads>;
  /** For each unit of the plan, when a build record is wanted. */
  readonly units: readonly DependencyFindings[];
}

interface DependencyFindings {
  readonly blindspots: readonly Blindspot[];
  readonly buildScripts: PackageBuild['buildScripts'];
}

export function threadFindings({ units, options }: Plan, crates: Crates): ThreadFindings {
  const recorded = options.output.buildRecord === undefined ? [] : units;
  return {
    files: crates.files.read,
    reads: crates.reads,
    units: recorded.flatMap((unit) => (unit.kind === 'library' ? dependencyFindings(unit) : [])),
  };
}

function dependencyFindings(unit: LibraryUnit): DependencyFindings {
  return {
    blindspots: unit.dependencyBlindspots?.() ?? [],
    buildScripts: unit.describeBuild?.().buildScripts ?? [],
  };
}

export class BuildRecorder {
  /** Those that belong to no crate. */
  readonly diagnostics: Diagnostic[] = [];
  private readonly units = new Map<LibraryUnit, Reported>();
  /** The file of each diagnostic's span. The library that knows it is released before the record is written. */
  private readonly spanFiles = new Map<SourceSpan, string>();
  private readonly fromThreads = new Map<LibraryUnit, DependencyFindings[]>();

  constructor(private readonly crates: Crates) {}

  reportedBy(unit: LibraryUnit): Reported {
    const reported = this.units.get(unit) ?? { diagnostics: [], blindspots: [], inactive: [], images: [] };
    this.units.set(unit, reported);
    return reported;
  }

  addFindings(findings: ThreadFindings, units: readonly LibraryUnit[]): void {
    for (const [root, { files }] of findings.reads)
      for (const file of files) this.crates.filesOf(root).add(file);
    for (const [index, unit] of units.entries()) {
      const found = findings.units[index];
      if (found) append(this.fromThreads, unit, found);
    }
  }

  noteFile(span: SourceSpan, path: string): void {
    this.spanFiles.set(span, this.crates.files.absolute(path));
  }

  text(succeeded: boolean): string {
    const packages = [...this.units].map(([unit, reported]) => this.packageRecord(unit, reported));
    const diagnostics = this.recorded(this.diagnostics);
    return BUILD_RECORD.write({
      succeeded,
      packages,
      diagnostics,
      files: [...this.crates.files.read].sort(),
    });
  }

  private packageRecord(unit: LibraryUnit, reported: Reported): PackageRecord {
    const { files } = this.crates;
    const manifests = [unit.manifest, unit.manifest && join(unit.folder, 'Cargo.toml')];
    const sources = this.crates.filesOf(unit.rootFile);
    const absolute = ({ file, line, endLine }: SourceLines): SourceLines => ({
      file: files.absolute(file),
      line,
      endLine,
    });
    const fromThreads = this.fromThreads.get(unit) ?? [];
    const ofDependencies = sortedAsJson(
      [...(unit.dependencyBlindspots?.() ?? []), ...fromThreads.flatMap((it) => it.blindspots)].filter(
        ({ inputs = [] }) => inputs.some(({ file }) => !this.isInRecordedCrate(file)),
      ),
    );
    const build = unit.describeBuild?.() ?? this.withoutCargo(unit, reported);
    const scripts = [...build.buildScripts, ...fromThreads.flatMap((it) => it.buildScripts)];
    const usesOf = (file: string): string[] =>
      [...new Set(scripts.flatMap((script) => (script.file === file ? script.uses : [])))].sort();
    const unexpanded = [...reported.blindspots, ...ofDependencies].flatMap(
      ({ kind, name, inputs = [], affectsApi = true }) => {
        // Such a blindspot has inputs only when it is an `include!` of what the script would have written.
        if (kind === 'build-script')
          return inputs.map((input): UnexpandedMacro => ({
            kind: 'function-macro',
            name: 'include',
            ...absolute(input),
            affectsApi,
          }));
        if (kind !== 'derive' && kind !== 'attribute-macro' && kind !== 'function-macro') return [];
        return inputs.map((input): UnexpandedMacro => ({ kind, name, ...absolute(input), affectsApi }));
      },
    );
    const inactive = reported.inactive.map((item): InactiveRecord => ({
      ...item,
      ...absolute(item),
      contents: item.contents.map((it) => files.absolute(it)),
    }));
    const uncomputed = reported.blindspots.flatMap(({ kind, name, inputs = [] }) =>
      inputs
        .filter(({ file }) => kind === 'constant' && this.isInRecordedCrate(file))
        .map((input) => ({ name, ...absolute(input) })),
    );
    return {
      crate: unit.name,
      primary: unit.primary,
      ...build,
      buildScripts: build.buildScripts.map((script) => ({ ...script, uses: usesOf(script.file) })),
      files: [
        ...new Set([...sources, ...reported.images, ...manifests.flatMap((file) => file ?? [])]),
      ].sort(),
      unexpanded: distinct(unexpanded),
      inactive: distinct(inactive),
      uncomputed: distinct(uncomputed),
      diagnostics: this.recorded(reported.diagnostics),
    };
  }

  private isInRecordedCrate(file: string): boolean {
    const path = this.crates.files.absolute(file);
    const roots = [...this.units.keys()].map(({ rootFile }) => rootFile);
    return [...roots, ...this.crates.documentedApart.values()].some((root) =>
      this.crates.filesOf(root).has(path),
    );
  }

  private withoutCargo({ name, options, rootFile }: LibraryUnit, { blindspots }: Reported): PackageBuild {
    const missing = blindspots.filter(({ kind }) => kind === 'dependency');
    return {
      name,
      version: options.crate.version,
      folder: dirname(this.crates.files.absolute(rootFile)),
      features: options.crate.cfg.flatMap((cfg) => /^\s*feature\s*=\s*"(.*)"/.exec(cfg)?.[1] ?? []).sort(),
      target: options.crate.target ?? hostTriple(),
      docsRs: false,
      frontEnd: rootFile.toLowerCase().endsWith('.json') ? 'rustc' : 'source',
      notes: [],
      buildScripts: [],
      procMacros: [],
      missingDependencies: distinct(missing.map((it) => ({ name: it.name, dependent: name }))),
    };
  }

  private recorded(diagnostics: readonly Diagnostic[]): RecordedDiagnostic[] {
    return distinct(
      diagnostics.map(({ level, message, lint, span }) => {
        return { level, message, lint, file: span && this.spanFiles.get(span), line: span?.line };
      }),
    );
  }
}

/** The order in which dependencies are read differs with the number of threads. */
function sortedAsJson<T>(entries: readonly T[]): T[] {
  const keyed = entries.map((entry) => ({ entry, text: JSON.stringify(entry) }));
  return keyed.sort((a, b) => compareText(a.text, b.text)).map(({ entry }) => entry);
}

/** An item that is inlined or lowered twice reports twice. */
function distinct<T>(entries: readonly T[]): T[] {
  return [...new Map(entries.map((entry) => [JSON.stringify(entry), entry])).values()];
}
