// Reads the diagnostics that a generator printed, in rustc's JSON format or as text.
import { basename, resolve } from 'node:path';
import { isRecord } from '../../platform/json.js';
import type { Level } from './annotations.js';

export interface Emitted {
  readonly level: Level;
  readonly text: string;
  /** Absent when it has no span in the fixture. */
  readonly line: number | undefined;
  /** False for a part that an annotation may match but need not, such as a label. */
  readonly required: boolean;
  /** True for text among JSON diagnostics, which a program that the generator ran has printed. */
  readonly isRelayed?: boolean;
  /** True when rustc says that it has printed this one before. */
  readonly isRepeat?: boolean;
}

type Json = Record<string, unknown>;

const SUMMARY = /^(aborting due to|\d+ warnings? emitted|could not (document|compile)|Compilation failed)/i;
const HEADLINE = /^(?:(.+):(\d+):\d+: )?(error|warning)(?:\[\w+\])?: (.*)$/;

/** `rendered` is the output as a person would have seen it. */
export function readEmitted(stderr: string, fixture: string): { emitted: Emitted[]; rendered: string } {
  const emitted: Emitted[] = [];
  let plain = '';
  let rendered = '';
  for (const line of stderr.split(/(?<=\n)/)) {
    const diagnostic = parseJsonLine(line);
    if (!diagnostic) plain += line;
    else emitted.push(...flatten(diagnostic, fixture, undefined));
    rendered += diagnostic ? textIn(diagnostic.rendered) : line;
  }
  const isRelayed = plain !== stderr;
  const inText = readTextDiagnostics(plain, fixture).map((diagnostic) => ({ ...diagnostic, isRelayed }));
  return { emitted: [...emitted, ...inText], rendered };
}

/** The errors and warnings of text in the `human` or `short` format, such as a `.stderr` file. */
export function readTextDiagnostics(text: string, fixture: string): Emitted[] {
  const lines = text.split(/\r?\n/);
  return lines.flatMap((source, index): Emitted[] => {
    const [, shortFile, shortLine, level, message = ''] = HEADLINE.exec(source) ?? [];
    if (level === undefined || SUMMARY.test(message)) return [];
    const [, file = shortFile, line = shortLine] =
      /^\s*--> (.+):(\d+):\d+$/.exec(lines[index + 1] ?? '') ?? [];
    const here = file !== undefined && basename(file) === basename(fixture);
    return [
      {
        level: level === 'error' ? 'error' : 'warning',
        text: message,
        line: here ? Number(line) : undefined,
        required: true,
        isRepeat: isRepeat(lines, index),
      },
    ];
  });
}

function isRepeat(lines: readonly string[], headline: number): boolean {
  for (let at = headline + 1, text; (text = lines[at]) && !HEADLINE.test(text); at++)
    if (text.includes('duplicate diagnostic emitted due to')) return true;
  return false;
}

function parseJsonLine(line: string): Json | undefined {
  if (!line.startsWith('{')) return undefined;
  try {
    const value: unknown = JSON.parse(line);
    return isRecord(value) && ('level' in value || '$message_type' in value) ? value : undefined;
  } catch {
    return undefined;
  }
}

function flatten(diagnostic: Json, fixture: string, parentLine: number | undefined): Emitted[] {
  const level = levelOf(textIn(diagnostic.level));
  const message = textIn(diagnostic.message);
  const allSpans = recordsIn(diagnostic.spans);
  if (!level || (allSpans.length === 0 && SUMMARY.test(message))) return [];
  const spans = allSpans.map((span) => ({ span, line: lineInFixture(span, fixture) }));
  const line =
    spans.find(({ span, line }) => span.is_primary === true && line !== undefined)?.line ?? parentLine;
  const code = isRecord(diagnostic.code) ? ` [${textIn(diagnostic.code.code)}]` : '';
  const parts = (partLevel: Level, key: string): Emitted[] =>
    spans
      .filter(({ span }) => typeof span[key] === 'string')
      .map(({ span, line }) => ({ level: partLevel, text: textIn(span[key]), line, required: false }));
  const [first = '', ...rest] = message.split('\n');
  return [
    { level, text: first + code, line, required: true },
    ...rest.map((text) => ({ level, text, line, required: false })),
    ...parts('note', 'label'),
    ...parts('suggestion', 'suggested_replacement'),
    ...recordsIn(diagnostic.children).flatMap((child) => flatten(child, fixture, line)),
  ];
}

// A span inside an external macro is attributed to the macro's call site in the fixture.
function lineInFixture(span: Json, fixture: string): number | undefined {
  if (resolve(textIn(span.file_name)) === fixture) return Number(span.line_start);
  return isRecord(span.expansion) && isRecord(span.expansion.span)
    ? lineInFixture(span.expansion.span, fixture)
    : undefined;
}

function levelOf(name: string): Level | undefined {
  if (name.startsWith('error')) return 'error';
  return name === 'warning' || name === 'note' || name === 'help' ? name : undefined;
}

function textIn(value: unknown): string {
  return typeof value === 'string' ? value : '';
}

function recordsIn(value: unknown): Json[] {
  return Array.isArray(value) ? value.filter(isRecord) : [];
}
