// Temporary folders. They share one parent, so that the code that stops a worker can also delete its folders.
import { mkdirSync, mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { getEnvironmentData, setEnvironmentData } from 'node:worker_threads';
import { codeOf, fileError } from './errors.js';
import { uninterrupted } from './interrupts.js';

const SHARED_ROOT = 'docproof-scratch';

let root: string | undefined;

/** A new empty folder. In a test's worker it lasts until the test ends; elsewhere, until the process does. */
export function scratchFolder(purpose: string): string {
  try {
    return uninterrupted(() => {
      const parent = scratchRoot();
      mkdirSync(parent, { recursive: true });
      return mkdtempSync(join(parent, `${purpose}-`));
    });
  } catch (error) {
    throw fileError(root ?? tmpdir(), 'make a temporary folder', error);
  }
}

export function scratchRoot(): string {
  return (root ??= uninterrupted(makeRoot));
}

export function useScratchRoot(folder: string): void {
  root = folder;
}

/**
 * Names the one parent that this thread and all later ones will use. Whichever needs it first creates it.
 * `secret` must be unguessable, because other users can write to the system's temporary folder.
 */
export function shareScratchRoot(secret: string): void {
  setEnvironmentData(SHARED_ROOT, `docproof-${secret}`);
  process.once('exit', clearScratch);
}

export function clearScratch(): void {
  const folder = root ?? sharedRoot();
  if (folder !== undefined) rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
}

function makeRoot(): string {
  const shared = sharedRoot();
  if (shared === undefined) {
    const own = realpathSync(mkdtempSync(join(tmpdir(), 'docproof-')));
    process.once('exit', clearScratch);
    return own;
  }
  try {
    mkdirSync(shared, { mode: 0o700 });
  } catch (error) {
    if (codeOf(error) !== 'EEXIST') throw error;
  }
  return realpathSync(shared);
}

function sharedRoot(): string | undefined {
  const name = getEnvironmentData(SHARED_ROOT);
  return typeof name === 'string' ? join(tmpdir(), name) : undefined;
}
