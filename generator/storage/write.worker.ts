// A thread that hashes and writes files that the main thread has rendered: see writer-thread.ts.
import { parentPort, workerData } from 'node:worker_threads';
import { FileError } from '../../platform/errors.js';
import type { ManifestEntry } from './manifest.js';
import { SiteFolder } from './site-folder.js';
import type { ThreadReply, WriteBatch, WriterSetup } from './writer-thread.js';

const { ring, taken }: WriterSetup = workerData;
let entries: ManifestEntry[] = [];
let failure: ThreadReply | undefined;

parentPort?.on('message', (batch: WriteBatch) => {
  failure ??= write(batch);
  // After a failure the ring stays full, so the main thread writes, and soon meets the same fault.
  if (!failure) Atomics.sub(taken, 0, batch.room);
  if (!batch.isLast) return;
  parentPort?.postMessage(failure ?? { entries });
  entries = [];
});

function write({ site, files }: WriteBatch): ThreadReply | undefined {
  const folder = new SiteFolder(site);
  try {
    for (const [path, category, start, end] of files)
      entries.push(folder.writeBytes({ path, category }, ring.subarray(start, end)));
    return undefined;
  } catch (error) {
    if (error instanceof FileError) return { file: error.file, reason: error.reason };
    throw error;
  }
}
