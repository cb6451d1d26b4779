// Reads one section of the config, and names the file and the setting when one is wrong.
import { dirname, resolve } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { UsageError } from '../../platform/errors.js';
import { isRecord } from '../../platform/json.js';
import { displayPath } from '../../platform/paths.js';
import { didYouMean } from '../nearest.js';

/** One place that holds settings: a config file, or a table of a Cargo.toml. */
export interface ConfigSource {
  readonly values: Record<string, unknown>;
  readonly file: string;
  /** What stands before a key in messages, such as `test.`. */
  readonly prefix: string;
  /** In a Cargo.toml a key may also be written in kebab-case, as Cargo's own are. */
  readonly isManifest: boolean;
}

/** Typed access to settings. Each getter returns `undefined` for an unset setting, and throws on a wrong type. */
export class ConfigSection {
  /** The first source that has a setting gives its value. */
  constructor(
    private readonly sources: readonly ConfigSource[],
    known: readonly string[],
  ) {
    for (const source of sources) checkKeys(source, known);
  }

  /** `known` lists its settings: any other is an error. */
  section(key: string, known: readonly string[]): ConfigSection {
    const inner = this.entries(key).map(({ source, written, value }) => {
      if (!isRecord(value))
        throw settingError(source, written, `must be ${source.isManifest ? 'a table' : 'an object'}`);
      return { ...source, values: value, prefix: `${source.prefix}${written}.` };
    });
    return new ConfigSection(inner, known);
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

  /** A path that is relative to the file that sets it, returned as relative to the working folder. */
  path(key: string): string | undefined {
    const path = this.string(key);
    return path === undefined ? undefined : this.locate(key, path);
  }

  paths(key: string): string[] | undefined {
    return this.strings(key)?.map((path) => this.locate(key, path));
  }

  /** For any other shape. `expected` completes "must be …". */
  get<T>(key: string, expected: string, accepts: (value: unknown) => value is T): T | undefined {
    const entries = this.entries(key);
    const values = entries.map(({ source, written, value }) => {
      if (!accepts(value)) throw settingError(source, written, `must be ${expected}`);
      return value;
    });
    checkAgreement(entries);
    return values[0];
  }

  /** Names a setting that is set, for a message: its file, and its key as written there. */
  placeOf(key: string): string {
    const [entry] = this.entries(key);
    return entry ? settingName(entry.source, entry.written) : key;
  }

  private entries(key: string): Entry[] {
    return this.sources.flatMap((source) => {
      const written = spellings(key, source).find((name) => source.values[name] !== undefined);
      return written === undefined ? [] : { source, written, value: source.values[written] };
    });
  }

  private locate(key: string, path: string): string {
    const [entry] = this.entries(key);
    return displayPath(resolve(dirname(entry?.source.file ?? '.'), path));
  }
}

/** A setting as one source has it. */
interface Entry {
  readonly source: ConfigSource;
  readonly written: string;
  readonly value: unknown;
}

/** The spelling to suggest comes first. */
function spellings(key: string, { isManifest }: ConfigSource): string[] {
  const kebabCase = key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
  return isManifest && kebabCase !== key ? [kebabCase, key] : [key];
}

function checkKeys(source: ConfigSource, known: readonly string[]): void {
  const allowed = known.map((key) => spellings(key, source));
  const unknown = Object.keys(source.values).find((key) => !allowed.flat().includes(key));
  if (unknown !== undefined) {
    const names = allowed.map(([usual = '']) => usual);
    const hint = didYouMean(unknown, names) || `; there are ${names.join(', ')}`;
    throw settingError(source, unknown, `is not a setting${hint}`);
  }
  for (const [usual = '', other] of allowed) {
    if (other !== undefined && usual in source.values && other in source.values)
      throw settingError(source, other, `is the same setting as \`${usual}\`; keep one`);
  }
}

/** Neither a config file nor the Cargo.toml beside it is the nearer one, so neither may silently win. */
function checkAgreement([first, second]: readonly Entry[]): void {
  if (!first || !second || first.source.isManifest || isDeepStrictEqual(first.value, second.value)) return;
  if (dirname(first.source.file) !== dirname(second.source.file)) return;
  const other = `\`${second.source.prefix}${second.written}\` in ${displayPath(second.source.file)}`;
  throw settingError(first.source, first.written, `differs from ${other}; keep one`);
}

function settingError(source: ConfigSource, key: string, reason: string): UsageError {
  return new UsageError(`${settingName(source, key)} ${reason}`);
}

function settingName({ file, prefix }: ConfigSource, key: string): string {
  return `${displayPath(file)}: \`${prefix}${key}\``;
}

function isString(value: unknown): value is string {
  return typeof value === 'string';
}
