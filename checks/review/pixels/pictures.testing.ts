// Screenshots made without a browser: each row is one number, drawn as a bar of its own length and shade.
import { Picture, rgba, TILE_HEIGHT } from './picture.js';
import { encodePng } from './png.js';

const WHITE = rgba(255, 255, 255, 255);

/** A row of 0 is blank. */
export function pictureOf(rows: readonly number[], width = 64, tint = 0): Picture {
  const pixels = new Uint32Array(rows.length * width).fill(WHITE);
  rows.forEach((row, y) => {
    const start = y * width + 20;
    if (row > 0)
      pixels.fill(rgba(row % 97, (row >> 6) % 97, 100 + tint, 255), start, start + 1 + (row % (width - 21)));
  });
  const tiles = Array.from({ length: Math.ceil(rows.length / TILE_HEIGHT) }, (_, at) =>
    encodePng(pixels.subarray(at * TILE_HEIGHT * width, (at + 1) * TILE_HEIGHT * width), width),
  );
  return new Picture(tiles, width, rows.length);
}

/** Lines of 12 rows with 8 blank ones after each. */
export function linesOf(first: number, count: number): number[] {
  return Array.from({ length: count * 20 }, (_, y) => (y % 20 < 12 ? first * 20 + y + 1 : 0));
}
