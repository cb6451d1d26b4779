// Collects what each crate of a run reported, and writes it as the build record that `--build-record` asks for.
import { dirname, join } from 'node:path';
import { hostTriple } from '../frontend/expand/index.js';
import {
  BUILD_RECORD,
  type InactiveRecord,
  type PackageBuild,
  type PackageRecord,
  type RecordedDiagnostic,
  type UnexpandedMacro,
} from '../load/plan/build-record.js';
import type { Crates } from '../load/plan/crates.js';
import type { LibraryUnit } from '../load/plan/unit.js';
import type { SourceSpan } from '../model/attributes.js';
import type { Blindspot, Diagnostic, InactiveItem, SourceLines } from '../model/diagnostics.js';

interface Reported {
  readonly diagnostics: Diagnostic[];
  readonly blindspots: Blindspot[];
  readonly inactive: InactiveItem[];
  readonly images: string[];
}

export class BuildRecorder {
  /** Those that belong to no crate. */
  readonly diagnostics: Diagnostic[] = [];
  private readonly units = new Map<LibraryUnit, Reported>();
  /** The file of each diagnostic's span. The library that knows it is released before the record is written. */
  private readonly spanFiles = new Map<SourceSpan, string>();

  constructor(private readonly crates: Crates) {}

  reportedBy(unit: LibraryUnit): Reported {
    const reported = this.units.get(unit) ?? { diagnostics: [], blindspots: [], inactive: [], images: [] };
    this.units.set(unit, reported);
    return reported;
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
    const ofDependencies = (unit.dependencyBlindspots?.() ?? []).filter(({ inputs = [] }) =>
      inputs.some(({ file }) => !this.isInRecordedCrate(file)),
    );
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
      ...(unit.describeBuild?.() ?? this.withoutCargo(unit, reported)),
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
    return [...this.units.keys()].some(({ rootFile }) => this.crates.filesOf(rootFile).has(path));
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

/** An item that is inlined or lowered twice reports twice. */
function distinct<T>(entries: readonly T[]): T[] {
  return [...new Map(entries.map((entry) => [JSON.stringify(entry), entry])).values()];
}
