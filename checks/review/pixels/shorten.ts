// Leaves the impls and members that cannot look different out of a page's screenshots, in the same way on both sides.
import { align } from '../compare/align.js';
import type { Block } from './in-page-blocks.js';
import type { CssRule } from './in-page-styles.js';
import type { SideName, Tab } from './tab.js';

/** The blocks whose markup or boxes differ between the sides are always kept, and so are those with images. */
export interface Shortening {
  /**
   * When to keep one block for each way in which an element is styled as well. With `if-restyled`, that is when a CSS
   * rule that only one side has selects something on the page.
   */
  readonly samples: 'always' | 'if-restyled';
  /** The ids of the impls and members whose own change has its picture at its cause. */
  readonly picturedElsewhere?: Readonly<Record<SideName, readonly string[]>>;
}

export async function shortenPages(
  [baseTab, headTab]: readonly [Tab, Tab],
  shortening: Shortening,
): Promise<void> {
  const [baseRules, headRules] = await Promise.all([baseTab.cssRules(), headTab.cssRules()]);
  const changed = changedRules(baseRules, headRules);
  const keepsSamples =
    shortening.samples === 'always' ||
    (await Promise.all([baseTab.isStyledBy(changed.before), headTab.isStyledBy(changed.after)])).includes(
      true,
    );
  const [before, after] = await Promise.all([
    baseTab.blocks(keepsSamples ? baseRules : []),
    headTab.blocks(keepsSamples ? headRules : []),
  ]);
  const hidden = blocksToHide(
    { before: before.blocks, after: after.blocks },
    keepsSamples,
    shortening.picturedElsewhere,
  );
  await Promise.all([before.hide(hidden.before), after.hide(hidden.after)]);
}

/** A rule that moved counts, since the order decides the cascade. */
function changedRules(before: readonly CssRule[], after: readonly CssRule[]): Record<SideName, CssRule[]> {
  const hunks = align(
    before.map(([text]) => text),
    after.map(([text]) => text),
  );
  return {
    before: hunks.flatMap(({ beforeStart, beforeEnd }) => before.slice(beforeStart, beforeEnd)),
    after: hunks.flatMap(({ afterStart, afterEnd }) => after.slice(afterStart, afterEnd)),
  };
}

/** The indexes of the blocks to hide on each side. */
export function blocksToHide(
  blocks: Readonly<Record<SideName, readonly Block[]>>,
  keepsSamples: boolean,
  picturedElsewhere: Shortening['picturedElsewhere'],
): Record<SideName, number[]> {
  const elsewhere = { before: new Set(picturedElsewhere?.before), after: new Set(picturedElsewhere?.after) };
  const keysOf = (side: SideName): string[] =>
    blocks[side].map(({ id, digest }) => (elsewhere[side].has(id) ? id.replace(/-\d+$/, '') : digest));
  const kept = { before: new Set<number>(), after: new Set<number>() };
  const keep = (side: SideName, index: number): void => {
    for (let at = index; at >= 0; at = blocks[side][at]?.parent ?? -1) kept[side].add(at);
  };
  const isSample = (side: SideName, index: number): boolean => {
    const block = blocks[side][index];
    return block !== undefined && (block.hasMedia || (keepsSamples && block.isSample));
  };

  const pairs: (readonly [number, number])[] = [];
  const next = { before: 0, after: 0 };
  const pairUpTo = (end: number): void => {
    while (next.before < end) pairs.push([next.before++, next.after++]);
  };
  const keepUpTo = (side: SideName, end: number): void => {
    for (; next[side] < end; next[side]++) {
      const isPictured = elsewhere[side].has(blocks[side][next[side]]?.id ?? '');
      if (!isPictured || isSample(side, next[side])) keep(side, next[side]);
    }
  };
  for (const { beforeStart, beforeEnd, afterEnd } of align(keysOf('before'), keysOf('after'))) {
    pairUpTo(beforeStart);
    keepUpTo('before', beforeEnd);
    keepUpTo('after', afterEnd);
  }
  pairUpTo(blocks.before.length);

  // From the end, so that a block is decided before the one that holds it.
  for (const [before, after] of pairs.reverse()) {
    const isWanted = kept.before.has(before) || kept.after.has(after);
    if (!isWanted && !isSample('before', before) && !isSample('after', after)) continue;
    keep('before', before);
    keep('after', after);
  }
  const hiddenOf = (side: SideName): number[] => [...blocks[side].keys()].filter((at) => !kept[side].has(at));
  return { before: hiddenOf('before'), after: hiddenOf('after') };
}
