// The Cargo packages from which a site was generated: which of its crates are the project's own, and where their files are.
import { existsSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { parse as parseToml } from 'smol-toml';
import { globSync } from 'tinyglobby';
import { FileError } from '../../platform/errors.js';
import { isFile } from '../../platform/file-kind.js';
import { isRecord } from '../../platform/json.js';
import { cached } from '../../platform/lazy.js';
import { displayPath } from '../../platform/paths.js';
import { readText } from '../../platform/text-file.js';
import type { Problem } from '../links/problem.js';
import type { SourceLine } from './source-pages.js';
import { SourceText } from './source-text.js';

type Table = Record<string, unknown>;

const DEPENDENCY_TABLES = ['dependencies', 'dev-dependencies', 'build-dependencies'];
const MAX_PACKAGE_DEPTH = 6;

export class CargoProject {
  /** For each crate of the project, the folders in which the paths of its source pages may start. */
  private readonly sourceFolders = new Map<string, string[]>();
  private readonly dependencies = new Set<string>();
  private readonly textOf = cached((file: string) => new SourceText(textOrEmpty(file).split('\n')));

  /**
   * The project around the first of `folders` that has a crate of the site. A site that has none of a project's own
   * crates, as from `cargo doc -p DEPENDENCY`, is not that project's, so all of its problems count.
   */
  static find(folders: readonly string[], siteCrates: readonly string[]): CargoProject | undefined {
    for (const root of new Set(folders.map((folder) => workspaceRoot(resolve(folder))))) {
      const project = root === undefined ? undefined : new CargoProject(root);
      if (siteCrates.some((crate) => project?.sourceFolders.has(crate))) return project;
    }
    return undefined;
  }

  private constructor(private readonly root: string) {
    const options = { cwd: root, absolute: true, deep: MAX_PACKAGE_DEPTH, followSymbolicLinks: false };
    const manifests = globSync('**/Cargo.toml', {
      ...options,
      ignore: ['**/target/**', '**/node_modules/**'],
    });
    // A member may be where that search does not go, such as behind a symbolic link or outside the root.
    const { workspace } = readToml(join(root, 'Cargo.toml'));
    const members = isRecord(workspace) && Array.isArray(workspace.members) ? workspace.members : [];
    const memberPatterns = members.map((member) => `${String(member)}/Cargo.toml`);
    manifests.push(...globSync(memberPatterns, { cwd: root, absolute: true, dot: true }));
    // `cargo vendor` leaves a checksum file in each package that it copies.
    for (const manifest of new Set(manifests.sort((a, b) => a.length - b.length)))
      if (!existsSync(join(dirname(manifest), '.cargo-checksum.json'))) this.addPackage(manifest);
    for (const { name } of tablesIn(readToml(join(root, 'Cargo.lock')).package))
      this.dependencies.add(crateName(name));
  }

  /** True only for a crate that a manifest or the lock file names, and whose package is not in the project. */
  isDependency(crate: string): boolean {
    return this.dependencies.has(crate) && !this.sourceFolders.has(crate);
  }

  /** The project's file for a line of a source page. `written` is followed into a file that the line includes. */
  locate({ file, line }: SourceLine, written: string | undefined): Problem['location'] {
    const [crate = '', ...parts] = file.split('/');
    const found = (this.sourceFolders.get(crate) ?? []).map((folder) => join(folder, ...parts)).find(isFile);
    if (found === undefined) return undefined;
    const includedPath = /include_str!\s*\(\s*"([^"]+)"/.exec(this.textOf(found).lines[line - 1] ?? '')?.[1];
    if (includedPath !== undefined && written !== undefined) {
      const included = resolve(dirname(found), includedPath);
      const [index] = this.textOf(included).mentioning(written);
      if (index !== undefined) return { file: displayPath(included), line: index + 1 };
    }
    return { file: displayPath(found), line };
  }

  private addPackage(manifestPath: string): void {
    const manifest = readToml(manifestPath);
    const folder = dirname(manifestPath);
    const platforms = isRecord(manifest.target) ? Object.values(manifest.target) : [];
    for (const table of tablesIn([manifest, manifest.workspace, ...platforms])) {
      for (const dependencies of tablesIn(DEPENDENCY_TABLES.map((name) => table[name])))
        for (const [name, spec] of Object.entries(dependencies))
          this.dependencies.add(crateName(isRecord(spec) ? (spec.package ?? name) : name));
    }
    if (!isRecord(manifest.package)) return;
    const addTarget = (name: unknown, rootFile: unknown): void => {
      if (typeof rootFile !== 'string' || this.sourceFolders.has(crateName(name))) return;
      this.sourceFolders.set(crateName(name), [dirname(join(folder, rootFile)), folder, this.root]);
    };
    const lib = isRecord(manifest.lib) ? manifest.lib : {};
    addTarget(lib.name ?? manifest.package.name, lib.path ?? 'src/lib.rs');
    for (const { name, path } of [...tablesIn(manifest.bin), ...tablesIn(manifest.example)])
      addTarget(name, path);
    for (const file of globSync(['{src/bin,examples}/*.rs', '{src/bin,examples}/*/main.rs'], { cwd: folder }))
      addTarget(/([^/]+?)(?:\/main)?\.rs$/.exec(file.replace(/^(?:src\/bin|examples)\//, ''))?.[1], file);
  }
}

/** The outermost folder with a `Cargo.toml`, from `start` up to the repository's root. */
function workspaceRoot(start: string): string | undefined {
  const isTop = dirname(start) === start || existsSync(join(start, '.git'));
  const outer = isTop ? undefined : workspaceRoot(dirname(start));
  return outer ?? (isFile(join(start, 'Cargo.toml')) ? start : undefined);
}

/** A manifest that cannot be read is Cargo's to report. Without it, fewer problems are located or set apart. */
function readToml(path: string): Table {
  try {
    return parseToml(readText(path));
  } catch {
    return {};
  }
}

function textOrEmpty(path: string): string {
  try {
    return readText(path);
  } catch (error) {
    if (error instanceof FileError) return '';
    throw error;
  }
}

function tablesIn(list: unknown): Table[] {
  return Array.isArray(list) ? list.filter(isRecord) : [];
}

function crateName(packageName: unknown): string {
  return String(packageName).replaceAll('-', '_');
}
