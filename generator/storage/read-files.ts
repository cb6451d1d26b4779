// The texts of files that earlier builds of this process have read, for as long as the files stay as they were.
import { statSync } from 'node:fs';
import { sha256 } from '../../platform/hash.js';
import { lazy } from '../../platform/lazy.js';
import { readText } from '../../platform/text-file.js';

/** Some disks keep times in steps of two seconds, so a file this new may change again without its times changing. */
const SETTLED_AFTER_MS = 2500;

export interface FileText {
  readonly text: string;
  readonly digest: () => string;
}

export function readFileText(file: string): FileText {
  const text = readText(file);
  return { text, digest: lazy(() => sha256(text)) };
}

export class ReadFiles {
  private readonly known = new Map<string, { readonly stamp: string; readonly content: FileText }>();

  /** Throws a `FileError`. */
  read(file: string): FileText {
    const stamp = stampOf(file);
    const known = this.known.get(file);
    if (known && known.stamp === stamp) return known.content;
    const content = readFileText(file);
    if (stamp !== undefined) this.known.set(file, { stamp, content });
    return content;
  }
}

/** What changes whenever the file does. Undefined when that cannot be relied on. */
function stampOf(file: string): string | undefined {
  try {
    const { ino, size, mtimeMs, ctimeMs } = statSync(file);
    const isSettled = Date.now() - Math.max(mtimeMs, ctimeMs) > SETTLED_AFTER_MS;
    return isSettled ? `${ino} ${size} ${mtimeMs} ${ctimeMs}` : undefined;
  } catch {
    return undefined;
  }
}
