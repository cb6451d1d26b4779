// `docproof diff`: what a branch, or a second build, does to the docs.
import type { Command } from 'commander';
import picocolors from 'picocolors';
import { configuredPolicy } from '../checks/config/diff.js';
import { loadProject, type Project } from '../checks/config/load.js';
import { configuredVerify } from '../checks/config/verify.js';
import { parseShard } from '../checks/report/shards.js';
import { readApprovals, withApprovals } from '../checks/review/approvals.js';
import { mergeDiffs } from '../checks/review/merge.js';
import { CATEGORIES } from '../checks/review/model/gate.js';
import type { DiffReport } from '../checks/review/model/result.js';
import { type BranchLines, gateOf, UNCHANGED_LINES } from '../checks/review/policy.js';
import { failureReport } from '../checks/review/report/failure.js';
import { ReportFolder, writeReport } from '../checks/review/report/folder.js';
import { gateAsTests } from '../checks/review/report/gate-reporters.js';
import { asTestReport } from '../checks/review/report/test-report.js';
import { originText } from '../checks/review/report/words.js';
import { branchLines } from '../checks/review/sources/branch-lines.js';
import { commitApprovals } from '../checks/review/sources/commit-approvals.js';
import { diffSources } from '../checks/review/sources/diff-sources.js';
import { findSources, siteFolders, WORKING_TREE } from '../checks/review/sources/find.js';
import { sourceLocator } from '../checks/review/sources/locate.js';
import { FileError, messageOf, UsageError } from '../platform/errors.js';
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
import { warnOfUnusedFlags } from './diff-unused-flags.js';
import { exitOnTermination } from './interrupt.js';
import { collect, COMPARISON_FORMATS, reporterOption, Reporters } from './reporters.js';

interface Compared {
  readonly report: DiffReport;
  readonly lines: BranchLines;
}

export function define(command: Command): void {
  command
    .usage('[options] <base> [head]')
    .argument('<base>', 'a git revision such as main, a folder of docs, or a folder with a Cargo.toml')
    .argument('[head...]', 'the same (default: the working tree)')
    .option('-o, --out <folder>', 'where the report goes (default: .docproof/diff)')
    .option('--open', 'open the report in your browser')
    .addOption(failOnOption('any'));
  addBuildOptions(command, 'builtin')
    .option('--ignore <pattern>', "leave out these pages, such as 'src/*'; can be repeated", collect)
    .option('--theme <name>', 'light, dark, ayu or one of your own; can be repeated', collect)
    .option('--viewport <WxH>', 'can be repeated (default: 1280x800)', collect)
    .option(
      '--state <name>',
      'also compare search, search=QUERY, settings or tooltip; can be repeated',
      collect,
    )
    .option(
      '--threshold <0..1>',
      'the distance between colours that still counts as equal (default: 0)',
      Number,
    )
    .option('--max-rendered <n>', 'how many changes get pictures (default: 100)', Number)
    .option('--no-render', 'compare without a browser')
    .option('--render-all', 'also render the pages that cannot have changed')
    .option('--approvals <path>', 'the approved changes (default: docproof.approvals)')
    .option('-j, --jobs <n>', 'how many pages to render at once', Number)
    .option('--shard <i/n>', 'render one of N parts of the pages', parseShard)
    .option('--merge', "take the arguments as the shards' report folders, and make one report")
    .addOption(reporterOption(COMPARISON_FORMATS))
    .addHelpText(
      'after',
      `
Examples:
  docproof diff main --open
  docproof diff v1.0.0 v1.1.0 --generator rustdoc --cargo-flags=--all-features
  docproof diff main --front-end auto --fail-on breaking,problems
  docproof diff old/doc new/doc -o report --theme light --theme dark
  docproof diff main --build 'make docs OUT={out}'`,
    )
    .action((base: string, rest: string[], options: ComparisonFlags) =>
      run([base, ...rest], options, command),
    );
}

async function run(sides: string[], flags: ComparisonFlags, command: Command): Promise<void> {
  exitOnTermination();
  const project = await loadProject();
  const settings = comparisonSettings(project, flags);
  const failOn = flags.failOn ?? configuredPolicy(project, 'diff') ?? CATEGORIES;
  // The review report is this command's HTML report, and is always written.
  const reporters = new Reporters(
    (flags.reporter ?? []).filter((name) => name !== 'html'),
    project.stateDir,
    COMPARISON_FORMATS,
  );
  const [base = '', head, ...more] = sides;
  if (!flags.merge && more.length > 0)
    throw new UsageError(`give a base and at most one head, and not ${sides.length} sides`);

  const finish = async ({ report, lines }: Compared, out?: string): Promise<number> => {
    const gate = await gateOf(report, { failOn, lines });
    // Under `any`, the changes themselves are the verdict.
    const isSelective = failOn.length < CATEGORIES.length;
    const final = isSelective ? { ...report, gate } : report;
    if (out !== undefined && (isSelective || report.approvedInCommits)) writeReport(out, final);
    const asTests = isSelective
      ? gateAsTests(final, gate)
      : asTestReport(final, lines.locateSource, picocolors.createColors(false));
    return reporters.finish(asTests, formsOf(final, gate, settings.out, project));
  };
  let compared: Compared;
  try {
    compared = flags.merge
      ? {
          report: mergeDiffs(sides, settings),
          lines: { ...UNCHANGED_LINES, locateSource: await sourceLocator() },
        }
      : await compare(base, head, settings, project, command);
  } catch (error) {
    // This replaces the reporters' files, so that those of an earlier run cannot pass for this one.
    const report = failureReport({ name: base }, { name: head ?? WORKING_TREE }, messageOf(error));
    await finish({ report, lines: UNCHANGED_LINES });
    throw error;
  } finally {
    hideFromGit(project.stateDir);
  }
  process.exitCode = await finish(compared, settings.out);
  if (flags.open) openReport(settings.out);
}

/** Removes the earlier report first, and writes a failing one when a side cannot be found or built. */
async function compare(
  base: string,
  head: string | undefined,
  settings: ComparisonSettings,
  project: Project,
  command: Command,
): Promise<Compared> {
  const folder = new ReportFolder(settings.out, await siteFolders([base, head]));
  const steps = new Steps();
  let isBuilt = false;
  try {
    const sources = await findSources(base, head);
    warnOfUnusedFlags(command, settings, sources);
    const onProgress = steps.reporter(settings.render === false ? 'Comparing' : 'Rendering');
    const [approvedInCommits, lines] = await Promise.all([commitApprovals(sources), branchLines(sources)]);
    const report = await diffSources(
      sources,
      { ...settings, onProgress },
      {
        verify: configuredVerify(project),
        onPage: steps.reporter('Comparing'),
        onBuilt: () => (isBuilt = true),
        onBuild(origin) {
          if (process.stderr.isTTY) process.stderr.write(`Building ${originText(origin)}\n`);
        },
      },
    );
    if (approvedInCommits.length === 0) return { report, lines };
    return {
      report: withApprovals({ ...report, approvedInCommits }, readApprovals(settings.approvals)),
      lines,
    };
  } catch (error) {
    // A mistyped command in a folder that never had a report leaves nothing behind.
    if (!isBuilt && (error instanceof FileError || folder.hadReport))
      folder.write(failureReport({ name: base }, { name: head ?? WORKING_TREE }, messageOf(error)));
    throw error;
  } finally {
    steps.clear();
  }
}
