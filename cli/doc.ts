// `docproof doc`: the generator on the command line. The flags are rustdoc's, so the generator parses them itself.
import { join, relative } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Command } from 'commander';
import type { RunResult } from '../generator/driver/host.js';
import { Arguments } from '../generator/options/arguments.js';
import { usage } from '../generator/options/flags.js';
import { runRustdoc } from '../generator/index.js';
import { UsageError } from '../platform/errors.js';
import { tuneForShortRuns } from '../platform/tuning.js';
import { usesColor } from './color.js';
import { withConfiguredFlags } from './doc-settings.js';
import { exitOnTermination } from './interrupt.js';
import { startProgress } from './progress.js';

export function define(command: Command): void {
  command
    .helpOption(false)
    .configureHelp({ formatHelp: usage })
    .allowUnknownOption()
    .passThroughOptions()
    .argument('[arguments...]')
    .action(doc);
}

async function doc(given: string[]): Promise<void> {
  const args = await withConfiguredFlags(given);
  const flags = new Arguments(args);
  const port = flags.count('port', 0);
  if (port !== undefined && !flags.has('serve')) throw new UsageError('--port goes with --serve');
  if (flags.has('test') || (flags.last('front-end') ?? 'builtin') !== 'builtin') exitOnTermination();
  const build = (): Promise<RunResult> => generate(args, flags);
  const result = await build();
  process.exitCode = result.exitCode;
  if (flags.has('help') || !(flags.has('serve') || flags.has('open'))) return;
  if (result.site === undefined) {
    if (result.exitCode === 0)
      throw new UsageError('--open and --serve need pages, and these flags write none');
    return;
  }
  const { openInBrowser } = await import('./open-in-browser.js');
  if (!flags.has('serve'))
    return openInBrowser(pathToFileURL(join(result.site, result.startPage ?? '')).href);
  const { serveDocs } = await import('./serve-docs.js');
  const { url } = await serveDocs(result.site, result, build, port);
  process.stderr.write(`Serving ${url}\nPages reload when you save. Ctrl-C stops.\n`);
  if (flags.has('open')) openInBrowser(url);
}

async function generate(args: readonly string[], flags: Arguments): Promise<RunResult> {
  const isQuiet = flags.has('quiet') || flags.last('error-format') === 'json' || !process.stderr.isTTY;
  const progress = isQuiet ? undefined : startProgress(flags.has('test') ? 'Testing' : 'Documenting');
  // This thread waits for cargo, and cannot draw a bar meanwhile.
  if (!isQuiet && flags.last('front-end') === 'rustc') process.stderr.write('Compiling with cargo\n');
  tuneForShortRuns();
  const result = await runRustdoc(args, {
    cwd: process.cwd(),
    env: process.env,
    color: usesColor(process.stderr),
    onProgress: progress?.update,
    onOutput: (stream, text) => {
      progress?.clear();
      process[stream].write(text);
    },
  }).finally(progress?.clear);
  if (!isQuiet && result.site !== undefined) {
    process.stderr.write(`Generated ${relative('.', join(result.site, result.startPage ?? '')) || '.'}\n`);
  }
  return result;
}
