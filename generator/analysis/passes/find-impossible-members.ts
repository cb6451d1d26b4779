// Notes, for each trait impl, the provided members that its page leaves out because they can never be used.
import { solverOf } from '../traits/index.js';
import type { Pass } from './pass.js';

export const findImpossibleMembers: Pass = {
  name: 'find-impossible-members',
  run(crate, { world }) {
    const solver = solverOf(world);
    for (const impl of crate.impls) {
      const names = impl.trait && !impl.synthetic ? solver.impossibleMembers(impl) : [];
      if (names.length > 0) impl.impossibleMembers = names;
    }
  },
};
