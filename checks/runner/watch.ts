// Watches the files of a test run, and works out which tests a change affects.
import { type FSWatcher, watch } from 'node:fs';
import { basename, dirname, extname, join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { isFolder } from '../../platform/file-kind.js';
import type { TestFile } from '../fixture/test-file.js';
import { mentions } from '../mentions.js';
import type { Report } from '../report/result.js';
import { type Plan, planRun } from './plan.js';
import type { TestSettings } from './settings.js';

/** An editor saves in several steps; they count as one change. */
const SETTLE_MS = 40;
const EDITOR_FILE = /^[.#]|~$|\.(?:tmp|sw.)$/;

export class TestWatcher {
  private readonly watchers = new Map<string, FSWatcher>();
  private readonly changed = new Set<string>();
  /** By test, the other files that it was seen to read. */
  private readonly inputs = new Map<string, readonly string[]>();
  private started = false;
  private wake: (() => void) | undefined;

  constructor(
    private readonly settings: TestSettings,
    private readonly signal: AbortSignal,
  ) {
    signal.addEventListener('abort', () => this.wake?.());
  }

  /** At first every test; after that, waits for a change that affects some. Nothing once the signal aborts. */
  async nextPlan(): Promise<Plan | undefined> {
    while (!this.signal.aborted) {
      const changed = this.started ? await this.nextChanges() : [];
      this.started = true;
      const plan = await planRun(this.settings);
      for (const folder of [...plan.folders, ...plan.tests.map((test) => dirname(test.path))]) {
        this.watchFolder(folder);
        this.watchFolder(join(folder, 'auxiliary'));
      }
      const tests = plan.tests.filter(
        (test) => !this.inputs.has(test.path) || changed.some((file) => this.affects(file, test)),
      );
      if (tests.length > 0) return { ...plan, tests };
    }
    return undefined;
  }

  learnInputs({ tests }: Plan, report: Report): void {
    const results = new Map(report.tests.map((result) => [result.file, result]));
    for (const test of tests) {
      const files = results.get(test.file)?.inputFiles ?? [];
      this.inputs.set(test.path, files);
      for (const file of files) this.watchFolder(dirname(file));
    }
  }

  close(): void {
    for (const watcher of this.watchers.values()) watcher.close();
  }

  private async nextChanges(): Promise<string[]> {
    if (this.changed.size === 0) await new Promise<void>((wake) => (this.wake = wake));
    await delay(SETTLE_MS);
    const changed = [...this.changed];
    this.changed.clear();
    // A folder that was replaced needs a new watcher.
    for (const path of changed) {
      this.watchers.get(path)?.close();
      this.watchers.delete(path);
    }
    return changed;
  }

  // Folders are watched one by one: that survives editors which save by renaming, on every platform.
  private watchFolder(folder: string): void {
    if (this.watchers.has(folder) || !isFolder(folder)) return;
    const watcher = watch(folder, (_event, name) => {
      if (name === null || EDITOR_FILE.test(name)) return;
      this.changed.add(join(folder, name));
      this.wake?.();
    });
    this.watchers.set(
      folder,
      watcher.on('error', () => this.watchers.delete(folder)),
    );
  }

  private affects(file: string, test: TestFile): boolean {
    const stem = test.path.slice(0, -extname(test.path).length);
    if (file.startsWith(`${stem}.`) || this.inputs.get(test.path)?.includes(file)) return true;
    // A program does not say what it read, so a file nearby that the test names counts too.
    if (this.inputs.has(file) || !file.startsWith(dirname(test.path))) return false;
    return [test.path, `${stem}.rs`].some((source) =>
      mentions(source, [basename(file), `mod ${basename(file, '.rs')};`]),
    );
  }
}
