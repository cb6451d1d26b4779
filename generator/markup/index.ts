// The one way to build HTML: a template that escapes whatever is not HTML already.

/** Text that is safe to put in a page as it is. */
export class Html {
  /** Use `raw` or `html`. */
  constructor(
    readonly markup: string,
    /** Long markup is also kept in pieces, so that it can be written without ever being one string in memory. */
    readonly pieces?: readonly string[],
  ) {}

  get isEmpty(): boolean {
    return this.markup === '';
  }

  toString(): string {
    return this.markup;
  }
}

/** Strings are escaped, lists are concatenated, and `false` and `undefined` leave nothing. */
export type Content = Html | string | number | false | undefined | readonly Content[];

export type PageText = string | readonly string[];

export const NOTHING = new Html('');

/** V8 puts strings of four times this length (twice, if two-byte) in its large object space, where allocation is slow. */
const PIECE_LENGTH = 32 << 10;

/** Attribute values go between double quotes: an apostrophe is not escaped, so that lifetimes stay readable. */
export function html(template: TemplateStringsArray, ...values: readonly Content[]): Html {
  let markup = template[0] ?? '';
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    markup += (value instanceof Html ? value.markup : markupOf(value)) + template[i + 1];
  }
  if (markup.length <= PIECE_LENGTH) return new Html(markup);
  return new Html(markup, piecesOf(template.map((text, i) => [raw(text), values[i]])));
}

/** Appends the content to `pieces`, and concatenates short pieces. */
function piecesOf(content: Content, pieces: string[] = []): string[] {
  if (content instanceof Html && content.pieces) for (const piece of content.pieces) pieces.push(piece);
  else if (Array.isArray(content)) for (const part of content) piecesOf(part, pieces);
  else {
    const markup = markupOf(content);
    const last = pieces.at(-1);
    if (last === undefined || last.length + markup.length > PIECE_LENGTH) pieces.push(markup);
    else pieces[pieces.length - 1] = last + markup;
  }
  return pieces;
}

/** The page's content in the form that a store writes. */
export function pageText({ markup, pieces }: Html): PageText {
  return pieces ?? markup;
}

/** Marks trusted text as HTML, without escaping it: rendered Markdown, or a file that the user asked to include. */
export function raw(markup: string): Html {
  return new Html(markup);
}

/** For markup that many pages repeat: V8 keeps concatenated strings as trees, which every page would walk again. */
export function flattened(content: Html): Html {
  Number(content.markup);
  return content;
}

export function join(parts: readonly Content[], separator: Content = NOTHING): Html {
  const between = markupOf(separator);
  let markup = '';
  for (let i = 0; i < parts.length; i++)
    markup += i === 0 ? markupOf(parts[i]) : between + markupOf(parts[i]);
  return new Html(markup);
}

function markupOf(content: Content): string {
  if (typeof content === 'string') return escapeHtml(content);
  if (content === undefined || content === false) return '';
  if (content instanceof Html) return content.markup;
  if (typeof content === 'number') return String(content);
  let markup = '';
  for (let i = 0; i < content.length; i++) markup += markupOf(content[i]);
  return markup;
}

const SPECIAL = /[&<>"]/;
const EVERY_SPECIAL = /[&<>"]/g;
const ENTITIES: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

export function escapeHtml(text: string): string {
  return SPECIAL.test(text) ? text.replace(EVERY_SPECIAL, (char) => ENTITIES[char] ?? char) : text;
}

/** JSON that cannot end, or comment out, the `<script>` element that holds it. */
export function scriptJson(value: unknown): Html {
  return new Html(JSON.stringify(value).replace(/<(?=\/script|!--)/gi, '\\u003c'));
}

const CHARACTERS = new Map(Object.entries(ENTITIES).map(([char, entity]) => [entity, char]));

/** The text content of markup that was built with `html`. */
export function textOf({ markup }: Html): string {
  return markup.replace(/<[^>]*>/g, '').replace(/&\w+;/g, (entity) => CHARACTERS.get(entity) ?? entity);
}
