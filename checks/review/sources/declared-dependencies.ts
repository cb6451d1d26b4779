// Reads how a manifest, its workspace and its lock file declare dependencies, to tell whether a branch touched one.
import { posix } from 'node:path';
import { parse, TomlError } from 'smol-toml';
import { isRecord } from '../../../platform/json.js';
import { compareText } from '../../../platform/order.js';
import { stringsOf } from '../../generators/cargo-metadata.js';
import type { SourceTree } from './source-tree.js';

type Table = Record<string, unknown>;

/** Everything that decides which code the dependency `name` brings to the package of `manifest`, which has these features. */
export function dependencyDeclaration(
  tree: SourceTree,
  manifest: string,
  name: string,
  features: readonly string[],
): unknown {
  const table = readToml(tree, manifest);
  const own = entriesIn(table, 'dependencies').filter(([key]) => isSameCrate(key, name));
  const forwarded = features
    .flatMap((feature) => stringsOf(tableOf(table.features)[feature]))
    .filter((value) => isSameCrate(value.replace(/\??\/.*/, ''), name) && value.includes('/'));
  return [withResolution(tree, manifest, own), [...new Set(forwarded)].sort()];
}

/** The same, for all the dependencies of the package's build script. */
export function buildDependencyDeclarations(tree: SourceTree, manifest: string): unknown {
  return withResolution(tree, manifest, entriesIn(readToml(tree, manifest), 'build-dependencies'));
}

/** How these manifests, and those of their path dependencies, bring in the crate `name`, and its folders in the tree. */
export function dependencyOrigin(
  tree: SourceTree,
  manifests: readonly string[],
  name: string,
): { declarations: unknown[]; folders: string[] } {
  const declarations: unknown[] = [];
  const folders: string[] = [];
  const reached = new Set(manifests);
  for (const manifest of reached) {
    for (const [key, entry] of entriesIn(readToml(tree, manifest), 'dependencies')) {
      const declaredIn = tableOf(entry).workspace ? workspaceManifest(tree, manifest) : manifest;
      const shared = tableOf(tableOf(readToml(tree, declaredIn).workspace).dependencies)[key];
      const { path, package: renamed = key } = tableOf(tableOf(entry).workspace ? shared : entry);
      const folder = typeof path === 'string' ? posix.join(posix.dirname(declaredIn), path) : undefined;
      if (folder !== undefined) reached.add(posix.join(folder, 'Cargo.toml'));
      if (!isSameCrate(key, name) && !isSameCrate(String(renamed), name)) continue;
      declarations.push(withResolution(tree, manifest, [[key, entry]]));
      if (folder !== undefined) folders.push(folder);
    }
  }
  // Only the lock file names a dependency of a package from a registry.
  const [lockFile] = tree.filesAbove(manifests[0] ?? 'Cargo.toml', 'Cargo.lock');
  const locked = lockFile === undefined ? undefined : readToml(tree, lockFile).package;
  const packages = Array.isArray(locked) ? locked.map(tableOf) : [];
  declarations.push(packages.filter((entry) => isSameCrate(String(entry.name), name)));
  return { declarations, folders };
}

function workspaceManifest(tree: SourceTree, manifest: string): string {
  return (
    tree.filesAbove(manifest, 'Cargo.toml').find((path) => isRecord(readToml(tree, path).workspace)) ??
    manifest
  );
}

/** Adds what each entry inherits from the workspace, its patches, and its locked versions. */
function withResolution(tree: SourceTree, manifest: string, entries: readonly [string, unknown][]): unknown {
  const manifests = tree.filesAbove(manifest, 'Cargo.toml').map((path) => readToml(tree, path));
  const root = manifests.find(({ workspace }) => isRecord(workspace)) ?? manifests[0] ?? {};
  const [lockFile] = tree.filesAbove(manifest, 'Cargo.lock');
  const locked = lockFile === undefined ? undefined : readToml(tree, lockFile).package;
  return entries.map(([key, entry]) => {
    const inherited = tableOf(entry).workspace
      ? tableOf(tableOf(root.workspace).dependencies)[key]
      : undefined;
    const packageName = String(tableOf(inherited ?? entry).package ?? key);
    const patches = Object.values(tableOf(root.patch)).flatMap(
      (source) => tableOf(source)[packageName] ?? [],
    );
    const versions = (Array.isArray(locked) ? locked.map(tableOf) : [])
      .filter(({ name }) => name === packageName)
      .map(({ version, source }) => [version, source]);
    return {
      key,
      entry: canonical(entry),
      inherited: canonical(inherited),
      patches: patches.map(canonical),
      versions,
    };
  });
}

/** Includes the tables under `[target.'cfg(…)']`. */
function entriesIn(manifest: Table, tableName: string): [string, unknown][] {
  return [manifest, ...Object.values(tableOf(manifest.target))]
    .flatMap((holder) => Object.entries(tableOf(tableOf(holder)[tableName])))
    .sort(([a], [b]) => compareText(a, b));
}

/** `"1"` and `{ version = "1" }` mean the same, and so do keys in any order. */
function canonical(entry: unknown): unknown {
  const table = typeof entry === 'string' ? { version: entry } : tableOf(entry);
  return Object.entries(table).sort(([a], [b]) => compareText(a, b));
}

function isSameCrate(a: string, b: string): boolean {
  return a.replaceAll('-', '_') === b.replaceAll('-', '_');
}

/** The generator has already reported a manifest that does not parse. */
function readToml(tree: SourceTree, path: string): Table {
  try {
    return parse(tree.text(path) ?? '');
  } catch (error) {
    if (error instanceof TomlError) return {};
    throw error;
  }
}

function tableOf(value: unknown): Table {
  return isRecord(value) ? value : {};
}
