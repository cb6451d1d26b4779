// `docproof doc`: the generator on the command line. The flags are rustdoc's, so the generator parses them itself.
import { join, relative } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Command } from 'commander';
import type { RunHost, RunResult } from '../generator/driver/host.js';
import { Arguments } from '../generator/options/arguments.js';
import { usage } from '../generator/options/flags.js';
import { runRustdoc } from '../generator/index.js';
import { turnCacheOff } from '../platform/cache-settings.js';
import { UsageError } from '../platform/errors.js';
import { tuneForShortRuns } from '../platform/tuning.js';
import { usesColor } from './color.js';
import { withConfiguredFlags } from './doc-settings.js';
import { exitOnTermination } from './interrupt.js';
import { startProgress } from './progress.js';
import type { WatchedBuild } from './watch-docs.js';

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
  if (flags.has('no-cache')) turnCacheOff();
  const port = flags.count('port', 0);
  if (port !== undefined && !flags.has('serve')) throw new UsageError('--port goes with --serve');
  if (flags.has('test') || (flags.last('front-end') ?? 'builtin') !== 'builtin') exitOnTermination();
  if (!flags.has('help') && (flags.has('serve') || flags.has('watch')))
    return keepUpToDate(args, flags, port);
  const result = await generate(flags, (host) => runRustdoc(args, host));
  process.exitCode = result.exitCode;
  const site = flags.has('open') && !flags.has('help') ? siteOf(result) : undefined;
  if (site !== undefined) await open(pathToFileURL(join(site, result.startPage ?? '')).href);
}

async function keepUpToDate(
  args: readonly string[],
  flags: Arguments,
  port: number | undefined,
): Promise<void> {
  const { Rebuilder } = await import('../generator/rebuilder.js');
  const { watchDocs } = await import('./watch-docs.js');
  const rebuilder = new Rebuilder(args);
  const first = await generate(flags, (host) => rebuilder.build(host));
  process.exitCode = first.exitCode;
  const build: WatchedBuild = {
    rebuild: () => generate(flags, (host) => rebuilder.rebuild(host)),
    save: (isOutdated) => rebuilder.save(hostOf(), isOutdated),
  };
  if (!flags.has('serve')) {
    if (first.exitCode === 2 || first.inputFiles.length === 0) return;
    const site = flags.has('open') ? siteOf(first) : undefined;
    await watchDocs(first, build);
    process.stderr.write('Watching for changes. Ctrl-C stops.\n');
    if (site !== undefined) await open(pathToFileURL(join(site, first.startPage ?? '')).href);
    return;
  }
  const site = siteOf(first);
  if (site === undefined) return;
  const { serveDocs } = await import('./serve-docs.js');
  const server = await serveDocs(site, first.startPage, {
    port,
    unsavedFile: (path) => rebuilder.unsavedFile(path),
  });
  await watchDocs(first, build, server.reloadPages);
  process.stderr.write(`Serving ${server.url}\nPages reload when you save. Ctrl-C stops.\n`);
  if (flags.has('open')) await open(server.url);
}

/** Undefined when the run failed before it wrote pages. */
function siteOf({ site, exitCode }: RunResult): string | undefined {
  if (site !== undefined || exitCode !== 0) return site;
  throw new UsageError('--open and --serve need pages, and these flags write none');
}

async function open(url: string): Promise<void> {
  (await import('./open-in-browser.js')).openInBrowser(url);
}

async function generate(flags: Arguments, run: (host: RunHost) => Promise<RunResult>): Promise<RunResult> {
  const isQuiet = flags.has('quiet') || flags.last('error-format') === 'json' || !process.stderr.isTTY;
  const progress = isQuiet ? undefined : startProgress(flags.has('test') ? 'Testing' : 'Documenting');
  // This thread waits for cargo, and cannot draw a bar meanwhile.
  if (!isQuiet && flags.last('front-end') === 'rustc') process.stderr.write('Compiling with cargo\n');
  tuneForShortRuns();
  const result = await run(hostOf(progress)).finally(progress?.clear);
  if (!isQuiet && result.site !== undefined) {
    process.stderr.write(`Generated ${relative('.', join(result.site, result.startPage ?? '')) || '.'}\n`);
  }
  return result;
}

function hostOf(progress?: ReturnType<typeof startProgress>): RunHost {
  return {
    cwd: process.cwd(),
    env: process.env,
    color: usesColor(process.stderr),
    onProgress: progress?.update,
    onOutput: (stream, text) => {
      progress?.clear();
      process[stream].write(text);
    },
  };
}
