// A screenshot of any height: PNG tiles, of which only a few are decoded at a time.
import { decodePng } from './png.js';

export const TILE_HEIGHT = 4096;
const DECODED_TILES = 4;

/** The columns from `left` up to `right`, down to `height`, whose rows are aligned independently of the rest. */
export interface Pane {
  readonly left: number;
  readonly right: number;
  readonly height: number;
}

export class Picture {
  private readonly decoded = new Map<number, Uint32Array>();

  /** Every tile but the last is `TILE_HEIGHT` high. */
  constructor(
    readonly tiles: readonly Buffer[],
    readonly width: number,
    readonly height: number,
  ) {}

  /** One RGBA pixel in each element. */
  row(y: number): Uint32Array {
    const start = (y % TILE_HEIGHT) * this.width;
    return this.tile(Math.floor(y / TILE_HEIGHT)).subarray(start, start + this.width);
  }

  /** A 53-bit hash of each row of the pane, from `top` on. */
  rowHashes({ left, right, height }: Pane, top: number): Float64Array {
    const hashes = new Float64Array(Math.min(height, this.height));
    const end = Math.min(right, this.width);
    for (let y = top; y < hashes.length; y++) {
      const row = this.row(y);
      let low = 1;
      let high = 2;
      for (let x = left; x < end; x++) {
        low = Math.imul(low ^ (row[x] ?? 0), 0x9e3779b1);
        low ^= low >>> 15;
        high = (Math.imul(high, 0x85ebca6b) + low) | 0;
      }
      hashes[y] = (high >>> 11) * 2 ** 32 + (low >>> 0);
    }
    return hashes;
  }

  private tile(index: number): Uint32Array {
    let pixels = this.decoded.get(index);
    if (!pixels) {
      pixels = decodePng(this.tiles[index] ?? Buffer.alloc(0));
      // The first tiles are kept, since the changes that get pictures are the first ones.
      if (this.decoded.size >= DECODED_TILES) this.decoded.delete([...this.decoded.keys()].at(-1) ?? 0);
      this.decoded.set(index, pixels);
    }
    return pixels;
  }
}

export function rgba(red: number, green: number, blue: number, alpha: number): number {
  return new Uint32Array(Uint8Array.of(red, green, blue, alpha).buffer)[0] ?? 0;
}
