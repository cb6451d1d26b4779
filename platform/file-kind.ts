// Tests whether a path is a file or a folder, following symbolic links. An inaccessible path is neither.
import { lstatSync, statSync } from 'node:fs';
import { linkInTheWay } from './errors.js';
import { extname } from 'node:path';

/** True for anything that exists and is not a folder. */
export function isFile(path: string): boolean {
  return kindOf(path) === 'file';
}

export function isFolder(path: string): boolean {
  return kindOf(path) === 'folder';
}

/** The file beside `path` with the same stem and this extension, in lower or upper case. */
export function siblingOf(path: string, extension: string): string | undefined {
  const stem = path.slice(0, path.length - extname(path).length);
  return [stem + extension, stem + extension.toUpperCase()].find(isFile);
}

/** Throws a `FileError` when a path in an output folder is a symbolic link. */
export function refuseLink(path: string): void {
  if (lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) throw linkInTheWay(path);
}

function kindOf(path: string): 'file' | 'folder' | undefined {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    return stats && (stats.isDirectory() ? 'folder' : 'file');
  } catch {
    return undefined;
  }
}
