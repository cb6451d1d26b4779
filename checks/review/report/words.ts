// The phrases that the terminal, the Markdown summary and the HTML report share.
import { counted } from '../../../platform/plural.js';
import type { Status } from '../findings/kind.js';
import type { Change, DiffReport, NoiseKind, Origin } from '../model/result.js';

export const STATUSES: readonly Status[] = ['changed', 'added', 'removed'];

const NOISE_WORDS: readonly (readonly [NoiseKind, string])[] = [
  ['sourceLines', 'source line numbers'],
  ['hashes', 'hashes in file names'],
  ['versions', 'version stamps'],
];

export function originText({ name, commit }: Origin): string {
  return commit === undefined ? name : `${name} (${commit.slice(0, 12)})`;
}

export function unapproved({ changes }: DiffReport): Change[] {
  return changes.filter(({ approved }) => !approved);
}

/** Such as `2 changes to review`. */
export function verdict(report: DiffReport): string {
  const [all, open] = [report.changes.length, unapproved(report).length];
  if (all === 0) return 'No differences';
  if (open === 0) return `${counted(all, 'change')}, all approved`;
  const approved = open < all ? ` (${all - open} approved)` : '';
  return `${counted(open, 'change')} to review${approved}`;
}

/** Such as `40 pages compared: 2 changed, 1 added.`, followed by the counts of noisy and ignored pages. */
export function pageCounts({ pages, counts }: DiffReport): string {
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
export function scopeText({ kind, subjects }: Change): string {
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
