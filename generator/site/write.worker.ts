// A thread that encodes, hashes and writes pages that the main thread has rendered: see parallel.ts.
import { parentPort, workerData } from 'node:worker_threads';
import { FileError } from '../../platform/errors.js';
import type { ManifestEntry } from './manifest.js';
import type { RenderedFile, ThreadReply, WriteTask } from './parallel.js';
import { SiteFolder } from './site-folder.js';

const { site, backlog }: WriteTask = workerData;
const folder = new SiteFolder(site);
const entries: ManifestEntry[] = [];

function finish(reply: ThreadReply): void {
  parentPort?.postMessage(reply);
  parentPort?.removeAllListeners('message');
}

// An empty batch is the last.
parentPort?.on('message', (batch: readonly RenderedFile[]) => {
  try {
    for (const { content, ...file } of batch) {
      entries.push(folder.write({ ...file, render: () => content }));
      Atomics.sub(backlog, 0, content.length);
    }
    if (batch.length === 0) finish({ entries });
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
    finish({ file: error.file, reason: error.reason });
  }
});
