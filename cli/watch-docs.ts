// `doc --watch` and `doc --serve`: builds the docs again whenever an input changes.
import { dirname } from 'node:path';
import type { RunResult } from '../generator/driver/host.js';
import { messageOf } from '../platform/errors.js';
import { FileWatcher } from '../platform/file-watcher.js';

export interface WatchedBuild {
  rebuild(): Promise<RunResult>;
  /** Writes the output of the rebuilds, and may give up once `isOutdated` is true. */
  save(isOutdated: () => boolean): Promise<void>;
}

/** Resolves once the inputs are being watched. `onRebuilt` is called before the output is saved. */
export async function watchDocs(
  first: RunResult,
  build: WatchedBuild,
  onRebuilt?: () => void,
): Promise<void> {
  const inputs = new Set(first.inputFiles);
  const watcher = new FileWatcher({
    // Any Rust file counts, because it may be a module that the last build could not find.
    isRelevant: (path) => path.endsWith('.rs') || inputs.has(path),
    warn: (message) => process.stderr.write(`warning: ${message}\n`),
  });
  const watchInputs = (): Promise<void> => watcher.watch([...inputs].map((file) => dirname(file)));
  const rebuild = async (): Promise<void> => {
    for (const file of (await build.rebuild()).inputFiles) inputs.add(file);
    await watchInputs();
    onRebuilt?.();
    await build.save(() => watcher.hasChanges);
  };
  await watchInputs();
  void rebuildOnChange(watcher, rebuild);
}

async function rebuildOnChange(watcher: FileWatcher, rebuild: () => Promise<void>): Promise<void> {
  while ((await watcher.nextChanges()).length > 0)
    await rebuild().catch((error: unknown) => process.stderr.write(`error: ${messageOf(error)}\n`));
}
