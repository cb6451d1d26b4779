// Decodes screenshots and encodes the report's pictures. pngjs handles every byte in general code, which took longer than the browser did to draw them.
import { crc32, deflateSync, inflateSync } from 'node:zlib';
import { PNG } from 'pngjs';

const SIGNATURE = Buffer.from('\x89PNG\r\n\x1a\n', 'latin1');
/** The header's bit depth, colour type, compression, filter method and interlacing. */
const RGB = Buffer.of(8, 2, 0, 0, 0);
const RGBA = Buffer.of(8, 6, 0, 0, 0);
const UP_FILTER = 2;

/** One RGBA pixel in each element. */
export function decodePng(png: Buffer): Uint32Array {
  const pixels = decodeUpFiltered(png);
  if (pixels) return pixels;
  const { data } = PNG.sync.read(png, { checkCRC: false });
  return new Uint32Array(data.buffer, data.byteOffset, data.length / 4);
}

/** Chromium's fast encoder writes each RGB row as its difference from the row above. Undefined for any other PNG. */
function decodeUpFiltered(png: Buffer): Uint32Array | undefined {
  if (!png.subarray(24, 29).equals(RGB)) return undefined;
  const [width, height] = [png.readUInt32BE(16), png.readUInt32BE(20)];
  const stride = 1 + 3 * width;
  const rows = inflateSync(Buffer.concat(chunksOf(png, 'IDAT')), {
    chunkSize: Math.max(64, stride * height + 1),
  });
  const pixels = new Uint32Array(width * height);
  const unchanged = Buffer.alloc(stride - 1);
  const row = Buffer.alloc(4 * width, Buffer.of(0, 0, 0, 255));
  const rowPixels = new Uint32Array(row.buffer, row.byteOffset, width);
  for (let y = 0; y < height; y++) {
    if (rows[y * stride] !== UP_FILTER) return undefined;
    const differences = rows.subarray(y * stride + 1, (y + 1) * stride);
    if (!differences.equals(unchanged)) addToRow(row, differences);
    pixels.set(rowPixels, y * width);
  }
  return pixels;
}

function addToRow(rgba: Buffer, rgb: Buffer): void {
  for (let from = 0, to = 0; from < rgb.length; from += 3, to += 4) {
    const red = rgb[from] ?? 0;
    const green = rgb[from + 1] ?? 0;
    const blue = rgb[from + 2] ?? 0;
    if ((red | green | blue) === 0) continue;
    rgba[to] = (rgba[to] ?? 0) + red;
    rgba[to + 1] = (rgba[to + 1] ?? 0) + green;
    rgba[to + 2] = (rgba[to + 2] ?? 0) + blue;
  }
}

function chunksOf(png: Buffer, type: string): Buffer[] {
  const chunks: Buffer[] = [];
  for (let at = SIGNATURE.length; at < png.length; at += 12 + png.readUInt32BE(at)) {
    if (png.toString('latin1', at + 4, at + 8) === type)
      chunks.push(png.subarray(at + 8, at + 8 + png.readUInt32BE(at)));
  }
  return chunks;
}

/** Rows are not filtered: text on a plain background compresses well as it is. */
export function encodePng(pixels: Uint32Array, width: number): Buffer {
  const height = pixels.length / width;
  const bytes = bytesOf(pixels);
  const rows = Buffer.alloc(bytes.length + height);
  for (let y = 0; y < height; y++)
    bytes.copy(rows, y * (4 * width + 1) + 1, y * 4 * width, (y + 1) * 4 * width);
  return Buffer.concat([
    SIGNATURE,
    chunk('IHDR', Buffer.concat([uint32(width), uint32(height), RGBA])),
    chunk('IDAT', deflateSync(rows, { level: 2 })),
    chunk('IEND', Buffer.alloc(0)),
  ]);
}

function chunk(type: string, data: Buffer): Buffer {
  const content = Buffer.concat([Buffer.from(type), data]);
  return Buffer.concat([uint32(data.length), content, uint32(crc32(content))]);
}

function uint32(value: number): Buffer {
  const bytes = Buffer.alloc(4);
  bytes.writeUInt32BE(value);
  return bytes;
}

export function bytesOf(pixels: Uint32Array): Buffer {
  return Buffer.from(pixels.buffer, pixels.byteOffset, pixels.byteLength);
}
