// The report that people read in a terminal. Its pieces are also the text inside JUnit and GitHub reports.
import pc from 'picocolors';
import { displayPath } from '../../platform/paths.js';
import { counted } from '../../platform/plural.js';
import { ownCommand } from '../../platform/shell-words.js';
import { printable, shorten } from '../text.js';
import type { Failure, Report, TestResult } from './result.js';
import { type DiffLine, diffLines } from './text-diff.js';

type Colors = ReturnType<typeof pc.createColors>;

const PLAIN = pc.createColors(false);

/** Returns an empty string for a test that passed without blessing a file. */
export function formatResult(result: TestResult, color = false): string {
  const c = pc.createColors(color);
  const blessed = (result.blessed ?? [])
    .map((file) => `${c.green('blessed')} ${printable(displayPath(file))}\n`)
    .join('');
  if (result.status !== 'failed') return blessed;
  const file = printable(result.file);
  const failures = result.failures.map((failure) => {
    const location = c.cyan(`${file}:${failure.line}`);
    const heading = `${location}: ${c.bold(printable(failure.message))}`;
    return indent([heading, indent(explanation(failure, c))].filter(Boolean).join('\n'));
  });
  const footer = [
    ...(result.site ? [`site:  ${displayPath(result.site)}`] : []),
    ...(result.rerun ? [`rerun: ${result.rerun}`] : []),
  ].map((line) => c.dim(`  ${printable(line)}\n`));
  const title = `${c.bold(c.red('FAIL'))} ${file}`;
  return blessed + [title, failures.join('\n\n'), footer.join('')].join('\n') + '\n';
}

export function formatSummary(report: Report, color = false): string {
  const c = pc.createColors(color);
  const { passed, failed, skipped } = countByStatus(report);
  const counts = [
    ...(failed > 0 ? [c.bold(c.red(`${failed} failed`))] : []),
    c.green(`${passed} passed`),
    ...(skipped > 0 ? [c.yellow(`${skipped} skipped`)] : []),
  ];
  const shard = report.shard ? ` in shard ${report.shard.index}/${report.shard.count}` : '';
  const time = report.seconds === undefined ? '' : c.dim(` (${report.seconds.toFixed(1)} s)`);
  const pending = report.tests.flatMap((test) => test.failures).filter((failure) => failure.update).length;
  const totals = `${counted(report.tests.length, 'test')}${shard}: ${counts.join(', ')}${time}\n`;
  if (pending === 0) return totals;
  const snapshots = counted(pending, 'snapshot needs', 'snapshots need');
  const review = ownCommand(['review']);
  return `${snapshots} a decision: run \`${review}\`, or accept all with --bless.\n${totals}`;
}

export function countByStatus({ tests }: Report): Record<TestResult['status'], number> {
  const counts = { passed: 0, failed: 0, skipped: 0 };
  for (const { status } of tests) counts[status]++;
  return counts;
}

/** The lines below a failure's message: its source line, detail, diff and attachments. */
export function explanation({ source, detail, diff, attachments = [] }: Failure, c: Colors = PLAIN): string {
  return [
    ...(source ? [c.dim(printable(shorten(source, 400)))] : []),
    ...(detail ? [printable(detail)] : []),
    ...(diff
      ? [
          `${c.red('- expected')}  ${c.green('+ actual')}`,
          ...diffLines(diff).map((line) => formatDiffLine(line, c)),
        ]
      : []),
    ...attachments.map(({ name, path }) => printable(`${name}: ${displayPath(path)}`)),
  ].join('\n');
}

export function formatDiffLine({ sign, parts }: DiffLine, c: Colors): string {
  const text = parts
    .map((part) => (part.changed ? c.inverse(printable(part.text)) : printable(part.text)))
    .join('');
  return { '-': c.red, '+': c.green, ' ': c.dim, '…': c.dim }[sign](`${sign} ${text}`);
}

function indent(text: string): string {
  return text.replace(/^(?=.)/gm, '  ');
}
