// The stored form of the search index, shared by its writer and its reader.
//
// search.index/root<suffix>.js holds a `Root`. Each column is a list of rows, cut into shards of `rows` rows:
// search.index/<column>/<hash>-<n>.js, where the hash is that of the whole column. Every file is one statement,
// `docproofShard=<JSON>`, because a page opened from file:// can load a script but cannot fetch.
//
// An entry's number is its position in `entry`, and entries are sorted by normalized name. A signature's number is
// its position in `signature`, and signatures are sorted by size. So each list of numbers below is already in the
// order in which a search wants to try them.
import type { ItemKind } from '../../../model/ids.js';

export const INDEX_VERSION = 1;
const INDEX_FOLDER = 'search.index';

export interface Root {
  readonly format: 'docproof';
  readonly version: number;
  readonly crates: readonly string[];
  readonly columns: Readonly<Record<Column, ColumnLayout>>;
}

export interface ColumnLayout {
  readonly hash: string;
  readonly length: number;
  /** In each shard but the last. */
  readonly rows: number;
}

export type Column = keyof Rows;

export interface Rows {
  /** Run-length encoded names in entry order, separated by spaces. `push:12` means twelve consecutive entries. */
  name: string;
  alias: readonly [alias: string, entry: number];
  synonym: SynonymRow;
  entry: EntryRow;
  /** By entry: its summary, as HTML. */
  desc: string;
  path: PathRow;
  /** By path: the entries in it. */
  member: Gaps;
  type: TypeRow;
  signature: readonly [signature: StoredSignature, entries: Gaps];
  /** By type: the signatures that can reach it from a parameter, and those that can from the return type. */
  use: readonly [inputs: Gaps, outputs: Gaps];
  /** Row n: the signatures with more than n type parameters. */
  generic: Gaps;
}

/** Another path to a type or a module: through a doc alias, a renaming re-export or a type alias. */
export type SynonymRow = readonly [path: string, target: string];

/** Ascending numbers, delta encoded. */
export type Gaps = readonly number[];

/**
 * `name` is `''` when it repeats that of the row before in the shard. `kind` is a position in `KINDS`.
 * `origin` is a row of `path`: where a re-exported item is defined, or the trait of a trait impl's member; -1 for none.
 * `impl` is the anchor of a member's impl, when its page has several members of that name.
 */
export type EntryRow = readonly [
  name: string,
  kind: number,
  path: number,
  flags: number,
  origin?: number,
  impl?: string,
];

export const DEPRECATED = 1;
export const UNSTABLE = 2;
export const DESCRIBED = 4;

/**
 * What holds an entry: a module (`std::vec`), or an item with a page in it, or a variant of that item. `home` is the
 * path under which a trait is defined. A crate's own entry is in the module `''`.
 */
export type PathRow =
  | readonly [module: string]
  | readonly [module: string, kind: ItemKind, name: string, home: string, variant?: string];

/**
 * `home` is the module that defines the type, if it is another. A search looks through a `transparent` type at its arguments. A type
 * without a kind cannot be searched for: it is either `impl A + B`, which has no name, or one that is only shown.
 */
export type TypeRow = readonly [
  name: string,
  kind: ItemKind | '',
  module: string,
  home: string,
  transparent: 0 | 1,
];

/** `size` counts the types in it. A parameter without a name is an `impl Trait`. */
export type StoredSignature = readonly [
  size: number,
  inputs: readonly Term[],
  output: readonly Term[],
  parameters: readonly (readonly [name: string, bounds: readonly Term[]])[],
];

/** Added to the size of a field's or a constant's signature, so that it comes after every function's. */
export const VALUE_SIZE = 1000;

/** A head of 0 or more is a row of `type`. A head of -1 is the first type parameter, -2 the second, and so on. */
export type Term =
  number | readonly [head: number, generics: readonly Term[], bindings?: readonly TermBinding[]];

export type TermBinding = readonly [name: string, values: readonly Term[]];

/** In the order in which results of equal rank are listed. */
export const KINDS: readonly ItemKind[] = [
  'keyword',
  'primitive',
  'mod',
  'externcrate',
  'import',
  'struct',
  'enum',
  'fn',
  'type',
  'static',
  'trait',
  'impl',
  'tymethod',
  'method',
  'structfield',
  'variant',
  'macro',
  'associatedtype',
  'constant',
  'associatedconstant',
  'union',
  'foreigntype',
  'attr',
  'derive',
  'traitalias',
  'attribute',
];

export function shardPath(column: Column, layout: ColumnLayout, shard: number): string {
  return `${INDEX_FOLDER}/${column}/${layout.hash}-${shard}.js`;
}

export function rootPath(suffix: string): string {
  return `${INDEX_FOLDER}/root${suffix}.js`;
}

export function toGaps(numbers: readonly number[]): Gaps {
  return numbers.map((number, i) => number - (numbers[i - 1] ?? 0));
}

export function fromGaps(gaps: Gaps): number[] {
  let sum = 0;
  return gaps.map((gap) => (sum += gap));
}
