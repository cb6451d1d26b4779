// Decodes and encodes text files. A byte-order mark, UTF-16 and CRLF all decode to the same string.
import { isUtf8 } from 'node:buffer';
import { FileError } from './errors.js';

/** How a file was saved, so that an edit can save it the same way. */
export interface TextFormat {
  readonly encoding: 'utf-8' | 'utf-16le' | 'utf-16be';
  readonly bom: boolean;
  readonly lineEnd: '\n' | '\r\n' | '\r';
}

export interface DecodedText {
  /** Without a byte-order mark, and with `\n` for every line end. */
  readonly text: string;
  readonly format: TextFormat;
}

export const PLAIN_FORMAT: TextFormat = { encoding: 'utf-8', bom: false, lineEnd: '\n' };

/** Throws a `FileError` that names `file` when the encoding cannot be told from the bytes. */
export function decodeText(bytes: Uint8Array, file: string): DecodedText {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const encoding = detectEncoding(buffer, file);
  const decoded = encoding === 'utf-8' ? decodeUtf8(buffer, file) : decodeUtf16(buffer, encoding, file);
  const bom = decoded.startsWith('\uFEFF');
  const raw = bom ? decoded.slice(1) : decoded;
  if (!raw.includes('\r')) return { text: raw, format: { encoding, bom, lineEnd: '\n' } };
  // In a file that has line feeds, a lone carriage return is content.
  if (!raw.includes('\n'))
    return { text: raw.replaceAll('\r', '\n'), format: { encoding, bom, lineEnd: '\r' } };
  const text = raw.replaceAll('\r\n', '\n');
  const lineEnd = raw[raw.indexOf('\n') - 1] === '\r' ? '\r\n' : '\n';
  return { text, format: { encoding, bom, lineEnd } };
}

export function encodeText(text: string, format: TextFormat): Uint8Array {
  const raw = (format.bom ? '\uFEFF' : '') + text.replaceAll('\n', format.lineEnd);
  if (format.encoding === 'utf-8') return Buffer.from(raw);
  const bytes = Buffer.from(raw, 'utf16le');
  return format.encoding === 'utf-16be' ? bytes.swap16() : bytes;
}

function detectEncoding(bytes: Buffer, file: string): TextFormat['encoding'] {
  const [a, b, c, d] = bytes;
  if ((a === 0xff && b === 0xfe && c === 0 && d === 0) || (a === 0 && b === 0 && c === 0xfe && d === 0xff)) {
    throw new FileError(file, 'the encoding is UTF-32, which is not supported; save the file as UTF-8');
  }
  // Every format that we read starts with ASCII, so one zero byte in the first pair marks UTF-16.
  if ((a === 0xff && b === 0xfe) || (a !== 0 && b === 0)) return 'utf-16le';
  if ((a === 0xfe && b === 0xff) || (a === 0 && b !== 0 && b !== undefined)) return 'utf-16be';
  return 'utf-8';
}

function decodeUtf8(bytes: Buffer, file: string): string {
  if (isUtf8(bytes)) return bytes.toString();
  const lines = bytes.toString('latin1').split('\n');
  const line = lines.findIndex((text) => !isUtf8(Buffer.from(text, 'latin1'))) + 1;
  const reason = 'the encoding is not UTF-8 or UTF-16 (a legacy code page?); save the file as UTF-8';
  throw new FileError(file, reason, line);
}

function decodeUtf16(bytes: Buffer, encoding: 'utf-16le' | 'utf-16be', file: string): string {
  try {
    return new TextDecoder(encoding, { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    throw new FileError(
      file,
      'the encoding starts as UTF-16 but is cut short or damaged; save the file as UTF-8',
    );
  }
}
