// Builds the project's own docs for the tests that say `//@ package`: once a run, however many workers read them.
import { existsSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { UsageError } from '../../platform/errors.js';
import { isFile, isFolder } from '../../platform/file-kind.js';
import { ancestors } from '../../platform/paths.js';
import { scratchFolder } from '../../platform/scratch.js';
import type { PackageDocs, PackageSite, PackageUse } from '../fixture/package-header.js';
import type { TestOptions } from '../fixture/test-file.js';
import { buildFailure } from '../generators/build-failure.js';
import type { BuildRecord, PackageRecord } from '../generators/build-record.js';
import { selectPackages } from '../generators/cargo-metadata.js';
import type { PackageBuild } from '../generators/generator.js';
import { loadGenerator } from '../generators/index.js';
import { packageRequestOf, type PackageSettings } from '../generators/package-request.js';
import { keepSite } from '../kinds/keep-site.js';
import { didYouMean } from '../nearest.js';
import { folderSite } from '../site.js';

export interface ProjectSettings extends PackageSettings {
  /** The folder of Cargo.toml. Default: the nearest one at or above the working folder. */
  readonly folder?: string;
  /** Docs that the caller has built with these settings. Only what they lack is built: JSON, or another member. */
  readonly built?: { readonly site: string; readonly record?: BuildRecord };
}

type Json = Pick<PackageSite, 'jsonFolder' | 'jsonFailure'>;

/** In the maps below, and as a name in `//@ package`, this stands for the packages that cargo chooses by default. */
const DEFAULT_MEMBERS = '';
const JSON_REQUEST = { docFlags: ['--output-format', 'json'], dependencies: [] };

export class ProjectDocs {
  private readonly builds = new Map<string, PackageBuild>();
  private readonly json = new Map<string, Json>();

  constructor(
    private readonly project: ProjectSettings,
    private readonly options: TestOptions,
  ) {}

  /** Undefined when there is no Cargo.toml. */
  get folder(): string | undefined {
    const given = this.project.folder === undefined ? [] : [resolve(this.project.folder)];
    return [...given, ...ancestors(process.cwd())].find((folder) => existsSync(join(folder, 'Cargo.toml')));
  }

  /** The docs for each name. Throws a `UsageError` when there is no package, or the generator rejects its flags. */
  async prepare(uses: readonly PackageUse[]): Promise<Map<string, PackageDocs>> {
    const docs = new Map<string, PackageDocs>();
    for (const { name } of uses) {
      if (docs.has(name)) continue;
      const needsJson = uses.some((use) => use.name === name && use.needsJson);
      docs.set(name, await this.docsOf({ name, needsJson }));
    }
    return docs;
  }

  /** The files that the builds are known to have read. */
  inputFiles(): string[] {
    const { folder = '.', project } = this;
    const named = (project.docFlags ?? []).map((flag) => resolve(folder, flag.replace(/^--[\w-]+=/, '')));
    const recorded = [...this.builds.values()].flatMap(({ record, inputFiles }) => [
      ...inputFiles,
      ...(record?.packages ?? []).flatMap(({ files }) => files),
    ]);
    return [...recorded, ...named.filter(isFile)];
  }

  /** Deletes what was built, so that the next `prepare` builds it again. */
  clear(): void {
    const folders = [
      ...[...this.builds.values()].map(({ site }) => site.onDisk()),
      ...[...this.json.values()].flatMap(({ jsonFolder }) => jsonFolder ?? []),
    ];
    for (const folder of folders) rmSync(folder, { recursive: true, force: true });
    this.builds.clear();
    this.json.clear();
  }

  private async docsOf({ name, needsJson }: PackageUse): Promise<PackageDocs> {
    const { site, sites, crateName } = this.options;
    if (site !== undefined) return existingDocs(site, name, crateName);
    if (sites !== undefined) return keptDocs(sites, name, crateName);
    const { built } = this.project;
    if (built && !built.record) return existingDocs(resolve(built.site), name, crateName);

    // A member that is among the default ones is tested in their site, where links between members work.
    const defaults = built?.record ?? (await this.build(DEFAULT_MEMBERS)).record;
    const isDefault = name === DEFAULT_MEMBERS || packagesNamed(defaults, name).length > 0;
    const selection = isDefault ? DEFAULT_MEMBERS : name;
    let docs: PackageSite;
    if (built && isDefault) {
      docs = { folder: resolve(built.site), crate: crateOf(defaults, name) };
    } else {
      const build = await this.build(selection);
      if (build.exitCode !== 0) return { failure: buildFailure(build) };
      docs = { folder: build.site.onDisk(), crate: crateOf(build.record, name) };
    }
    const crate = name === DEFAULT_MEMBERS ? (crateName ?? docs.crate) : docs.crate;
    return { ...docs, crate, ...(needsJson && (await this.buildJson(selection))) };
  }

  private async build(selection: string): Promise<PackageBuild> {
    const known = this.builds.get(selection);
    if (known) return known;
    const { folder, options } = this;
    if (folder === undefined) {
      throw new UsageError(
        '`//@ package` tests the docs of a Cargo package, and there is no Cargo.toml in this folder or above it; ' +
          'run this in the package, or give --site DIR',
      );
    }
    const request = packageRequestOf(this.project);
    const cargoFlags =
      selection === DEFAULT_MEMBERS
        ? request.cargoFlags
        : [...selectPackages({}, request.cargoFlags).otherFlags, `--package=${selection}`];
    const targetDir = join(options.stateDir, 'target', 'package');
    const generator = await loadGenerator(options.generator);
    const build = await generator.documentPackage(
      { ...request, cargoFlags, folder, targetDir },
      scratchFolder('package'),
    );
    this.builds.set(selection, build);
    if (build.exitCode === 0) this.keep(build.site.onDisk(), keptName(selection));
    return build;
  }

  private async buildJson(selection: string): Promise<Json> {
    const known = this.json.get(selection);
    if (known) return known;
    const pages = await this.build(selection);
    const jsonFolder = scratchFolder('json');
    const { exitCode, stderr } =
      pages.exitCode === 0 ? await pages.documentJson(JSON_REQUEST, jsonFolder) : pages;
    const json =
      exitCode === 0 ? { jsonFolder } : { jsonFailure: buildFailure({ ...pages, exitCode, stderr }) };
    this.json.set(selection, json);
    if (exitCode === 0) this.keep(jsonFolder, `${keptName(selection)}.json`);
    return json;
  }

  private keep(folder: string, name: string): void {
    const { out } = this.options;
    if (out !== undefined) keepSite(folderSite(folder), join(out, name), out);
  }
}

/** The folder below `--out` that holds the docs for a name, if they were kept. */
export function keptFolder(out: string, name: string): string | undefined {
  return [name, DEFAULT_MEMBERS].map((selection) => join(out, keptName(selection))).find(isFolder);
}

function keptName(selection: string): string {
  return selection === DEFAULT_MEMBERS ? '_package' : `_package-${encodeURIComponent(selection)}`;
}

function keptDocs(sites: string, name: string, crateName: string | undefined): PackageDocs {
  const folder = keptFolder(sites, name);
  if (folder === undefined) return failed(`${sites} does not hold the package's docs; make them with --out`);
  return { ...existingDocs(folder, name, crateName), jsonFolder: `${folder}.json` };
}

/** No record says which package became which crate, so the name has to be that of a crate in the site. */
function existingDocs(folder: string, name: string, crateName: string | undefined): PackageDocs {
  const site = folderSite(folder);
  const crates = site.list('').flatMap((entry) => {
    if (site.hasFile(`${entry}/all.html`)) return [entry];
    return /^(\w+)\.json$/.exec(entry)?.[1] ?? [];
  });
  const wanted = name === DEFAULT_MEMBERS ? crateName : name.replaceAll('-', '_');
  if (wanted === undefined) return { folder, crate: onlyOne(crates) };
  if (crates.includes(wanted)) return { folder, crate: wanted };
  return failed(`the site has no crate \`${wanted}\`${didYouMean(wanted, crates)}`);
}

function packagesNamed(record: BuildRecord | undefined, name: string): PackageRecord[] {
  return (record?.packages ?? []).filter(
    (built) => name === DEFAULT_MEMBERS || built.name === name || built.library?.crate === name,
  );
}

/** A package's library, or else its binary of the same name. */
function crateOf(record: BuildRecord | undefined, name: string): string | undefined {
  const packages = packagesNamed(record, name);
  const packageName = onlyOne(packages.map((built) => built.name)) ?? name;
  if (packageName === DEFAULT_MEMBERS) return undefined;
  return packages.find(({ library }) => library)?.library?.crate ?? packageName.replaceAll('-', '_');
}

function onlyOne(names: readonly string[]): string | undefined {
  return new Set(names).size === 1 ? names[0] : undefined;
}

function failed(message: string): PackageDocs {
  return { failure: { line: 1, source: '', message } };
}
