import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decodeText, encodeText, type TextFormat } from './encoding.js';
import { FileError } from './errors.js';
import { propertySettings } from './property.testing.js';

const text = '//! Café 東京 🦀\npub struct S;\n';
const formats = (['utf-8', 'utf-16le', 'utf-16be'] as const).flatMap((encoding) =>
  [true, false].flatMap((bom) =>
    (['\n', '\r\n', '\r'] as const).map((lineEnd): TextFormat => ({ encoding, bom, lineEnd })),
  ),
);

test.each(formats)('%j decodes to the clean text and is remembered', (format) => {
  expect(decodeText(encodeText(text, format), 'lib.rs')).toEqual({ text, format });
});

test('any bytes are refused, or are text that saves back to them', () => {
  const byte = fc.constantFrom(0, 0x0a, 0x61, 0xa9, 0xbb, 0xbf, 0xc3, 0xd8, 0xdc, 0xef, 0xfe, 0xff);
  const holds = (bytes: number[]) => {
    try {
      const { text, format } = decodeText(Uint8Array.from(bytes), 'a');
      expect([...encodeText(text, format)]).toEqual(bytes);
    } catch (error) {
      if (!(error instanceof FileError)) throw error;
    }
  };
  fc.assert(fc.property(fc.array(byte, { maxLength: 6 }), holds), propertySettings(500));
});

test('a legacy code page is refused with its line', () => {
  expect(() => decodeText(Buffer.from('a\ncafé\n', 'latin1'), 'lib.rs')).toThrow(/^lib\.rs:2: .*not UTF-8/);
});

test('cut UTF-16 and UTF-32 are refused by name', () => {
  expect(() => decodeText(Uint8Array.of(0xff, 0xfe, 0x61), 'a')).toThrow('UTF-16');
  expect(() => decodeText(Uint8Array.of(0xff, 0xfe, 0, 0), 'a')).toThrow('UTF-32');
});
