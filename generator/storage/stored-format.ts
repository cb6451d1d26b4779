// One of the generator's JSON formats: an object that starts with the format's name and version.
import { FileError } from '../../platform/errors.js';
import { checkVersion, isRecord, parseJson } from '../../platform/json.js';

export class StoredFormat<T extends object> {
  constructor(
    private readonly format: string,
    private readonly version: number,
    /** The format's name in error messages. */
    private readonly what: string,
    private readonly isValid: (stored: Record<string, unknown>) => stored is Record<string, unknown> & T,
  ) {}

  write(value: T, replacer?: (key: string, value: unknown) => unknown): string {
    return `${JSON.stringify({ format: this.format, version: this.version, ...value }, replacer)}\n`;
  }

  /** True for text that `write` produced, in any version of the format. */
  readonly wrote = (text: string): boolean => text.startsWith(`{"format":"${this.format}",`);

  /** Throws a `FileError`. */
  read(text: string, path: string): T {
    return this.check(parseJson(text, path), path);
  }

  recognizes(stored: unknown): boolean {
    return isRecord(stored) && stored.format === this.format;
  }

  check(parsed: unknown, path: string): T {
    const stored = checkVersion(parsed, path, this.what, this.version);
    if (!this.recognizes(stored)) throw new FileError(path, `this is not a ${this.what} that docproof wrote`);
    if (this.isValid(stored)) return stored;
    throw new FileError(path, `this ${this.what} is damaged; generate it again`);
  }
}
