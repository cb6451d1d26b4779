// Diffs two doc comments sentence by sentence, so that re-wrapped lines do not hide the words that changed.
import { type DiffLine, diffLines } from '../../report/text-diff.js';
import { unwrapMarkdown } from '../../unwrap-markdown.js';

const SENTENCE_END = /(?<=[\p{L})`\]][.!?]) +(?=[\p{Lu}`[*])/u;
/** Reports cut long lines at their end, so a change must stand near the start. */
const LEADING_CHARACTERS = 80;

export function diffDocs(before: string, after: string): DiffLine[] {
  return diffLines({ expected: sentencesOf(before), actual: sentencesOf(after) }).map(withShortLead);
}

function sentencesOf(markdown: string): string {
  return unwrapMarkdown(markdown)
    .flatMap(({ text, isProse }) => (isProse ? text.split(SENTENCE_END) : text))
    .join('\n');
}

function withShortLead(line: DiffLine): DiffLine {
  const [lead, ...rest] = line.parts;
  if (!lead || lead.changed || rest.length === 0 || lead.text.length <= LEADING_CHARACTERS) return line;
  const text = `…${lead.text.slice(-LEADING_CHARACTERS).replace(/^\S*/, '')}`;
  return { ...line, parts: [{ text, changed: false }, ...rest] };
}
