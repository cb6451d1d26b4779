// Replaces a file in one step, so that a kill or a full disk never leaves half of it.
import {
  chmodSync,
  existsSync,
  mkdirSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname } from 'node:path';
import { threadId } from 'node:worker_threads';
import { fileError } from './errors.js';
import { uninterrupted } from './interrupts.js';

export function writeAtomically(path: string, content: string | Uint8Array): void {
  uninterrupted(() => replaceFile(path, content));
}

function replaceFile(path: string, content: string | Uint8Array): void {
  const exists = existsSync(path);
  const target = exists ? realpathSync(path) : path;
  const temporary = `${target}.${process.pid}-${threadId}.tmp`;
  try {
    mkdirSync(dirname(target), { recursive: true });
    writeFileSync(temporary, content);
    if (exists) chmodSync(temporary, statSync(target).mode);
    renameSync(temporary, target);
  } catch (error) {
    if (existsSync(temporary)) rmSync(temporary);
    throw fileError(path, 'write', error);
  }
}
