// The file format of the std index, version 2: one file a crate, read piece by piece.
//
//   4 bytes   the length of the table, little-endian
//   table     JSON: {version, header, pieces: {name: place}}
//   chunks    text, deflated when it is long. A place is [offset from the table's end, length, length as text].
//
// A piece is a chunk with one line an entry: its key, a tab, and its value as JSON. A long value is a chunk of its own,
// and its line has `@` and that place. Only the entries that are asked for are parsed.
import { openSync, readSync } from 'node:fs';
import { deflateRawSync, inflateRawSync } from 'node:zlib';
import { FileError } from '../../../platform/errors.js';
import type { ItemId } from '../../model/ids.js';
import type { ImplItem, Item } from '../../model/items.js';
import type { Namespace } from '../../model/library.js';

const VERSION = 2;
/** Setting up to inflate costs as much as reading this much text. */
const MIN_DEFLATED_BYTES = 4096;
const MAX_INLINE_VALUE = 12_000;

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
  /** By type head: the traits that have impls for a reference to it. */
  referenced: ItemId[];
}

type Place = readonly [offset: number, length: number, textLength: number];

interface Table {
  readonly version: number;
  readonly header: PackHeader;
  readonly pieces: Record<string, Place | undefined>;
}

interface Entry {
  readonly json: string;
  /** The index ships with the package, so once its version is known, a value is trusted to be of its piece's type. */
  value?: ReturnType<typeof JSON.parse>;
}

const NO_ENTRIES: ReadonlyMap<string, Entry> = new Map();

export class Pack {
  readonly header: PackHeader;
  private readonly table: Table;
  private readonly file: number;
  private readonly chunksStart: number;
  private readonly opened = new Map<Place, ReadonlyMap<string, Entry>>();

  /** The file stays open: a run reads a small part of it. */
  constructor(path: string) {
    this.file = openSync(path, 'r');
    const length = this.bytes(0, 4).readUInt32LE(0);
    this.table = JSON.parse(this.bytes(4, length).toString());
    if (this.table.version !== VERSION) {
      throw new FileError(
        path,
        `this std index has format ${this.table.version}, and only ${VERSION} is known; reinstall docproof`,
      );
    }
    this.header = this.table.header;
    this.chunksStart = 4 + length;
  }

  /** The same entry is the same object every time. */
  get<Kind extends keyof Pieces>(kind: Kind, key: string, entry = ''): Pieces[Kind] | undefined {
    const found = this.piece(kind, key).get(entry);
    return (
      found &&
      (found.value ??= JSON.parse(
        found.json.startsWith('@') ? this.chunk(JSON.parse(found.json.slice(1))) : found.json,
      ))
    );
  }

  entries(kind: keyof Pieces, key: string): string[] {
    return [...this.piece(kind, key).keys()];
  }

  keys(kind: keyof Pieces): string[] {
    const names = Object.keys(this.table.pieces);
    return names.flatMap((name) => (name.startsWith(`${kind} `) ? name.slice(kind.length + 1) : []));
  }

  private piece(kind: keyof Pieces, key: string): ReadonlyMap<string, Entry> {
    const place = this.table.pieces[`${kind} ${key}`];
    if (!place) return NO_ENTRIES;
    let entries = this.opened.get(place);
    if (!entries) this.opened.set(place, (entries = splitEntries(this.chunk(place))));
    return entries;
  }

  private chunk([offset, length, textLength]: Place): string {
    const bytes = this.bytes(this.chunksStart + offset, length);
    return (length === textLength ? bytes : inflateRawSync(bytes, { chunkSize: textLength + 1 })).toString();
  }

  private bytes(position: number, length: number): Buffer {
    const bytes = Buffer.allocUnsafe(length);
    return bytes.subarray(0, readSync(this.file, bytes, 0, length, position));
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
    const lines = [...entries].map(([entry, value]) => {
      const json = JSON.stringify(value);
      return `${entry}\t${json.length > MAX_INLINE_VALUE ? `@${JSON.stringify(this.addChunk(json))}` : json}\n`;
    });
    if (lines.length > 0) this.pieces[`${kind} ${key}`] = this.addChunk(lines.join(''));
  }

  addList<Kind extends Exclude<keyof Pieces, 'items'>>(kind: Kind, key: string, list: Pieces[Kind]): void {
    if (list.length > 0) this.add(kind, key, [['', list]]);
  }

  finish(header: PackHeader): Buffer {
    const table = Buffer.from(JSON.stringify({ version: VERSION, header, pieces: this.pieces }));
    const length = Buffer.alloc(4);
    length.writeUInt32LE(table.length);
    return Buffer.concat([length, table, ...this.chunks]);
  }

  private addChunk(text: string): Place {
    const plain = Buffer.from(text);
    const chunk = plain.length < MIN_DEFLATED_BYTES ? plain : deflateRawSync(plain, { level: 9 });
    const place = [this.length, chunk.length, plain.length] as const;
    this.chunks.push(chunk);
    this.length += chunk.length;
    return place;
  }
}

function splitEntries(text: string): Map<string, Entry> {
  const entries = new Map<string, Entry>();
  for (let start = 0; start < text.length;) {
    const tab = text.indexOf('\t', start);
    const end = text.indexOf('\n', tab);
    entries.set(text.slice(start, tab), { json: text.slice(tab + 1, end), value: undefined });
    start = end + 1;
  }
  return entries;
}
