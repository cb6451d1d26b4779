// Estimates how long a folder takes to document, to decide how many threads to start and which part to start first.
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';

const NOT_SOURCE = /^(?:\..*|target|tests|benches|node_modules)$/;
const MAX_FOLDERS = 500;

/** The bytes of Rust below `root`. It stops counting at `enough`, which it also returns for a tree that is too large to list. */
export function sourceSize(root: string, enough: number): number {
  const folders = [root];
  let bytes = 0;
  try {
    for (const folder of folders) {
      if (bytes >= enough || folders.length > MAX_FOLDERS) return enough;
      for (const entry of readdirSync(folder, { withFileTypes: true })) {
        const path = join(folder, entry.name);
        if (entry.isDirectory() && !NOT_SOURCE.test(entry.name)) folders.push(path);
        else if (entry.isFile() && entry.name.endsWith('.rs')) bytes += statSync(path).size;
      }
    }
  } catch {
    // The build reports a folder that it needs and cannot read.
  }
  return Math.min(bytes, enough);
}
