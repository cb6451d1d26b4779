// The growth of `docproof gui`.
import { type Case, type Cases, lines, setUp, writePackage } from './case.js';
import { withMethods } from './crates.js';

const OF_EVERY_PAGE = ['--area=script', '--area=layout', '--area=contrast'];

export const BROWSER_CASES: Cases = {
  'gui/pages': gui(3, (n) => lines(n, (i) => `pub fn f${i}() {}`), ['--area=script', '--all-pages']),
  'gui/elements': gui(50, (n) => withMethods(n, (i) => `Does *${i}*.`), OF_EVERY_PAGE),
  'gui/problems': gui(
    20,
    (n) => lines(n, (i) => `//! <p class="faint${i}" style="color: #eee; width: 3000px">Text ${i}</p>\n//!`),
    ['--area=layout', '--area=contrast'],
    1,
  ),
};

function gui(size: number, source: (size: number) => string, flags: readonly string[], exitCode = 0): Case {
  return {
    size,
    usesBrowser: true,
    prepare(count, folder) {
      writePackage(folder, source(count));
      setUp(['doc', '-o', 'site'], folder);
      const expected = exitCode === 0 ? /No problems/ : /\d+ problems?/;
      return { args: ['gui', 'site', '-o', 'evidence', ...flags], exitCode, expected };
    },
  };
}
