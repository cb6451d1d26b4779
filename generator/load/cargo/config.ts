// Cargo's configuration: the `.cargo/config.toml` files above a folder, and the variables that override them.
import { homedir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import type { Environment } from '../../../platform/environment.js';
import { UsageError } from '../../../platform/errors.js';
import { isRecord } from '../../../platform/json.js';
import { ancestors } from '../../../platform/paths.js';
import { WARNING_HANDLINGS, type WarningHandling } from '../../options/options.js';
import type { InputFiles } from '../../storage/input-files.js';
import { readToml, type Table } from './table.js';

export class CargoConfig {
  readonly home: string;
  /** The configuration files, from the nearest to the farthest. */
  readonly tables: readonly Table[];

  constructor(
    folder: string,
    private readonly env: Environment,
    private readonly files: InputFiles,
  ) {
    const userFolder = process.platform === 'win32' ? env.USERPROFILE : env.HOME;
    this.home = files.absolute(env.CARGO_HOME || join(userFolder ?? homedir(), '.cargo'));
    const folders = new Set([
      ...[folder, files.cwd].flatMap(ancestors).map((at) => join(at, '.cargo')),
      this.home,
    ]);
    this.tables = [...folders].flatMap((at) => {
      const file = [join(at, 'config'), join(at, 'config.toml')].find((path) => files.isFile(path));
      return file ? withIncluded(file, files) : [];
    });
  }

  /** The first source that has any wins, as in Cargo; lists in several files are joined. */
  flags(
    key: 'rustflags' | 'rustdocflags',
    triple: string,
    isPlatform: (platform: string) => boolean,
  ): string[] {
    const variable = key.toUpperCase();
    const encoded = this.env[`CARGO_ENCODED_${variable}`];
    if (encoded !== undefined) return encoded.split('\x1f').filter(Boolean);
    const plain = this.env[variable];
    if (plain !== undefined) return words(plain);
    const farthestFirst = this.tables.toReversed();
    const forTarget = farthestFirst.flatMap((table) => {
      const targets = table.table('target');
      return targets
        .keys()
        .flatMap((platform) => (isPlatform(platform) ? flagList(targets.table(platform), key) : []));
    });
    forTarget.push(
      ...words(this.env[`CARGO_TARGET_${triple.toUpperCase().replace(/\W/g, '_')}_${variable}`] ?? ''),
    );
    if (forTarget.length > 0) return forTarget;
    const forAll = farthestFirst.flatMap((table) => flagList(table.table('build'), key));
    return [...forAll, ...words(this.env[`CARGO_BUILD_${variable}`] ?? '')];
  }

  target(): string | undefined {
    const named = this.tables.map((table) => [table.table('build').value('target')].flat()[0]).find(Boolean);
    return this.env.CARGO_BUILD_TARGET || (typeof named === 'string' ? named : undefined);
  }

  targetFolder(): string | undefined {
    const named = this.env.CARGO_TARGET_DIR || this.env.CARGO_BUILD_TARGET_DIR;
    if (named) return this.files.absolute(named);
    return this.tables.map((table) => table.table('build').path('target-dir')).find(Boolean);
  }

  warnings(): WarningHandling {
    const variable = this.env.CARGO_BUILD_WARNINGS || undefined;
    const table = this.tables.map((config) => config.table('build')).find((build) => build.has('warnings'));
    const named = variable ?? table?.string('warnings') ?? 'warn';
    const handling = WARNING_HANDLINGS.find((name) => name === named);
    if (handling) return handling;
    const problem = `must be warn, allow or deny, not \`${named}\``;
    throw table && !variable
      ? table.error('warnings', problem)
      : new UsageError(`CARGO_BUILD_WARNINGS ${problem}`);
  }

  /** Where `resolver.lockfile-path` has moved the lock file. */
  movedLockFile(): string | undefined {
    const named = this.env.CARGO_RESOLVER_LOCKFILE_PATH;
    if (named) return this.files.absolute(named);
    return this.tables.map((table) => table.table('resolver').path('lockfile-path')).find(Boolean);
  }

  directorySources(): string[] {
    return this.tables.flatMap((table) => {
      const sources = table.table('source');
      return sources.keys().flatMap((name) => sources.table(name).path('directory') ?? []);
    });
  }

  /** The folders that `paths` names, whose packages override any package with the same name. */
  overrides(): string[] {
    return this.tables.flatMap((table) => table.strings('paths').map((path) => resolve(table.base, path)));
  }

  /** The environment with `[env]` applied. */
  environment(): Environment {
    const variables = this.tables.toReversed().flatMap((config) => {
      const table = config.table('env');
      return table.keys().flatMap((name) => {
        const detail = table.isTable(name) ? table.table(name) : undefined;
        if (this.env[name] !== undefined && !detail?.boolean('force')) return [];
        if (!detail) return [[name, table.string(name)]];
        return [[name, detail.boolean('relative') ? detail.path('value') : detail.string('value')]];
      });
    });
    return { ...this.env, ...Object.fromEntries(variables) };
  }
}

/** A file's own values win over those that it includes, and a later `include` over an earlier one. */
function withIncluded(file: string, files: InputFiles, seen = new Set<string>()): Table[] {
  if (seen.has(file)) return [];
  seen.add(file);
  // Paths in a configuration file start at the folder that holds `.cargo`.
  const table = readToml(file, files, dirname(dirname(file)));
  const included = [table.value('include') ?? []].flat().flatMap((entry: unknown) => {
    const { path, optional } = isRecord(entry) ? entry : { path: entry, optional: false };
    if (typeof path !== 'string') throw table.error('include', 'must be a list of paths');
    const found = resolve(dirname(file), path);
    return optional === true && !files.isFile(found) ? [] : found;
  });
  return [table, ...included.toReversed().flatMap((path) => withIncluded(path, files, seen))];
}

function flagList(table: Table, key: string): string[] {
  const value = table.value(key);
  return typeof value === 'string' ? words(value) : table.strings(key);
}

function words(text: string): string[] {
  return text.split(/\s+/).filter(Boolean);
}
