// Reads the JSON files that the suite stores, each of which carries a version.
import { checkVersion, parseJson } from '../platform/json.js';
import { readText } from '../platform/text-file.js';

/** `what` names the format in messages, such as `test report`. Throws a `FileError`. */
export function readStored(path: string, what: string, version: number): Record<string, unknown> {
  return checkVersion(readJson(path), path, what, version);
}

export function readJson(path: string): unknown {
  return parseJson(readText(path), path);
}
