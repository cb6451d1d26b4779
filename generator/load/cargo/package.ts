// A Cargo package as its manifest describes it, with what it inherits from its workspace filled in.
import { dirname, join, relative } from 'node:path';
import { FileError } from '../../../platform/errors.js';
import type { Edition } from '../../model/crate.js';
import type { DocumentOptions, LintLevel } from '../../options/options.js';
import type { InputFiles } from '../../storage/input-files.js';
import type { Table } from './table.js';
import { editionOf, executableTargets, libraryTarget, type Target } from './targets.js';

export interface Package {
  readonly name: string;
  readonly version: string;
  readonly edition: Edition;
  readonly folder: string;
  readonly manifest: Table;
  readonly library?: Target;
  readonly binaries: () => readonly Target[];
  readonly examples: () => readonly Target[];
  /** With the feature that each optional dependency implies. */
  readonly features: ReadonlyMap<string, readonly string[]>;
  readonly dependencies: readonly Dependency[];
  readonly lints: DocumentOptions['lintLevels'];
  readonly buildScript: string | undefined;
  /** The `CARGO_PKG_` and `CARGO_MANIFEST_` variables. */
  readonly env: Readonly<Record<string, string>>;
}

export interface Dependency {
  /** Its key in the manifest, by which features name it. */
  readonly name: string;
  /** Set when the key renames the package. */
  readonly package?: string;
  readonly kind: 'normal' | 'dev' | 'build';
  /** `cfg(…)` or a target triple. */
  readonly platform?: string;
  readonly requirement?: string;
  readonly path?: string;
  readonly git?: string;
  readonly registry?: string;
  readonly optional: boolean;
  readonly defaultFeatures: boolean;
  readonly features: readonly string[];
}

/** `workspace` gives the `[workspace]` table, and is called only when something is inherited. */
export function readPackage(manifest: Table, workspace: () => Table, files: InputFiles): Package {
  const own = manifest.table(manifest.has('project') ? 'project' : 'package');
  const name = own.string('name');
  if (!name) throw new FileError(files.shown(manifest.file), 'this manifest has no [package] with a name');
  const tableWith = (key: string): Table => {
    if (!own.isTable(key)) return own;
    const shared = workspace().table('package');
    if (shared.has(key)) return shared;
    throw own.error(key, `is inherited, but the workspace has no \`workspace.package.${key}\``);
  };
  const folder = dirname(manifest.file);
  const version = tableWith('version').string('version') ?? '0.0.0';
  const edition = editionOf(tableWith('edition')) ?? 2015;
  const dependencies = dependenciesOf(manifest, workspace, edition);
  const lints = manifest.table('lints');
  const build = own.value('build');
  const script = join(folder, typeof build === 'string' ? build : 'build.rs');
  const layout = { name, edition, folder, manifest, files };
  return {
    name,
    version,
    edition,
    folder,
    manifest,
    library: libraryTarget(layout),
    binaries: () => executableTargets(layout, 'bin'),
    examples: () => executableTargets(layout, 'example'),
    features: featuresOf(manifest.table('features'), dependencies),
    dependencies,
    lints: lintLevels(lints.boolean('workspace') ? workspace().table('lints') : lints),
    buildScript: build !== false && files.isFile(script) ? script : undefined,
    env: {
      CARGO_MANIFEST_DIR: folder,
      CARGO_MANIFEST_PATH: manifest.file,
      CARGO_PKG_NAME: name,
      ...versionVariables(version),
      ...metadataVariables(tableWith),
      CARGO_PKG_LICENSE_FILE: fileField(tableWith('license-file'), 'license-file', folder) ?? '',
      CARGO_PKG_README: readmeOf(tableWith('readme'), folder, files) ?? '',
    },
  };
}

const DEPENDENCY_TABLES = [
  ['dependencies', 'normal'],
  ['dev-dependencies', 'dev'],
  ['build-dependencies', 'build'],
] as const;

function dependenciesOf(manifest: Table, workspace: () => Table, edition: Package['edition']): Dependency[] {
  const targets = manifest.table('target');
  return [undefined, ...targets.keys()].flatMap((platform) =>
    DEPENDENCY_TABLES.flatMap(([key, kind]) => {
      const list = (platform === undefined ? manifest : targets.table(platform)).table(key);
      return list
        .keys()
        .map((name) => ({ ...inheritedDependency(list, name, workspace, edition), kind, platform }));
    }),
  );
}

function inheritedDependency(
  list: Table,
  name: string,
  workspace: () => Table,
  edition: Package['edition'],
): Dependency {
  const own = readDependency(list, name);
  if (!list.isTable(name) || !list.table(name).boolean('workspace')) return own;
  const shared = workspace().table('dependencies');
  if (!shared.has(name))
    throw list.error(name, `is inherited, but \`workspace.dependencies\` does not have it`);
  const base = readDependency(shared, name);
  const asked = list.table(name).boolean('default-features');
  // Before the 2024 edition, a member can turn the default features on, but not off.
  const overrides = asked === true || edition >= 2024;
  return {
    ...base,
    optional: own.optional,
    defaultFeatures: (overrides ? asked : undefined) ?? base.defaultFeatures,
    features: [...base.features, ...own.features],
  };
}

export function readDependency(list: Table, name: string): Dependency {
  const plain = { name, kind: 'normal', optional: false, defaultFeatures: true, features: [] } as const;
  if (!list.isTable(name)) return { ...plain, requirement: list.string(name) };
  const entry = list.table(name);
  return {
    ...plain,
    package: entry.string('package'),
    requirement: entry.string('version'),
    path: entry.path('path'),
    git: entry.string('git'),
    registry: entry.string('registry'),
    optional: entry.boolean('optional') ?? false,
    defaultFeatures: entry.boolean('default-features') ?? true,
    features: entry.strings('features'),
  };
}

function featuresOf(table: Table, dependencies: readonly Dependency[]): Map<string, readonly string[]> {
  const features = new Map(table.keys().map((name) => [name, table.strings(name)]));
  const named = new Set([...features.values()].flat());
  for (const { name, optional } of dependencies) {
    if (optional && !named.has(`dep:${name}`) && !features.has(name)) features.set(name, [`dep:${name}`]);
  }
  return features;
}

const LINT_LEVELS: readonly LintLevel[] = ['allow', 'warn', 'deny', 'forbid'];

/** Lower priorities come first, so that higher ones override them. */
function lintLevels(lints: Table): DocumentOptions['lintLevels'] {
  const entries = ['rust', 'rustdoc'].flatMap((tool) => {
    const table = lints.table(tool);
    return table.keys().map((lint) => {
      const detail = table.isTable(lint) ? table.table(lint) : undefined;
      const written = detail ? detail.string('level') : table.string(lint);
      const level = LINT_LEVELS.find((known) => known === written);
      if (!level) throw table.error(lint, `must have one of the levels ${LINT_LEVELS.join(', ')}`);
      const name = `${tool === 'rust' ? '' : 'rustdoc::'}${lint.replaceAll('-', '_')}`;
      return { level, name, priority: Number(detail?.value('priority') ?? 0) };
    });
  });
  return entries.sort((a, b) => a.priority - b.priority).map(({ level, name }) => ({ level, name }));
}

function versionVariables(version: string): Record<string, string> {
  const [, major = '', minor = '', patch = '', pre = ''] =
    /^(\d+)\.(\d+)\.(\d+)(?:-([^+]*))?/.exec(version) ?? [];
  return {
    CARGO_PKG_VERSION: version,
    CARGO_PKG_VERSION_MAJOR: major,
    CARGO_PKG_VERSION_MINOR: minor,
    CARGO_PKG_VERSION_PATCH: patch,
    CARGO_PKG_VERSION_PRE: pre,
  };
}

const METADATA_FIELDS = 'authors description homepage repository license rust-version';

function metadataVariables(tableWith: (key: string) => Table): Record<string, string> {
  const variables = METADATA_FIELDS.split(' ').map((key) => {
    const value = tableWith(key).value(key);
    const variable = `CARGO_PKG_${key.toUpperCase().replace('-', '_')}`;
    if (Array.isArray(value)) return [variable, value.join(':')];
    return [variable, typeof value === 'string' ? value : ''];
  });
  return Object.fromEntries(variables);
}

/** An inherited path is relative to the workspace, but Cargo's variable is relative to the package. */
function fileField(table: Table, key: string, folder: string): string | undefined {
  const path = table.path(key);
  return path === undefined || dirname(table.file) === folder ? table.string(key) : relative(folder, path);
}

function readmeOf(table: Table, folder: string, files: InputFiles): string | undefined {
  const value = table.value('readme');
  if (value === true) return relative(folder, join(dirname(table.file), 'README.md'));
  if (value === false) return undefined;
  const usual = ['README.md', 'README.txt', 'README'];
  return fileField(table, 'readme', folder) ?? usual.find((name) => files.isFile(join(folder, name)));
}
