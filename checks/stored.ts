// Reads the JSON files that the suite stores, each of which carries a version.
import { createHash } from 'node:crypto';
import { checkVersion, parseJson } from '../platform/json.js';
import { readText } from '../platform/text-file.js';

/** `what` names the format in messages, such as `test report`. Throws a `FileError`. */
export function readStored(path: string, what: string, version: number): Record<string, unknown> {
  return checkVersion(readJson(path), path, what, version);
}

export function readJson(path: string): unknown {
  return parseJson(readText(path), path);
}

/** A name for a stored file that is safe on any disk. */
export function shortHash(text: string): string {
  return createHash('sha256').update(text).digest('hex').slice(0, 16);
}
