// Builds one site again and again in a long-lived process, for `doc --watch` and `doc --serve`. A rebuild skips the
// crates and files that did not change, and renders no page until it is asked for or saved.
import { setImmediate as nextTurn } from 'node:timers/promises';
import { readCommandLine } from './driver/command-line.js';
import type { RunHost, RunResult, WarmState } from './driver/host.js';
import { Session } from './driver/session.js';
import { ParsedFiles } from './frontend/syntax/parsed-files.js';
import { runRustdoc } from './index.js';
import { applyChanges } from './storage/deferred-store.js';
import { ReadFiles } from './storage/read-files.js';
import { UnsavedSite } from './storage/unsaved-site.js';

/** While saving, the event loop gets a turn this often, to answer requests and to notice edits. */
const SLICE_MS = 10;

export class Rebuilder {
  private readonly warm: WarmState = {
    texts: new ReadFiles(),
    parsed: new ParsedFiles(),
    crates: new Map(),
    libraries: new Map(),
  };
  private readonly unsaved = new UnsavedSite();

  constructor(private readonly args: readonly string[]) {}

  /** The first build, which writes the site. */
  build(host: RunHost): Promise<RunResult> {
    return runRustdoc(this.args, { ...host, warm: this.warm });
  }

  /** Leaves the disk as it is until `save`. Do not call it while `save` is running. */
  rebuild(host: RunHost): Promise<RunResult> {
    return runRustdoc(this.args, { ...host, warm: this.warm, output: this.unsaved });
  }

  /**
   * A file that is not saved yet, by its path in the site. `removed` is one that may still be on the disk and is no
   * longer part of the site. For any other file, the disk is up to date.
   */
  unsavedFile(path: string): Uint8Array | 'removed' | undefined {
    return this.unsaved.file(path);
  }

  /** Writes what the rebuilds changed, unless `isOutdated` becomes true first. Throws a `FileError`. */
  async save(host: RunHost, isOutdated: () => boolean): Promise<void> {
    const changes = this.unsaved.changes();
    let sliceEnd = 0;
    for (const change of changes) {
      for (const file of change.kind === 'replace' ? change.group.files() : []) {
        if (performance.now() > sliceEnd) {
          await nextTurn();
          if (isOutdated()) return;
          sliceEnd = performance.now() + SLICE_MS;
        }
        file.render();
      }
    }
    const session = new Session(host);
    readCommandLine(this.args, session);
    await applyChanges(changes, session.store);
    this.unsaved.clear();
  }
}
