// Shows without building that the docs read none of a branch's changed files. A build reads a file only if Cargo looks
// for it, if something that the build reads names it, or if code computes its path. When in doubt, the answer is no.
import { readFileSync, readlinkSync, realpathSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join, posix, resolve } from 'node:path';
import { parse as parseToml } from 'smol-toml';
import { isFile } from '../../../platform/file-kind.js';
import { isRecord } from '../../../platform/json.js';
import { isInside } from '../../../platform/paths.js';
import { readText } from '../../../platform/text-file.js';
import { type ChangedFile, isToolFile } from './changed-files.js';
import { untrackedBuildFiles } from './checkout.js';
import type { Repository } from './git.js';
import { callsForeignMacros, codeOf, computesPaths, hasForeignAttributes } from './rust-reach.js';
import type { WorkingEntry } from './working-entries.js';

type Table = Record<string, unknown>;

/** A URL may spell the name of an image with escapes. */
const IMAGE = /\.(?:a?png|avif|bmp|gif|ico|jpe?g|svg|webp)$/i;
/** Paths within a package. Cargo documents none of these targets, and compiles no build script from them. */
const TEST_FILE = /^(?:tests|benches)\//;
const BESIDE_THE_CODE = /^(?:\.|tests\/|benches\/|(?:README|CHANGELOG|LICENSE)[^/]*$)/;
/** These keys of `[package]` name files that only publishing reads. */
const PUBLISHING_KEYS = ['readme', 'license-file', 'include', 'exclude', 'description'];
const DEPENDENCY_TABLES = ['dependencies', 'build-dependencies', 'build_dependencies'];

/**
 * It reads the working tree, so `changed` must hold every file in which that differs from either side.
 * `runsCode` is true when build scripts and proc macros may run.
 */
export async function areUnnamed(
  repository: Repository,
  changed: readonly ChangedFile[],
  runsCode: boolean,
): Promise<boolean> {
  if (changed.some(({ path, kind }) => kind === 'other' || isToolFile(path) || IMAGE.test(path)))
    return false;
  const entries = await repository.workingEntries();
  if (entries.some(({ mode, state }) => mode === 'submodule' || state === 'sparse')) return false;
  try {
    return new Sources(repository, entries, changed).areUnnamed(runsCode);
  } catch {
    // The build reports a file that cannot be read or understood.
    return false;
  }
}

class Sources {
  private readonly root: string;
  private readonly packageFolders: ReadonlySet<string>;

  constructor(
    private readonly repository: Repository,
    private readonly entries: readonly WorkingEntry[],
    private readonly changed: readonly ChangedFile[],
  ) {
    this.root = repository.root;
    const manifests = entries.filter(({ path }) => posix.basename(path) === 'Cargo.toml');
    this.packageFolders = new Set(manifests.map(({ path }) => posix.dirname(path)));
  }

  areUnnamed(runsCode: boolean): boolean {
    const { changed, entries } = this;
    if (!this.packageFolders.has(posix.dirname(`${this.repository.prefix}Cargo.toml`))) return false;
    if (changed.some(({ path }) => this.isSource(path))) return false;
    if (!entries.every((entry) => entry.mode !== 'link' || this.isLinkToOwnFile(entry.path))) return false;

    const manifests = Array.from(this.packageFolders, (folder) => ({
      folder,
      table: parseToml(readText(join(this.root, folder, 'Cargo.toml'))),
    }));
    const hasOwnCode = manifests.some(({ folder, table }) => this.hasBuildScriptOrProcMacro(folder, table));
    if (hasOwnCode && runsCode) return false;

    const keepsTests = changed.some(({ kind }) => kind === 'removed');
    const settings = [
      ...manifests.map(({ table }) => manifestText(table, keepsTests)),
      ...this.configuration(),
    ];
    const { names, code } = this.readAll(settings.join('\n'));
    if (
      changed.some(({ path }) => isNamed(path, names)) ||
      names.has('cargo_pkg_readme') ||
      computesPaths(code)
    )
      return false;
    // Such a script is not run, but a change to what it may read is a finding.
    if (hasOwnCode && !changed.every(({ path }) => this.isBesideTheCode(path, code))) return false;
    if (!manifests.some(({ folder, table }) => this.hasForeignDependency(folder, table))) return true;
    return !callsForeignMacros(code) && !(runsCode && hasForeignAttributes(code));
  }

  /** The names in the sources and in each file that those name, at any depth, and the text of all these files. */
  private readAll(settings: string): { names: Set<string>; code: string } {
    const names = new Set<string>();
    const texts: string[] = [];
    addNames(settings, names);
    let unread = this.entries.filter(({ path }) => !isToolFile(path) && !IMAGE.test(path));
    for (;;) {
      const reached = new Set(unread.filter(({ path }) => this.isSource(path) || isNamed(path, names)));
      if (reached.size === 0) return { names, code: texts.join('\n') };
      unread = unread.filter((entry) => !reached.has(entry));
      for (const { path, mode } of reached) {
        const file = join(this.root, path);
        // Only the base has a file that is missing, so the branch removed it, and it is named.
        const text = mode === 'link' ? readlinkSync(file) : isFile(file) && readText(file);
        addNames(text || '', names);
        texts.push(codeOf(text || ''));
      }
    }
  }

  /** Cargo's configuration and variables, which may name a header or a theme among their flags. */
  private configuration(): string[] {
    const home = process.env.CARGO_HOME ?? join(homedir(), '.cargo');
    const inRepository = this.entries
      .map(({ path }) => path)
      .filter((path) => /(?:^|\/)\.cargo\//.test(path));
    const files = [...inRepository, ...untrackedBuildFiles(this.repository)]
      .filter((path) => !path.endsWith('.lock'))
      .map((path) => join(this.root, path))
      .concat(join(home, 'config'), join(home, 'config.toml'));
    const variables = Object.entries(process.env).filter(([name]) => /^(?:CARGO|RUST)/.test(name));
    return [
      ...[...new Set(files)].filter(isFile).map((file) => readFileSync(file, 'utf8')),
      ...variables.flat().map(String),
    ];
  }

  /** Its path within the nearest package. */
  private inPackage(path: string): string {
    let folder = posix.dirname(path);
    while (folder !== '.' && !this.packageFolders.has(folder)) folder = posix.dirname(folder);
    return folder === '.' ? path : path.slice(folder.length + 1);
  }

  private isSource(path: string): boolean {
    return /\.rs$/i.test(path) && !TEST_FILE.test(this.inPackage(path));
  }

  private isBesideTheCode(path: string, code: string): boolean {
    const own = this.inPackage(path);
    const [top = ''] = own.split('/');
    return BESIDE_THE_CODE.test(own) && !['"', '/', '='].some((before) => code.includes(before + top));
  }

  /** A link to a folder gives files a second place, in which Cargo may look for them. */
  private isLinkToOwnFile(path: string): boolean {
    const file = join(this.root, path);
    return !isToolFile(path) && isFile(file) && isInside(this.root, realpathSync(file));
  }

  private hasBuildScriptOrProcMacro(folder: string, manifest: Table): boolean {
    const { build = isFile(join(this.root, folder, 'build.rs')) } = tableOf(
      manifest.package ?? manifest.project,
    );
    return build !== false || /proc[-_]macro/.test(JSON.stringify(manifest.lib ?? ''));
  }

  private hasForeignDependency(folder: string, manifest: Table): boolean {
    const holders = [manifest, manifest.workspace, ...Object.values(tableOf(manifest.target))].map(tableOf);
    const declared = holders.flatMap((holder) =>
      DEPENDENCY_TABLES.flatMap((key) => Object.values(tableOf(holder[key]))),
    );
    return declared.map(tableOf).some(({ path, workspace }) => {
      if (typeof path !== 'string') return workspace !== true;
      const manifestFile = resolve(this.root, folder, path, 'Cargo.toml');
      return ![...this.packageFolders].some((own) => resolve(this.root, own) === dirname(manifestFile));
    });
  }
}

/** Cargo refuses a manifest that lists a test whose file is gone, so the tests count when a file was removed. */
function manifestText({ test, bench, ...manifest }: Table, keepsTests: boolean): string {
  const kept = Object.entries(tableOf(manifest.package)).filter(([key]) => !PUBLISHING_KEYS.includes(key));
  return JSON.stringify([{ ...manifest, package: kept }, keepsTests && [test, bench]]);
}

/** In lower case, because some disks ignore it. `a-b.rs` is added whole, and as `a`, `b` and `rs`. */
function addNames(text: string, names: Set<string>): void {
  for (const name of new Set(text.toLowerCase().match(/[\w.-]+/g))) {
    names.add(name);
    if (name.includes('.') || name.includes('-')) for (const word of name.split(/[.-]/)) names.add(word);
  }
}

/** `mod name;` names `name.rs` and `name/mod.rs`. */
function isNamed(path: string, names: ReadonlySet<string>): boolean {
  const lowered = path.toLowerCase();
  const module = /([^/]+?)(?:\/mod)?\.rs$/.exec(lowered)?.[1];
  const isSpelt = (name: string): boolean => (name.match(/[\w.-]+/g) ?? []).every((part) => names.has(part));
  return isSpelt(posix.basename(lowered)) || (module !== undefined && isSpelt(module));
}

function tableOf(value: unknown): Table {
  return isRecord(value) ? value : {};
}
