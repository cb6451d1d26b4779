// A TOML table with typed getters. A value of the wrong type is an error that names the file and key.
import { dirname, resolve } from 'node:path';
import { parse, TomlError } from 'smol-toml';
import { FileError } from '../../../platform/errors.js';
import { isRecord } from '../../../platform/json.js';
import type { InputFiles } from '../../storage/input-files.js';

export function readToml(file: string, files: InputFiles, base = dirname(file)): Table {
  try {
    return new Table(parse(files.text(file), { integersAsBigInt: 'asNeeded' }), file, base);
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    const [reason = ''] = error.message.replace(/^Invalid TOML document: /, '').split('\n');
    throw new FileError(files.shown(file), `this is not valid TOML: ${reason}`, error.line);
  }
}

export class Table {
  constructor(
    private readonly values: Record<string, unknown>,
    /** Absolute. */
    readonly file: string,
    /** The folder that its relative paths are resolved against. */
    readonly base: string,
    private readonly prefix = '',
  ) {}

  keys(): string[] {
    return Object.keys(this.values);
  }

  /** Cargo still reads `default_features` and `proc_macro` as their spellings with a hyphen. */
  value(key: string): unknown {
    const spelling = [key, key.replaceAll('-', '_')].find((name) => Object.hasOwn(this.values, name));
    return spelling === undefined ? undefined : this.values[spelling];
  }

  has(key: string): boolean {
    return this.value(key) !== undefined;
  }

  isTable(key: string): boolean {
    return isRecord(this.value(key));
  }

  string(key: string): string | undefined {
    const value = this.value(key);
    if (value === undefined || typeof value === 'string') return value;
    throw this.error(key, 'must be a string');
  }

  /** Made absolute. */
  path(key: string): string | undefined {
    const path = this.string(key);
    return path === undefined ? undefined : resolve(this.base, path);
  }

  boolean(key: string): boolean | undefined {
    const value = this.value(key);
    if (value === undefined || typeof value === 'boolean') return value;
    throw this.error(key, 'must be true or false');
  }

  strings(key: string): string[] {
    const value = this.value(key) ?? [];
    if (Array.isArray(value) && value.every((entry) => typeof entry === 'string')) return value;
    throw this.error(key, 'must be a list of strings');
  }

  /** Empty when it is missing. */
  table(key: string): Table {
    const value = this.value(key) ?? {};
    if (isRecord(value)) return new Table(value, this.file, this.base, `${this.prefix}${key}.`);
    throw this.error(key, 'must be a table');
  }

  tables(key: string): Table[] {
    const value = this.value(key) ?? [];
    if (!Array.isArray(value) || !value.every(isRecord)) throw this.error(key, `must be written [[${key}]]`);
    return value.map((entry) => new Table(entry, this.file, this.base, `${this.prefix}${key}.`));
  }

  error(key: string, reason: string): FileError {
    return new FileError(this.file, `\`${this.prefix}${key}\` ${reason}`);
  }
}
