// Scans the batches of files that it is sent.
import { parentPort, workerData } from 'node:worker_threads';
import { folderSite } from '../site.js';
import { scanBatch } from './batch.js';

const site = folderSite(String(workerData));

parentPort?.on('message', (paths: string[]) => parentPort?.postMessage(scanBatch(site, paths)));
