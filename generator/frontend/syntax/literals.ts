// The values of literal tokens.
import { type TokenTree, unwrapFragments } from './tokens.js';

export type Literal =
  | { kind: 'string' | 'byte-string' | 'c-string' | 'char' | 'byte'; value: string }
  | { kind: 'integer'; value: bigint; suffix: string }
  /** `digits` is the number as written, without underscores or suffix. */
  | { kind: 'float'; digits: string; suffix: string };

export function decodeLiteral(text: string): Literal | undefined {
  if (/^\d/.test(text)) return decodeNumber(text.replaceAll('_', ''));
  const open = text.search(/["']/);
  const quote = text[open];
  if (quote === undefined) return undefined;
  const prefix = text.slice(0, open);
  const body = text.slice(open + 1, text.lastIndexOf(quote));
  const value = prefix.includes('r') ? body : unescape(body);
  if (quote === "'") return { kind: prefix === 'b' ? 'byte' : 'char', value };
  if (prefix[0] === 'b') return { kind: 'byte-string', value };
  return { kind: prefix[0] === 'c' ? 'c-string' : 'string', value };
}

/** The value of tokens that are one string literal. */
export function stringValue(trees: readonly TokenTree[]): string | undefined {
  const inner = unwrapFragments(trees);
  const literal =
    inner.length === 1 && inner[0]?.kind === 'literal' ? decodeLiteral(inner[0].text) : undefined;
  return literal?.kind === 'string' ? literal.value : undefined;
}

/** A raw string literal with this value. */
export function rawStringLiteral(value: string): string {
  let hashes = '';
  while (value.includes(`"${hashes}`)) hashes += '#';
  return `r${hashes}"${value}"${hashes}`;
}

function decodeNumber(text: string): Literal | undefined {
  const integer = /^(0x[\da-fA-F]+|0o[0-7]+|0b[01]+|\d+)([iu](?:\d+|size))?$/.exec(text);
  if (integer?.[1]) return { kind: 'integer', value: BigInt(integer[1]), suffix: integer[2] ?? '' };
  const float = /^(\d+(?:\.\d*)?(?:[eE][+-]?\d+)?)(f\d+)?$/.exec(text);
  return float?.[1] ? { kind: 'float', digits: float[1], suffix: float[2] ?? '' } : undefined;
}

const ESCAPE = /\\(?:x([\da-fA-F]{2})|u\{([\da-fA-F_]{1,12})\}|\n[ \t\n\r]*|(.))/g;
const SIMPLE_ESCAPES: Readonly<Record<string, string>> = { n: '\n', r: '\r', t: '\t', 0: '\0' };

function unescape(body: string): string {
  if (!body.includes('\\')) return body;
  return body.replace(ESCAPE, (whole, byte?: string, unicode?: string, simple?: string) => {
    const digits = byte ?? unicode;
    if (digits === undefined) return simple === undefined ? '' : (SIMPLE_ESCAPES[simple] ?? simple);
    const code = parseInt(digits.replaceAll('_', ''), 16);
    return code <= 0x10ffff ? String.fromCodePoint(code) : whole;
  });
}
