// Reads a run's input from its working directory, and remembers what was read for dep-info and for --serve.
import { statSync } from 'node:fs';
import { isAbsolute, relative, resolve, sep } from 'node:path';
import { FileError } from '../../platform/errors.js';
import { readText } from '../../platform/text-file.js';

export class InputFiles {
  /** Absolute paths. */
  readonly read = new Set<string>();

  constructor(readonly cwd: string) {}

  /** Throws a `FileError` that names the file as it was given. */
  text(path: string): string {
    const file = this.absolute(path);
    try {
      const text = readText(file);
      this.read.add(file);
      return text;
    } catch (error) {
      if (this.isFile(file)) this.read.add(file);
      throw error instanceof FileError ? new FileError(path, error.reason, error.line) : error;
    }
  }

  isFile(path: string): boolean {
    return this.kindOf(path) === 'file';
  }

  isFolder(path: string): boolean {
    return this.kindOf(path) === 'folder';
  }

  absolute(path: string): string {
    return resolve(this.cwd, path);
  }

  /** How messages name a path: from the working directory when it lies below it. */
  shown(path: string): string {
    const below = relative(this.cwd, this.absolute(path));
    return isAbsolute(below) || below.split(sep)[0] === '..' ? this.absolute(path) : below || '.';
  }

  private kindOf(path: string): 'file' | 'folder' | undefined {
    try {
      const stats = statSync(this.absolute(path), { throwIfNoEntry: false });
      return stats && (stats.isDirectory() ? 'folder' : 'file');
    } catch {
      return undefined;
    }
  }
}
