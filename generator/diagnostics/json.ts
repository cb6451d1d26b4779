// Diagnostics for tools: one line of JSON each, with the fields of rustc's `--error-format json`.
import { memoized } from '../../platform/lazy.js';
import type { SourceSpan } from '../model/attributes.js';
import { humanText } from './human.js';
import type { Message } from './index.js';
import type { QuotedFile, Sources } from './sources.js';

export function jsonText(message: Message, sources: Sources): string {
  const rendered = humanText(message, sources, false);
  return `${JSON.stringify({ $message_type: 'diagnostic', ...fieldsOf(message, sources), rendered })}\n`;
}

function fieldsOf({ message, lint, level, span, label, notes = [] }: Message, sources: Sources): object {
  return {
    message,
    code: lint === undefined ? null : { code: lint, explanation: null },
    level,
    spans: span ? [spanFields(span, sources.of(span), label)] : [],
    children: notes.map((note) => fieldsOf(note, sources)),
    rendered: null,
  };
}

function spanFields(span: SourceSpan, file: QuotedFile, label: string | undefined): object {
  const lines = file.lines.slice(span.line - 1, span.endLine);
  return {
    file_name: file.path,
    byte_start: byteOffset(file, span.line, span.column),
    byte_end: byteOffset(file, span.endLine, span.endColumn),
    line_start: span.line,
    line_end: span.endLine,
    column_start: span.column,
    column_end: span.endColumn,
    is_primary: true,
    text: lines.map((text, index) => ({
      text,
      highlight_start: index === 0 ? span.column : 1,
      highlight_end: index === lines.length - 1 ? span.endColumn : [...text].length + 1,
    })),
    label: label ?? null,
    suggested_replacement: null,
    suggestion_applicability: null,
    expansion: null,
  };
}

const lineOffsets = memoized(({ lines }: QuotedFile) => {
  let total = 0;
  return [0, ...lines.map((text) => (total += Buffer.byteLength(text) + 1))];
});

function byteOffset(file: QuotedFile, line: number, column: number): number {
  const before = [...(file.lines[line - 1] ?? '')].slice(0, column - 1).join('');
  return (lineOffsets(file)[line - 1] ?? 0) + Buffer.byteLength(before);
}
