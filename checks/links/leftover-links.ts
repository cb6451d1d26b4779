// Finds what is left of an intra-doc link that did not resolve: its path, still in brackets.
import { decodeHTML } from 'entities/decode';

export interface LeftoverLink {
  /** As the author wrote it, such as ``[`Missing`]``. */
  readonly markdown: string;
  readonly offset: number;
}

/** Brackets after a word or `#` are an index or an attribute, as in ``items[`i`]`` and `#[tokio::main]`. */
const BRACKETS = /\[(?<![\w#!]\[)(?:<code>([^<]{1,200})<\/code>|([\w@]{0,80}::[\w:!()]{1,200}))\]/g;
const NAME = String.raw`(?:r#)?[\p{L}_][\p{L}\p{N}_]*`;
const ITEM_PATH = new RegExp(
  String.raw`^(?:[a-z]+@)?(?:::)?${NAME}(?:::${NAME})*(?:!?\(\)|!\[\]|!\{\}|!)?$`,
  'u',
);

/**
 * The candidates, in order. The caller drops those that are in code or in an attribute. A plain word in brackets is
 * too common in prose to count, so a candidate is either in backticks or has a `::`.
 */
export function leftoverLinks(html: string): LeftoverLink[] {
  const found: LeftoverLink[] = [];
  for (const { 1: code, 2: plain = '', index: offset } of html.matchAll(BRACKETS)) {
    const path = code === undefined ? plain : decodeHTML(code);
    if (isItemPath(path))
      found.push({ markdown: code === undefined ? `[${path}]` : `[\`${path}\`]`, offset });
  }
  return found;
}

function isItemPath(text: string): boolean {
  return ITEM_PATH.test(text.replace(/(?:::)?<.*>/s, ''));
}
