// A thread that renders and writes some of a crate's pages: see parallel.ts.
import { deserialize } from 'node:v8';
import { parentPort, workerData } from 'node:worker_threads';
import { FileError } from '../../../../platform/errors.js';
import { writeBatches, type RenderTask } from '../../../storage/parallel.js';
import { CrateRenderer } from './render-job.js';
import { SiteFolder } from '../../../storage/site-folder.js';
import type { ThreadReply } from '../../../storage/writer-thread.js';

function render({ site, job, next }: RenderTask): ThreadReply {
  const files = new CrateRenderer(deserialize(job)).group().files();
  try {
    return { entries: writeBatches(new SiteFolder(site), files, next) };
  } catch (error) {
    if (error instanceof FileError) return { file: error.file, reason: error.reason };
    throw error;
  }
}

parentPort?.postMessage(render(workerData));
