// Copies in the traits that impls implement and that have no page here: an impl shows their provided methods and docs.
import { copyItem } from '../inline/copy.js';
import { isHidden, type DocFragment } from '../../model/attributes.js';
import { walkItems } from '../../model/items.js';
import { shownItems } from './shown-items.js';
import type { Pass } from './pass.js';
import { stripInside } from './strip.js';

export const collectExternalTraits: Pass = {
  name: 'collect-external-traits',
  run(crate, { world, options }) {
    const shown = shownItems(crate);
    for (const impl of crate.impls) {
      const id = impl.trait?.id;
      const trait =
        id === undefined || shown.has(id) || id in crate.externalTraits ? undefined : world.trait(id);
      if (!trait) continue;
      const copy = copyItem(trait, world);
      if (!options.documentHidden) stripInside(copy, isHidden);
      walkItems(copy, (item) => (item.docs = summaryFragments(item.docs)));
      crate.externalTraits[trait.id] = copy;
    }
  },
};

const LINK_DEFINITION = /^\s{0,4}\[[^\]]+\]:/;

/**
 * Only a summary of these docs is shown, so this keeps the first paragraph, the link definitions, and a marker that
 * more follows. For a small crate, parsing the rest would take longer than parsing its own docs.
 */
function summaryFragments(docs: readonly DocFragment[]): readonly DocFragment[] {
  const isBlank = ({ text }: DocFragment): boolean => text.trim() === '';
  if (docs.some(({ style }) => style !== 'line')) return docs;
  const start = docs.findIndex((line) => !isBlank(line));
  const gap = docs.findIndex((line, index) => index > start && isBlank(line));
  const next = docs.find((line, index) => index > gap && !isBlank(line));
  if (gap < 0 || !next || LINK_DEFINITION.test(next.text)) return docs;
  const definitions = docs.slice(gap).filter(({ text }) => LINK_DEFINITION.test(text));
  return [...docs.slice(0, gap + 1), ...definitions, { ...next, text: '' }, { ...next, text: ' …' }];
}
