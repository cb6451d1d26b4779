// Puts a side of a comparison where it can be built: a revision in a temporary copy, and a package where it is.
import { renameSync, rmdirSync } from 'node:fs';
import { join, relative, resolve } from 'node:path';
import { FileError, UsageError } from '../../../platform/errors.js';
import { displayPath } from '../../../platform/paths.js';
import type { ProgramOutput } from '../../../platform/processes.js';
import { scratchFolder } from '../../../platform/scratch.js';
import type { BuildSettings } from '../model/settings.js';
import { checkOut } from './checkout.js';
import type { Source } from './find.js';

export interface SideSettings extends BuildSettings {
  /** Where the front ends `auto` and `rustc` keep what they compile between runs. By default they keep nothing. */
  readonly cacheDir?: string;
  /** Called with the folder of each side's package, before it is built. */
  readonly beforeBuild?: (folder: string) => Promise<void>;
  /** False leaves out the JSON that the comparison of APIs reads. */
  readonly needsApi?: boolean;
}

export interface PlacedSide {
  readonly source: Source;
  /** The temporary folder that holds the copy. Absent for a package. */
  readonly checkout?: string;
  /** The package's folder. */
  readonly folder: string;
  /** The same, as reports name it. */
  readonly shownFolder: string;
  /** A temporary folder for what cargo compiles, when the settings name none to keep. */
  readonly ownTarget: string;
}

const SHOWN_OUTPUT_LINES = 40;

/** `checkout` is an empty or absent folder for the copy. */
export async function placeSide(
  source: Source,
  settings: SideSettings,
  checkout?: string,
): Promise<PlacedSide> {
  const ownTarget = scratchFolder('target');
  let side: PlacedSide;
  if ('repository' in source) {
    checkout ??= scratchFolder('checkout');
    const commit = source.kind === 'revision' ? source.origin.commit : undefined;
    side = {
      source,
      checkout,
      folder: await checkOut(source.repository, commit, checkout),
      shownFolder: '.',
      ownTarget,
    };
  } else {
    const folder = resolve(source.origin.name);
    side = { source, folder, shownFolder: displayPath(folder), ownTarget };
  }
  await settings.beforeBuild?.(side.folder);
  return side;
}

/** Moves the copy to an absent folder, or else to a new one. At the same depth, `..` leads to the same files outside. */
export function moveCheckout(side: PlacedSide, to?: string): PlacedSide {
  if (side.checkout === undefined) return side;
  const checkout = to ?? scratchFolder('checkout');
  if (to === undefined) rmdirSync(checkout);
  renameSync(side.checkout, checkout);
  return { ...side, checkout, folder: join(checkout, relative(side.checkout, side.folder)) };
}

/** Throws a `FileError` when the docs did not build, and a `UsageError` for a wrong flag or a missing tool. */
export function checkBuild(
  { exitCode, stdout, stderr }: ProgramOutput,
  source: Source,
  settings: BuildSettings,
): void {
  if (exitCode === 0) return;
  const output = (stdout + stderr).trimEnd().split('\n').slice(-SHOWN_OUTPUT_LINES).join('\n');
  const message = `the docs did not build (exit code ${exitCode}):\n${output}`;
  const isWrongUse = exitCode === 127 || (exitCode === 2 && settings.build === undefined);
  throw isWrongUse ? new UsageError(`${nameOf(source)}: ${message}`) : new SideError(source, message);
}

/** The docs of one side do not build. */
export class SideError extends FileError {
  constructor(
    readonly source: Source,
    reason: string,
  ) {
    super(nameOf(source), reason);
  }
}

export function nameOf({ kind, origin }: Source): string {
  if (kind === 'working-tree') return 'the working tree';
  return kind === 'revision' ? `${origin.name} (${origin.commit?.slice(0, 12)})` : origin.name;
}
