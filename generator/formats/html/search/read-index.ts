// Reads the stored index on demand: each shard is loaded at most once, and only when one of its rows is asked for.
import type { ItemKind } from '../../../model/ids.js';
import {
  DEPRECATED,
  DESCRIBED,
  INDEX_VERSION,
  KINDS,
  rootPath,
  shardPath,
  UNSTABLE,
  type Column,
  type PathRow,
  type Root,
  type Rows,
} from './format.js';
import { normalize } from './spelling.js';

/** Loads the value in one file of the index. `path` is relative to the site's root. */
export type LoadShard = <T>(path: string) => Promise<T>;

export interface Entry {
  readonly id: number;
  readonly name: string;
  readonly kind: ItemKind;
  readonly crate: string;
  readonly path: PathRow;
  readonly origin?: PathRow;
  readonly impl?: string;
  readonly deprecated: boolean;
  readonly unstable: boolean;
  readonly described: boolean;
}

/** Every name once, normalized. The entries of `names[i]` are those from `starts[i]` up to `starts[i + 1]`. */
export interface NameList {
  readonly names: readonly string[];
  readonly starts: readonly number[];
}

export class IndexReader {
  private readonly shards: { [C in Column]?: Map<number, Promise<readonly Rows[C][]>> } = {};
  private nameList?: NameList;

  private constructor(
    readonly root: Root,
    private readonly load: LoadShard,
  ) {}

  static async open(load: LoadShard, suffix: string): Promise<IndexReader> {
    const root = await load<Partial<Root> & Omit<Root, 'format'>>(rootPath(suffix));
    if (root.format !== 'docproof' || root.version !== INDEX_VERSION) {
      throw new Error(
        `The search index has version ${root.version}, and this script reads version ${INDEX_VERSION}. ` +
          'Generate the documentation again.',
      );
    }
    return new IndexReader({ ...root, format: root.format }, load);
  }

  async all<C extends Column>(column: C): Promise<Rows[C][]> {
    const { length, rows } = this.root.columns[column];
    const shards = Array.from({ length: Math.ceil(length / rows) }, (_, shard) => this.shard(column, shard));
    return (await Promise.all(shards)).flatMap((shard) => shard);
  }

  /** The rows at `numbers`, in that order. Their shards are loaded concurrently. */
  async rows<C extends Column>(column: C, numbers: readonly number[]): Promise<Rows[C][]> {
    return this.pick(column, numbers, (shard, offset) => shard[offset]);
  }

  async entries(ids: readonly number[]): Promise<Entry[]> {
    const [paths, rows] = await Promise.all([
      this.all('path'),
      this.pick('entry', ids, (shard, offset) => {
        const row = shard[offset];
        let named = offset;
        while (shard[named]?.[0] === '') named--;
        return row && { row, name: shard[named]?.[0] ?? '' };
      }),
    ]);
    return rows.map(({ name, row: [, kind, pathNumber, flags, origin = -1, impl] }, i) => {
      const path = paths[pathNumber] ?? [''];
      return {
        id: ids[i] ?? 0,
        name,
        kind: KINDS[kind] ?? 'mod',
        crate: crateOfPath(path) || name,
        path,
        origin: paths[origin],
        impl,
        deprecated: (flags & DEPRECATED) !== 0,
        unstable: (flags & UNSTABLE) !== 0,
        described: (flags & DESCRIBED) !== 0,
      };
    });
  }

  /** Starts to load the entry's shard. A failure shows when the entry is asked for. */
  prefetchEntry(id: number | undefined): void {
    if (id !== undefined) void this.shard('entry', Math.floor(id / this.root.columns.entry.rows));
  }

  async names(): Promise<NameList> {
    const rows = await this.all('name');
    return (this.nameList ??= readNames(rows));
  }

  private async pick<C extends Column, T>(
    column: C,
    numbers: readonly number[],
    read: (shard: readonly Rows[C][], offset: number) => T | undefined,
  ): Promise<T[]> {
    const { rows } = this.root.columns[column];
    const wanted = [...new Set(numbers.map((number) => Math.floor(number / rows)))];
    const loaded = new Map(
      await Promise.all(wanted.map(async (n) => [n, await this.shard(column, n)] as const)),
    );
    return numbers.map((number) => {
      const row = read(loaded.get(Math.floor(number / rows)) ?? [], number % rows);
      if (row === undefined) throw new Error(`The search index is damaged: ${column} has no row ${number}.`);
      return row;
    });
  }

  private shard<C extends Column>(column: C, number: number): Promise<readonly Rows[C][]> {
    const shards: { [K in C]?: Map<number, Promise<readonly Rows[K][]>> } = this.shards;
    const loading = (shards[column] ??= new Map<number, Promise<readonly Rows[C][]>>());
    let shard = loading.get(number);
    if (!shard) {
      shard = this.load<readonly Rows[C][]>(shardPath(column, this.root.columns[column], number));
      loading.set(number, shard);
      // A failed load is not cached, so that the next search retries it.
      shard.catch(() => loading.delete(number));
    }
    return shard;
  }
}

function crateOfPath([module]: PathRow): string {
  return module.split('::', 1)[0] ?? '';
}

/** `std::vec::Vec` */
export function pathText([module, , name, , variant]: PathRow): string {
  return [module, name, variant].filter(Boolean).join('::');
}

function readNames(rows: readonly string[]): NameList {
  const names: string[] = [];
  const starts: number[] = [];
  let next = 0;
  let last: string | undefined;
  for (const run of rows.length > 0 ? normalize(rows.join(' ')).split(' ') : []) {
    const colon = run.indexOf(':');
    const name = colon < 0 ? run : run.slice(0, colon);
    if (name !== last) {
      names.push((last = name));
      starts.push(next);
    }
    next += colon < 0 ? 1 : Number(run.slice(colon + 1));
  }
  starts.push(next);
  return { names, starts };
}
