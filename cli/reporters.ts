// `--reporter NAME[=FILE]`: where each form of a test report goes.
import { appendFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { Option } from 'commander';
import { didYouMean } from '../checks/nearest.js';
import { withoutCommands } from '../checks/report/actions-log.js';
import { formatResult, formatSummary } from '../checks/report/pretty.js';
import type { Report, TestResult } from '../checks/report/result.js';
import { printable } from '../checks/text.js';
import { writeAtomically } from '../platform/atomic-write.js';
import { fileError, UsageError } from '../platform/errors.js';
import { displayPath } from '../platform/paths.js';
import { usesColor } from './color.js';

type Format = (report: Report, folder: string) => string | Promise<string>;

const SHOWN_WARNINGS = 10;

const FORMATS = new Map<string, Format>([
  ['pretty', (report) => report.tests.map((test) => formatResult(test)).join('') + formatSummary(report)],
  [
    'json',
    (report) =>
      `${JSON.stringify(report, (key, value: unknown) => (key === 'inputFiles' ? undefined : value), 2)}\n`,
  ],
  ['junit', async (report) => (await import('../checks/report/junit.js')).junitReport(report)],
  ['github', async (report) => (await import('../checks/report/github.js')).githubReport(report)],
  ['html', async (report, folder) => (await import('../checks/report/html.js')).htmlReport(report, folder)],
]);

/** The formats that only a comparison has. `OwnForms` supplies their text. */
export const COMPARISON_FORMATS = ['changelog'];

export function reporterOption(ownFormats: readonly string[] = []): Option {
  const names = ['pretty (default)', 'json', 'junit', 'github', ...ownFormats].join(', ');
  const help = `${names} or html; repeat it for several, all but one with =FILE`;
  return new Option('--reporter <name[=file]>', help).argParser(collect);
}

export function collect(value: string, earlier: readonly string[] = []): string[] {
  return [...earlier, value];
}

/** A command whose findings are not tests supplies its own JSON and text. The other formats show its findings as tests. */
export interface OwnForms {
  readonly json: unknown;
  readonly pretty: (color: boolean) => string;
  /** For GitHub's annotations, when they belong on other files than the tests do. */
  readonly annotated?: Report;
  /** GitHub's workflow commands, when the command chooses and orders them itself. */
  readonly annotations?: () => string;
  readonly changelog?: () => string;
  /** For the job summary. */
  readonly markdown: () => string | Promise<string>;
}

export class Reporters {
  private readonly outputs: { name: string; format: Format; file: string | undefined }[];
  private readonly printed = new Set<string>();
  private readonly printsPretty: boolean;

  /** Throws a `UsageError` at once, before any test has run. */
  constructor(specs: readonly string[], stateDir: string, ownFormats: readonly string[] = []) {
    const outputs = specs.map((spec) => {
      const [name = '', given] = spec.split(/=(.*)/s);
      const format = ownFormats.includes(name) ? () => '' : FORMATS.get(name);
      const names = [...FORMATS.keys(), ...ownFormats];
      if (!format)
        throw new UsageError(
          `there is no reporter \`${name}\` (only ${names.join(', ')})${didYouMean(name, names)}`,
        );
      const file =
        given || (name === 'html' && process.stdout.isTTY ? join(stateDir, 'report.html') : undefined);
      return { name, format, file };
    });
    const files = outputs.flatMap(({ file }) => (file === undefined ? [] : resolve(file)));
    const shared = files.find((file, index) => files.indexOf(file) !== index);
    if (shared !== undefined)
      throw new UsageError(`two reporters would write ${displayPath(shared)}; give each its own file`);
    const onStdout = outputs.filter(({ file }) => file === undefined).map(({ name }) => name);
    // Annotations are lines of a log, so they can share it with the report that people read.
    if (onStdout.length > 1 && !onStdout.every((name) => name === 'pretty' || name === 'github')) {
      throw new UsageError(
        `${onStdout.join(' and ')} cannot share standard output; write --reporter ${onStdout.at(-1)}=FILE`,
      );
    }
    this.printsPretty = onStdout.length === 0 || onStdout.includes('pretty');
    this.outputs = outputs.filter(({ name, file }) => name !== 'pretty' || file !== undefined);
  }

  /** Shows a failure as soon as it is known. `beforePrinting` is called before anything is printed. */
  show(result: TestResult, beforePrinting?: () => void): void {
    const text =
      this.printsPretty && !this.printed.has(identityOf(result))
        ? formatResult(result, usesColor(process.stdout))
        : '';
    if (text === '') return;
    this.printed.add(identityOf(result));
    beforePrinting?.();
    process.stdout.write(withoutCommands(text));
  }

  /** Writes every report, and returns the exit code. */
  async finish(report: Report, own?: OwnForms): Promise<number> {
    if (!own) for (const test of report.tests) this.show(test);
    this.printed.clear();
    printWarnings(report);
    const color = usesColor(process.stdout);
    if (this.printsPretty)
      process.stdout.write(own ? withoutCommands(own.pretty(color)) : formatSummary(report, color));
    for (const { name, format, file } of this.outputs) {
      const text =
        (await customOutput(name, own, report)) ??
        (await format(report, resolve(file === undefined ? '.' : dirname(file))));
      if (file === undefined) process.stdout.write(name === 'changelog' ? withoutCommands(text) : text);
      else writeAtomically(resolve(file), text);
      if (file !== undefined && this.printsPretty)
        process.stdout.write(`${name} report: ${displayPath(resolve(file))}\n`);
      if (name === 'github') await appendJobSummary(report, await own?.markdown());
    }
    return report.tests.some((test) => test.status === 'failed') ? 1 : 0;
  }
}

function printWarnings({ warnings = [], tests }: Report): void {
  const all = [...new Set([...warnings, ...tests.flatMap((test) => test.warnings ?? [])])];
  const lines = all.slice(0, SHOWN_WARNINGS).map((warning) => `warning: ${printable(warning)}\n`);
  if (all.length > SHOWN_WARNINGS)
    lines.push(`warning: and ${all.length - SHOWN_WARNINGS} more, which --reporter json lists\n`);
  process.stderr.write(withoutCommands(lines.join('')));
}

async function customOutput(
  name: string,
  own: OwnForms | undefined,
  report: Report,
): Promise<string | undefined> {
  if (own?.annotations && name === 'github') return own.annotations();
  if (own && name === 'github')
    return (await import('../checks/report/github.js')).githubAnnotations(own.annotated ?? report);
  if (name === 'changelog') return own?.changelog?.();
  if (name === 'pretty') return own?.pretty(false);
  return own && name === 'json' ? `${JSON.stringify(own.json, null, 2)}\n` : undefined;
}

// Repeats of a test are shown once, unless they fail in different ways.
function identityOf({ file, failures }: TestResult): string {
  return JSON.stringify([file, failures.map(({ line, message }) => [line, message])]);
}

async function appendJobSummary(report: Report, markdown: string | undefined): Promise<void> {
  const file = process.env.GITHUB_STEP_SUMMARY;
  if (!file) return;
  const { githubSummary } = await import('../checks/report/github.js');
  try {
    appendFileSync(file, markdown ?? githubSummary(report));
  } catch (error) {
    throw fileError(file, 'write', error);
  }
}
