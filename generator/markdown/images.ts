// Finds the images in a comment, whether they are written in Markdown or as `<img>`.
import type { Document, Range } from './document.js';

/** The `src` of an `<img>` in raw HTML: what comes before it, its quote, and its value. */
export const IMAGE_SOURCE = /(<img\b[^<>]*?\ssrc\s*=\s*)(["'])(.*?)\2/gi;

export function imagesIn({ links, html }: Document): { written: string; at: Range }[] {
  const inMarkdown = links.filter(({ kind }) => kind === 'image');
  const inHtml = html.flatMap(({ text, start }) =>
    [...text.matchAll(IMAGE_SOURCE)].map(({ index, 0: whole, 3: written = '' }) => {
      const end = start + index + whole.length - 1;
      return { written, at: { start: end - written.length, end } };
    }),
  );
  return [...inMarkdown.map((link) => ({ written: link.destination, at: link.destinationAt })), ...inHtml];
}
