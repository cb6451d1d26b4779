// The growth of the commands that read a finished site: `verify`, `search` and `query`.
import { join } from 'node:path';
import {
  type Case,
  type Cases,
  type Files,
  filesOf,
  lines,
  type Run,
  setUp,
  writeFiles,
  writePackage,
} from './case.js';
import { CRATES, withMethods } from './crates.js';

const VERIFY = ['verify', 'site'];
const DOC = ['doc', '-o', 'site'];

const deadLinks = (n: number): Files =>
  filesOf(n / 10, (page) => [`p${page}.html`, lines(10, (i) => `<a href="gone${page}-${i}.html">a</a>`)]);

export const VERIFY_CASES: Cases = {
  'verify/pages': ofFiles(
    1000,
    (n) =>
      filesOf(n, (i) => [
        `d${i % 50}/p${i}.html`,
        `<p id="a"><a href="../d${(i >> 1) % 50}/p${i >> 1}.html#a">a</a></p>`,
      ]),
    (n) => ({ args: VERIFY, expected: `No problems in ${n} pages` }),
  ),
  'verify/anchors': ofFiles(
    10_000,
    (n) => ({
      'a.html': lines(n, (i) => `<p id="a${i}">a</p>`),
      'b.html': lines(n, (i) => `<a href="a.html#a${i}">a</a>`),
    }),
    () => ({ args: VERIFY, expected: 'No problems in 2 pages' }),
  ),
  'verify/chained-redirects': ofFiles(
    300,
    (n) => ({
      ...filesOf(n, (i) => [`p${i}.html`, `<meta http-equiv="refresh" content="0;URL=p${i + 1}.html">`]),
      [`p${n}.html`]: '<p>The end</p>',
    }),
    (n) => ({ args: VERIFY, expected: `No problems in ${n + 1} pages` }),
  ),
  'verify/reporters': ofFiles(2000, deadLinks, (n) => ({
    args: [
      ...VERIFY,
      ...['json=a.json', 'junit=a.xml', 'html=a.html', 'github'].map((name) => `--reporter=${name}`),
    ],
    exitCode: 1,
    file: 'a.xml',
    expected: `gone${n / 10 - 1}-9.html`,
  })),
  'verify/baseline-entries': ofFiles(2000, deadLinks, (n, folder) => {
    setUp([...VERIFY, '--baseline=baseline.json', '--bless'], folder);
    return { args: [...VERIFY, '--baseline=baseline.json'], expected: `${n} in the baseline` };
  }),
  'verify/ignore-entries': ofFiles(1000, deadLinks, (n, folder) => {
    const entry = (i: number): string =>
      `dead-link p${Math.floor(i / 10)}.html gone${Math.floor(i / 10)}-${i % 10}.html`;
    writeFiles(folder, { 'ignore.txt': lines(n, entry) });
    return { args: [...VERIFY, '--ignore-file=ignore.txt'], expected: `${n} ignored` };
  }),
  'verify/problems-in-methods': problems(500, (n) => withMethods(n, (i) => `See [a](gone${i}.html).`)),
  'verify/problems-in-variants': problems(
    500,
    (n) => `pub enum E {\n${lines(n, (i) => `/// See [a](gone${i}.html).\nV${i},`)}}`,
  ),
  'verify/problems-in-one-comment': problems(500, (n) => lines(n, (i) => `//! See [a](gone${i}.html).`)),
  'verify/problems-in-an-included-file': problems(500, (n) => ({
    'src/lib.rs': '#![doc = include_str!("../README.md")]',
    'README.md': lines(n, (i) => `See [a](gone${i}.html).`),
  })),
  'verify/problems-in-summaries': problems(
    300,
    (n) =>
      `pub trait T {\n${lines(n, (i) => `/// See [a](gone${i}.html).\nfn m${i}() {}`)}}\npub struct S;\nimpl T for S {}`,
    2,
  ),
  'verify/unresolved-links': problems(200, (n) =>
    lines(n, (i) => `use std::fmt as f${i};\n/// A.\n///\n/// See [\`gone${i}::A\`].\npub fn f${i}() {}`),
  ),
  'verify/json-items': {
    size: 500,
    prepare(size, folder) {
      writePackage(folder, CRATES.items.source(size));
      setUp(['doc', '--output-format=json', '-o', 'json'], folder);
      return { args: ['verify', 'json/k.json'], expected: /No problems in [\d,]{4,} ids/ };
    },
  },
  'search/entries': ofCrate(1000, CRATES.methods.source, (n) => ({
    args: ['search', 'site', '--dump'],
    expected: `m${n - 1}`,
  })),
  'query/matches': ofFiles(
    5000,
    (n) => ({ 'a.html': lines(n, (i) => `<p id="a${i}">text ${i}</p>`) }),
    (n) => ({ args: ['query', 'site', 'a.html', '//p', '--json'], expected: `text ${n - 1}` }),
  ),
};

function ofFiles(
  size: number,
  files: (size: number) => Files,
  run: (size: number, folder: string) => Run,
): Case {
  return {
    size,
    prepare(count, folder) {
      writeFiles(join(folder, 'site'), files(count));
      return run(count, folder);
    },
  };
}

function ofCrate(size: number, source: (size: number) => string | Files, run: (size: number) => Run): Case {
  return {
    size,
    prepare(count, folder) {
      writePackage(folder, source(count));
      setUp(DOC, folder);
      return run(count);
    },
  };
}

/** Each problem is traced back to its line of source. `pages` is how many pages show each one. */
function problems(size: number, source: (size: number) => string | Files, pages = 1): Case {
  return ofCrate(size, source, (n) => ({ args: VERIFY, exitCode: 1, expected: `${n * pages} problems in` }));
}
