// `//~ LEVEL text`: the diagnostics that a fixture expects.
import { FileError } from '../../platform/errors.js';
import { didYouMean } from '../nearest.js';

export type Level = 'error' | 'warning' | 'note' | 'help' | 'suggestion';

export interface Annotation {
  /** `raw` expects text in the output, and not a diagnostic. An annotation without a level accepts any. */
  readonly level: Level | 'raw' | undefined;
  readonly text: string;
  /** The line that the diagnostic points at; absent for one with no span in this file. */
  readonly target: number | undefined;
  /** The line that the annotation is written on. */
  readonly line: number;
  readonly revisions: readonly string[];
}

export const LEVELS: ReadonlyMap<string, Level | 'raw'> = new Map([
  ['ERROR', 'error'],
  ['WARN', 'warning'],
  ['WARNING', 'warning'],
  ['NOTE', 'note'],
  ['HELP', 'help'],
  ['SUGGESTION', 'suggestion'],
  ['RAW', 'raw'],
]);

const ANNOTATION = /\/\/(?:\[([\w\s,-]+)\])?~(?!~)(\^+|v+|[|?])?\s*(([A-Za-z]*):?(.*))$/s;
const MISTYPED_MARKER = /\/\/\s+~[\^|?]*\s*(?:ERROR|WARN)/;

/** Throws a `FileError` for one that is malformed. */
export function parseAnnotations(lines: readonly string[], file: string): Annotation[] {
  const annotations: Annotation[] = [];
  for (const [index, source] of lines.entries()) {
    if (!source.includes('~')) continue;
    const line = index + 1;
    const [written, revisions, pointer = '', all = '', word = '', afterWord = ''] =
      ANNOTATION.exec(source) ?? [];
    if (written === undefined) {
      if (MISTYPED_MARKER.test(source))
        throw new FileError(file, '`// ~` is a plain comment; write `//~`', line);
      continue;
    }
    const level = LEVELS.get(word.toUpperCase());
    const text = (level ? afterWord : all).trim();
    // A word in capitals was meant as a level.
    if (!level && (text === '' || /^[A-Z]{3,}$/.test(word))) {
      const hint = didYouMean(word, [...LEVELS.keys()]);
      throw new FileError(file, `\`//~\` needs a level: ERROR, WARN, NOTE or HELP${hint}`, line);
    }
    if (level === 'raw' && text === '')
      throw new FileError(file, '`RAW` checks nothing without a text', line);
    const previous = annotations.at(-1);
    if (pointer === '|' && !previous) throw new FileError(file, '`//~|` needs an annotation before it', line);
    const target = pointer === '|' ? previous?.target : targetOf(pointer, line);
    if (target !== undefined && target < 1)
      throw new FileError(file, `\`//~${pointer}\` points above the first line`, line);
    annotations.push({
      level,
      text,
      target,
      line,
      revisions: revisions?.split(',').map((name) => name.trim()) ?? [],
    });
  }
  return annotations;
}

function targetOf(pointer: string, line: number): number | undefined {
  if (pointer === '?') return undefined;
  return pointer.startsWith('v') ? line + pointer.length : line - pointer.length;
}
