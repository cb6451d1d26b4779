// What an output format is, and what it is given. Each one is a row of the table in ../index.ts.
import type { Environment } from '../../../platform/environment.js';
import type { PassContext } from '../../analysis/passes/pass.js';
import type { Metadata } from '../../load/metadata/index.js';
import type { Plan, Unit } from '../../load/plan/unit.js';
import type { InputFiles } from '../../storage/input-files.js';
import type { Store } from '../../storage/store.js';

/** Starts the output of one run. It reads the files that flags name, so a bad one is an error before any writing. */
export type OutputFormat = (plan: Plan, context: EmitContext) => Emitter;

export interface Emitter {
  /** Takes each crate of the plan, dependencies first. */
  add(crate: AnalyzedCrate): Promise<void> | void;
  finish?(): Promise<void>;
  /**
   * True when `add` only changes the store and reports, whatever crates came before. Other emitters of the same plan
   * may then add some of the crates, in any order, before this one finishes.
   */
  readonly takesCratesApart?: boolean;
  /** All that it read from files, as JSON data. When this is set, a later run may reuse the pages of a crate. */
  readonly settings?: unknown;
  /** The absolute path of the site, for a format that writes pages. */
  readonly site?: string;
  /** The page to open first, within `site`. */
  readonly startPage?: string;
}

export interface AnalyzedCrate {
  readonly unit: Unit;
  /** Self-contained, so a format that keeps only this lets the libraries be freed. */
  readonly metadata: Metadata;
  /** The libraries behind the crate. Missing when the input was stored metadata. */
  readonly analysis?: PassContext;
}

/** The part of the session that a format may use. */
export interface EmitContext {
  readonly files: InputFiles;
  readonly store: Store;
  readonly env: Environment;
  print(stream: 'stdout' | 'stderr', text: string): void;
  warn(message: string, notes?: readonly string[]): void;
  /** Makes the run exit with 1, for a failure that is already reported. */
  markFailed(): void;
}

/** The absolute folder that `--out-dir` names, or else the plan's default. */
export function outputFolder(plan: Plan, { files }: EmitContext): string {
  return files.absolute(plan.options.output.directory ?? plan.defaultOutput);
}
