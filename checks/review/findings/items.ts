// The finding for a documented item that was added, removed or moved, or whose signature or docs changed.
import type { Colors } from 'picocolors/types.js';
import type { DiffLine } from '../../report/text-diff.js';
import { foldSpaces } from '../../text.js';
import { codeSpan, oneLine } from './inline-text.js';
import type { Category, FindingKind, Status } from './kind.js';

export interface ItemChange {
  readonly status: 'added' | 'removed' | 'moved' | 'signature' | 'docs';
  /** Such as `method semver::Version::parse`. */
  readonly item: string;
  readonly page: string;
  readonly before?: string;
  readonly after?: string;
  /** The diff of its signature or docs. */
  readonly lines?: readonly DiffLine[];
  /** Where the item's source link leads, such as `semver/lib.rs`. */
  readonly source?: { readonly file: string; readonly line: number };
}

/** In the order of the reports: what can break users' code comes first. */
const STATUSES: Readonly<Record<ItemChange['status'], { label: string; tone: Status; category: Category }>> =
  {
    removed: { label: 'removed', tone: 'removed', category: 'breaking' },
    signature: { label: 'new signature', tone: 'changed', category: 'breaking' },
    moved: { label: 'moved', tone: 'changed', category: 'breaking' },
    added: { label: 'added', tone: 'added', category: 'compatible' },
    docs: { label: 'new docs', tone: 'changed', category: 'docs' },
  };

const LABEL_WIDTH = 13;
const MAX_VIEWER_DIFF_LINES = 8;

export const items: FindingKind<ItemChange> = {
  title: 'Items',
  inSummary: true,
  belongsTo: { type: 'page', page: ({ page }) => page },
  category: ({ status }) => STATUSES[status].category,
  rank: ({ status }) => Object.keys(STATUSES).indexOf(status),
  terminal: terminalLines,
  markdown({ status, item, before = '', after = '' }) {
    const line = `${STATUSES[status].label}: ${codeSpan(item)}`;
    if (status === 'moved') return `${line}, from ${codeSpan(before)}`;
    return status === 'signature' ? `${line}, now ${codeSpan(foldSpaces(after))}` : line;
  },
  viewer: ({ status, item, page, before = '', lines }) => ({
    badge: { text: STATUSES[status].label, tone: STATUSES[status].tone },
    text: [{ code: item, page }, ...(status === 'moved' ? [' from ', { code: before }] : [])],
    diff: lines?.filter(({ sign }) => sign === '-' || sign === '+').slice(0, MAX_VIEWER_DIFF_LINES),
  }),
  location({ source }, locateSource) {
    const file = source && locateSource(source.file);
    return source && file !== undefined ? { file, line: source.line } : undefined;
  },
};

function terminalLines({ status, item, before = '', after = '' }: ItemChange, colors: Colors): string {
  const { label, tone } = STATUSES[status];
  const paint = { added: colors.green, removed: colors.red, changed: colors.yellow }[tone];
  const line = `${paint(label.padEnd(LABEL_WIDTH))}  ${oneLine(item)}`;
  if (status === 'moved') return line + colors.dim(`  from ${oneLine(before)}`);
  if (status !== 'signature') return line;
  const indent = ' '.repeat(LABEL_WIDTH + 2);
  const [oldLine, newLine] = [colors.red(`- ${oneLine(before)}`), colors.green(`+ ${oneLine(after)}`)];
  return [line, indent + oldLine, indent + newLine].join('\n');
}
