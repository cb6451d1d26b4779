// `docproof test`: runs fixtures, search cases and browser scripts.
import { type Command, InvalidArgumentError, Option } from 'commander';
import { TEST_SETTINGS } from '../checks/config/types.js';
import { configuredTests } from '../checks/config/test.js';
import { loadProject, type Project } from '../checks/config/load.js';
import { FRONT_ENDS, type FrontEnd } from '../checks/generators/generator.js';
import { type Report, whyNothingRan } from '../checks/report/result.js';
import { mergeReports, parseShard } from '../checks/report/shards.js';
import { type RunHooks, runFixtures } from '../checks/runner/run.js';
import { DEFAULT_TIMEOUT_SECONDS, type RunSettings, type TestSettings } from '../checks/runner/settings.js';
import { printable } from '../checks/text.js';
import { UsageError } from '../platform/errors.js';
import { displayPath } from '../platform/paths.js';
import { tuneForShortRuns } from '../platform/tuning.js';
import { browserOption } from './browser-option.js';
import { exitOnTermination } from './interrupt.js';
import { startProgress } from './progress.js';
import { collect, reporterOption, Reporters } from './reporters.js';

interface Flags extends Omit<TestSettings, 'paths' | 'variables' | 'project'> {
  readonly frontEnd?: FrontEnd;
  readonly reporter?: readonly string[];
  readonly variable?: readonly string[];
  readonly watch?: boolean;
  readonly merge?: boolean;
}

const EXAMPLES = `
Examples:
  docproof test                                  run everything in fixtures/
  docproof test fixtures/enums.rs --bless        run one, and update its snapshots
  docproof test --generator rustdoc --out sites  use real rustdoc, and keep what it wrote
  docproof test --shard 1/2 --reporter json=1.json
  docproof test --merge 1.json 2.json --reporter html=report.html`;

export function define(command: Command): void {
  command
    .argument(
      '[path...]',
      '.rs fixtures, .js search cases, .goml scripts, or folders of them (default: fixtures)',
    )
    .option('--generator <name>', "builtin (default), rustdoc, or any command that takes rustdoc's flags")
    .addOption(
      new Option(
        '--front-end <name>',
        'how the built-in generator reads Cargo packages (default: builtin)',
      ).choices(FRONT_ENDS),
    )
    .option('--out <dir>', "keep each fixture's site in DIR/<its path, without .rs>/")
    .option('--sites <dir>', 'check the sites that an earlier --out kept, without generating')
    .option('--site <dir>', 'run the tests on this site, and build nothing')
    .option('--crate-name <name>', 'with --site, the crate that searches start from and whose JSON is read')
    .addOption(browserOption('the browser that runs .goml scripts'))
    .option('--bless', 'update the snapshots that differ')
    .option('--strict', 'also reject checks that cannot fail, and unused snapshots')
    .option('--no-strict', 'turn off `strict` of the config')
    .option('--ignore-wording', 'compare diagnostics by line and level, and coverage by its figures')
    .option('--filter <text>', 'run only the tests whose path contains TEXT; can be repeated', collect)
    .option('-j, --jobs <n>', 'tests to run at once (default: one a core)', wholeNumber)
    .option(
      '--timeout <seconds>',
      `the time limit of each test (default: ${DEFAULT_TIMEOUT_SECONDS})`,
      seconds,
    )
    .option('--repeat <n>', 'run each test N times, to find flaky ones', wholeNumber)
    .option('--shard <i/n>', 'run one of N parts of the tests', parseShard)
    .option('--merge', "take the paths as the shards' JSON reports, and report them as one")
    .option('--watch', 'keep running, and rerun what each saved file affects')
    .option('--variable <name> <value>', 'set a variable in .goml scripts; can be repeated', collect)
    .addOption(reporterOption())
    .addHelpText('after', EXAMPLES)
    .action(run);
  takeVariablesInPairs(command);
}

async function run(paths: string[], flags: Flags): Promise<void> {
  const project = await loadProject();
  const configured = project.config.section('test', TEST_SETTINGS).strings('reporters');
  const reporters = new Reporters(flags.reporter ?? configured ?? [], project.stateDir);
  if (flags.merge) {
    return finish(reporters, { ...mergeReports(paths), warnings: flagsIgnoredByMerge(flags) });
  }
  const settings = settingsOf(paths, flags, project);
  const report = async (start: (hooks: RunHooks) => Promise<Report>): Promise<void> => {
    await finish(reporters, await withProgress(reporters, start));
  };
  exitOnTermination();
  if (flags.watch) return (await import('./test-watch.js')).watchTests(settings, report);
  await report((hooks) => runFixtures(settings, hooks));
  if (settings.out !== undefined && process.stderr.isTTY)
    process.stderr.write(`sites: ${displayPath(settings.out)}\n`);
}

async function finish(reporters: Reporters, report: Report): Promise<void> {
  process.exitCode = await reporters.finish(report);
  const reason = whyNothingRan(report);
  if (reason === undefined) return;
  // A shard is only a part of a run. Whether the whole checked anything is decided by `--merge`.
  if (report.shard) {
    process.stderr.write(`warning: in this shard ${printable(reason)}\n`);
  } else {
    process.stderr.write(`error: ${printable(reason)}\n`);
    process.exitCode = 2;
  }
}

function flagsIgnoredByMerge(flags: Flags): string[] | undefined {
  const ignored = Object.keys(flags)
    .filter((name) => name !== 'merge' && name !== 'reporter')
    .map((name) => name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`));
  if (ignored.length === 0) return undefined;
  return ignored.map((flag) => `--${flag} has no effect: --merge runs no test; give it to each shard`);
}

function settingsOf(paths: readonly string[], flags: Flags, project: Project): RunSettings {
  const words = flags.variable ?? [];
  const pairs = words.flatMap((name, at): [string, string][] =>
    at % 2 === 0 ? [[name, words[at + 1] ?? '']] : [],
  );
  return configuredTests(project, {
    ...flags,
    project: flags.frontEnd && { frontEnd: flags.frontEnd },
    paths: paths.length > 0 ? paths : undefined,
    variables: pairs.length > 0 ? Object.fromEntries(pairs) : undefined,
  });
}

async function withProgress(
  reporters: Reporters,
  start: (hooks: RunHooks) => Promise<Report>,
): Promise<Report> {
  const progress = startProgress('Testing');
  let failed = 0;
  try {
    return await start({
      onResult(result, done, total) {
        // By now the workers have loaded their code.
        if (done === 1) tuneForShortRuns();
        if (result.status === 'failed') failed++;
        reporters.show(result, progress.clear);
        progress.update(done, total, failed > 0 ? `${failed} failed` : '');
      },
    });
  } finally {
    progress.clear();
  }
}

// Commander has no option with exactly two values: a variadic one would also swallow the paths after it.
function takeVariablesInPairs(command: Command): void {
  const parseOptions = command.parseOptions.bind(command);
  command.parseOptions = (args) => {
    const rewritten = [...args];
    for (let at; (at = rewritten.indexOf('--variable')) >= 0;) {
      const pair = rewritten.slice(at + 1, at + 3);
      if (pair.length < 2) throw new UsageError('--variable takes a NAME and a VALUE');
      rewritten.splice(at, 3, ...pair.map((word) => `--variable=${word}`));
    }
    return parseOptions(rewritten);
  };
}

function wholeNumber(text: string): number {
  if (!/^[1-9]\d{0,4}$/.test(text)) throw new InvalidArgumentError('Give a whole number from 1 to 99999.');
  return Number(text);
}

function seconds(text: string): number {
  if (!(Number(text) > 0)) throw new InvalidArgumentError('Give a number of seconds above 0.');
  return Number(text);
}
