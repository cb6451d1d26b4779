// Temporary folders. They share one parent, so that the code that stops a worker can also delete its folders.
import { mkdirSync, mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileError } from './errors.js';

let root: string | undefined;

/** A new empty folder. In a worker it lasts until the test ends; elsewhere, until the process does. */
export function scratchFolder(purpose: string): string {
  try {
    const parent = scratchRoot();
    mkdirSync(parent, { recursive: true });
    return mkdtempSync(join(parent, `${purpose}-`));
  } catch (error) {
    throw fileError(root ?? tmpdir(), 'make a temporary folder', error);
  }
}

export function scratchRoot(): string {
  if (root === undefined) {
    root = realpathSync(mkdtempSync(join(tmpdir(), 'docproof-')));
    process.once('exit', clearScratch);
  }
  return root;
}

export function useScratchRoot(folder: string): void {
  root = folder;
}

export function clearScratch(): void {
  if (root !== undefined) rmSync(root, { recursive: true, force: true, maxRetries: 3 });
}
