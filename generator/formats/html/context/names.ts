// Sorts names, adds line-break hints to them, and encodes them for URLs.
import { escapeHtml, raw, type Html } from '../../../markup/index.js';

const STRIDE = 32;

/** By code point, except that numbers compare by value (`u8` before `u16`) and come before other characters. */
export function compareNames(left: string, right: string): number {
  const shared = Math.min(left.length, right.length);
  let at = 0;
  // Impl headers often share a prefix of hundreds of characters.
  while (at + STRIDE <= shared && left.slice(at, at + STRIDE) === right.slice(at, at + STRIDE)) at += STRIDE;
  while (at < shared && left.charCodeAt(at) === right.charCodeAt(at)) at++;
  let start = at;
  while (start > 0 && isDigit(left, start - 1)) start--;
  if (isDigit(left, start) && isDigit(right, start)) {
    const [leftEnd, rightEnd] = [endOfDigits(left, start), endOfDigits(right, start)];
    // Digits with a leading zero compare one by one, like a decimal fraction.
    const isWhole = left[start] !== '0' && right[start] !== '0';
    if (leftEnd !== rightEnd && (isWhole || isDigit(left, at) !== isDigit(right, at)))
      return leftEnd - rightEnd;
    // Among numbers of one length, those that end a name come first: `f32`, `f64`, `f32_le`.
    const byEnding = Number(leftEnd < left.length) - Number(rightEnd < right.length);
    if (isWhole && byEnding !== 0) return byEnding;
  }
  if (at === shared) return left.length - right.length;
  if (isDigit(left, at) !== isDigit(right, at)) return isDigit(left, at) ? -1 : 1;
  return left.charCodeAt(at) - right.charCodeAt(at);
}

function isDigit(text: string, at: number): boolean {
  const code = text.charCodeAt(at);
  return code >= 48 && code <= 57;
}

function endOfDigits(text: string, start: number): number {
  let end = start;
  while (isDigit(text, end)) end++;
  return end;
}

const SHORTEST_BROKEN_NAME = 8;
const SHORTEST_WORD = 4;

/** A name with a `<wbr>` wherever a line may break: between camel-case words, and after `_` and `::`. */
export function breakable(name: string): Html {
  if (name.length < SHORTEST_BROKEN_NAME) return raw(escapeHtml(name));
  let markup = '';
  let start = 0;
  const cut = (end: number, mark: string): void => {
    markup += escapeHtml(name.slice(start, end)) + mark;
    start = end;
  };
  for (let at = 0; at + 1 < name.length; at++) {
    const char = name.charAt(at);
    const next = name.charAt(at + 1);
    if (char === ' ') cut(at, '');
    else if (char === '_' || char === ':') {
      if (next !== char && at > 0) cut(at + 1, '<wbr>');
    } else if (at - start >= SHORTEST_WORD && isCapital(char) && !isCapital(next) && !'_:'.includes(next)) {
      cut(at, '<wbr>');
    }
  }
  cut(name.length, '');
  return raw(markup);
}

function isCapital(char: string): boolean {
  return char < '\x80' ? char >= 'A' && char <= 'Z' : char !== char.toLowerCase();
}

/** Encodes a type or an impl header so that the same text works as an id and as a URL fragment. */
export function anchorText(text: string): string {
  return text.replace(/[^\w\-.~!'()*/;:?,=]/gu, (char) => (char === ' ' ? '+' : encodeURIComponent(char)));
}

/** Encodes a site path for a URL. Only characters that would change the URL's meaning are escaped. */
export function urlPath(path: string): string {
  return path.replace(/[%#?\\ ]/g, encodeURIComponent);
}
