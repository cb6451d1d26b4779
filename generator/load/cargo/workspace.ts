// Finds the workspace around a manifest and its members, and reads each manifest once.
import { dirname, join, posix, resolve } from 'node:path';
import { FileError, UsageError } from '../../../platform/errors.js';
import { ancestors, isInside, percentDecoded } from '../../../platform/paths.js';
import type { CargoOptions } from '../../options/options.js';
import type { InputFiles } from '../../storage/input-files.js';
import { matchesCargoGlob } from '../../../platform/glob.js';
import { foldersMatching } from './globs.js';
import { readPackage, type Package } from './package.js';
import { readToml, type Table } from './table.js';

export class Manifests {
  private readonly tables = new Map<string, Table>();
  private readonly packages = new Map<string, Package>();

  constructor(readonly files: InputFiles) {}

  has(folder: string): boolean {
    return this.tables.has(folder) || this.files.isFile(join(folder, 'Cargo.toml'));
  }

  table(folder: string): Table {
    const table = this.tables.get(folder) ?? readToml(join(folder, 'Cargo.toml'), this.files);
    this.tables.set(folder, table);
    return table;
  }

  package(folder: string): Package {
    const workspace = (): Table => this.table(this.workspaceRoot(folder)).table('workspace');
    const found = this.packages.get(folder) ?? readPackage(this.table(folder), workspace, this.files);
    this.packages.set(folder, found);
    return found;
  }

  /** The package's own folder, when it is in no workspace. */
  workspaceRoot(folder: string): string {
    const own = this.table(folder);
    if (own.has('workspace')) return folder;
    const named = own.table('package').path('workspace');
    if (named) return named;
    const root = ancestors(dirname(folder)).find((above) => {
      if (!this.has(above) || !this.table(above).has('workspace')) return false;
      return !isExcluded(folder, this.table(above).table('workspace'));
    });
    return root ?? folder;
  }
}

export class Workspace {
  readonly root: string;
  readonly manifest: Table;

  /** `start` is the folder of the manifest that the user pointed at. */
  constructor(
    private readonly manifests: Manifests,
    private readonly start: string,
  ) {
    this.root = manifests.workspaceRoot(start);
    this.manifest = manifests.table(this.root);
  }

  /** Whether features are unified as Cargo's first resolver does: over every platform and kind of dependency. */
  get usesResolver1(): boolean {
    const named = ['workspace', 'package']
      .map((key) => this.manifest.table(key).string('resolver'))
      .find(Boolean);
    if (named) return named === '1';
    return !this.manifest.has('package') || this.manifests.package(this.root).edition < 2021;
  }

  /** What `cargo doc` takes when no `-p` is given. */
  selected(options: CargoOptions): Package[] {
    if (options.workspace) {
      return this.members().filter((member) => !options.exclude.some((spec) => matchesSpec(member, spec)));
    }
    const table = this.manifest.table('workspace');
    if (this.start === this.root && table.has('default-members'))
      return this.listed(table, 'default-members');
    const isVirtual =
      this.start === this.root && !this.manifest.has('package') && this.manifest.has('workspace');
    return isVirtual ? this.members() : [this.manifests.package(this.start)];
  }

  /** The listed members, and their path dependencies inside the workspace's folder. */
  members(): Package[] {
    if (!this.manifest.has('workspace')) return [this.manifests.package(this.root)];
    const table = this.manifest.table('workspace');
    const members = new Set(this.listed(table, 'members'));
    if (this.manifest.has('package')) members.add(this.manifests.package(this.root));
    for (const member of members) {
      for (const { path } of member.dependencies) {
        if (path && isInside(this.root, path) && !isExcluded(path, table) && this.manifests.has(path)) {
          members.add(this.manifests.package(path));
        }
      }
    }
    return [...members];
  }

  private listed(table: Table, key: string): Package[] {
    const folders = table.strings(key).flatMap((pattern) => {
      if (/[*?[]/.test(pattern)) {
        const matches = foldersMatching(this.root, pattern.split(/[\\/]/), this.manifests.files);
        return matches.filter((folder) => this.manifests.has(folder) && !isExcluded(folder, table));
      }
      const folder = resolve(this.root, pattern);
      if (this.manifests.has(folder)) return folder;
      throw new FileError(this.manifest.file, `the member \`${pattern}\` has no Cargo.toml`);
    });
    return [...new Set(folders)].map((folder) => this.manifests.package(folder));
  }
}

/** The folder of the manifest that governs `input`, which is a manifest or a folder at or below a package. */
export function manifestFolder(input: string, files: InputFiles): string {
  const path = files.absolute(input);
  if (files.isFile(path)) return dirname(path);
  const found = ancestors(path).find((folder) => files.isFile(join(folder, 'Cargo.toml')));
  if (found) return found;
  throw new UsageError(
    `no Cargo.toml in ${path} or above it; name a Cargo folder, a crate's root .rs or a .json`,
  );
}

/** `NAME`, `NAME@VERSION` with as much of the version as is needed, a pattern, or the URL that `cargo pkgid` prints. */
export function matchesSpec({ name, version }: Package, spec: string): boolean {
  const [pattern = '', wanted] = withoutUrl(spec).split(/[@:]/);
  return (
    matchesCargoGlob(name, pattern) && (!wanted || version === wanted || version.startsWith(`${wanted}.`))
  );
}

/** Where the URL's fragment has no name, the last part of its path is the name. */
function withoutUrl(spec: string): string {
  const [, path, fragment = ''] = /^[\w+]+:\/\/([^?#]*)[^#]*#?(.*)$/s.exec(spec) ?? [];
  if (path === undefined) return spec;
  return /^(\d|$)/.test(fragment) ? `${percentDecoded(posix.basename(path))}@${fragment}` : fragment;
}

function isExcluded(folder: string, workspace: Table): boolean {
  const covers = (key: string): boolean =>
    workspace
      .strings(key)
      .some((path) => path !== '.' && isInside(resolve(dirname(workspace.file), path), folder));
  return covers('exclude') && !covers('members');
}
