// Copies in the traits that impls implement and that have no page here: an impl shows their provided methods and docs.
import { copyItem } from '../inline/copy.js';
import { isHidden } from '../model/attributes.js';
import { shownItems } from './pages.js';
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
      crate.externalTraits[trait.id] = copy;
    }
  },
};
