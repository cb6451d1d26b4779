// Reads one section of the config, and names the file and the setting when one is wrong.
import { dirname, resolve } from 'node:path';
import { UsageError } from '../../platform/errors.js';
import { isRecord } from '../../platform/json.js';
import { displayPath } from '../../platform/paths.js';
import { didYouMean } from '../nearest.js';

/** Typed access to settings. Each getter returns `undefined` for an unset setting, and throws on a wrong type. */
export class ConfigSection {
  constructor(
    private readonly values: Record<string, unknown>,
    private readonly file: string,
    private readonly prefix: string,
    known: readonly string[],
  ) {
    const unknown = Object.keys(values).find((key) => !known.includes(key));
    if (unknown !== undefined) {
      const hint = didYouMean(unknown, known) || `; there are ${known.join(', ')}`;
      throw this.error(unknown, `is not a setting${hint}`);
    }
  }

  /** `known` lists its settings: any other is an error. */
  section(key: string, known: readonly string[]): ConfigSection {
    return new ConfigSection(
      this.get(key, 'an object', isRecord) ?? {},
      this.file,
      `${this.prefix}${key}.`,
      known,
    );
  }

  string(key: string): string | undefined {
    return this.get(key, 'a string', isString);
  }

  boolean(key: string): boolean | undefined {
    return this.get(key, 'true or false', (value) => typeof value === 'boolean');
  }

  number(key: string): number | undefined {
    return this.get(key, 'a number', (value): value is number => Number.isFinite(value));
  }

  strings(key: string): string[] | undefined {
    return this.get(
      key,
      'a list of strings',
      (value): value is string[] => Array.isArray(value) && value.every(isString),
    );
  }

  stringsByName(key: string): Record<string, string> | undefined {
    const accepts = (value: unknown): value is Record<string, string> =>
      isRecord(value) && Object.values(value).every(isString);
    return this.get(key, 'an object of strings', accepts);
  }

  /** A path that is relative to the config file, returned as relative to the working folder. */
  path(key: string): string | undefined {
    const path = this.string(key);
    return path === undefined ? undefined : this.locate(path);
  }

  paths(key: string): string[] | undefined {
    return this.strings(key)?.map((path) => this.locate(path));
  }

  /** For any other shape. `expected` completes "must be …". */
  get<T>(key: string, expected: string, accepts: (value: unknown) => value is T): T | undefined {
    const value = this.values[key];
    if (value === undefined || accepts(value)) return value;
    throw this.error(key, `must be ${expected}`);
  }

  private locate(path: string): string {
    return displayPath(resolve(dirname(this.file), path));
  }

  private error(key: string, reason: string): UsageError {
    return new UsageError(`${displayPath(this.file)}: \`${this.prefix}${key}\` ${reason}`);
  }
}

function isString(value: unknown): value is string {
  return typeof value === 'string';
}
