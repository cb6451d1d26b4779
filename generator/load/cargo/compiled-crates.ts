// The crates that cargo documented as rustdoc's JSON, as libraries.
import { parseJson } from '../../../platform/json.js';
import type { Reporter } from '../../model/diagnostics.js';
import type { Library } from '../../model/library.js';
import type { InputFiles } from '../../storage/input-files.js';
import { checkRustdocJson, type JsonCrate } from '../rustdoc-json/format.js';
import { jsonLibrary } from '../rustdoc-json/index.js';
import type { PackageCrates } from './package-crates.js';
import type { Project } from './project.js';

export class CompiledCrates {
  private readonly dependencies = new Map<string, Library>();

  /** `texts` is the JSON by crate name. A dependency that has none is read from `sources`. */
  constructor(
    private readonly texts: ReadonlyMap<string, string>,
    private readonly project: Project,
    private readonly files: InputFiles,
    private readonly sources?: PackageCrates,
  ) {}

  has(name: string): boolean {
    return this.texts.has(name);
  }

  open(name: string, reporter?: Reporter): Library {
    const path = `${name}.json`;
    const read = (): JsonCrate => checkRustdocJson(parseJson(this.texts.get(name) ?? '', path), path);
    const findCrate = (wanted: string): Library | undefined => this.dependency(wanted);
    const near = [this.project.workspace.root];
    return jsonLibrary(read, { path, key: name, files: this.files, near, findCrate, reporter });
  }

  private dependency(name: string): Library | undefined {
    if (!this.has(name)) return this.sources?.libraryNamed(name);
    const library = this.dependencies.get(name) ?? this.open(name);
    this.dependencies.set(name, library);
    return library;
  }
}
