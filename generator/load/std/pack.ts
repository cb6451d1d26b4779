// The file format of the std index, version 1: one file a crate, read piece by piece.
//
//   4 bytes   the length of the table, little-endian
//   table     deflated JSON: {version, header, pieces: {name: [offset, length]}}, offsets counted from its end
//   pieces    each deflated text, one line an entry: its key, a tab, and its value as JSON
//
// Inflating is cheap and parsing is not, so only the entries that are asked for are parsed.
import { readFileSync } from 'node:fs';
import { deflateRawSync, inflateRawSync } from 'node:zlib';
import { FileError } from '../../../platform/errors.js';
import type { ItemId } from '../../model/ids.js';
import type { ImplItem, Item } from '../../model/items.js';
import type { Namespace } from '../../model/library.js';

const VERSION = 1;

export interface PackHeader {
  /** The release of Rust whose source was read. */
  readonly release: string;
  readonly dependencies: readonly string[];
  readonly primitives: readonly string[];
}

/** A piece is named `kind key`. These are the values of its entries; a piece with one entry keys it `''`. */
export interface Pieces {
  /** By container: its public names. A fourth value marks a hidden re-export. */
  names: [name: string, namespace: Namespace, id: ItemId, hidden?: 1][];
  /** By module, then by id. The crate's root is under `''`. */
  items: Item;
  /** By module: the items there that have a page in std's docs. */
  exposed: ItemId[];
  /** By type head. */
  inherent: ImplItem[];
  /** By type head, with blanket impls under `''`; then by trait. */
  impls: ImplItem[];
  /** By trait: the type heads that have impls of it. */
  implementors: string[];
}

interface Table {
  readonly version: number;
  readonly header: PackHeader;
  readonly pieces: Record<string, [offset: number, length: number] | undefined>;
}

interface Entry {
  readonly json: Buffer;
  /** The index ships with the package, so once its version is known, a value is trusted to be of its piece's type. */
  value?: ReturnType<typeof JSON.parse>;
}

const NO_ENTRIES: ReadonlyMap<string, Entry> = new Map();

export class Pack {
  readonly header: PackHeader;
  private readonly table: Table;
  private readonly body: Buffer;
  private readonly opened = new Map<string, ReadonlyMap<string, Entry>>();

  constructor(path: string) {
    const bytes = readFileSync(path);
    const end = 4 + bytes.readUInt32LE(0);
    this.table = JSON.parse(inflate(bytes.subarray(4, end)).toString());
    if (this.table.version !== VERSION) {
      throw new FileError(
        path,
        `this std index has format ${this.table.version}, and only ${VERSION} is known; reinstall docproof`,
      );
    }
    this.header = this.table.header;
    this.body = bytes.subarray(end);
  }

  /** The same entry is the same object every time. */
  get<Kind extends keyof Pieces>(kind: Kind, key: string, entry = ''): Pieces[Kind] | undefined {
    const found = this.piece(kind, key).get(entry);
    return found && (found.value ??= JSON.parse(found.json.toString()));
  }

  entries(kind: keyof Pieces, key: string): string[] {
    return [...this.piece(kind, key).keys()];
  }

  keys(kind: keyof Pieces): string[] {
    const names = Object.keys(this.table.pieces);
    return names.flatMap((name) => (name.startsWith(`${kind} `) ? name.slice(kind.length + 1) : []));
  }

  private piece(kind: keyof Pieces, key: string): ReadonlyMap<string, Entry> {
    const name = `${kind} ${key}`;
    const place = this.table.pieces[name];
    if (!place) return NO_ENTRIES;
    let entries = this.opened.get(name);
    if (!entries)
      this.opened.set(
        name,
        (entries = splitEntries(inflate(this.body.subarray(place[0], place[0] + place[1])))),
      );
    return entries;
  }
}

export class PackWriter {
  private readonly pieces: Table['pieces'] = {};
  private readonly chunks: Buffer[] = [];
  private length = 0;

  add<Kind extends keyof Pieces>(
    kind: Kind,
    key: string,
    entries: Iterable<readonly [string, Pieces[Kind]]>,
  ): void {
    const lines = [...entries].map(([entry, value]) => `${entry}\t${JSON.stringify(value)}\n`);
    if (lines.length === 0) return;
    const chunk = deflate(lines.join(''));
    this.pieces[`${kind} ${key}`] = [this.length, chunk.length];
    this.chunks.push(chunk);
    this.length += chunk.length;
  }

  addList<Kind extends Exclude<keyof Pieces, 'items'>>(kind: Kind, key: string, list: Pieces[Kind]): void {
    if (list.length > 0) this.add(kind, key, [['', list]]);
  }

  finish(header: PackHeader): Buffer {
    const table = deflate(JSON.stringify({ version: VERSION, header, pieces: this.pieces }));
    const length = Buffer.alloc(4);
    length.writeUInt32LE(table.length);
    return Buffer.concat([length, table, ...this.chunks]);
  }
}

function splitEntries(bytes: Buffer): Map<string, Entry> {
  const entries = new Map<string, Entry>();
  for (let start = 0; start < bytes.length;) {
    const tab = bytes.indexOf(0x09, start);
    const end = bytes.indexOf(0x0a, tab);
    entries.set(bytes.toString('utf8', start, tab), { json: bytes.subarray(tab + 1, end) });
    start = end + 1;
  }
  return entries;
}

function deflate(text: string): Buffer {
  return deflateRawSync(text, { level: 9 });
}

function inflate(bytes: Buffer): Buffer {
  return inflateRawSync(bytes, { chunkSize: Math.max(1024, bytes.length * 32) });
}
