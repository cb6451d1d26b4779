// Where output goes: the disk, or memory. Every path given to a store is absolute.

/** A long text may be given as a list of pieces. */
export type Content = string | Uint8Array | readonly string[];

/** Tells from the text of an existing file whether docproof wrote it. */
export type OwnFileTest = (existing: string) => boolean;

export interface Store {
  /** Announces that a site will be written, so that the store can start its writer thread early. */
  prepare?(): void;
  /** Runs `work` while no other run changes the site. */
  locked<T>(site: string, work: () => Promise<T>): Promise<T>;
  /** Replaces the group's previous files with its current ones, and records them in the manifest. */
  replace(site: string, group: FileGroup): Promise<void>;
  hasFolder(path: string): boolean;

  /** Atomically writes one file that is in no manifest. Replacing a different file is a warning, unless `isOwn` accepts it. */
  write(path: string, content: () => string, isOwn?: OwnFileTest): void;
  /** Atomically writes one of the generator's own records, in a `BOOKKEEPING` folder. */
  writeRecord(path: string, content: () => string): void;
  remove(path: string): void;
  /** The `.json` files of a folder, by name. Their text is fetched on demand. */
  records(folder: string): StoredRecord[];
}

export interface StoredRecord {
  /** Without `.json`. */
  readonly name: string;
  readonly path: string;
  text(): string;
}

/** Files that are written, replaced and recorded together. */
export type FileGroup = StaticGroup | CrateGroup | CrossCrateGroup;

/** The files in `static.files/`, which do not depend on any crate or flag. */
export interface StaticGroup extends Group<'static'> {
  readonly kind: 'static';
}

export interface CrateGroup extends Group<'page' | 'redirect' | 'source' | 'data' | 'image'> {
  readonly kind: 'crate';
  readonly crate: string;
}

export function crateGroup(crate: string, files: CrateGroup['files']): CrateGroup {
  const folders = [`${crate}/`, `src/${crate}/`, 'doc.files/'];
  return { kind: 'crate', crate, mayHold: (path) => folders.some((it) => path.startsWith(it)), files };
}

export interface CrossCrateGroup extends Group<'cross-crate' | 'search' | 'theme'> {
  readonly kind: 'cross-crate';
}

interface Group<Category> {
  /** A cheap test that avoids calling `files`. It may give false positives, but no false negatives. */
  mayHold(path: string): boolean;
  files(): readonly OutputFile<Category>[];
}

export interface FileName<Category = string> {
  /** Relative to the site's root, with forward slashes. */
  readonly path: string;
  readonly category: Category;
}

export interface OutputFile<Category = string> extends FileName<Category> {
  render(): Content;
}

/** The generator's own records, within the site. They are in no manifest, and no page needs them. */
export const BOOKKEEPING = {
  manifest: '.site/manifest',
  parts: '.site/parts',
  waiting: '.site/waiting',
  settings: '.site/settings',
} as const;
