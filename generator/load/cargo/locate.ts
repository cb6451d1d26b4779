// Finds a dependency's source on this machine. It never uses the network.
import { readdirSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import compareVersions from 'semver/functions/compare.js';
import satisfies from 'semver/functions/satisfies.js';
import validVersion from 'semver/functions/valid.js';
import { append } from '../../../platform/grouping.js';
import { lazy } from '../../../platform/lazy.js';
import type { InputFiles } from '../../storage/input-files.js';
import type { ResolvedPackage } from './cargo-metadata.js';
import type { CargoConfig } from './config.js';
import { foldersMatching } from './globs.js';
import { readDependency, type Dependency, type Package } from './package.js';
import { readToml, type Table } from './table.js';
import type { Manifests, Workspace } from './workspace.js';

interface Patch extends Dependency {
  /** A registry's name or a URL. `[replace]` has none. */
  readonly source: string | undefined;
}

export class Locator {
  private readonly files: InputFiles;
  private readonly locked = lazy(() => this.readLockFile());
  private readonly patches = lazy(() => this.readPatches());
  private readonly overrides = lazy(() => this.packagesAt(this.config.overrides()));
  private readonly unpacked = lazy(() => this.listUnpacked());

  /** `cargoMetadata` is called at most once, and only when there is a lock file that does not say where a dependency is. */
  constructor(
    private readonly manifests: Manifests,
    private readonly workspace: Workspace,
    private readonly config: CargoConfig,
    private readonly cargoMetadata: () => ReadonlyMap<string, readonly ResolvedPackage[]>,
  ) {
    this.files = manifests.files;
  }

  find(dependent: Package, dependency: Dependency): Package | undefined {
    const { path, requirement } = dependency;
    if (path && this.manifests.has(path)) return this.manifests.package(path);
    if (path && requirement === undefined) return undefined;
    const name = dependency.package ?? dependency.name;
    const fits = (found: { name: string; version: string }): boolean =>
      found.name === name && meetsRequirement(found.version, requirement);

    const pin = this.pinned(dependent, name).find((entry) =>
      fits({ name, version: entry.string('version') ?? '' }),
    );
    const isPinned = ({ version }: ResolvedPackage): boolean => version === pin?.string('version');
    const unpacked = (): ResolvedPackage[] => (this.unpacked().get(name) ?? []).filter(fits);
    const search = (): ResolvedPackage | undefined => {
      const candidates = [
        ...(dependency.git ? this.gitCheckouts(dependency.git, name, pin) : []).filter(fits),
        ...unpacked(),
      ];
      return candidates.find(isPinned) ?? candidates.sort((a, b) => compareVersions(b.version, a.version))[0];
    };
    const patched = this.patched(dependency, name, pin).filter(fits);
    const found =
      this.overrides().find(fits) ??
      // The lock file may be older than the patch.
      patched.find(isPinned) ??
      // A registry's release never changes, so cargo, which is slow to start, could only name the same source.
      (/^(registry|sparse)\+/.test(pin?.string('source') ?? '') ? unpacked().find(isPinned) : undefined) ??
      (this.locked().size > 0 ? this.cargoMetadata().get(dependent.folder)?.find(fits) : undefined) ??
      patched[0] ??
      search();
    return found && this.manifests.package(found.folder);
  }

  /** The lock file's entries for a dependency: one, unless the dependent uses several versions of it. */
  private pinned(dependent: Package, name: string): Table[] {
    const own = this.locked()
      .get(dependent.name)
      ?.find((entry) => entry.string('version') === dependent.version);
    const named = own
      ?.strings('dependencies')
      .map((line) => line.split(' '))
      .filter(([listed]) => listed === name);
    return (this.locked().get(name) ?? []).filter(
      (entry) =>
        !named || named.some(([, version]) => version === undefined || version === entry.string('version')),
    );
  }

  private readLockFile(): Map<string, Table[]> {
    const file = this.config.movedLockFile() ?? join(this.workspace.root, 'Cargo.lock');
    const byName = new Map<string, Table[]>();
    const entries = this.files.isFile(file) ? readToml(file, this.files).tables('package') : [];
    for (const entry of entries) append(byName, entry.string('name') ?? '', entry);
    return byName;
  }

  /** Patches in Cargo's configuration come before those in the manifest. */
  private readPatches(): Patch[] {
    const entries = (list: Table, source?: string): Patch[] =>
      list.keys().map((name) => ({ ...readDependency(list, name), source }));
    const patches = [...this.config.tables, this.workspace.manifest].flatMap((file) => {
      const sources = file.table('patch');
      return sources.keys().flatMap((source) => entries(sources.table(source), source));
    });
    return [...patches, ...entries(this.workspace.manifest.table('replace'))];
  }

  /** A patch applies only to its own source, not to a package with the same name from another source. */
  private patched(dependency: Dependency, name: string, pin: Table | undefined): Package[] {
    const applies = ({ source }: Patch): boolean =>
      source === undefined ||
      (dependency.git === undefined
        ? source === (dependency.registry ?? 'crates-io') || /^sparse\+|index/.test(source)
        : canonicalUrl(source) === canonicalUrl(dependency.git));
    return this.patches()
      .filter(applies)
      .flatMap(({ path, git, ...patch }) => {
        if (path) return this.packagesAt([path]);
        return git && (patch.package ?? patch.name.split(/[:@]/)[0]) === name
          ? this.gitCheckouts(git, name, pin)
          : [];
      });
  }

  /** By name, from `vendor/`, directory sources, the folder that a published package lies in, and cargo's cache. */
  private listUnpacked(): Map<string, ResolvedPackage[]> {
    const { root } = this.workspace;
    const sources = new Set([
      ...this.config.directorySources(),
      join(root, 'vendor'),
      ...(isPublished(root, this.files) ? [dirname(root)] : []),
      ...foldersMatching(this.config.home, ['registry', 'src', '*'], this.files),
    ]);
    const byName = new Map<string, ResolvedPackage[]>();
    for (const source of [...sources].filter((folder) => this.files.isFolder(folder))) {
      for (const entry of readdirSync(source).sort()) {
        const found = this.describe(join(source, entry));
        if (found) append(byName, found.name, found);
      }
    }
    return byName;
  }

  /** The manifest in a folder named `NAME-VERSION` is not read, so a large cache costs one directory listing. */
  private describe(folder: string): ResolvedPackage | undefined {
    const [, name, version] = /^(.+?)-(\d+\.\d+\.\d+.*)$/.exec(basename(folder)) ?? [];
    if (name && version) return { name, version, folder };
    if (!this.manifests.has(folder)) return undefined;
    const listed = this.manifests.table(folder).table('package').string('name');
    const manifests = this.manifests;
    if (listed === undefined) return undefined;
    return {
      name: listed,
      folder,
      get version() {
        return manifests.package(folder).version;
      },
    };
  }

  private gitCheckouts(url: string, name: string, pin: Table | undefined): Package[] {
    const repository = basename(canonicalUrl(url));
    const revision = pin?.string('source')?.split('#')[1];
    const checkouts = foldersMatching(this.config.home, ['git', 'checkouts', '*', '*'], this.files).filter(
      (checkout) =>
        basename(dirname(checkout)).toLowerCase().startsWith(`${repository}-`) &&
        (revision?.startsWith(basename(checkout)) ?? true),
    );
    const folders = checkouts.flatMap((checkout) => foldersMatching(checkout, ['**'], this.files));
    const isNamed = (folder: string): boolean =>
      this.manifests.has(folder) && this.manifests.table(folder).table('package').value('name') === name;
    return this.packagesAt(folders.filter(isNamed));
  }

  private packagesAt(folders: readonly string[]): Package[] {
    return folders
      .filter((folder) => this.manifests.has(folder))
      .map((folder) => this.manifests.package(folder));
  }
}

function canonicalUrl(url: string): string {
  return url.replace(/(\.git)?\/*$/, '').toLowerCase();
}

/** Whether a package was unpacked from a registry, and so is not the user's own. */
export function isPublished(folder: string, files: InputFiles): boolean {
  return ['.cargo-checksum.json', '.cargo-ok'].some((marker) => files.isFile(join(folder, marker)));
}

/** Cargo's version requirements differ from npm's ranges in two ways: commas, and a bare version means `^`. */
export function meetsRequirement(version: string, requirement: string | undefined): boolean {
  if (validVersion(version) === null) return false;
  const comparators = requirement?.split(',').map((part) => part.trim());
  const range = comparators?.map((part) => (/^\d[^*]*$/.test(part) ? `^${part}` : part)).join(' ');
  return range === undefined || satisfies(version, range);
}
