// Diagnostics for people, laid out as rustc lays them out, so that editors and CI recognise them.
import picocolors from 'picocolors';
import type { SourceSpan } from '../model/attributes.js';
import type { Message } from './index.js';
import type { Sources } from './sources.js';

type Paint = (text: string) => string;

/** Of a longer span, the first and last lines are shown. */
const MAX_QUOTED_LINES = 4;
/** A longer line is cut to the part around the mark, unless `--diagnostic-width` allows more. */
const DEFAULT_LINE_WIDTH = 160;
const MIN_LINE_WIDTH = 20;

export function humanText(message: Message, sources: Sources, color: boolean, columns?: number): string {
  const { bold, blue } = picocolors.createColors(color);
  const { notes = [] } = message;
  const spans = [message, ...notes].flatMap(({ span }) => span ?? []);
  const width = Math.max(1, ...spans.map((span) => String(span.endLine).length));
  const margin = (text: string, bar = '|'): string => bold(blue(`${text.padStart(width)} ${bar}`));
  const maxWidth =
    columns === undefined
      ? DEFAULT_LINE_WIDTH
      : Math.max(MIN_LINE_WIDTH, columns - width - ' | ......'.length);
  const quote = ({ span, level, label }: Message): string[] =>
    span
      ? [
          `${' '.repeat(width)}${bold(blue('-->'))} ${printable(sources.location(span))}`,
          ...snippet(span, sources.of(span).lines, label, margin, paintOf(level, color), maxWidth),
        ]
      : [];

  const lines = [`${paintOf(message.level, color)(message.level)}${bold(`: ${printable(message.message)}`)}`];
  lines.push(...quote(message));
  if (message.span && notes.length > 0) lines.push(margin(''));
  for (const note of notes.filter(({ span }) => !span)) {
    lines.push(`${margin('', '=')} ${bold(note.level)}: ${printable(note.message)}`);
  }
  for (const note of notes.filter(({ span }) => span)) {
    lines.push(`${paintOf(note.level, color)(note.level)}: ${printable(note.message)}`, ...quote(note));
  }
  return `${lines.join('\n')}\n\n`;
}

export function shortText(
  { level, message, span, label, notes }: Message,
  sources: Sources,
  color: boolean,
): string {
  const details =
    level === 'note' ? notes?.filter((note) => note.level === 'note').map((note) => note.message) : [];
  const text = [message, label, details?.join('; ')].filter(Boolean).join(': ');
  const location = span ? `${printable(sources.location(span))}: ` : '';
  return `${location}${paintOf(level, color)(level)}: ${printable(text)}\n`;
}

function paintOf(level: Message['level'], color: boolean): Paint {
  const { bold, red, yellow, green, cyan } = picocolors.createColors(color);
  const hue = { error: red, warning: yellow, note: green, help: cyan }[level];
  return (text) => bold(hue(text));
}

function snippet(
  span: SourceSpan,
  lines: readonly string[],
  label: string | undefined,
  margin: Paint,
  paint: Paint,
  maxWidth: number,
): string[] {
  const last = Math.min(span.endLine, lines.length);
  if (span.line > last) return label ? [`${margin('')} ${paint(printable(label))}`] : [];
  const rows = [margin('')];
  for (let number = span.line; number <= last; number++) {
    if (last - span.line >= MAX_QUOTED_LINES && number === span.line + 2) {
      rows.push('...');
      number = last;
    }
    const characters = [...(lines[number - 1] ?? '')];
    const firstNonBlank = characters.findIndex((char) => char.trim());
    const from = number === span.line ? span.column - 1 : Math.max(0, firstNonBlank);
    const to = number === span.endLine ? span.endColumn - 1 : characters.length;
    const { text, before, marked } = visiblePart(characters, from, to, maxWidth);
    rows.push(`${margin(String(number))} ${text}`.trimEnd());
    if (number !== span.line && number !== last) continue;
    const caption = number === last && label ? ` ${printable(label)}` : '';
    rows.push(`${margin('')} ${' '.repeat(before)}${paint('^'.repeat(Math.max(1, marked)) + caption)}`);
  }
  return rows;
}

/** A line as shown, with the widths of the parts before and under the mark. */
function visiblePart(
  characters: string[],
  from: number,
  to: number,
  maxWidth: number,
): { text: string; before: number; marked: number } {
  const start = characters.length > maxWidth ? Math.max(0, from - (maxWidth >> 2)) : 0;
  const end = start + maxWidth;
  const part = (a: number, b: number): string => printable(characters.slice(a, Math.min(b, end)).join(''));
  const before = (start > 0 ? '...' : '') + part(start, from);
  const text = before + part(from, end) + (end < characters.length ? '...' : '');
  return { text, before: widthOf(before), marked: widthOf(part(from, to)) };
}

const WIDE = /[\p{Emoji_Presentation}\p{Script=Han}\p{Script=Hangul}\u3000-\u30ff\uff01-\uff60]/gu;

function widthOf(text: string): number {
  return [...text.replace(WIDE, '  ').replace(/\p{Mark}/gu, '')].length;
}

/** Users' text must not move the cursor, colour the terminal or start a line of its own. */
export function printable(text: string): string {
  return text
    .replaceAll('\t', '    ')
    .replaceAll('\n', ' ')
    .replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, '\uFFFD');
}
