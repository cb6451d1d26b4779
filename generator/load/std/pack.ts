// The file format of the std index, version 1: one file a crate, read piece by piece.
//
//   4 bytes   the length of the table, little-endian
//   table     deflated JSON: {version, header, pieces: {name: [offset, length]}}, offsets counted from its end
//   pieces    each deflated JSON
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

/** A piece is named `kind key`. */
export interface Pieces {
  /** By container: its public names. A fourth entry marks a hidden re-export. */
  names: [name: string, namespace: Namespace, id: ItemId, hidden?: 1][];
  /** By module: the items defined there. The crate's root is under `''`. */
  items: Item[];
  /** By type head, with blanket impls under `''`. */
  for: ImplItem[];
  /** By trait. */
  of: ImplItem[];
  /** By module: the items there that have no page in std's docs. */
  unexposed: ItemId[];
}

interface Table {
  readonly version: number;
  readonly header: PackHeader;
  readonly pieces: Record<string, [offset: number, length: number] | undefined>;
}

export class Pack {
  readonly header: PackHeader;
  private readonly table: Table;
  private readonly body: Buffer;

  constructor(path: string) {
    const bytes = readFileSync(path);
    const end = 4 + bytes.readUInt32LE(0);
    this.table = inflate(bytes.subarray(4, end));
    if (this.table.version !== VERSION) {
      throw new FileError(
        path,
        `this std index has format ${this.table.version}, and only ${VERSION} is known; reinstall docproof`,
      );
    }
    this.header = this.table.header;
    this.body = bytes.subarray(end);
  }

  read<Kind extends keyof Pieces>(kind: Kind, key: string): Pieces[Kind] | [] {
    const place = this.table.pieces[`${kind} ${key}`];
    return place ? inflate(this.body.subarray(place[0], place[0] + place[1])) : [];
  }

  keys(kind: keyof Pieces): string[] {
    return Object.keys(this.table.pieces).flatMap((name) =>
      name.startsWith(`${kind} `) ? name.slice(kind.length + 1) : [],
    );
  }
}

export class PackWriter {
  private readonly pieces: Table['pieces'] = {};
  private readonly chunks: Buffer[] = [];
  private length = 0;

  add<Kind extends keyof Pieces>(kind: Kind, key: string, piece: Pieces[Kind]): void {
    if (piece.length === 0) return;
    const chunk = deflate(piece);
    this.pieces[`${kind} ${key}`] = [this.length, chunk.length];
    this.chunks.push(chunk);
    this.length += chunk.length;
  }

  finish(header: PackHeader): Buffer {
    const table = deflate({ version: VERSION, header, pieces: this.pieces });
    const length = Buffer.alloc(4);
    length.writeUInt32LE(table.length);
    return Buffer.concat([length, table, ...this.chunks]);
  }
}

function deflate(value: unknown): Buffer {
  return deflateRawSync(JSON.stringify(value), { level: 9 });
}

/** The index ships with the package, so its content is trusted once its version is known. */
function inflate<T>(bytes: Buffer): T {
  return JSON.parse(inflateRawSync(bytes, { chunkSize: Math.max(1024, bytes.length * 16) }).toString());
}
