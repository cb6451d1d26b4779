// The state of one run: the files it has read, its output store and its diagnostics.
import type { Environment } from '../../platform/environment.js';
import { FileError, UsageError } from '../../platform/errors.js';
import { printable } from '../diagnostics/human.js';
import { DiagnosticLog, type SourceLookup } from '../diagnostics/index.js';
import type { EmitContext } from '../formats/interface/output-format.js';
import { BuildRecorder, type ThreadFindings } from './build-record.js';
import type { RunHost, RunResult } from './host.js';
import { BUILD_RECORD } from '../load/plan/build-record.js';
import { Crates } from '../load/plan/crates.js';
import { InputFiles } from '../storage/input-files.js';
import type { LibraryUnit } from '../load/plan/unit.js';
import type { SourceSpan } from '../model/attributes.js';
import type { Diagnostic, Reporter } from '../model/diagnostics.js';
import type { World } from '../model/world.js';
import type { Options } from '../options/options.js';
import { DiskStore } from '../storage/disk-store.js';
import type { Store } from '../storage/store.js';
import type { TranscriptEntry } from './transcript.js';

export class Session implements EmitContext {
  readonly env: Environment;
  readonly files: InputFiles;
  readonly crates: Crates;
  store: Store;
  /** Set under `--build-record`. */
  recorder: BuildRecorder | undefined;
  private log = new DiagnosticLog({ format: 'human', color: false });
  private options: Options | undefined;
  private readonly printed = { stdout: '', stderr: '' };
  private readonly blindspotSpans: SourceSpan[] = [];
  private readonly diagnosticSpans: SourceSpan[] = [];
  /** Saved for the closing summary, which is printed after the libraries are released. */
  private readonly blindspotPaths = new Map<SourceSpan, string | undefined>();
  private currentCrate = { name: '', index: 0, count: 1 };
  private failed = false;
  private hasDeniedWarnings = false;
  private heldWarnings: TranscriptEntry[] | undefined;

  constructor(readonly host: RunHost) {
    this.env = host.env;
    this.files = new InputFiles(host.cwd, host.warm?.texts);
    this.crates = new Crates(this.files, host.env, {
      parsed: host.warm?.parsed ?? host.parsed,
      takesEdits: host.warm !== undefined,
    });
    this.store = host.output ?? this.diskStore();
  }

  configure(options: Options): void {
    const { errorFormat: format, color, width } = options.messages;
    this.options = options;
    if (options.output.buildRecord !== undefined) this.recorder = new BuildRecorder(this.crates);
    this.store = this.host.output ?? this.diskStore(options.output.jobs);
    this.log = new DiagnosticLog({
      format,
      width,
      color: color === 'auto' ? (this.host.color ?? false) : color === 'always',
      keepDuplicates: options.crate.unstable.includes('deduplicate-diagnostics=no'),
    });
    for (const flag of options.removedFlags) this.warn(`the \`${flag}\` flag no longer functions`);
  }

  /** The warnings of a dependency that is not the user's own are dropped, as Cargo drops them. */
  reporterFor(unit: LibraryUnit): Reporter {
    const { primary, options } = unit;
    const recorded = this.recorder?.reportedBy(unit);
    const { warnings } = options.messages;
    const quiet = warnings === 'allow' || (!primary && options.document.capLints === 'allow');
    return {
      report: (diagnostic) => {
        if (quiet && diagnostic.level !== 'error') return;
        if (warnings === 'deny' && diagnostic.level === 'warning' && diagnostic.lint)
          this.hasDeniedWarnings = true;
        this.log.report(diagnostic);
        recorded?.diagnostics.push(diagnostic);
        if (recorded && diagnostic.span) this.diagnosticSpans.push(diagnostic.span);
      },
      inactive: recorded && ((item) => void recorded.inactive.push(item)),
      blindspot: (blindspot) => {
        recorded?.blindspots.push(blindspot);
        // `auto` has decided that such a macro does not matter, so the summary does not advise against it.
        if (blindspot.affectsApi === false && options.cargo.frontEnd === 'auto') return;
        if (blindspot.span) this.blindspotSpans.push(blindspot.span);
        this.log.blindspot(blindspot);
      },
    };
  }

  noteImages(unit: LibraryUnit, images: readonly string[]): void {
    for (const file of images) this.files.read.add(file);
    this.recorder?.reportedBy(unit).images.push(...images);
  }

  /** Adds what another thread read. `units` are those of the plan. */
  addFindings(findings: ThreadFindings, units: readonly LibraryUnit[]): void {
    for (const file of findings.files) this.files.read.add(file);
    this.recorder?.addFindings(findings, units);
  }

  /** Returns the warnings that arise during `work`, instead of printing them. */
  async holdingWarnings(work: () => Promise<void>): Promise<TranscriptEntry[]> {
    const held = (this.heldWarnings = []);
    await work().finally(() => (this.heldWarnings = undefined));
    return held;
  }

  warn(message: string, notes: readonly string[] = []): void {
    if (this.heldWarnings) return void this.heldWarnings.push({ kind: 'warning', message, notes });
    this.reportForRun({
      level: 'warning',
      message,
      notes: notes.map((note) => ({ level: 'note', message: note })),
    });
    this.flush();
  }

  note(message: string): void {
    const { quiet, errorFormat } = this.options?.messages ?? {};
    if (!quiet && errorFormat !== 'json') this.print('stderr', `note: ${printable(message)}\n`);
  }

  /** Makes the run exit with 1, for a failure that has already been printed. */
  markFailed(): void {
    this.failed = true;
  }

  /** Prints the diagnostics so far, quoting the sources of `world`. */
  flush(world?: World): void {
    this.flushWith((span) => world?.library(span.crate)?.source(span.file));
  }

  flushWith(sourceOf: SourceLookup): void {
    const lookup = (span: SourceSpan): { path: string; text: string } | undefined => {
      const source = sourceOf(span);
      return source && { path: this.remapped(source.path), text: source.text };
    };
    for (const span of this.blindspotSpans.splice(0)) this.blindspotPaths.set(span, lookup(span)?.path);
    for (const span of this.diagnosticSpans.splice(0)) {
      const source = sourceOf(span);
      if (source) this.recorder?.noteFile(span, source.path);
    }
    this.print('stderr', this.log.flush(lookup));
  }

  print(stream: 'stdout' | 'stderr', text: string): void {
    if (text === '') return;
    if (this.host.onOutput) this.host.onOutput(stream, text);
    else this.printed[stream] += text;
  }

  startCrate(name: string, index: number, count: number): void {
    this.currentCrate = { name, index, count };
    if (count > 1) this.host.onProgress?.(index, count, name);
  }

  finish(written?: { readonly site?: string; readonly startPage?: string }): RunResult {
    if (this.hasDeniedWarnings)
      this.reportForRun({
        level: 'error',
        message: "warnings are denied by `build.warnings` in Cargo's configuration",
      });
    this.flush();
    const place = (span: SourceSpan): { path: string; text: string } => ({
      path: this.blindspotPaths.get(span) ?? span.file,
      text: '',
    });
    if (!this.options?.messages.quiet) this.print('stderr', this.log.blindspotSummary(place));
    this.print('stderr', this.log.tally());
    const { site, startPage } = written ?? {};
    return { ...this.result(this.failed || this.log.errors > 0 ? 1 : 0), site, startPage };
  }

  fail(error: UsageError | FileError): RunResult {
    this.reportForRun({ level: 'error', message: error.message });
    this.flush();
    return this.result(error instanceof UsageError ? 2 : 1);
  }

  reportForRun(diagnostic: Diagnostic): void {
    this.log.report(diagnostic);
    this.recorder?.diagnostics.push(diagnostic);
  }

  /** Also writes the build record, which a failed run has too. */
  private result(exitCode: number): RunResult {
    const { recorder } = this;
    const path = this.options?.output.buildRecord;
    this.recorder = undefined;
    try {
      if (recorder && path !== undefined)
        this.diskStore().write(
          this.files.absolute(path),
          () => recorder.text(exitCode === 0),
          BUILD_RECORD.wrote,
        );
    } catch (error) {
      if (error instanceof FileError) return this.fail(error);
      throw error;
    }
    const inputVariables = [...this.crates.reads.values()].flatMap(({ variables }) => [...variables]);
    return { exitCode, ...this.printed, inputFiles: [...this.files.read], inputVariables };
  }

  private remapped(path: string): string {
    const remap = this.options?.crate.remapPathPrefix.findLast(({ from }) => path.startsWith(from));
    if (!remap) return path;
    const rest = path.slice(remap.from.length);
    return remap.to === '' ? rest.replace(/^[\\/]/, '') : remap.to + rest;
  }

  private diskStore(jobs?: number): DiskStore {
    const observer = {
      warn: (message: string, notes: readonly string[]) => this.warn(message, notes),
      note: (message: string) => this.note(message),
      progress: (done: number, total: number) => {
        const { name, index, count } = this.currentCrate;
        if (count === 1) this.host.onProgress?.(done, total, `pages of ${name}`);
        else this.host.onProgress?.(index, count, `${name}: ${done} of ${total} pages`);
      },
    };
    return new DiskStore(observer, jobs);
  }
}
