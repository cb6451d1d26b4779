// Parses stored JSON, with errors that name the file, and checks the version that each of our formats carries.
import { FileError, messageOf } from './errors.js';
import { lineAt } from './lines.js';

export function parseJson(text: string, path: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const position = /position (\d+)/.exec(messageOf(error))?.[1];
    const line = position === undefined ? undefined : lineAt(text, Number(position));
    // V8 quotes the text around the fault, with its line ends.
    const reason = messageOf(error).replace(/\s+/g, ' ');
    throw new FileError(path, `this is not valid JSON: ${reason}`, line);
  }
}

/** `what` names the format in messages, such as `test report`. Throws a `FileError`. */
export function checkVersion(
  stored: unknown,
  path: string,
  what: string,
  version: number,
): Record<string, unknown> {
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

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}
