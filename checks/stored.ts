// Reads the JSON files that the suite stores, each of which carries a version.
import { FileError, messageOf } from '../platform/errors.js';
import { readText } from '../platform/text-file.js';

/** `what` names the format in messages, such as `test report`. Throws a `FileError`. */
export function readStored(path: string, what: string, version: number): Record<string, unknown> {
  const stored = readJson(path);
  if (!isRecord(stored) || stored.version === undefined) {
    throw new FileError(path, `this is not a ${what}: it has no version`);
  }
  if (stored.version !== version) {
    const found = JSON.stringify(stored.version);
    throw new FileError(
      path,
      `this ${what} has version ${found}, and this docproof reads version ${version}`,
    );
  }
  return stored;
}

export function readJson(path: string): unknown {
  const text = readText(path);
  try {
    return JSON.parse(text);
  } catch (error) {
    const position = /position (\d+)/.exec(messageOf(error))?.[1];
    const line = position === undefined ? undefined : text.slice(0, Number(position)).split('\n').length;
    throw new FileError(path, `this is not valid JSON: ${messageOf(error)}`, line);
  }
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}
