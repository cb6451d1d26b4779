// The phrases that the terminal, the Markdown summary and the HTML report share.
import { groupBy } from '../../../platform/grouping.js';
import { counted } from '../../../platform/plural.js';
import type { Status } from '../findings/kind.js';
import type { BuiltPackage, Change, DiffReport, NoiseKind, Origin } from '../model/result.js';
import { gateVerdict } from './gate-text.js';

export const STATUSES: readonly Status[] = ['changed', 'added', 'removed'];

const NOISE_WORDS: readonly (readonly [NoiseKind, string])[] = [
  ['sourceLines', 'source line numbers'],
  ['hashes', 'hashes in file names'],
  ['versions', 'version stamps'],
];

export function originText({ name, commit }: Origin): string {
  return commit === undefined ? name : `${name} (${commit.slice(0, 12)})`;
}

/** One line for each way in which the head's packages were built, and for the base's where that differs. */
export function buildLines({ base, head }: DiffReport): string[] {
  const inBase = new Map(base.packages?.map((built) => [built.name, buildText(built)]));
  const byText = groupBy(head.packages ?? base.packages ?? [], (built) => {
    const [before, after] = [inBase.get(built.name), buildText(built)];
    return before === undefined || before === after ? after : `${after} (base: ${before})`;
  });
  return Array.from(byText, ([text, packages]) => {
    const names =
      packages.length > 3 ? counted(packages.length, 'package') : packages.map(({ name }) => name).join(', ');
    return `${names} ${text}`;
  });
}

function buildText({ features, target, docsRs, frontEnd }: BuiltPackage): string {
  const means = { source: 'from source', 'build-scripts': 'with build scripts', rustc: 'with rustc' }[
    frontEnd
  ];
  const enabled = features.length === 0 ? 'no features' : `features: ${features.join(', ')}`;
  return `${docsRs ? 'as on docs.rs, ' : ''}${means}, for ${target}; ${enabled}`;
}

export function unapproved({ changes }: DiffReport): Change[] {
  return changes.filter(({ approved }) => !approved);
}

export function hasPassed(report: DiffReport): boolean {
  return report.gate?.passed ?? unapproved(report).length === 0;
}

/** Why the comparison could not be made, if it could not. */
export function failureOf({ changes }: DiffReport): string | undefined {
  return changes.find(({ kind }) => kind === 'failure')?.note;
}

/** Such as `2 changes to review`. */
export function verdict(report: DiffReport): string {
  const [all, open] = [report.changes.length, unapproved(report).length];
  if (failureOf(report) !== undefined) return 'The comparison failed';
  if (report.gate) return gateVerdict(report.gate, all);
  if (all === 0) return 'No differences';
  if (open === 0) return `${counted(all, 'change')}, all approved`;
  const approved = open < all ? ` (${all - open} approved)` : '';
  return `${counted(open, 'change')} to review${approved}`;
}

/** Such as `40 pages compared: 2 changed, 1 added.`, followed by the counts of noisy and ignored pages. */
export function pageCounts(report: DiffReport): string {
  const { pages, counts } = report;
  if (counts.pages === 0 && failureOf(report) === undefined)
    return 'Nothing was built, because the docs read no changed file.';
  const differing = STATUSES.map(
    (status) => [pages.filter((page) => page.status === status).length, status] as const,
  )
    .filter(([count]) => count > 0)
    .map((pair) => pair.join(' '));
  const noise = NOISE_WORDS.filter(([kind]) => counts.noise[kind] > 0).map(([, words]) => words);
  const breakdown = differing.length > 0 ? `: ${differing.join(', ')}` : '';
  return [
    `${counted(counts.pages, 'page')} compared${breakdown}.`,
    ...(counts.noisy > 0
      ? [`${counted(counts.noisy, 'page differs', 'pages differ')} only in ${noise.join(', ')}.`]
      : []),
    ...(counts.ignored > 0 ? [`${counted(counts.ignored, 'page')} ignored.`] : []),
  ].join(' ');
}

/** How many pages a change affects, as words that follow its title. */
export function scopeText({ kind, subjects, shownOn = [] }: Change): string {
  const showing = shownOn.filter(({ name }) => !name.startsWith('src/')).length;
  if (showing > 1) return `shown on ${showing} pages`;
  if (kind === 'assets') return `changes how ${counted(subjects.length, 'page looks', 'pages look')}`;
  return subjects.length > 1 ? `and the same on ${counted(subjects.length - 1, 'more page')}` : '';
}

/** Such as `1.2 MB (+310 B)`. */
export function sizeChange(before: number, after: number): string {
  if (after === before) return sizeText(after);
  const sign = after > before ? '+' : '−';
  return `${sizeText(after)} (${sign}${sizeText(Math.abs(after - before))})`;
}

function sizeText(bytes: number): string {
  if (bytes < 1000) return `${bytes} B`;
  return bytes < 1e6 ? `${(bytes / 1e3).toFixed(1)} kB` : `${(bytes / 1e6).toFixed(1)} MB`;
}
