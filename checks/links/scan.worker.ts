// Scans batches of files until none is left: see scan.ts.
import { parentPort, workerData } from 'node:worker_threads';
import { folderSite } from '../site.js';
import { scanBatch } from './batch.js';
import type { ScanTask } from './scan.js';

const { folder, runs, next }: ScanTask = workerData;
const site = folderSite(folder);

for (let run; (run = runs[Atomics.add(next, 0, 1)]);) parentPort?.postMessage(scanBatch(site, run));
