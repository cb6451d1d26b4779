// Warns about each flag of `docproof diff` that has no effect beside the others.
import type { Command } from 'commander';
import type { BuildSettings, DiffSettings } from '../checks/review/model/settings.js';
import type { Source } from '../checks/review/sources/find.js';

const RENDERING_FLAGS = ['--theme', '--viewport', '--state', '--threshold', '--max-rendered', '--render-all'];
const GENERATOR_FLAGS = ['--generator', '--cargo-flags', '--doc-flags', '--no-docs-rs', '--front-end'];

export function warnOfUnusedFlags(
  command: Command,
  { render, build, generator = 'builtin' }: DiffSettings & BuildSettings,
  sources: readonly Source[],
): void {
  const warn = (flags: readonly string[], reason: string): void => {
    for (const option of command.options) {
      const isGiven = command.getOptionValueSource(option.attributeName()) === 'cli';
      if (isGiven && flags.includes(option.long ?? ''))
        process.stderr.write(`warning: ${option.long} has no effect, because ${reason}\n`);
    }
  };
  if (render === false) warn(RENDERING_FLAGS, 'nothing is rendered');
  if (sources.every(({ kind }) => kind === 'site'))
    warn([...GENERATOR_FLAGS, '--build'], 'both sides are already built');
  else if (build !== undefined) warn(GENERATOR_FLAGS, 'the --build command makes the docs');
  else if (generator !== 'builtin')
    warn(['--front-end'], 'only the built-in generator has a choice of front ends');
}
