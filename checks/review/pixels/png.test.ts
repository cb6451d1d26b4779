import { PNG } from 'pngjs';
import { expect, test } from 'vitest';
import { bytesOf, decodePng, encodePng } from './png.js';

const [width, height] = [7, 9];
// Rows come in equal pairs, and colours wrap around from one pair to the next.
const data = Buffer.from(
  Array.from({ length: width * height * 4 }, (_, at) =>
    at % 4 === 3 ? 255 : ((at % (4 * width)) * 91 * (1 + Math.floor(at / (8 * width)))) % 256,
  ),
);

test.each([
  ['RGB rows as Chromium filters them', { colorType: 2, filterType: 2 }],
  ['RGB rows with another filter', { colorType: 2, filterType: 4 }],
  ['RGBA rows', { colorType: 6, filterType: 2 }],
] as const)('decodes %s', (_, options) => {
  const png = PNG.sync.write(Object.assign(new PNG(), { width, height, data }), options);
  expect(bytesOf(decodePng(png))).toEqual(data);
});

test('another decoder reads what is encoded, checksums included', () => {
  const pixels = new Uint32Array(Uint8Array.from(data).buffer);
  expect(PNG.sync.read(encodePng(pixels, width))).toMatchObject({ width, height, data });
});
