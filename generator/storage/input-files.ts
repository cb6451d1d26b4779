// Reads a run's input from its working directory, and remembers what was read for dep-info and for --serve.
import { relative, resolve } from 'node:path';
import { FileError } from '../../platform/errors.js';
import { isFile, isFolder } from '../../platform/file-kind.js';
import { readLargeJson } from '../../platform/json-file.js';
import { isInside } from '../../platform/paths.js';
import { type FileText, readFileText, type ReadFiles } from './read-files.js';

export class InputFiles {
  /** Absolute paths. */
  readonly read = new Set<string>();

  private readonly digests = new Map<string, FileText['digest']>();

  /** `earlier` holds what earlier builds of this process have read. */
  constructor(
    readonly cwd: string,
    private readonly earlier?: ReadFiles,
  ) {}

  /** Throws a `FileError` that names the file as it was given. */
  text(path: string): string {
    return this.readWith((file) => this.load(file).text, path);
  }

  /** A hash of the text as this run last read it, or why it cannot be read. The file does not count as read. */
  digest(path: string): string {
    const file = this.absolute(path);
    try {
      return (this.digests.get(file) ?? this.load(file).digest)();
    } catch (error) {
      if (error instanceof FileError) return error.reason;
      throw error;
    }
  }

  private load(file: string): FileText {
    const content = this.earlier?.read(file) ?? readFileText(file);
    this.digests.set(file, content.digest);
    return content;
  }

  textIfReadable(path: string): string | undefined {
    try {
      return this.text(path);
    } catch (error) {
      if (error instanceof FileError) return undefined;
      throw error;
    }
  }

  /** Parses a JSON file, which may be larger than the limit on text files. */
  json(path: string): unknown {
    return this.readWith(readLargeJson, path);
  }

  private readWith<T>(read: (file: string) => T, path: string): T {
    const file = this.absolute(path);
    try {
      const content = read(file);
      this.read.add(file);
      return content;
    } catch (error) {
      if (this.isFile(file)) this.read.add(file);
      throw error instanceof FileError ? new FileError(path, error.reason, error.line) : error;
    }
  }

  isFile(path: string): boolean {
    return isFile(this.absolute(path));
  }

  isFolder(path: string): boolean {
    return isFolder(this.absolute(path));
  }

  absolute(path: string): string {
    return resolve(this.cwd, path);
  }

  /** The path for messages: relative when it is inside the working directory, and otherwise absolute. */
  shown(path: string): string {
    const file = this.absolute(path);
    return isInside(this.cwd, file) ? relative(this.cwd, file) || '.' : file;
  }
}
