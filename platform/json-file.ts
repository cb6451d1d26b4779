// Parses JSON files that can be larger than the limit on text files, as rustdoc's output for a big crate is.
import { readFileSync, statSync } from 'node:fs';
import { decodeText } from './encoding.js';
import { FileError, fileError } from './errors.js';
import { isFile } from './file-kind.js';
import { parseJson } from './json.js';
import { extensionOf } from './paths.js';

/** A JavaScript string holds at most 512 MB. */
const MAX_JSON_MEGABYTES = 500;

/** True when a command was given a JSON file in place of a site's folder. */
export function isJsonFile(path: string): boolean {
  return extensionOf(path) === '.json' && isFile(path);
}

/** Throws a `FileError`. */
export function readLargeJson(path: string): unknown {
  try {
    const stats = statSync(path);
    if (!stats.isFile()) throw new FileError(path, 'this is not a regular file');
    checkSize(stats.size, path);
    return parseJsonBytes(readFileSync(path), path);
  } catch (error) {
    throw fileError(path, 'read', error);
  }
}

/** Throws a `FileError` that names `file`. */
export function parseJsonBytes(bytes: Uint8Array, file: string): unknown {
  checkSize(bytes.length, file);
  return parseJson(decodeText(bytes, file).text, file);
}

function checkSize(bytes: number, file: string): void {
  if (bytes > MAX_JSON_MEGABYTES * 1024 * 1024)
    throw new FileError(file, `the file is over the limit of ${MAX_JSON_MEGABYTES} MB`);
}
