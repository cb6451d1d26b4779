// Reads the facts of a run's diagnostics, from the output of `--error-format=json`.
import { basename } from 'node:path';
import { addFact, type Facts } from './facts.js';

interface Diagnostic {
  readonly level: string;
  readonly code: { readonly code: string } | null;
  readonly spans: readonly {
    readonly file_name: string;
    readonly line_start: number;
    readonly is_primary: boolean;
  }[];
}

/** The wording is not compared, since ours is our own. A diagnostic without a place, such as the closing count, is left out. */
export function warningFacts(stderr: string): Facts['warnings'] {
  const warnings: Facts['warnings'] = {};
  for (const text of stderr.split('\n').filter((line) => line.startsWith('{'))) {
    const { level, code, spans }: Diagnostic = JSON.parse(text);
    const span = spans.find((each) => each.is_primary);
    if (span)
      addFact(warnings, `${basename(span.file_name)}:${span.line_start} ${code?.code ?? level}`, level);
  }
  return warnings;
}
