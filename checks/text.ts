// Normalizes text for comparison, and quotes it for messages.

/** The characters that Python counts as white space, for use inside `[…]`. */
export const SPACE_CLASS =
  '\\t-\\r\\x1c-\\x20\\x85\\xa0\\u1680\\u2000-\\u200a\\u2028\\u2029\\u202f\\u205f\\u3000';

const SPACES = new RegExp(`[${SPACE_CLASS}]+`, 'g');

/** Folds each run of white space to one space, and drops it at both ends. */
export function foldSpaces(text: string): string {
  const folded = text.replace(SPACES, ' ');
  return folded.slice(folded.startsWith(' ') ? 1 : 0, folded.endsWith(' ') ? -1 : undefined);
}

export function shorten(text: string, limit = 100): string {
  return text.length > limit ? `${text.slice(0, limit - 1).replace(/[\ud800-\udbff]$/, '')}…` : text;
}

/** Formats text for a message: on one line, in backticks, and truncated. */
export function quoted(text: string): string {
  return `\`${shorten(text.replaceAll('\n', '\\n'), 160)}\``;
}

const LISTED = 5;

/** The first few items, one per line, and the number of the rest. */
export function indentedList<T>(items: readonly T[], describe: (item: T) => string): string {
  const lines = items.slice(0, LISTED).map((item) => `  ${describe(item)}`);
  if (items.length > LISTED) lines.push(`  and ${items.length - LISTED} more`);
  return lines.join('\n');
}

/** Escapes control characters, which a terminal would interpret and XML forbids. */
export function printable(text: string): string {
  return text.replace(
    /(?![\t\n])[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu,
    (char) => `\\u{${char.charCodeAt(0).toString(16)}}`,
  );
}
