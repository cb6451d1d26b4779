// The other crates that one crate can name, and the preludes that they supply.
import { crateOf, itemId, type ItemId } from '../../model/ids.js';
import type { Library } from '../../model/library.js';
import type { CrateSource } from './crate-source.js';

export class LinkedCrates {
  /** `std`, or `core` under `#![no_std]`, or nothing under `#![no_core]`. */
  standard: Library | undefined;
  /** Whether a crate that the source names could not be found. */
  anyMissing = false;
  private preludeModule: ItemId | undefined;
  private readonly prelude = new Map<string, Library | undefined>();
  private readonly linked = new Set<Library>();
  private readonly byKey = new Map<string, Library | undefined>();
  private readonly macroUses: { readonly library: Library; readonly only?: readonly string[] }[] = [];

  constructor(private readonly source: CrateSource) {
    for (const [name, library] of source.externs) this.prelude.set(name, library);
  }

  /** Adds the crates that need no `--extern`. The last one gives the prelude. */
  linkStandard(names: readonly string[]): void {
    for (const name of names) {
      const library = this.find(name);
      if (!library) continue;
      this.prelude.set(name, library);
      this.standard = library;
      this.preludeModule = itemId('mod', [library.key, 'prelude', `rust_${this.source.edition}`]);
    }
    if (this.standard) this.useMacros(this.standard);
  }

  /** What `extern crate name` finds. */
  find(name: string): Library | undefined {
    const library = this.source.externs.get(name) ?? this.source.findCrate(name);
    if (library) this.linked.add(library);
    else this.anyMissing = true;
    return library;
  }

  addToPrelude(name: string, library: Library | undefined): void {
    this.prelude.set(name, library);
  }

  /** `#[macro_use] extern crate`. */
  useMacros(library: Library, only?: readonly string[]): void {
    this.macroUses.unshift({ library, only });
  }

  /** The root module of a crate in the extern prelude. */
  inPrelude(name: string): ItemId | undefined {
    const library = this.prelude.get(name);
    if (library) this.linked.add(library);
    else if (this.prelude.has(name)) this.anyMissing = true;
    return library?.root;
  }

  importedMacro(name: string): ItemId | undefined {
    for (const { library, only } of this.macroUses) {
      const binding = !only || only.includes(name) ? library.lookup(library.root, name, 'macro') : undefined;
      if (binding?.visibility === 'public') return binding.id;
    }
    return undefined;
  }

  standardPrelude(): ItemId | undefined {
    return this.preludeModule;
  }

  /** rustc links a crate from `--extern` only when the source names it, which `isNamed` tells. */
  direct(isNamed: (name: string) => boolean): Library[] {
    const externs = [...this.source.externs].flatMap(([name, library]) =>
      library && (this.linked.has(library) || isNamed(name)) ? [library] : [],
    );
    return [...new Set([...externs, ...this.linked])];
  }

  /** The crate that defines an item, however indirectly this one depends on it. */
  libraryOf(id: ItemId): Library | undefined {
    const key = crateOf(id);
    if (!this.byKey.has(key)) this.byKey.set(key, this.search(key));
    return this.byKey.get(key);
  }

  private search(key: string): Library | undefined {
    const direct = [...this.linked, ...this.source.externs.values()].filter(
      (library) => library !== undefined,
    );
    const near = direct.find((library) => library.key === key);
    if (near) return near;
    const seen = new Set(direct);
    for (const library of seen) {
      if (library.key === key) return library;
      for (const dependency of library.dependencies()) seen.add(dependency);
    }
    return this.source.findCrate(key);
  }
}
