// The one way to build HTML: a template that escapes whatever is not HTML already.

/** Text that is safe to put in a page as it is. */
export class Html {
  /** Use `raw` or `html`. */
  constructor(readonly markup: string) {}

  get isEmpty(): boolean {
    return this.markup === '';
  }

  toString(): string {
    return this.markup;
  }
}

/** Strings are escaped, lists are concatenated, and `false` and `undefined` leave nothing. */
export type Content = Html | string | number | false | undefined | readonly Content[];

export const NOTHING = new Html('');

/** Attribute values go between double quotes: an apostrophe is not escaped, so that lifetimes stay readable. */
export function html(template: TemplateStringsArray, ...values: readonly Content[]): Html {
  let markup = template[0] ?? '';
  for (let i = 0; i < values.length; i++) markup += markupOf(values[i]) + (template[i + 1] ?? '');
  return new Html(markup);
}

/** Vouches for text that is HTML already: rendered Markdown, or a file that the user asked to include. */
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
  if (content instanceof Html) return content.markup;
  if (typeof content === 'string') return escapeHtml(content);
  if (content === undefined || content === false) return '';
  if (typeof content === 'number') return String(content);
  let markup = '';
  for (const part of content) markup += markupOf(part);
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

/** What a reader sees of markup that was built with `html`. */
export function textOf({ markup }: Html): string {
  return markup.replace(/<[^>]*>/g, '').replace(/&\w+;/g, (entity) => CHARACTERS.get(entity) ?? entity);
}
