// `docproof review`: accepts or rejects changed pages and failed snapshots, with one key each or by flags.
import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { emitKeypressEvents } from 'node:readline';
import { on } from 'node:events';
import { pathToFileURL } from 'node:url';
import { type Command, Option } from 'commander';
import picocolors from 'picocolors';
import { loadProject } from '../checks/config/load.js';
import { ApprovalFiles, approvalId } from '../checks/review/approval-files.js';
import { approvableSubjects, withApprovals } from '../checks/review/approvals.js';
import type { DiffReport } from '../checks/review/model/result.js';
import { printable } from '../checks/text.js';
import { configuredDiff } from '../checks/config/diff.js';
import { type PendingReview, pendingChanges, pendingSnapshots } from '../checks/review/pending-reviews.js';
import { readDiffReport, REPORT_FILE, writeReport } from '../checks/review/report/folder.js';
import { UsageError } from '../platform/errors.js';
import { counted } from '../platform/plural.js';
import { usesColor } from './color.js';
import { openInBrowser } from './open-in-browser.js';

interface Options {
  readonly accept?: string[];
  readonly reject?: string[];
  readonly acceptAll?: boolean;
  readonly rejectAll?: boolean;
  readonly list?: boolean;
  readonly prune?: boolean;
  readonly approvals?: string;
}

const colors = picocolors.createColors(usesColor(process.stdout));
const print = (text: string): void => void process.stdout.write(`${text}\n`);

export function define(command: Command): void {
  command
    .argument(
      '[folder]',
      "a report of `docproof ci` or `diff` (default: the last one), or a project's folder",
    )
    .option(
      '--accept <names...>',
      "accept these: pages, snapshots or fixtures by path, with * for any text, or the report's ids",
    )
    .option('--reject <names...>', 'reject these; an approval that they have is withdrawn')
    .addOption(new Option('--accept-all', 'accept everything that is not rejected').conflicts('rejectAll'))
    .option('--reject-all', 'reject everything that is not accepted')
    .option('--list', 'list what is pending, and decide nothing')
    .addOption(
      new Option('--prune', 'remove the approvals that no change of the report needs').conflicts([
        'accept',
        'reject',
        'acceptAll',
        'rejectAll',
        'list',
      ]),
    )
    .option('--approvals <path>', 'the approved changes (default: docproof.approvals)')
    .addHelpText(
      'after',
      `
Accepting a snapshot rewrites it. Accepting a change writes a file in docproof.approvals/; commit that file.
Exits 1 while anything is undecided, or a change is rejected.

Examples:
  docproof review
  docproof review --accept 'my_crate/struct.*' 'search index'
  docproof review ~/Downloads/docs-report --accept-all
  docproof diff main; docproof review --prune`,
    )
    .action(run);
}

async function run(folder: string | undefined, options: Options): Promise<void> {
  const isReport = folder !== undefined && existsSync(join(folder, REPORT_FILE));
  if (folder !== undefined && !existsSync(folder)) throw new UsageError(`${folder}: no such folder`);
  const project = await loadProject(isReport ? '.' : folder);
  const configured = configuredDiff(project);
  const out = isReport ? folder : configured.out;
  const approvalsPath = options.approvals ?? configured.approvals;
  if (folder !== undefined && !isReport && !existsSync(project.stateDir))
    throw new UsageError(
      `${folder} holds neither a ${REPORT_FILE} of \`docproof diff\` nor a project's .docproof`,
    );
  const report = existsSync(join(out, REPORT_FILE)) ? readDiffReport(out) : undefined;
  const approvals = new ApprovalFiles(approvalsPath);
  if (options.prune) return prune(approvals, report);
  const everything = (): PendingReview[] => [
    ...pendingSnapshots(project.stateDir),
    ...(report ? pendingChanges(report, approvals) : []),
  ];
  const undecided = (): PendingReview[] => everything().filter(({ approved }) => !approved);

  const waiting = undecided();
  const hasFlags = options.accept ?? options.reject ?? options.acceptAll ?? options.rejectAll;
  if (hasFlags && !options.list) approvals.batch(() => decideByFlags(everything(), options));
  else if (!options.list && process.stdin.isTTY && process.stdout.isTTY) await decideByKeys(waiting, out);
  else for (const entry of waiting) print(`${entry.heading(colors)}\n${entry.body(colors)}\n`);

  if (report && approvals.touched.size > 0) {
    writeReport(out, withApprovals(report, approvals.approved));
    print(`Updated ${approvalsPath}; commit it with the change.`);
  }
  const left = undecided().length;
  const hint =
    hasFlags || process.stdin.isTTY ? '' : ' Decide with --accept NAME, --reject NAME or --accept-all.';
  if (left > 0) print(`${counted(left, 'change is', 'changes are')} not accepted.${hint}`);
  else print(waiting.length > 0 ? 'Nothing is left to review.' : 'Nothing to review.');
  process.exitCode ??= Number(left > 0);
}

/** An approval is spent once its change is in the base, or has changed again. */
function prune(approvals: ApprovalFiles, report: DiffReport | undefined): void {
  if (!report || report.shard || report.changes.some(({ kind }) => kind === 'failure' || kind === 'shard'))
    throw new UsageError(
      '--prune keeps the approvals that a whole comparison needs, and there is none; run `docproof ci` or `docproof diff BASE` first',
    );
  const needed = new Set(report.changes.flatMap(approvableSubjects).map(approvalId));
  const removed = approvals.keepOnly((id) => needed.has(id));
  for (const { name } of removed) print(`${colors.dim('removed')}  ${printable(name)}`);
  print(
    removed.length === 0
      ? 'No approval is spent.'
      : `Removed ${counted(removed.length, 'spent approval')}; commit the change.`,
  );
}

function decideByFlags(
  entries: readonly PendingReview[],
  { accept = [], reject = [], acceptAll, rejectAll }: Options,
): void {
  const unknown = [...accept, ...reject].find((name) => !entries.some((entry) => entry.isNamed(name)));
  if (unknown !== undefined)
    throw new UsageError(`nothing to review is named \`${unknown}\`; see \`docproof review --list\``);
  for (const entry of entries) {
    const accepted = acceptAll ? ['*'] : accept;
    const rejected = rejectAll && !accept.some((name) => entry.isNamed(name)) ? ['*'] : reject;
    const isRejected = rejected.some((name) => entry.isNamed(name));
    // A change on many pages may be accepted on some of them; a snapshot is all or nothing.
    const mayAccept = !entry.approved && (!isRejected || entry.change !== undefined);
    if (mayAccept && entry.decide(true, accepted) && !isRejected)
      print(`${colors.green('accepted')}  ${entry.heading(colors)}`);
    if (isRejected && entry.decide(false, rejected))
      print(`${colors.red('rejected')}  ${entry.heading(colors)}`);
  }
}

async function decideByKeys(entries: readonly PendingReview[], reportFolder: string): Promise<void> {
  if (entries.length === 0) return;
  emitKeypressEvents(process.stdin);
  process.stdin.setRawMode(true);
  const keys = on(process.stdin, 'keypress');
  const choose = async ({ change }: PendingReview): Promise<string> => {
    const choices = [
      'a accept',
      'r reject',
      's skip',
      'A accept the rest',
      ...(change ? ['o open the pictures'] : []),
      'q quit',
    ];
    print(choices.map((choice) => `${colors.bold(choice[0])}${choice.slice(1)}`).join('   '));
    for (;;) {
      const [key = '']: (string | undefined)[] = (await keys.next()).value;
      if (key === 'o' && change)
        openInBrowser(`${pathToFileURL(resolve(reportFolder, 'index.html')).href}#${change}`);
      // In raw mode, Ctrl-C and Ctrl-D arrive as keys.
      if (key === '\u0003') process.exitCode = 130;
      if (key === '\u0003' || key === '\u0004') return 'q';
      if (/^[arsAq]$/.test(key)) return key;
    }
  };
  try {
    let key = '';
    for (const [index, entry] of entries.entries()) {
      if (key !== 'A') {
        print(
          `\n${colors.bold(`${index + 1}/${entries.length}`)}  ${entry.heading(colors)}\n${entry.body(colors)}\n`,
        );
        key = await choose(entry);
      }
      if (key === 'q') break;
      if (key !== 's') entry.decide(key !== 'r');
    }
  } finally {
    process.stdin.setRawMode(false);
    process.stdin.pause();
  }
}
