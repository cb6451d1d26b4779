// Puts users' text on one line of the terminal or of Markdown, where it stays text.
import { markdownText } from '../../report/markdown-text.js';
import { foldSpaces, printable, shorten } from '../../text.js';

/** Keeps `summary.md` below GitHub's 65,536 characters for a comment, even if every character is escaped. */
const MAX_CODE_CHARACTERS = 120;
const MAX_SENTENCE_CHARACTERS = 600;
const MAX_TERMINAL_CHARACTERS = 300;

export function oneLine(text: string): string {
  return printable(shorten(text.includes('\n') ? foldSpaces(text) : text, MAX_TERMINAL_CHARACTERS));
}

/** A code span shows its text literally, so long as its fence is longer than any run of backticks in it. */
export function codeSpan(text: string): string {
  const plain = shorten(text.replace(/[\p{Cc}\u2028\u2029]/gu, ' '), MAX_CODE_CHARACTERS);
  const backtickRuns = plain.match(/`+/g) ?? [];
  const fence = '`'.repeat(Math.max(0, ...backtickRuns.map((run) => run.length)) + 1);
  return fence.length > 1 ? `${fence} ${plain} ${fence}` : fence + plain + fence;
}

/** Splits a sentence whose code stands between backticks. */
export function sentenceParts(sentence: string): (string | { readonly code: string })[] {
  return sentence.split(/`([^`]+)`/).flatMap((part, at) => {
    if (part === '') return [];
    return at % 2 === 0 ? part : { code: part };
  });
}

export function markdownSentence(sentence: string): string {
  return sentenceParts(shorten(sentence, MAX_SENTENCE_CHARACTERS))
    .map((part) => (typeof part === 'string' ? withoutMentions(markdownText(part)) : codeSpan(part.code)))
    .join('');
}

/** GitHub finds `@name` and `#123` after it has decoded the entities, but not with a word joiner after the sign. */
function withoutMentions(escaped: string): string {
  return escaped.replace(/&#(?:64|35);(?=\w)/g, '$&&#8288;');
}
