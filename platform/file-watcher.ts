// Reports changed files in batches, for `test --watch`, `doc --watch` and `doc --serve`.
import { statSync } from 'node:fs';
import { type FSWatcher, watch } from 'chokidar';
import { messageOf } from './errors.js';
import { isFolder } from './file-kind.js';

/**
 * A batch ends after this long without a change, because editors save in several steps. It must exceed the 50 ms for
 * which chokidar drops further changes to the same file, or the caller could read a file before its last write.
 */
const DEBOUNCE_MS = 60;

export interface WatchOptions {
  readonly isRelevant: (path: string) => boolean;
  readonly warn: (message: string) => void;
}

interface WatchedFolder {
  readonly watcher: FSWatcher;
  /** Differs when the folder has been deleted and created again, which leaves its watcher deaf. */
  readonly identity: string;
}

/** Watches folders rather than files, so that it also reports a file that did not exist before. */
export class FileWatcher {
  private readonly folders = new Map<string, WatchedFolder>();
  private readonly changed = new Set<string>();
  private debounce: NodeJS.Timeout | undefined;
  private wake: (() => void) | undefined;
  private closed = false;
  private hasWarned = false;

  constructor(private readonly options: WatchOptions) {}

  /** Resolves once the folders' direct entries are being watched. Missing folders are skipped. */
  async watch(folders: Iterable<string>): Promise<void> {
    await Promise.all([...new Set(folders)].filter(isFolder).map((folder) => this.watchFolder(folder)));
  }

  /** Whether `nextChanges` has anything to report. */
  get hasChanges(): boolean {
    return this.changed.size > 0;
  }

  /** Waits for the paths that changed since the last call. Returns an empty list once the watcher is closed. */
  async nextChanges(): Promise<string[]> {
    while (!this.closed && (this.changed.size === 0 || this.debounce))
      await new Promise<void>((resolve) => (this.wake = resolve));
    const paths = this.closed ? [] : [...this.changed];
    this.changed.clear();
    return paths;
  }

  async close(): Promise<void> {
    this.closed = true;
    clearTimeout(this.debounce);
    this.wake?.();
    await Promise.all([...this.folders.values()].map(({ watcher }) => watcher.close()));
  }

  private async watchFolder(folder: string): Promise<void> {
    const stats = statSync(folder, { throwIfNoEntry: false });
    const identity = `${stats?.ino}:${stats?.birthtimeMs}`;
    const previous = this.folders.get(folder);
    if (previous?.identity === identity) return;
    await previous?.watcher.close();
    if (this.closed) return;
    const watcher = watch(folder, {
      depth: 0,
      ignoreInitial: true,
      ignorePermissionErrors: true,
      atomic: false,
    });
    this.folders.set(folder, { watcher, identity });
    watcher.on('all', (_event, path) => this.record(path));
    watcher.on('error', (error) => this.warnOnce(`cannot watch ${folder} for changes: ${messageOf(error)}`));
    await new Promise<void>((resolve) => watcher.once('ready', resolve));
  }

  private record(path: string): void {
    if (!this.options.isRelevant(path)) return;
    this.changed.add(path);
    clearTimeout(this.debounce);
    this.debounce = setTimeout(() => {
      this.debounce = undefined;
      this.wake?.();
    }, DEBOUNCE_MS);
  }

  /** At the system's limit on watches, every further file fails in the same way. */
  private warnOnce(message: string): void {
    if (!this.hasWarned) this.options.warn(message);
    this.hasWarned = true;
  }
}
