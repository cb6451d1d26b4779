// Rust's lexical rules: where comments, literals, words and whole groups end. lexer.ts and flat-tokens.ts make the tokens.

/** How deep delimiters, types and expressions may nest. */
export const NESTING_LIMIT = 256;

/** What each function here returns for something that never ends. */
export const UNTERMINATED = -1;

const QUOTE = 0x22;
const HASH = 0x23;
const APOSTROPHE = 0x27;
const STAR = 0x2a;
const SLASH = 0x2f;
const BACKSLASH = 0x5c;

/** A regular expression is machine code from its first uses, long before a loop of ours would be. */
const SIGNIFICANT = /["'/()[\]{}]/g;
const expectedClosers = new Uint8Array(NESTING_LIMIT + 1);

/** The end of the group that opens at `start`, if it is well formed and at most `room` levels deep. */
export function skipGroup(text: string, start: number, room: number): number {
  let depth = 0;
  for (let at = start; (SIGNIFICANT.lastIndex = at), SIGNIFICANT.test(text);) {
    at = SIGNIFICANT.lastIndex - 1;
    const code = text.charCodeAt(at);
    switch (code) {
      case 0x28:
      case 0x5b:
      case 0x7b:
        if (depth >= room) return UNTERMINATED;
        expectedClosers[depth++] = code === 0x28 ? 0x29 : code + 2;
        at++;
        break;
      case SLASH:
        at = skipComment(text, at);
        break;
      case QUOTE:
        at = skipString(text, at);
        break;
      case APOSTROPHE:
        at = startsCharacter(text, at) ? skipCharacter(text, at) : at + 1;
        break;
      default:
        if (expectedClosers[--depth] !== code) return UNTERMINATED;
        at++;
        if (depth === 0) return at;
    }
    if (at === UNTERMINATED) break;
  }
  return UNTERMINATED;
}

/** The end of the comment at this slash, or of the slash alone. */
export function skipComment(text: string, start: number): number {
  const second = text.charCodeAt(start + 1);
  if (second === SLASH) return lineEnd(text, start);
  if (second !== STAR) return start + 1;
  let depth = 1;
  for (let at = start + 2; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === STAR && text.charCodeAt(at + 1) === SLASH) {
      at++;
      if (--depth === 0) return at + 1;
    } else if (code === SLASH && text.charCodeAt(at + 1) === STAR) {
      at++;
      depth++;
    }
  }
  return UNTERMINATED;
}

/** True when the comment at `start` is an inner or outer doc comment. */
export function isDocComment(text: string, start: number): boolean {
  const marker = text[start + 2];
  const isOuter = marker === text[start + 1] && text[start + 3] !== marker && text[start + 3] !== '/';
  return isOuter || marker === '!';
}

/** True for the non-ASCII characters that Rust treats as whitespace. */
export function isWideSpace(char: string): boolean {
  return /[\u0085\u200e\u200f\u2028\u2029]/.test(char);
}

/** The offset of the opening quote, when the word from `start` to `end` is a literal's prefix, as in `b'x'` or `r#"x"#`. */
export function quoteAfterPrefix(text: string, start: number, end: number): number | undefined {
  const next = text.charCodeAt(end);
  if (next !== QUOTE && next !== HASH && next !== APOSTROPHE) return undefined;
  const word = text.slice(start, end);
  if (next === APOSTROPHE) return word === 'b' ? end : undefined;
  const isRaw = word === 'r' || word === 'br' || word === 'cr';
  let quote = end;
  while (isRaw && text.charCodeAt(quote) === HASH) quote++;
  return text.charCodeAt(quote) === QUOTE && (isRaw || word === 'b' || word === 'c') ? quote : undefined;
}

export function lineEnd(text: string, start: number): number {
  const end = text.indexOf('\n', start);
  return end < 0 ? text.length : end;
}

/** The end of the string whose opening quote is at `quote`. What stands before it says if it is raw. */
export function skipString(text: string, quote: number): number {
  const hashes = rawHashesBefore(text, quote);
  if (hashes !== undefined) {
    const end = text.indexOf('"' + '#'.repeat(hashes), quote + 1);
    return end < 0 ? UNTERMINATED : end + 1 + hashes;
  }
  for (let at = quote + 1; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === QUOTE) return at + 1;
    if (code === BACKSLASH) at++;
  }
  return UNTERMINATED;
}

function rawHashesBefore(text: string, quote: number): number | undefined {
  let at = quote - 1;
  while (text.charCodeAt(at) === HASH) at--;
  if (text[at] !== 'r') return undefined;
  const before = text[at - 1] === 'b' || text[at - 1] === 'c' ? at - 2 : at - 1;
  return isAsciiWordCode(text.charCodeAt(before)) ? undefined : quote - 1 - at;
}

/** Whether the apostrophe at `start` opens a character literal, and not a lifetime. */
export function startsCharacter(text: string, start: number): boolean {
  const code = text.charCodeAt(start + 1);
  const width = code >= 0xd800 && code <= 0xdbff ? 2 : 1;
  return code === BACKSLASH || text.charCodeAt(start + 1 + width) === APOSTROPHE;
}

export function skipCharacter(text: string, start: number): number {
  const first = start + (text.charCodeAt(start + 1) === BACKSLASH ? 3 : 2);
  for (let at = first; at < text.length && text[at] !== '\n'; at++) {
    if (text.charCodeAt(at) === APOSTROPHE) return at + 1;
  }
  return UNTERMINATED;
}

export function isDigitCode(code: number): boolean {
  return code >= 0x30 && code <= 0x39;
}

export function isAsciiWordCode(code: number): boolean {
  return (
    (code >= 0x61 && code <= 0x7a) || (code >= 0x41 && code <= 0x5a) || code === 0x5f || isDigitCode(code)
  );
}

const WORD_REST = /\p{XID_Continue}*/uy;

const ASCII_WORD = /\w*/y;

export function skipAsciiWord(text: string, start: number): number {
  ASCII_WORD.lastIndex = start;
  return ASCII_WORD.test(text) ? ASCII_WORD.lastIndex : start;
}

/** The end of a run of identifier characters. */
export function skipWord(text: string, start: number): number {
  const at = skipAsciiWord(text, start);
  if (at >= text.length || text.charCodeAt(at) < 128) return at;
  WORD_REST.lastIndex = at;
  WORD_REST.test(text);
  return WORD_REST.lastIndex;
}

/** The end of a number, suffix included. */
export function skipNumber(text: string, start: number): number {
  let at = skipWord(text, start);
  if (text[start] === '0' && 'xob'.includes(text[start + 1] ?? ' ')) return at;
  if (text[at] === '.' && text[at + 1] !== '.' && /^[\d_]+$/.test(text.slice(start, at))) {
    if (isDigitCode(text.charCodeAt(at + 1))) at = skipWord(text, at + 1);
    else if (skipWord(text, at + 1) === at + 1) return at + 1;
  }
  const signed = (text[at] === '+' || text[at] === '-') && /^[\d_.]+[eE]$/.test(text.slice(start, at));
  return signed ? skipWord(text, at + 1) : at;
}
