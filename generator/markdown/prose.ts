// Searches a comment's prose: its paragraphs, headings and table cells, excluding code and HTML tags.
import type { Document, Range } from './document.js';

/** `pattern` must be global. Matches that start within one of `except` are left out too. */
export function proseMatches(document: Document, pattern: RegExp, except: readonly Range[]): Range[] {
  const { text, prose, codeSpans, html } = document;
  const isProse = new Uint8Array(text.length);
  for (const { start, end } of prose) isProse.fill(1, start, end);
  for (const { start, end } of [...codeSpans, ...html, ...except]) isProse.fill(0, start, end);
  return [...text.matchAll(pattern)]
    .filter(({ index }) => isProse[index])
    .map((match) => ({ start: match.index, end: match.index + match[0].length }));
}
