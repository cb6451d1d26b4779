// `import 'docproof/vitest'` adds docproof's matchers to Vitest's `expect`.
import { expect } from 'vitest';
import { type DocproofMatchers, matchers } from './checks/vitest/matchers.js';

declare module 'vitest' {
  interface Matchers {
    toHavePage: DocproofMatchers['toHavePage'];
    toHaveMatch: DocproofMatchers['toHaveMatch'];
    toSatisfyDirectives: DocproofMatchers['toSatisfyDirectives'];
    toPassFixtures: DocproofMatchers['toPassFixtures'];
  }
}

expect.extend(matchers);

export { matchers };
