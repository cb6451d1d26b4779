// Documents one crate at a time without printing or writing, and returns what it would have printed and written.
import { relative } from 'node:path';
import type { Environment } from '../../platform/environment.js';
import { FileError, UsageError } from '../../platform/errors.js';
import { type Emitter, type OutputFormat, outputFolder } from '../formats/interface/output-format.js';
import type { Crates } from '../load/plan/crates.js';
import type { LibraryUnit, Plan } from '../load/plan/unit.js';
import { standardSourcesRead } from '../load/std/prose.js';
import { type Change, DeferredStore } from '../storage/deferred-store.js';
import type { InputFiles } from '../storage/input-files.js';
import { renderChanges, type RenderedChanges } from '../storage/rendered-changes.js';
import { analyze } from './analyze.js';
import { CrateInputs, type Input } from '../load/plan/crate-inputs.js';
import type { Session } from './session.js';
import { Transcript, type TranscriptEntry } from './transcript.js';

/** Plain data, when its changes are rendered. */
export interface RecordedCrate<Changes> {
  readonly transcript: readonly TranscriptEntry[];
  readonly changes: Changes;
  /** Set when they were asked for. */
  readonly inputs?: readonly Input[];
  /** The error that ends the run at this crate. One without a file is a `UsageError`. */
  readonly error?: { readonly reason: string; readonly file?: string; readonly line?: number };
}

export class CrateRecorder extends Transcript {
  readonly files: InputFiles;
  readonly crates: Crates;
  readonly env: Environment;
  readonly store: DeferredStore;
  private readonly emitter: Emitter;
  private readonly folder: string;
  private readonly inputs: CrateInputs;
  private readonly imagesSought = new Set<string>();

  constructor(plan: Plan, format: OutputFormat, session: Session) {
    super(plan.options.output.buildRecord !== undefined);
    this.files = session.files;
    this.crates = session.crates;
    this.env = session.env;
    this.store = new DeferredStore(session.store);
    this.folder = outputFolder(plan, session);
    this.inputs = new CrateInputs(this.crates);
    this.emitter = format(plan, this);
    // The session's own emitter has already warned of the same flags.
    this.take();
  }

  /** The pages are rendered when the changes are applied. */
  async record(unit: LibraryUnit, wantsInputs: boolean): Promise<RecordedCrate<Change[]>> {
    try {
      await this.emitter.add(analyze(unit, this));
      const inputs = wantsInputs ? this.inputsOf(unit) : undefined;
      return { transcript: this.take(), changes: this.store.changes(), inputs };
    } catch (error) {
      return { transcript: this.take(), changes: [], error: plainError(error) };
    } finally {
      this.store.clear();
      this.imagesSought.clear();
    }
  }

  async recordRendered(unit: LibraryUnit, wantsInputs: boolean): Promise<RecordedCrate<RenderedChanges>> {
    const recorded = await this.record(unit, wantsInputs);
    try {
      const changes = renderChanges(recorded.changes, this.folder);
      return { ...recorded, changes, transcript: [...recorded.transcript, ...this.take()] };
    } catch (error) {
      return { transcript: recorded.transcript, changes: [], error: plainError(error) };
    }
  }

  noteImageSought(path: string): void {
    this.imagesSought.add(path);
  }

  private inputsOf(unit: LibraryUnit): Input[] {
    const otherFiles = [...this.imagesSought, ...standardSourcesRead()];
    const folders = [...this.store.foldersAsked];
    return [
      ...this.inputs.ofSources(unit.fingerprint?.().rootFiles ?? []),
      ...otherFiles.map((file) => this.inputs.input('bytes', file)),
      ...folders.map(([path, exists]): Input => ['in-site', relative(this.folder, path), String(exists)]),
    ];
  }
}

/** Rethrows an error that is a bug. */
function plainError(error: unknown): NonNullable<RecordedCrate<unknown>['error']> {
  if (error instanceof FileError) return { file: error.file, reason: error.reason, line: error.line };
  if (error instanceof UsageError) return { reason: error.message };
  throw error;
}

export function errorOf({ file, reason, line }: NonNullable<RecordedCrate<unknown>['error']>): Error {
  return file === undefined ? new UsageError(reason) : new FileError(file, reason, line);
}
