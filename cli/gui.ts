// `docproof gui`: checks a whole site in a browser, with no test to write.
import { join } from 'node:path';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { guiSettings } from '../checks/config/gui.js';
import { loadProject } from '../checks/config/load.js';
import { checkSite, type GuiOptions, type GuiSettings } from '../checks/gui/check-site.js';
import { mergeGuiReports } from '../checks/gui/merge.js';
import { type Area, AREAS, type GuiReport, isArea } from '../checks/gui/model/report.js';
import { NotASiteError } from '../checks/gui/open-site.js';
import { asTestReport, guiText, summaryLine } from '../checks/gui/report-text.js';
import { didYouMean } from '../checks/nearest.js';
import { parseShard, type Shard } from '../checks/report/shards.js';
import { currentText } from '../checks/snapshot/pending.js';
import { UsageError } from '../platform/errors.js';
import { displayPath } from '../platform/paths.js';
import { ownCommand } from '../platform/shell-words.js';
import { browserOption } from './browser-option.js';
import { applyCacheOption, cacheOption } from './cache-option.js';
import { exitOnTermination } from './interrupt.js';
import { startProgress } from './progress.js';
import { collect, reporterOption, Reporters } from './reporters.js';
import { siteNear } from './site-near.js';

interface Flags extends Omit<GuiSettings, 'areas'> {
  readonly area?: Area[];
  readonly bless?: boolean;
  readonly cache: boolean;
  readonly shard?: Shard;
  readonly merge?: boolean;
  readonly reporter?: string[];
}

const EXAMPLES = `
Examples:
  docproof gui target/doc
  docproof gui http://localhost:8000/docs/
  docproof gui target/doc --area layout --all-pages
  docproof gui target/doc --baseline docs.baseline.json --bless
  docproof gui target/doc --shard 1/2 --reporter json=1.json
  docproof gui --merge 1.json 2.json --reporter html=report.html`;

export function define(command: Command): void {
  command
    .argument(
      '[site...]',
      "a folder of docs, docproof's or rustdoc's, or its URL on loopback (default: build this package's)",
    )
    .option('--area <name>', `check only this area; can be repeated (${AREAS.join(', ')})`, collectArea)
    .option('--all-pages', 'check script, layout and contrast on every page')
    .addOption(
      new Option('--transport <how>', 'how the browser opens a folder (default: http)').choices([
        'http',
        'file',
      ]),
    )
    .addOption(browserOption('the browser to check in'))
    .option('--strict', "also fail on the faults of the generator's plain output")
    .option(
      '--ignore <entry>',
      "leave out the problems that match 'AREA [PAGE [MESSAGE]]'; can be repeated",
      collect,
    )
    .option('--ignore-file <file>', 'a file of such entries, one per line')
    .option('--baseline <file>', 'fail only on the problems that this file does not list')
    .option('--bless', 'write or update the baseline')
    .option('-o, --out <folder>', 'where screenshots and traces go (default: .docproof/gui)')
    .option('-j, --jobs <n>', 'how many tabs work at once', parseJobs)
    .option('--shard <i/n>', 'run one of N parts of the checks', parseShard)
    .option('--merge', "take the arguments as the shards' JSON reports, and report them as one")
    .addOption(reporterOption())
    .addOption(cacheOption())
    .addHelpText('after', EXAMPLES)
    .action(run);
}

async function run(sites: string[], { area, merge, cache, reporter = [], ...flags }: Flags): Promise<void> {
  const project = await loadProject();
  const { config, stateDir } = project;
  applyCacheOption({ cache }, project);
  const reporters = new Reporters(reporter, stateDir);
  if (merge) return finish(reporters, mergeGuiReports(sites));
  const [given, another] = sites;
  if (another !== undefined) throw new UsageError('give one site, or add --merge to merge reports');

  exitOnTermination();
  const settings = guiSettings(config);
  const site = given ?? (await (await import('./project-site.js')).buildProjectSite(project));
  const options: GuiOptions = {
    ...settings,
    ...flags,
    areas: area ?? settings.areas,
    ignore: [...(settings.ignore ?? []), ...(flags.ignore ?? [])],
    out: flags.out ?? settings.out ?? join(stateDir, 'gui'),
  };
  const { baseline } = options;
  if (options.bless && baseline === undefined) throw new UsageError('--bless needs --baseline FILE');
  const before = baseline && currentText(baseline);
  const report = await checkWithProgress(site, options);
  const blessed = baseline && currentText(baseline) !== before ? `blessed ${displayPath(baseline)}\n` : '';
  const transport = flags.transport ? ['--transport', flags.transport] : [];
  const browser = flags.browser ? ['--browser', flags.browser] : [];
  await finish(reporters, report, blessed, (name) =>
    ownCommand(['gui', ...sites, '--area', name, ...transport, ...browser]),
  );
}

async function checkWithProgress(site: string, options: GuiOptions): Promise<GuiReport> {
  const progress = startProgress('Checking');
  try {
    return await checkSite(site, { ...options, onProgress: progress.update });
  } catch (error) {
    const meant = error instanceof NotASiteError ? siteNear(site) : undefined;
    throw meant === undefined
      ? error
      : new UsageError(`${site} is not the root of a site; did you mean ${meant}?`);
  } finally {
    progress.clear();
  }
}

async function finish(
  reporters: Reporters,
  report: GuiReport,
  preface = '',
  rerun?: (area: string) => string,
): Promise<void> {
  const asTests = asTestReport(report, rerun);
  const heading = `### docproof gui\n\n${summaryLine(report)}\n`;
  process.exitCode = await reporters.finish(asTests, {
    json: report,
    pretty: (color) => preface + guiText(report, color),
    markdown: async () => (await import('../checks/report/github.js')).githubSummary(asTests, heading),
  });
  if (!report.shard && report.areas.every(({ status }) => status === 'skipped'))
    throw new UsageError('nothing was checked: every area was skipped');
}

function collectArea(name: string, earlier: readonly Area[] = []): Area[] {
  if (isArea(name)) return [...earlier, name];
  throw new InvalidArgumentError(`The areas are ${AREAS.join(', ')}${didYouMean(name, AREAS) || '.'}`);
}

function parseJobs(text: string): number {
  if (/^[1-9]\d*$/.test(text)) return Number(text);
  throw new InvalidArgumentError('It must be a whole number above 0.');
}
