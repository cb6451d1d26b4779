// Diffs a page's HTML: the exact changed blocks, for approvals, and a hash that is equal for the same edit on other pages.
import { shortHash } from '../../../platform/hash.js';
import { align } from './align.js';

export interface MarkupDiff {
  readonly blocks: readonly ChangedBlock[];
  /** A hash that is equal for pages on which the same texts, tags and attributes were replaced, however often. */
  readonly edits: string;
}

export interface ChangedBlock {
  /** On each side, the last id before it and the ids within it. */
  readonly ids: Readonly<Record<'before' | 'after', readonly string[]>>;
  readonly before: readonly string[];
  readonly after: readonly string[];
}

const BLOCK_START =
  /(?=<(?:p|li|div|section|details|summary|h[1-6]|pre|d[ltd]|tr|[ou]l|nav|meta|link|title|script|body)[ >])|(?<=\n)/;
/** A text is one token, so that the same word changed in two sentences is two edits. */
const TOKEN = /<\/?[\w-]+| [\w-]+="[^"]*"|>|[^<>]+|</g;
const ID = / id="([^"]+)"/g;

export function diffMarkup(beforeHtml: string, afterHtml: string): MarkupDiff {
  const [before, after] = [beforeHtml.split(BLOCK_START), afterHtml.split(BLOCK_START)];
  const [beforeIds, afterIds] = [lastIds(before), lastIds(after)];
  const blocks = align(before, after).map(({ beforeStart, beforeEnd, afterStart, afterEnd }) => ({
    ids: {
      before: [beforeIds[beforeStart - 1] ?? '', ...before.slice(beforeStart, beforeEnd).flatMap(idsIn)],
      after: [afterIds[afterStart - 1] ?? '', ...after.slice(afterStart, afterEnd).flatMap(idsIn)],
    },
    before: before.slice(beforeStart, beforeEnd),
    after: after.slice(afterStart, afterEnd),
  }));
  return { blocks, edits: shortHash([...new Set(blocks.flatMap(editsOf))].sort().join('\0')) };
}

function lastIds(blocks: readonly string[]): (string | undefined)[] {
  let last: string | undefined;
  return blocks.map((block) => (last = idsIn(block).at(-1) ?? last));
}

function idsIn(block: string): string[] {
  return Array.from(block.matchAll(ID), ([, id = '']) => id);
}

function editsOf(block: ChangedBlock): string[] {
  const [before, after] = [tokensOf(block.before), tokensOf(block.after)];
  return align(before, after).map(({ beforeStart, beforeEnd, afterStart, afterEnd }) =>
    JSON.stringify([before.slice(beforeStart, beforeEnd), after.slice(afterStart, afterEnd)]),
  );
}

/** A link to one place is written with more `../` on a deeper page. */
function tokensOf(blocks: readonly string[]): string[] {
  return (
    blocks
      .join('')
      .replace(/="(?:\.\.?\/)+/g, '="')
      .match(TOKEN) ?? []
  );
}
