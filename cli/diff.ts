// `docproof diff`: what a branch, or a second build, does to the docs.
import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { type Command, Option } from 'commander';
import picocolors from 'picocolors';
import { loadProject } from '../checks/config/load.js';
import { parseShard } from '../checks/report/shards.js';
import { configuredDiff } from '../checks/config/diff.js';
import { compareSites } from '../checks/review/diff.js';
import { mergeDiffs } from '../checks/review/merge.js';
import { markdownSummary } from '../checks/review/report/markdown.js';
import { diffText } from '../checks/review/report/terminal.js';
import { asTestReport } from '../checks/review/report/test-report.js';
import { originText, unapproved } from '../checks/review/report/words.js';
import type { DiffReport } from '../checks/review/model/result.js';
import { type BuildSettings, checkSettings, type DiffSettings } from '../checks/review/model/settings.js';
import { FRONT_ENDS } from '../checks/generators/generator.js';
import { failureReport } from '../checks/review/report/failure.js';
import { ReportFolder } from '../checks/review/report/folder.js';
import { buildSides, type BuiltSide, type SideSettings } from '../checks/review/sources/build.js';
import { compareBuilds } from '../checks/review/sources/compare-builds.js';
import { findSources, siteFolders, WORKING_TREE } from '../checks/review/sources/find.js';
import { sourceLocator } from '../checks/review/sources/locate.js';
import { writeAtomically } from '../platform/atomic-write.js';
import { FileError, messageOf, UsageError } from '../platform/errors.js';
import { displayPath } from '../platform/paths.js';
import { ownCommand, splitWords } from '../platform/shell-words.js';
import { warnOfUnusedFlags } from './diff-unused-flags.js';
import { exitOnInterrupt } from './interrupt.js';
import { openInBrowser } from './open-in-browser.js';
import { type Progress, startProgress } from './progress.js';
import { collect, reporterOption, Reporters } from './reporters.js';

interface Options
  extends
    Pick<
      DiffSettings,
      'out' | 'ignore' | 'threshold' | 'renderAll' | 'maxRendered' | 'approvals' | 'jobs' | 'shard'
    >,
    BuildSettings {
  readonly theme?: string[];
  readonly viewport?: string[];
  readonly state?: string[];
  readonly render: boolean;
  readonly docsRs: boolean;
  readonly merge?: boolean;
  readonly open?: boolean;
  readonly reporter?: string[];
}

type Settings = DiffSettings & SideSettings & { readonly out: string };

export function define(command: Command): void {
  command
    .usage('[options] <base> [head]')
    .argument('<base>', 'a git revision such as main, a folder of docs, or a folder with a Cargo.toml')
    .argument('[head...]', 'the same (default: the working tree)')
    .option('-o, --out <folder>', 'where the report goes (default: .docproof/diff)')
    .option('--open', 'open the report in your browser')
    .option(
      '--generator <name>',
      "for revisions: builtin (default), rustdoc, or a command that takes rustdoc's flags",
    )
    .option('--cargo-flags <flags>', "such as '--all-features -p my_crate'", words)
    .option('--doc-flags <flags>', "rustdoc's, such as '--extend-css docs.css'", words)
    .option('--no-docs-rs', 'build with the default features, and not as docs.rs would')
    .addOption(
      new Option(
        '--front-end <name>',
        'builtin (default) reads source and runs nothing; rustc compiles; auto compiles only what source cannot tell',
      ).choices(FRONT_ENDS),
    )
    .option(
      '--build <command>',
      'build each revision with this shell command, which writes to {out} or target/doc',
    )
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
    .option('--approvals <file>', 'the approved changes (default: docproof.approvals.json)')
    .option('-j, --jobs <n>', 'how many pages to render at once', Number)
    .option('--shard <i/n>', 'render one of N parts of the pages', parseShard)
    .option('--merge', "take the arguments as the shards' report folders, and make one report")
    .addOption(reporterOption())
    .addHelpText(
      'after',
      `
Examples:
  docproof diff main --open
  docproof diff v1.0.0 v1.1.0 --generator rustdoc --cargo-flags=--all-features
  docproof diff main --front-end auto
  docproof diff old/doc new/doc -o report --theme light --theme dark
  docproof diff main --build 'make docs OUT={out}'`,
    )
    .action((base: string, rest: string[], options: Options) => run([base, ...rest], options, command));
}

function words(text: string, earlier: readonly string[] = []): string[] {
  try {
    return [...earlier, ...splitWords(text)];
  } catch (error) {
    throw new UsageError(`${text}: ${messageOf(error)}`);
  }
}

async function run(sides: string[], options: Options, command: Command): Promise<void> {
  exitOnInterrupt();
  const project = await loadProject();
  const configured = configuredDiff(project, { ...options, docsRs: options.docsRs ? undefined : false });
  const { theme, viewport, state, render, ignore = [], merge, open, reporter = [], ...flags } = options;
  const settings = {
    ...configured,
    ...flags,
    cargoFlags: configured.cargoFlags,
    ignore: [...(configured.ignore ?? []), ...ignore],
    themes: theme ?? configured.themes,
    viewports: viewport ?? configured.viewports,
    states: state ?? configured.states,
    render: render && configured.render,
    docsRs: configured.docsRs,
    cacheDir: join(project.stateDir, 'target'),
  };
  checkSettings(settings);
  // The review report is this command's HTML report, and is always written.
  const reporters = new Reporters(
    reporter.filter((name) => name !== 'html'),
    project.stateDir,
  );
  const [base = '', head, ...more] = sides;
  if (!merge && more.length > 0)
    throw new UsageError(`give a base and at most one head, and not ${sides.length} sides`);
  let report: DiffReport;
  try {
    report = merge ? mergeDiffs(sides, settings) : await compare(base, head, settings, command);
  } catch (error) {
    const failure = failureReport({ name: base }, { name: head ?? WORKING_TREE }, messageOf(error));
    await reportFailure(failure, reporters);
    throw error;
  } finally {
    hideFromGit(project.stateDir);
  }

  const { out } = settings;
  const isUsualFolder = resolve(out) === resolve(configured.out);
  const advice = [
    `Report: ${displayPath(resolve(out, 'index.html'))}\n`,
    unapproved(report).length > 0
      ? `To accept or reject: ${ownCommand(['review', ...(isUsualFolder ? [] : [out])])}\n`
      : '',
  ];
  const locate = reporter.some((name) => !/^(json|pretty)/.test(name))
    ? await sourceLocator()
    : () => undefined;
  process.exitCode = await reporters.finish(asTestReport(report, locate, picocolors.createColors(false)), {
    json: report,
    pretty: (color) => diffText(report, picocolors.createColors(color)) + advice.join(''),
    markdown: () => markdownSummary(report),
  });
  if (open) openInBrowser(pathToFileURL(resolve(out, 'index.html')).href);
}

/** Replaces the reporters' files, so that those of an earlier run cannot pass for this one. The caller prints the error. */
async function reportFailure(failure: DiffReport, reporters: Reporters): Promise<void> {
  await reporters.finish(
    asTestReport(failure, () => undefined, picocolors.createColors(false)),
    {
      json: failure,
      pretty: () => '',
      markdown: () => markdownSummary(failure),
    },
  );
}

async function compare(
  base: string,
  head: string | undefined,
  settings: Settings,
  command: Command,
): Promise<DiffReport> {
  const [builtBase, builtHead] = await build(base, head, settings, command);
  const builds = compareBuilds(builtBase, builtHead);
  let step: { label: string; progress: Progress } | undefined;
  const progressOf = (label: string): Progress => {
    if (step?.label === label) return step.progress;
    step?.progress.clear();
    step = { label, progress: startProgress(label) };
    return step.progress;
  };
  const taskLabel = settings.render === false ? 'Comparing' : 'Rendering';
  try {
    return await compareSites(
      builtBase,
      builtHead,
      { ...settings, onProgress: (...state) => progressOf(taskLabel).update(...state) },
      { builds, onPage: (...state) => progressOf('Comparing').update(...state) },
    );
  } finally {
    step?.progress.clear();
  }
}

/** Removes the earlier report first, and writes a failing one when a side cannot be found or built. */
async function build(
  base: string,
  head: string | undefined,
  settings: Settings,
  command: Command,
): Promise<[BuiltSide, BuiltSide]> {
  const folder = new ReportFolder(settings.out, await siteFolders([base, head]));
  try {
    const sources = await findSources(base, head);
    warnOfUnusedFlags(command, settings, sources);
    return await buildSides(sources, settings, (origin) => {
      if (process.stderr.isTTY) process.stderr.write(`Building ${originText(origin)}\n`);
    });
  } catch (error) {
    // A mistyped command in a folder that never had a report leaves nothing behind.
    if (error instanceof FileError || folder.hadReport)
      folder.write(failureReport({ name: base }, { name: head ?? WORKING_TREE }, messageOf(error)));
    throw error;
  }
}

/** So that a report leaves `git status` as it was. */
function hideFromGit(stateDir: string): void {
  const file = join(stateDir, '.gitignore');
  if (existsSync(stateDir) && !existsSync(file)) writeAtomically(file, '*\n');
}
