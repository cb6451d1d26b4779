// The verdict of a report in words: what blocks, what to do next, and the line that approves it.
import type { Colors } from 'picocolors/types.js';
import { groupBy } from '../../../platform/grouping.js';
import { counted } from '../../../platform/plural.js';
import { printable } from '../../text.js';
import { codeSpan, markdownSentence, oneLine } from '../findings/inline-text.js';
import { blockingEntries, type Gate, type GateEntry } from '../model/gate.js';
import type { DiffReport } from '../model/result.js';

const SHOWN_ENTRIES = 10;
/** Keeps the line within a pull-request comment. */
const MAX_IDS = 300;

const NOUNS: Readonly<Record<GateEntry['category'], readonly [string, string]>> = {
  failure: ['error', 'errors'],
  fixtures: ['fixture failure', 'fixture failures'],
  breaking: ['breaking change', 'breaking changes'],
  problems: ['new problem', 'new problems'],
  unchecked: ['change that could not be checked', 'changes that could not be checked'],
  compatible: ['compatible change', 'compatible changes'],
  docs: ['docs edit', 'docs edits'],
  visual: ['visual change', 'visual changes'],
};

/** Such as `Failed: 1 breaking change, 2 new problems`. */
export function gateVerdict(gate: Gate, changes: number): string {
  if (!gate.passed) return `Failed: ${countsText(blockingEntries(gate))}`;
  const byStatus = groupBy(gate.entries, ({ status }) => status);
  const [approved, allowed] = [byStatus.get('approved'), byStatus.get('allowed')];
  const reasons = [
    approved && `${countsText(approved)} approved`,
    allowed && `${countsText(allowed)} allowed by the new version`,
  ].filter(Boolean);
  if (reasons.length > 0) return `Passed: ${reasons.join('; ')}`;
  return changes === 0 ? 'Passed: no differences' : 'Passed: no change needs approval';
}

export function countsText(entries: readonly GateEntry[]): string {
  const byCategory = groupBy(entries, ({ category }) => category);
  return Array.from(byCategory, ([category, { length }]) => counted(length, ...NOUNS[category])).join(', ');
}

/** The paragraphs that follow the first line of `summary.md`. */
export function nextStepsMarkdown(report: DiffReport): string[] {
  const { checked = [], leftOut = [] } = report.gate ?? {};
  const groups = [...groupBy(report.gate ? blockingEntries(report.gate) : [], ({ advice }) => advice)];
  const rest = groups.slice(SHOWN_ENTRIES).flatMap(([, entries]) => entries);
  return [
    ...(groups.length > 0
      ? ['**What to do**', groups.slice(0, SHOWN_ENTRIES).flatMap(adviceRows).join('\n')]
      : []),
    ...(rest.length > 0 ? [`And ${rest.length} more: ${countsText(rest)}.`] : []),
    ...(report.gate ? approvalMarkdown(report) : []),
    ...leftOut.map((sentence) => `**Left out:** ${markdownSentence(sentence)}`),
    ...(checked.length > 0 ? [checked.map(markdownSentence).join(' ')] : []),
  ];
}

/** The sections below list each change, so those are only counted. An entry without an id is in no section. */
function adviceRows([advice, entries]: readonly [string, readonly GateEntry[]]): string[] {
  const unlisted = entries.filter(({ id }) => id === undefined);
  const rows = unlisted.slice(0, SHOWN_ENTRIES).map(({ title, message, location }) => {
    const place = location && `${location.file}:${location.line}`;
    const names = [...(location?.file === title ? [] : [title]), ...(place === undefined ? [] : [place])];
    return `  - ${names.map(codeSpan).join(' at ')}: ${markdownSentence(message.replace(/\s+/g, ' '))}`;
  });
  return [`- ${countsText(entries)}: ${markdownSentence(advice)}`, ...new Set(rows)];
}

export function approvalMarkdown(report: DiffReport): string[] {
  const line = approvalLine(report);
  if (line === undefined) return [];
  return [
    `${approvalLead(report)} add this line to the message of any commit of the branch, even an empty one:`,
    `\`\`\`\n${line}\n\`\`\``,
    "Or run `docproof review` on the report's folder, and commit the files that it writes.",
    ...lapsedNote(report),
  ];
}

/** The lines that stand above the verdict in a terminal. */
export function nextStepsText(report: DiffReport, colors: Colors): string[] {
  if (!report.gate) return [];
  const { groups, more } = shownEntries(report);
  const row = ({ title, message, location }: GateEntry): string => {
    const place = location ? `${colors.cyan(oneLine(`${location.file}:${location.line}`))}: ` : '';
    return `  ${place}${location?.file === title ? '' : `${colors.bold(oneLine(title))}: `}${printable(message.replace(/\s+/g, ' '))}`;
  };
  const line = approvalLine(report);
  const approval = [
    `${approvalLead(report)} add this line to a commit message of the branch:`,
    `  ${line}`,
    ...lapsedNote(report),
    '',
  ];
  return [
    ...(groups.length > 0 ? [colors.bold(colors.red('What fails this run'))] : []),
    ...groups.flatMap(([advice, entries]) => [...entries.map(row), `    help: ${printable(advice)}`]),
    ...(more === undefined ? [] : [`  ${more}`]),
    ...(groups.length > 0 ? [''] : []),
    ...(line === undefined ? [] : approval),
    ...report.gate.leftOut.map((sentence) => colors.yellow(`left out: ${printable(sentence)}`)),
    ...report.gate.checked.map(printable),
  ];
}

/** The first blocking entries, grouped by what to do about them. */
function shownEntries({ gate }: DiffReport): { groups: [string, GateEntry[]][]; more: string | undefined } {
  const blocking = gate ? blockingEntries(gate) : [];
  const rest = blocking.slice(SHOWN_ENTRIES);
  return {
    groups: [...groupBy(blocking.slice(0, SHOWN_ENTRIES), ({ advice }) => advice)],
    more: rest.length > 0 ? `And ${rest.length} more: ${countsText(rest)}.` : undefined,
  };
}

function approvalLead({ gate }: DiffReport): string {
  const hasOthers = gate && blockingEntries(gate).some(({ id }) => id === undefined);
  return hasOthers
    ? 'Fixture failures and errors cannot be approved. To approve the rest,'
    : 'To approve instead,';
}

function approvalLine(report: DiffReport): string | undefined {
  const ids = idsToApprove(report);
  return ids.length > 0 ? `Docs-Approved: ${ids.slice(0, MAX_IDS).join(' ')}` : undefined;
}

/** When the line cannot hold every id, the id of a set stands for its members. */
function idsToApprove(report: DiffReport): string[] {
  const ids = unapprovedIds(report);
  if (ids.length <= MAX_IDS) return ids;
  const setIds = new Map(report.changes.map(({ id, alsoApprovedAs }) => [id, alsoApprovedAs?.id]));
  return [...new Set(ids.map((id) => setIds.get(id) ?? id))];
}

function unapprovedIds({ gate, changes }: DiffReport): string[] {
  if (gate) return [...new Set(blockingEntries(gate).flatMap(({ id }) => id ?? []))];
  return changes
    .filter(
      ({ kind, approved, subjects }) =>
        !approved && subjects.length > 0 && (kind !== 'search' || changes.length === 1),
    )
    .map(({ id }) => id);
}

function lapsedNote(report: DiffReport): string[] {
  const current = new Set(
    report.changes.flatMap(({ id, alsoApprovedAs }) => (alsoApprovedAs ? [id, alsoApprovedAs.id] : [id])),
  );
  const lapsed = report.approvedInCommits?.filter((id) => !current.has(id)).length ?? 0;
  const cut = idsToApprove(report).length - MAX_IDS;
  return [
    ...(cut > 0 ? [`That line leaves out ${counted(cut, 'change')}, which the next run lists.`] : []),
    ...(lapsed > 0
      ? [
          `${counted(lapsed, 'id in a commit message matches', 'ids in commit messages match')} nothing: an approval lapses when its change changes.`,
        ]
      : []),
  ];
}
