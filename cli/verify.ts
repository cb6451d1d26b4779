// `docproof verify`: checks the links, anchors, HTML and files of a whole site.
import { join } from 'node:path';
import { type Command, InvalidArgumentError } from 'commander';
import picocolors from 'picocolors';
import { loadProject } from '../checks/config/load.js';
import { configuredVerify } from '../checks/config/verify.js';
import { isJsonFile } from '../platform/json-file.js';
import type { Problem } from '../checks/links/problem.js';
import { asTestReport, bySourceLine, verifyText } from '../checks/links/report.js';
import { verifySite } from '../checks/verify/verify.js';
import { currentText } from '../checks/snapshot/pending.js';
import { UsageError } from '../platform/errors.js';
import { isFile } from '../platform/file-kind.js';
import { displayPath } from '../platform/paths.js';
import { counted } from '../platform/plural.js';
import { applyCacheOption, cacheOption } from './cache-option.js';
import { startProgress } from './progress.js';
import { collect, reporterOption, Reporters } from './reporters.js';
import { siteNear } from './site-near.js';

interface Options {
  readonly only?: string[];
  readonly ignore?: string[];
  readonly ignoreFile?: string;
  readonly manifest?: string;
  readonly baseline?: string;
  readonly bless?: boolean;
  readonly cache: boolean;
  readonly reporter?: string[];
}

export function define(command: Command): void {
  command
    .argument(
      '[site]',
      "a folder of docs, docproof's or rustdoc's, or a rustdoc JSON file (default: build this package's)",
    )
    .option('--only <folder>', 'verify only this folder of the site; can be repeated', collect)
    .option(
      '--ignore <entry>',
      "leave out the problems that match 'KIND [PAGE [TARGET]]'; can be repeated",
      collect,
    )
    .option('--ignore-file <file>', 'a file of such entries, one per line', once)
    .option('--manifest <file>', 'compare the list of files, and their sizes, with this file', once)
    .option('--baseline <file>', 'fail only on the problems that this file does not list', once)
    .option('--bless', 'write or update the manifest and the baseline')
    .addOption(reporterOption())
    .addOption(cacheOption())
    .addHelpText(
      'after',
      `
Examples:
  docproof verify target/doc
  docproof verify target/doc --ignore 'dead-link my_crate/* *LICENSE'
  docproof verify target/doc --manifest docs.manifest --bless
  docproof verify target/doc --baseline docs.baseline.json --bless`,
    )
    .action(run);
}

async function run(given: string | undefined, { cache, ...options }: Options): Promise<void> {
  const project = await loadProject();
  const { stateDir } = project;
  applyCacheOption({ cache }, project);
  const site = given ?? (await (await import('./project-site.js')).buildProjectSite(project));
  if (isJsonFile(site)) return (await import('./verify-json.js')).verifyJsonFile(site, options, stateDir);
  const settings = configuredVerify(project);
  const manifest = options.manifest ?? settings.manifest;
  const baseline = options.baseline ?? settings.baseline;
  const storedFiles = [manifest, baseline].filter((file) => file !== undefined);
  if (options.bless && storedFiles.length === 0)
    throw new UsageError('--bless needs --manifest FILE or --baseline FILE');
  const reporters = new Reporters(options.reporter ?? [], stateDir);
  const textsBefore = storedFiles.map((file) => currentText(file));
  const progress = startProgress('Verifying');
  const report = await verifySite(site, {
    only: options.only ?? settings.only,
    ignore: [...(settings.ignore ?? []), ...(options.ignore ?? [])],
    ignoreFile: options.ignoreFile ?? settings.ignoreFile,
    manifest,
    baseline,
    projectFolders: [site, '.'],
    bless: options.bless,
    stateDir,
    onProgress: (done, total) => progress.update(done, total),
  }).finally(() => progress.clear());
  const blessed = storedFiles
    .filter((file, nth) => currentText(file) !== textsBefore[nth])
    .map((file) => `blessed ${displayPath(file)}\n`)
    .join('');
  const asTests = asTestReport(report, site);
  const heading = `### docproof verify\n\n${counted(report.problems.length, 'problem')} in ${counted(report.pages, 'page')}.\n`;
  process.exitCode = await reporters.finish(asTests, {
    markdown: async () => (await import('../checks/report/github.js')).githubSummary(asTests, heading),
    json: report,
    annotated: bySourceLine(report, site),
    pretty: (color) => blessed + verifyText(report, picocolors.createColors(color)),
  });
  const cause = likelyCause(site, report.problems);
  if (cause !== undefined) process.stderr.write(`note: ${cause}\n`);
}

/** Commander would keep only the last value of a repeated option. */
function once(value: string, earlier: string | undefined): string {
  if (earlier !== undefined) throw new InvalidArgumentError('This option can be given only once.');
  return value;
}

/** Looks for one user mistake that would explain many problems. */
function likelyCause(site: string, problems: readonly Problem[]): string | undefined {
  const meant = problems.length > 0 ? siteNear(site) : undefined;
  if (meant !== undefined) return `${site} is not the root of a site; did you mean ${meant}?`;
  // Only our sites have a record that files can be extra to, and only rustdoc leaves a `.lock`.
  if (problems.some(({ kind }) => kind === 'extra-file') && isFile(join(site, '.lock')))
    return `both rustdoc and docproof have written to ${site}; delete it, and generate it with one of them`;
  return undefined;
}
