// Manifests and build records for the tests of Cargo packages.
import { spawnSync } from 'node:child_process';
import type { Sandbox } from '../../index.testing.js';
import { BUILD_RECORD, type BuildRecord } from '../plan/build-record.js';

export const hasCargo = spawnSync('cargo', ['-V']).status === 0;

export function manifest(name: string, rest = '', version = '1.0.0'): string {
  return `[package]\nname = "${name}"\nversion = "${version}"\nedition = "2021"\n${rest}\n`;
}

/** With paths relative to the sandbox. */
export function recordIn(box: Sandbox, file = 'record.json'): BuildRecord {
  const root = JSON.stringify(box.root).slice(1, -1);
  return BUILD_RECORD.read(box.text(file).replaceAll(`${root}/`, '').replaceAll(root, '.'), file);
}
