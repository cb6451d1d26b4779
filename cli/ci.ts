// `docproof ci`: the whole gate, with one report and one exit code.
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import type { Command } from 'commander';
import { configuredPolicy } from '../checks/config/diff.js';
import { guiSettings } from '../checks/config/gui.js';
import { loadProject, type Project } from '../checks/config/load.js';
import { configuredTests } from '../checks/config/test.js';
import { configuredVerify } from '../checks/config/verify.js';
import { runGate } from '../checks/gate/run.js';
import { withoutCommands } from '../checks/report/actions-log.js';
import { junitReport } from '../checks/report/junit.js';
import { parseShard } from '../checks/report/shards.js';
import type { DiffReport } from '../checks/review/model/result.js';
import { DEFAULT_CI_POLICY, UNCHANGED_LINES, withGate } from '../checks/review/policy.js';
import { failureReport } from '../checks/review/report/failure.js';
import { ReportFolder } from '../checks/review/report/folder.js';
import { gateAsTests } from '../checks/review/report/gate-reporters.js';
import { failureOf, originText } from '../checks/review/report/words.js';
import { WORKING_TREE } from '../checks/review/sources/find.js';
import { writeAtomically } from '../platform/atomic-write.js';
import { messageOf, UsageError } from '../platform/errors.js';
import {
  addBuildOptions,
  type ComparisonFlags,
  comparisonSettings,
  type ComparisonSettings,
  failOnOption,
  formsOf,
  hideFromGit,
  openReport,
  Steps,
} from './comparison.js';
import { exitOnTermination } from './interrupt.js';
import { collect, COMPARISON_FORMATS, reporterOption, Reporters } from './reporters.js';

interface Flags extends ComparisonFlags {
  readonly offline?: boolean;
}

const JUNIT_FILE = 'junit.xml';

const EXAMPLES = `
It runs the fixtures, verifies the docs, compares them with the base's, and checks them in a browser when
styles, scripts or raw HTML changed. On GitHub Actions it also writes annotations and the job summary.

Examples:
  docproof ci
  docproof ci origin/develop --fail-on breaking,problems,docs
  docproof ci --shard 1/2 -o shard-1
  docproof ci --merge shard-1 shard-2`;

export function define(command: Command): void {
  command
    .usage('[options] [base]')
    .argument('[base...]', "a git revision (default: the pull request's base, or the default branch)")
    .option('-o, --out <folder>', 'where the report goes (default: .docproof/diff)')
    .option('--open', 'open the report in your browser')
    .addOption(failOnOption(DEFAULT_CI_POLICY.join(',')))
    .option('--offline', 'fetch neither commits nor dependencies');
  addBuildOptions(command, 'auto')
    .option('--ignore <pattern>', "leave out these pages, such as 'src/*'; can be repeated", collect)
    .option('--no-render', 'take no pictures, and leave out the browser checks')
    .option('--approvals <path>', 'the approved changes (default: docproof.approvals)')
    .option('-j, --jobs <n>', 'how many fixtures or pages to work on at once', Number)
    .option('--shard <i/n>', 'run one of N parts of the fixtures, pages and browser checks', parseShard)
    .option('--merge', "take the arguments as the shards' report folders, and give the verdict")
    .addOption(reporterOption(COMPARISON_FORMATS))
    .addHelpText('after', EXAMPLES)
    .action(run);
}

async function run(args: string[], flags: Flags): Promise<void> {
  exitOnTermination();
  if (!flags.merge && args.length > 1)
    throw new UsageError('give at most one base; the head is always the working tree');
  if (flags.merge && flags.shard)
    throw new UsageError('--merge joins all the shards, so it takes no --shard');
  const project = await loadProject();
  const settings = comparisonSettings(project, flags);
  const reporters = new Reporters(reporterNames(flags), project.stateDir, COMPARISON_FORMATS);
  const { out } = settings;
  const folder = new ReportFolder(out, flags.merge ? args : []);
  rmSync(join(out, JUNIT_FILE), { force: true });

  const finish = async (report: DiffReport): Promise<void> => {
    const { gate } = report;
    if (!gate) throw new Error('the report has no verdict');
    const asTests = gateAsTests(report, gate);
    folder.write(report);
    writeAtomically(join(out, JUNIT_FILE), junitReport(asTests));
    hideFromGit(project.stateDir);
    await reporters.finish(asTests, formsOf(report, gate, out, project));
    process.exitCode = gate.passed ? 0 : 1;
  };
  let report: DiffReport;
  try {
    report = flags.merge
      ? await (await import('../checks/gate/merge.js')).mergeGates(args, settings, flags.failOn)
      : await check(args[0], flags, settings, project, reporters);
  } catch (error) {
    const failure = failureReport(
      { name: (!flags.merge && args[0]) || 'the base' },
      { name: WORKING_TREE },
      messageOf(error),
    );
    await finish(await withGate(failure, { failOn: [], lines: UNCHANGED_LINES }));
    throw error;
  }
  await finish(report);
  const failure = failureOf(report);
  if (failure !== undefined) process.stderr.write(withoutCommands(`error: ${failure}\n`));
  if (flags.open) openReport(out);
}

/** A shard's part of the verdict is not worth an annotation or a summary. The HTML report is always written. */
function reporterNames({ reporter, shard }: Flags): string[] {
  const isOnGitHub = process.env.GITHUB_ACTIONS === 'true' && shard === undefined;
  return reporter?.filter((name) => name !== 'html') ?? (isOnGitHub ? ['pretty', 'github'] : []);
}

async function check(
  base: string | undefined,
  flags: Flags,
  settings: ComparisonSettings,
  project: Project,
  reporters: Reporters,
): Promise<DiffReport> {
  const offline = flags.offline ?? false;
  // Every cargo that this run starts reads it, including one that a `--build` command starts.
  if (offline) process.env.CARGO_NET_OFFLINE = 'true';
  const steps = new Steps();
  const showFixtures = steps.reporter('Testing');
  return runGate({
    ...settings,
    base,
    offline,
    frontEnd: settings.frontEnd ?? 'auto',
    failOn: flags.failOn ?? configuredPolicy(project, 'ci') ?? DEFAULT_CI_POLICY,
    test: configuredTests(project, { generator: flags.generator, jobs: flags.jobs }),
    verify: configuredVerify(project),
    gui: guiSettings(project.config),
    onFixture(result, done, total) {
      reporters.show(result, steps.clear);
      showFixtures(done, total, '');
    },
    onBuild(origin) {
      steps.clear();
      process.stderr.write(`Building ${originText(origin)}\n`);
    },
    onPage: steps.reporter('Comparing'),
    onProgress: steps.reporter('Rendering'),
  }).finally(steps.clear);
}
