// What `docproof diff` and `docproof ci` share: their flags, their progress bar, and the end of a run.
import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { type Command, Option } from 'commander';
import picocolors from 'picocolors';
import { configuredDiff } from '../checks/config/diff.js';
import type { Project } from '../checks/config/load.js';
import { FRONT_ENDS } from '../checks/generators/generator.js';
import { withoutCommands } from '../checks/report/actions-log.js';
import type { Category } from '../checks/review/findings/kind.js';
import { blockingEntries, type Gate } from '../checks/review/model/gate.js';
import type { DiffReport } from '../checks/review/model/result.js';
import { type BuildSettings, checkSettings, type DiffSettings } from '../checks/review/model/settings.js';
import { parsePolicy } from '../checks/review/policy.js';
import { changelog } from '../checks/review/report/changelog.js';
import { gateAnnotations } from '../checks/review/report/gate-reporters.js';
import { markdownSummary } from '../checks/review/report/markdown.js';
import { diffText } from '../checks/review/report/terminal.js';
import { failureOf } from '../checks/review/report/words.js';
import type { SideSettings } from '../checks/review/sources/placed-side.js';
import type { UnreadSettings } from '../checks/review/sources/unread-branch.js';
import { writeAtomically } from '../platform/atomic-write.js';
import { messageOf, UsageError } from '../platform/errors.js';
import { displayPath } from '../platform/paths.js';
import { ownCommand, splitWords } from '../platform/shell-words.js';
import { applyCacheOption, cacheOption } from './cache-option.js';
import { openInBrowser } from './open-in-browser.js';
import { type Progress, startProgress } from './progress.js';
import type { OwnForms } from './reporters.js';

export interface ComparisonFlags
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
  readonly cache: boolean;
  readonly docsRs: boolean;
  readonly failOn?: Category[];
  readonly merge?: boolean;
  readonly open?: boolean;
  readonly reporter?: string[];
}

export type ComparisonSettings = UnreadSettings & SideSettings & { readonly out: string };

export function addBuildOptions(command: Command, defaultFrontEnd: string): Command {
  return command
    .option('--generator <name>', "builtin (default), rustdoc, or a command that takes rustdoc's flags")
    .option('--cargo-flags <flags>', "such as '--all-features -p my_crate'", words)
    .option('--doc-flags <flags>', "rustdoc's, such as '--extend-css docs.css'", words)
    .option('--no-docs-rs', 'build with the default features, and not as docs.rs would')
    .addOption(
      new Option(
        '--front-end <name>',
        `builtin reads source and runs nothing; rustc compiles; auto compiles only what source cannot tell (default: ${defaultFrontEnd})`,
      ).choices(FRONT_ENDS),
    )
    .option(
      '--build <command>',
      'build each revision with this shell command, which writes to {out} or target/doc',
    )
    .addOption(cacheOption());
}

export function failOnOption(byDefault: string): Option {
  const help = `any of breaking, problems, unchecked, compatible, docs, visual, or any (default: ${byDefault})`;
  return new Option('--fail-on <list>', help).argParser((text: string, earlier: readonly Category[] = []) =>
    parsePolicy([...earlier, text], '--fail-on'),
  );
}

function words(text: string, earlier: readonly string[] = []): string[] {
  try {
    return [...earlier, ...splitWords(text)];
  } catch (error) {
    throw new UsageError(`${text}: ${messageOf(error)}`);
  }
}

/** The flags over the project's settings. Throws a `UsageError`. */
export function comparisonSettings(project: Project, flags: ComparisonFlags): ComparisonSettings {
  const configured = configuredDiff(project, { ...flags, docsRs: flags.docsRs ? undefined : false });
  const settings = {
    ...configured,
    ...flags,
    cargoFlags: configured.cargoFlags,
    docsRs: configured.docsRs,
    ignore: [...(configured.ignore ?? []), ...(flags.ignore ?? [])],
    themes: flags.theme ?? configured.themes,
    viewports: flags.viewport ?? configured.viewports,
    states: flags.state ?? configured.states,
    render: flags.render && configured.render,
    cacheDir: join(project.stateDir, 'target'),
    onCached: (note: string) => void process.stderr.write(withoutCommands(`${note}\n`)),
  };
  checkSettings(settings);
  applyCacheOption(flags, project);
  return settings;
}

/** One progress bar at a time, for a run of several steps. */
export class Steps {
  private current: { readonly label: string; readonly progress: Progress } | undefined;

  /** Reporting on another step replaces the bar. */
  reporter(label: string): Progress['update'] {
    return (...state) => {
      if (this.current?.label !== label) this.clear();
      this.current ??= { label, progress: startProgress(label) };
      this.current.progress.update(...state);
    };
  }

  readonly clear = (): void => {
    this.current?.progress.clear();
    this.current = undefined;
  };
}

/** The report in each reporter's form. The caller prints the error of a comparison that failed. */
export function formsOf(report: DiffReport, gate: Gate, out: string, project: Project): OwnForms {
  const isUsualFolder = resolve(out) === resolve(configuredDiff(project).out);
  const advice = [
    report.shard
      ? `This is shard ${report.shard.index}/${report.shard.count}; --merge gives the verdict on the whole.\n`
      : '',
    `Report: ${displayPath(resolve(out, 'index.html'))}\n`,
    blockingEntries(gate).some(({ id }) => id !== undefined)
      ? `To accept or reject: ${ownCommand(['review', ...(isUsualFolder ? [] : [out])])}\n`
      : '',
  ];
  const hasFailed = failureOf(report) !== undefined;
  return {
    json: report,
    pretty: (color) => (hasFailed ? '' : diffText(report, picocolors.createColors(color)) + advice.join('')),
    markdown: () => markdownSummary(report),
    changelog: () => changelog(report),
    annotations: () => gateAnnotations(gate),
  };
}

export function openReport(out: string): void {
  openInBrowser(pathToFileURL(resolve(out, 'index.html')).href);
}

/** So that a report leaves `git status` as it was. */
export function hideFromGit(stateDir: string): void {
  const file = join(stateDir, '.gitignore');
  if (existsSync(stateDir) && !existsSync(file)) writeAtomically(file, '*\n');
}
