// Whether a test refers to something by name, for when nothing more exact is known.
import { readText } from '../platform/text-file.js';

/** A file that cannot be read mentions nothing; running it reports why. */
export function mentions(path: string, texts: readonly string[]): boolean {
  try {
    const source = readText(path);
    return texts.some((text) => source.includes(text));
  } catch {
    return false;
  }
}
