// Escapes text, attribute values and URLs for rendered Markdown.

const ENTITIES: Readonly<Record<string, string>> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  "'": '&#39;',
};

const SPECIAL = /[&<>]/;
const EVERY_SPECIAL = /[&<>]/g;

const entity = (char: string): string => ENTITIES[char] ?? char;

export function escapeText(text: string): string {
  return SPECIAL.test(text) ? text.replace(EVERY_SPECIAL, entity) : text;
}

export function escapeAttribute(text: string): string {
  return text.replace(/[&<>"']/g, entity);
}

/** Percent-encodes what a URL cannot hold, leaving existing escapes alone. */
export function escapeUrl(url: string): string {
  return url
    .replace(/[^\w!#$%&'()*+,./:;=?@^~-]+/g, percentEncode)
    .replaceAll('&', '&amp;')
    .replaceAll("'", '&#x27;');
}

export function percentEncode(text: string): string {
  const bytes = [...new TextEncoder().encode(text)];
  return bytes.map((byte) => `%${byte.toString(16).toUpperCase().padStart(2, '0')}`).join('');
}
