// Loads crates that are given as files, without Cargo: inputs, `--extern`, `-L` and auxiliary crates.
import { basename, dirname, extname, join } from 'node:path';
import { FileError, UsageError } from '../../platform/errors.js';
import { extensionOf } from '../../platform/paths.js';
import { declaredCrateName } from '../frontend/lower/source-library.js';
import type { CrateSource } from '../frontend/resolve/crate-source.js';
import type { Reporter } from '../model/diagnostics.js';
import type { Library } from '../model/library.js';
import { Arguments } from '../options/arguments.js';
import type { AuxiliaryCrate } from '../options/auxiliary-crate.js';
import type { CrateOptions, ExternFlag, Options } from '../options/options.js';
import { crateOptions, externFlag, isCrateName } from '../options/parse.js';
import { readJsonFile, type JsonFile } from './json-file.js';
import { metadataLibrary } from './metadata/index.js';
import { compilerSettings, documentationCfg, type Crates } from './plan/crates.js';
import type { Unit } from './plan/unit.js';
import type { JsonCrate } from './rustdoc-json/format.js';
import { jsonLibrary } from './rustdoc-json/index.js';
import { standardLibrary } from './std/index.js';

export class LooseCrates {
  private readonly byIdentity = new Map<string, Library>();
  private readonly jsonFiles = new Map<string, JsonFile>();
  /** The path of each input, by crate name. Inputs can depend on each other without `--extern`. */
  private readonly inputs = new Map<string, string>();
  /** Filled after the libraries are created, because each of them can use all the others. */
  private readonly externs = new Map<string, Library | undefined>();
  private readonly linking: (() => void)[] = [];

  /** `packages` holds the libraries of the `--extern` paths that are Cargo packages. */
  constructor(
    private readonly crates: Crates,
    private readonly options: Options,
    private readonly auxiliary: readonly AuxiliaryCrate[],
    private readonly packages: ReadonlyMap<string, Library>,
  ) {}

  /** Throws a `FileError` for an input or an `--extern` that cannot be read. */
  units(paths: readonly string[]): Unit[] {
    const units = paths.map((path) => (isJson(path) ? this.jsonUnit(path) : this.sourceUnit(path)));
    for (const [name, library] of this.externsOf(this.options.crate, this.auxiliary))
      this.externs.set(name, library);
    for (const link of this.linking.splice(0)) link();
    return units;
  }

  private sourceUnit(path: string): Unit {
    const { options, crates } = this;
    const name = this.nameOf(path, options.crate);
    const key = this.addInput(name, path);
    const open = (reporter: Reporter): Library => {
      const source = this.describe(
        path,
        name,
        key,
        options.crate,
        withoutKey(this.externs, key),
        this.auxiliary,
      );
      return crates.fromSource({ ...source, cfg: [...source.cfg, ...documentationCfg(options)] }, reporter);
    };
    return this.libraryUnit(name, path, open);
  }

  private jsonUnit(path: string): Unit {
    const { options } = this;
    const file = this.jsonFile(path);
    const { name } = file;
    const key = this.addInput(name, path);
    if (file.kind === 'metadata')
      return { kind: 'metadata', name, options, primary: true, metadata: file.metadata };
    const open = (reporter: Reporter): Library => this.fromJson(path, key, reporter);
    return this.libraryUnit(name, path, open);
  }

  private libraryUnit(name: string, path: string, open: (reporter: Reporter) => Library): Unit {
    const { options } = this;
    return {
      kind: 'library',
      name,
      options,
      primary: true,
      open,
      folder: this.folderOf(path),
      rootFile: path,
      blindspots: [],
    };
  }

  private addInput(name: string, path: string): string {
    const other = this.inputs.get(name);
    if (other !== undefined) throw new UsageError(`${other} and ${path} are both the crate \`${name}\``);
    this.inputs.set(name, path);
    this.crates.own.add(name);
    return this.crates.keyFor(name, this.crates.files.absolute(path));
  }

  /** The nearest package around a file, or else the working directory if the file is in it, or else its folder. */
  private folderOf(path: string): string {
    const { files } = this.crates;
    const own = dirname(files.absolute(path));
    const around = [own, dirname(own), dirname(dirname(own))].find((at) =>
      files.isFile(join(at, 'Cargo.toml')),
    );
    return around ?? (files.shown(own) === own ? own : files.cwd);
  }

  private nameOf(path: string, options: CrateOptions): string {
    const declared = declaredCrateName(path, { readText: (file) => this.crates.files.text(file) });
    const name = options.name ?? declared ?? basename(path, extname(path)).replaceAll('-', '_');
    if (isCrateName(name)) return name;
    throw new FileError(path, `\`${name}\` is not a crate name; give one with --crate-name`);
  }

  private describe(
    rootFile: string,
    name: string,
    key: string,
    options: CrateOptions,
    externs: CrateSource['externs'],
    auxiliary: readonly AuxiliaryCrate[],
  ): CrateSource {
    const { edition, version, type: crateType } = options;
    const findCrate = (wanted: string): Library | undefined =>
      this.findAuxiliary(wanted, auxiliary) ??
      (wanted === name ? undefined : this.search(wanted)) ??
      standardLibrary(wanted);
    const env = this.crates.env;
    return {
      name,
      key,
      rootFile,
      edition,
      version,
      crateType,
      env,
      externs,
      findCrate,
      privateExterns: [
        ...options.externs,
        ...auxiliary.flatMap(({ externName }) => (externName ? externFlag(externName) : [])),
      ]
        .filter(({ modifiers }) => modifiers.includes('priv'))
        .map((flag) => flag.name),
      ...compilerSettings(options),
    };
  }

  private externsOf(options: CrateOptions, auxiliary: readonly AuxiliaryCrate[]): CrateSource['externs'] {
    const named = auxiliary.flatMap((crate): [string, Library][] =>
      crate.externName === undefined ? [] : [[externFlag(crate.externName).name, this.fromAuxiliary(crate)]],
    );
    const flagged = options.externs.map((flag) => [flag.name, this.fromFlag(flag, auxiliary)] as const);
    return new Map([...flagged, ...named]);
  }

  /** A compiled library, such as an `.rlib`, cannot be read: the source of a crate with that name is searched for instead. */
  private fromFlag({ name, path }: ExternFlag, auxiliary: readonly AuxiliaryCrate[]): Library | undefined {
    if (path !== undefined && (isJson(path) || extensionOf(path) === '.rs')) return this.fromFile(path, name);
    if (path !== undefined && this.packages.has(path)) return this.packages.get(path);
    return this.findAuxiliary(name, auxiliary) ?? this.search(name) ?? standardLibrary(name);
  }

  private findAuxiliary(name: string, auxiliary: readonly AuxiliaryCrate[]): Library | undefined {
    const reachable = new Set(auxiliary);
    for (const crate of reachable) {
      if (this.fromAuxiliary(crate).name === name) return this.fromAuxiliary(crate);
      for (const below of crate.crates ?? []) reachable.add(below);
    }
    return undefined;
  }

  private search(name: string): Library | undefined {
    const onPath = this.options.crate.searchPaths.flatMap((folder) =>
      [`${name}.rs`, `${name}.json`].map((file) => join(folder, file)),
    );
    const path = this.inputs.get(name) ?? onPath.find((file) => this.crates.files.isFile(file));
    return path === undefined ? undefined : this.fromFile(path, name);
  }

  private fromAuxiliary(crate: AuxiliaryCrate): Library {
    const identity = JSON.stringify([this.crates.files.absolute(crate.root), crate.flags]);
    return this.once(identity, () => {
      const options = crateOptions(new Arguments(crate.flags, 'ignore'));
      const name = this.nameOf(crate.root, options);
      const below = crate.crates ?? [];
      const key = this.crates.keyFor(name, identity);
      // All auxiliary crates are built into one folder, so each can use the earlier ones.
      const earlier = this.auxiliary.slice(0, Math.max(0, this.auxiliary.indexOf(crate)));
      const source = this.describe(crate.root, name, key, options, this.externsOf(options, below), [
        ...below,
        ...earlier,
      ]);
      return this.crates.fromSource({ ...source, env: { ...source.env, ...crate.env } });
    });
  }

  /** A dependency given as a `.rs` file gets the run's edition and target and every other `--extern`, but no cfgs. */
  private fromFile(path: string, externName: string): Library {
    const identity = this.crates.files.absolute(path);
    return this.once(identity, () => {
      if (isJson(path)) return this.fromJson(path, this.crates.keyFor(this.jsonFile(path).name, identity));
      const input = [...this.inputs].find(([, file]) => this.crates.files.absolute(file) === identity);
      const name =
        declaredCrateName(path, { readText: (file) => this.crates.files.text(file) }) ??
        input?.[0] ??
        externName;
      const key = this.crates.keyFor(name, identity);
      const options = { ...this.options.crate, version: undefined, type: undefined, cfg: [] };
      const externs = new Map<string, Library | undefined>(withoutKey(this.externs, key));
      this.linking.push(() =>
        withoutKey(this.externs, key).forEach((library, at) => externs.set(at, library)),
      );
      return this.crates.fromSource(this.describe(path, name, key, options, externs, this.auxiliary));
    });
  }

  /** Its dependencies are looked for under `--extern`, on the search path, and then beside it as `NAME.json`. */
  private fromJson(path: string, key: string, reporter?: Reporter): Library {
    const { files } = this.crates;
    const findCrate = (name: string): Library | undefined => {
      const given =
        this.externs.get(name) ?? [...this.externs.values()].find((library) => library?.name === name);
      const beside = join(dirname(path), `${name}.json`);
      const found = given ?? this.findAuxiliary(name, this.auxiliary) ?? this.search(name);
      return found ?? (isCrateName(name) && files.isFile(beside) ? this.fromFile(beside, name) : undefined);
    };
    const file = this.jsonFile(path);
    if (file.kind === 'metadata') {
      return metadataLibrary(file.metadata.crate, (name) => standardLibrary(name) ?? findCrate(name));
    }
    const near = [dirname(files.absolute(path)), files.cwd];
    return jsonLibrary(() => this.takeRustdocJson(path), { path, key, files, near, findCrate, reporter });
  }

  /** Drops the parsed file from the cache: it is larger than the library that is made from it. */
  private takeRustdocJson(path: string): JsonCrate {
    const file = this.jsonFile(path);
    this.jsonFiles.delete(this.crates.files.absolute(path));
    if (file.kind === 'rustdoc') return file.json;
    throw new FileError(path, 'this file changed while it was being read');
  }

  private jsonFile(path: string): JsonFile {
    const identity = this.crates.files.absolute(path);
    const file = this.jsonFiles.get(identity) ?? readJsonFile(path, this.crates.files);
    this.jsonFiles.set(identity, file);
    return file;
  }

  private once(identity: string, make: () => Library): Library {
    const library = this.byIdentity.get(identity) ?? make();
    this.byIdentity.set(identity, library);
    this.crates.own.add(library.name);
    return library;
  }
}

function isJson(path: string): boolean {
  return path.toLowerCase().endsWith('.json');
}

function withoutKey(externs: CrateSource['externs'], key: string): CrateSource['externs'] {
  return new Map([...externs].filter(([, library]) => library?.key !== key));
}
