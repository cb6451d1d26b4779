// Finds the misspellings that would make a search case check less than its author meant, or not run at all.
import { FileError } from '../../platform/errors.js';
import { lineAt } from '../../platform/lines.js';
import { packageInComments } from '../fixture/package-header.js';
import { bestMatchForName } from '../nearest.js';

const CASE_OPTIONS = ['exact-check', 'ignore-order', 'should-fail'] as const;

const VARIABLES = ['EXPECTED', 'PARSED', 'FILTER_CRATE'];
const TOP_LEVEL_VARIABLE = /^(?:(?:const|let|var)\s+)?(\w+)\s*=(?![=>])/gm;
/** A line that is one comment: its marker, then up to two words, then the rest. */
const COMMENT_LINE = /^\s*(\/\/[/!]?\s*@?|\/\*+\s*@?)\s*([\w-]+(?: [\w-]+)?)(.*)$/;

/** Whether a `.js` file is meant as a search case, even if the name of its variable is wrong. */
export function isSearchCase(text: string): boolean {
  if (/\b(?:EXPECTED|PARSED)\s*=/.test(text)) return true;
  const hasQuery = /\bquery['"]?\s*:/.test(text);
  if (hasQuery && /\b(?:others|in_args|returned|foundElems)['"]?\s*:/.test(text)) return true;
  return misspeltVariables(text).some(({ name }) => hasQuery || name === name.toUpperCase());
}

/** Throws a `FileError` at the first misspelt variable or option. */
export function checkSpelling(text: string, file: string): void {
  const [variable] = misspeltVariables(text);
  if (variable) {
    const reason = `nothing reads \`${variable.name}\`; did you mean \`${variable.meant}\`?`;
    throw new FileError(file, reason, lineAt(text, variable.offset));
  }
  for (const [index, line] of text.split('\n').entries()) {
    const reason = optionError(line);
    if (reason !== undefined) throw new FileError(file, reason, index + 1);
  }
}

/** A variable that the script itself uses again, as `EXPECTED_A` might be, is a helper and not a misspelling. */
function misspeltVariables(text: string): { name: string; meant: string; offset: number }[] {
  return [...text.matchAll(TOP_LEVEL_VARIABLE)].flatMap(({ 1: name = '', index: offset }) => {
    const meant = VARIABLES.includes(name) ? undefined : bestMatchForName(name.toUpperCase(), VARIABLES);
    if (meant === undefined) return [];
    const code = text.replace(/^\s*\/\/.*/gm, '');
    return code.split(new RegExp(`\\b${name}\\b`)).length > 2 ? [] : [{ name, meant, offset }];
  });
}

function optionError(line: string): string | undefined {
  const [, marker, words = '', rest = ''] = COMMENT_LINE.exec(line) ?? [];
  if (
    marker === undefined ||
    packageInComments(line) !== undefined ||
    CASE_OPTIONS.some((option) => line.replace(/^\s*\/\/\s*/, '').trim() === option)
  )
    return undefined;
  const [firstWord = ''] = words.split(' ');
  // `// should fail` and `// ignore order` read as prose, and a case that they were meant for fails without them.
  const name = /^exact check$/i.test(words) && rest.trim() === '' ? words : firstWord;
  const meant = bestMatchForName(name.toLowerCase(), CASE_OPTIONS);
  const isProse = name !== words && !marker.includes('@');
  if (meant !== undefined && !isProse)
    return `this comment sets no option; write \`// ${meant}\` alone on its line`;
  if (!marker.startsWith('//@') || name.startsWith('ts-')) return undefined;
  return `a search case has no \`//@\` directives, only the header \`//@ package\`; its options are the comments ${CASE_OPTIONS.join(', ')}`;
}
