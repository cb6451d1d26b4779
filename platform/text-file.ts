// The one place that reads users' text files.
import { readFileSync, statSync } from 'node:fs';
import { devNull } from 'node:os';
import { decodeText, type DecodedText } from './encoding.js';
import { FileError, fileError } from './errors.js';

const MAX_TEXT_FILE_BYTES = 128 * 1024 * 1024;

export function readText(path: string): string {
  return readTextFile(path).text;
}

/** The text together with the way it was saved. Throws a `FileError`. */
export function readTextFile(path: string): DecodedText {
  try {
    const stats = statSync(path);
    if (!stats.isFile() && !stats.isDirectory() && path !== devNull)
      throw new FileError(path, 'this is not a regular file');
    if (stats.size > MAX_TEXT_FILE_BYTES) {
      throw new FileError(path, `the file is over the limit of ${MAX_TEXT_FILE_BYTES / 1024 / 1024} MB`);
    }
    return decodeText(readFileSync(path), path);
  } catch (error) {
    throw fileError(path, 'read', error);
  }
}
