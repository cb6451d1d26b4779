// Reads a page, a stylesheet or an SVG file in the encoding that it declares, as a browser does.
import { FileError } from '../../platform/errors.js';
import type { Site } from '../site.js';

/** A browser looks for the declaration in this many bytes. */
const PRESCAN_LENGTH = 1024;
const COMMENT = /<!--[^]*?(?:-->|$)/g;
const DECLARATIONS = [
  /^@charset "([^"]*)";/,
  /^<\?xml\s[^>]*\bencoding\s*=\s*["']([^"']*)/,
  /<meta\s+charset\s*=\s*["']?\s*([^\s"'/>]*)/i,
  /<meta(?=[^>]*\shttp-equiv\s*=\s*["']?content-type)[^>]*\bcharset\s*=\s*["']?([^\s"';>]*)/i,
];
const BYTE_ORDER_MARK = /^(?:\xEF\xBB\xBF|\xFF\xFE|\xFE\xFF)/;

/** Without a declaration the file must be UTF-8 or UTF-16. Throws a `FileError`. */
export function readAsDeclared(site: Site, path: string): string {
  let text: string;
  try {
    text = site.text(path);
  } catch (error) {
    // Only an error in decoding has a line.
    const declared = error instanceof FileError && error.line !== undefined && decodeLegacy(site.bytes(path));
    if (typeof declared !== 'string') throw error;
    return declared;
  }
  return legacyEncodingOf(text) === undefined ? text : (decodeLegacy(site.bytes(path)) ?? text);
}

function decodeLegacy(bytes: Uint8Array): string | undefined {
  const start = Buffer.from(bytes.subarray(0, PRESCAN_LENGTH)).toString('latin1');
  const encoding = BYTE_ORDER_MARK.test(start) ? undefined : legacyEncodingOf(start);
  if (encoding === undefined) return undefined;
  // Without `stream`, some releases of Node decode windows-1252 as Latin-1.
  return new TextDecoder(encoding).decode(bytes, { stream: true }).replaceAll('\r\n', '\n');
}

/** A browser ignores an unknown label, and takes a declared UTF-16 as UTF-8. */
function legacyEncodingOf(text: string): string | undefined {
  const start = text.slice(0, PRESCAN_LENGTH).replace(COMMENT, '');
  for (const declaration of DECLARATIONS) {
    const label = declaration.exec(start)?.[1];
    if (label === undefined) continue;
    if (label.toLowerCase() === 'utf-8') return undefined;
    try {
      const { encoding } = new TextDecoder(label);
      return encoding.startsWith('utf-') ? undefined : encoding;
    } catch {
      return undefined;
    }
  }
  return undefined;
}
