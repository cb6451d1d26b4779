// A thread that hashes and writes files that the main thread has rendered: see writer-thread.ts.
import { parentPort, workerData } from 'node:worker_threads';
import { FileError } from '../../platform/errors.js';
import type { ManifestEntry } from './manifest.js';
import { SiteFolder } from './site-folder.js';
import type { ThreadReply, WriteBatch } from './writer-thread.js';

const pendingBytes: Int32Array = workerData;
let entries: ManifestEntry[] = [];
let failure: ThreadReply | undefined;

parentPort?.on('message', (batch: WriteBatch) => {
  failure ??= write(batch);
  // After a failure the count stays high, so the main thread does the writing and soon gets the same error.
  if (!failure) Atomics.sub(pendingBytes, 0, batch.size);
  if (!batch.isLast) return;
  parentPort?.postMessage(failure ?? { entries });
  entries = [];
});

function write({ site, files }: WriteBatch): ThreadReply | undefined {
  const folder = new SiteFolder(site);
  try {
    for (const file of files) entries.push(folder.write(file, file.bytes));
    return undefined;
  } catch (error) {
    if (error instanceof FileError) return { file: error.file, reason: error.reason };
    throw error;
  }
}
