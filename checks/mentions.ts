// Searches a test's source for a name. This is the fallback when we have no exact list of the files that a test uses.
import { readText } from '../platform/text-file.js';

/** True when the file contains any of `texts`. False for an unreadable file: running that test reports the error. */
export function mentions(path: string, texts: readonly string[]): boolean {
  try {
    const source = readText(path);
    return texts.some((text) => source.includes(text));
  } catch {
    return false;
  }
}
