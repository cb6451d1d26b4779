// Splits a `.goml` script into tokens.
import { FileError } from '../../../platform/errors.js';

export interface Token {
  readonly kind: 'word' | 'variable' | 'number' | 'symbol' | 'string' | 'end';
  /** For a string, its content with escapes decoded; for a variable, its name. */
  readonly text: string;
  readonly line: number;
  readonly start: number;
  readonly end: number;
}

/** Throws a `FileError` at the first character that starts no token. */
export function tokenize(text: string, file: string): Token[] {
  const tokens: Token[] = [];
  let line = 1;
  for (let start = 0; start < text.length;) {
    const found = readString(text, start) ?? readPattern(text, start);
    if (!found) throw new FileError(file, whyUnreadable(text, start), line);
    const { kind, end } = found;
    if (kind !== 'blank') tokens.push({ kind, text: found.text, line, start, end });
    for (; start < end; start++) if (text[start] === '\n') line++;
  }
  return tokens;
}

interface Lexeme {
  readonly kind: Token['kind'] | 'blank';
  readonly text: string;
  readonly end: number;
}

const PATTERNS: readonly (readonly [Lexeme['kind'], RegExp])[] = [
  ['blank', /\s+|\/\/[^\n]*/y],
  ['word', /[\p{L}_][\p{L}\p{M}\p{N}_-]*/uy],
  ['variable', /\|([\p{L}\p{M}\p{N}_-]+)\|/uy],
  ['number', /\d+(?:\.\d+)?|\.\d+/y],
  ['symbol', /\|\||&&|[=!<>]=|[-+*/%<>!()[\]{},:.]/y],
];

function readPattern(text: string, start: number): Lexeme | undefined {
  for (const [kind, pattern] of PATTERNS) {
    pattern.lastIndex = start;
    const match = pattern.exec(text);
    if (match) return { kind, text: match[1] ?? match[0], end: pattern.lastIndex };
  }
  return undefined;
}

function readString(text: string, start: number): Lexeme | undefined {
  const quote = text[start];
  if (quote !== '"' && quote !== "'") return undefined;
  for (let at = start + 1; at < text.length; at += text[at] === '\\' ? 2 : 1) {
    if (text[at] === quote) return { kind: 'string', text: unescape(text.slice(start + 1, at)), end: at + 1 };
  }
  return undefined;
}

const CONTROL_ESCAPES: Readonly<Record<string, string>> = { n: '\n', r: '\r', t: '\t' };

/** Any other backslash stays, because selectors need it: `#method\.new`. */
function unescape(content: string): string {
  return content.replace(/\\(u[\da-fA-F]{4}|[nrt\\"'])/g, (_, escape: string) =>
    escape.length > 1
      ? String.fromCharCode(parseInt(escape.slice(1), 16))
      : (CONTROL_ESCAPES[escape] ?? escape),
  );
}

function whyUnreadable(text: string, start: number): string {
  const character = String.fromCodePoint(text.codePointAt(start) ?? 0);
  if (character === '"' || character === "'") return `this string has no closing ${character}`;
  if (character === '|') return 'a variable is written between two bars, as in |name|';
  if ('“”‘’'.includes(character)) return `${character} is a typographic quote; write " or '`;
  return `unexpected character ${JSON.stringify(character)}`;
}
