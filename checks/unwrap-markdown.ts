// Undoes the wrapping of Markdown's paragraphs, so that two texts can be compared wherever their lines break.

export interface UnwrappedLine {
  readonly text: string;
  /** False for code, tables, headings, HTML and link definitions, whose line breaks count. */
  readonly isProse: boolean;
}

const QUOTE_MARKS = /^(?: {0,3}> ?)*/;
const FENCE = /^\s*(?:(?:[-*+]|\d+[.)])\s+)?(`{3,}(?!.*`)|~{3,})/;
const LIST_ITEM = /^\s*(?:[-*+]|\d+[.)]|\[\^[^\]]+\]:)(?:\s|$)/;
const NOT_PROSE = /^\s*(?:$|#{1,6}(?:\s|$)|\||<\/?[a-z][\w-]*(?:[\s>]|$)|<!|\[[^^\]][^\]]*\]:|[-=*_:| ]+$)/i;
const INDENTED = /^(?: {4}|\t)/;
const HARD_BREAK = /(?: {2}|\\)$/;

/** Each paragraph and list item becomes one line. */
export function unwrapMarkdown(markdown: string): UnwrappedLine[] {
  const lines: { text: string; isProse: boolean }[] = [];
  let fence: string | undefined;
  /** The quote marks of the paragraph that the next line may continue. */
  let openQuote: string | undefined;
  for (const line of markdown.split('\n')) {
    const quote = QUOTE_MARKS.exec(line)?.[0] ?? '';
    const content = line.slice(quote.length);
    const marker = FENCE.exec(content)?.[1];
    const isCode =
      fence !== undefined || marker !== undefined || (openQuote === undefined && INDENTED.test(content));
    if (fence === undefined) fence = marker;
    else if (marker?.startsWith(fence) && content.trim() === marker) fence = undefined;

    const isProse = !isCode && !NOT_PROSE.test(content);
    const isOpen = isProse && !HARD_BREAK.test(content);
    const text = isOpen ? content.trimEnd() : content;
    const last = lines.at(-1);
    if (last && isProse && openQuote === quote.trim() && !LIST_ITEM.test(content))
      last.text += ` ${text.trimStart()}`;
    else lines.push({ text: quote + text, isProse });
    openQuote = isOpen ? quote.trim() : undefined;
  }
  return lines;
}

export function differsOnlyInWrapping(before: string, after: string): boolean {
  const unwrapped = (markdown: string): string =>
    unwrapMarkdown(markdown)
      .map(({ text }) => text)
      .join('\n');
  return unwrapped(before) === unwrapped(after);
}
