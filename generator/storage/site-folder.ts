// Writes and removes files within one folder, and never outside it: not by `..`, and not through a symbolic link.
import {
  closeSync,
  constants,
  existsSync,
  lstatSync,
  mkdirSync,
  openSync,
  rmdirSync,
  rmSync,
  writeSync,
} from 'node:fs';
import { join, posix, sep } from 'node:path';
import { codeOf, fileError, linkInTheWay } from '../../platform/errors.js';
import { uninterrupted } from '../../platform/interrupts.js';
import { manifestEntry, type ManifestEntry } from './manifest.js';
import type { Content, FileName } from './store.js';

const REPLACE = constants.O_WRONLY | constants.O_CREAT | constants.O_TRUNC | (constants.O_NOFOLLOW ?? 0);

/** Untouched pages of memory are free, so one large buffer is cheaper than a growing one. */
const MIN_BUFFER_BYTES = 8 << 20;

export class SiteFolder {
  private buffer = Buffer.alloc(0);
  private readonly made = new Set(['.']);

  constructor(readonly root: string) {}

  /** The file's folder must have been created with `makeFolder`. */
  write(file: FileName, bytes: Uint8Array): ManifestEntry {
    const target = this.root + sep + file.path;
    try {
      uninterrupted(() => {
        const descriptor = openSync(target, REPLACE);
        try {
          for (let done = 0; done < bytes.length;) done += writeSync(descriptor, bytes, done);
        } finally {
          closeSync(descriptor);
        }
      });
    } catch (error) {
      throw codeOf(error) === 'ELOOP' ? linkInTheWay(target) : fileError(target, 'write', error);
    }
    return manifestEntry(file, bytes);
  }

  /** Encodes into a reused buffer, which avoids an allocation per page. The result is valid until the next call. */
  encode(content: Content): Uint8Array {
    if (content instanceof Uint8Array) return content;
    const pieces = typeof content === 'string' ? [content] : content;
    const most = pieces.reduce((sum, piece) => sum + piece.length * 3, 0);
    if (this.buffer.length < most) this.buffer = Buffer.allocUnsafeSlow(Math.max(most * 2, MIN_BUFFER_BYTES));
    let length = 0;
    for (const piece of pieces) length += this.buffer.write(piece, length);
    return this.buffer.subarray(0, length);
  }

  makeFolder(folder: string): void {
    if (this.made.has(folder)) return;
    this.makeFolder(posix.dirname(folder));
    const target = join(this.root, folder);
    try {
      const stats = lstatSync(target, { throwIfNoEntry: false });
      if (stats?.isSymbolicLink()) throw linkInTheWay(target);
      if (!stats?.isDirectory()) mkdirSync(target);
    } catch (error) {
      throw fileError(target, 'create the folder', error);
    }
    this.made.add(folder);
  }

  /** Also removes the folders that this leaves empty. */
  remove(paths: readonly string[]): void {
    const folders = new Set<string>();
    for (const path of paths.filter((path) => isInside(path) && this.isRealFolder(posix.dirname(path)))) {
      const target = join(this.root, path);
      try {
        if (!lstatSync(target, { throwIfNoEntry: false })?.isDirectory()) rmSync(target, { force: true });
      } catch (error) {
        throw fileError(target, 'remove', error);
      }
      for (let up = posix.dirname(path); up !== '.'; up = posix.dirname(up)) folders.add(up);
    }
    for (const folder of [...folders].sort().reverse()) {
      if (removeIfEmpty(join(this.root, folder))) this.made.delete(folder);
    }
  }

  /** `present` is a file that exists, with a lower-case letter in its path. */
  ignoresCase(present: string): boolean {
    return existsSync(join(this.root, present.toUpperCase()));
  }

  private isRealFolder(folder: string): boolean {
    if (this.made.has(folder)) return true;
    if (!this.isRealFolder(posix.dirname(folder))) return false;
    return lstatSync(join(this.root, folder), { throwIfNoEntry: false })?.isDirectory() ?? false;
  }
}

/** True when a path relative to a site's root cannot escape it, on any operating system. */
export function isInside(path: string): boolean {
  return !/(^|\/)\.{0,2}(\/|$)|[\\\0]|^[a-z]:/i.test(path);
}

export function removeIfEmpty(folder: string): boolean {
  try {
    rmdirSync(folder);
    return true;
  } catch {
    return false;
  }
}
