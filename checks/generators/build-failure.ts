// Turns a build that failed into a test's failure.
import type { Failure } from '../report/result.js';
import type { Build } from './generator.js';

const SHOWN_OUTPUT_LINES = 40;

/** For a build whose exit code is not 0. */
export function buildFailure({ step, exitCode, stdout, stderr }: Build): Failure {
  const lines = `${stderr.trim()}\n${stdout.trim()}`.trim().split('\n');
  const start = Math.max(
    0,
    lines.findIndex((line) => line.startsWith('error')),
  );
  const rest = lines.slice(start);
  const more = rest.length > SHOWN_OUTPUT_LINES ? [`and ${rest.length - SHOWN_OUTPUT_LINES} more lines`] : [];
  const [first = ''] = rest;
  const cause = first.startsWith('error') ? `: ${first.replace(/^error: /, '')}` : '';
  return {
    line: 1,
    message: `${step} failed with exit code ${exitCode}${cause}`,
    source: '',
    detail: [...rest.slice(0, SHOWN_OUTPUT_LINES), ...more].join('\n') || undefined,
  };
}
