// `--edit-link-format`: a URL template that links an item to its source in an editor.
import { UsageError } from '../../../../platform/errors.js';
import type { SourceSpan } from '../../../model/attributes.js';

const PLACEHOLDERS = new Map<string, (span: SourceSpan) => string>([
  ['{file}', (span) => span.file.split('/').map(encodeURIComponent).join('/')],
  ['{start_line}', (span) => String(span.line)],
  ['{end_line}', (span) => String(span.endLine)],
]);

const BRACED = /\{[^{}]*\}?|\}/g;

export function editUrl(format: string, span: SourceSpan): string {
  return format.replace(BRACED, (placeholder) => PLACEHOLDERS.get(placeholder)?.(span) ?? placeholder);
}

export function checkEditLinkFormat(format: string): void {
  const unknown = format.match(BRACED)?.find((placeholder) => !PLACEHOLDERS.has(placeholder));
  if (unknown === undefined) return;
  throw new UsageError(
    `--edit-link-format: unknown placeholder \`${unknown}\`; the placeholders are ${[...PLACEHOLDERS.keys()].join(', ')}`,
  );
}
