// The growth of `docproof test`: fixtures, directives, failures and their reporters.
import { type Case, type Cases, type Files, filesOf, lines, type Run, writeFiles } from './case.js';
import { itemGroup, withMethods } from './crates.js';

const TEST = ['test', 'suite'];
const REPORTERS = ['json=a.json', 'junit=a.xml', 'html=a.html', 'github'].map((name) => `--reporter=${name}`);
const ONE_PASSED = { args: TEST, expected: '1 passed' };

export const FIXTURE_CASES: Cases = {
  'test/fixtures': suite(
    50,
    (n) =>
      filesOf(n, (i) => [
        `f${i}.rs`,
        `//@ has f${i}/struct.S${i}.html '//*[@id="method.new"]' 'pub fn new'
pub trait Shape { fn area(&self) -> f64; }\n${itemGroup(String(i), 'Shape')}`,
      ]),
    (n) => ({ args: TEST, expected: `${n} passed` }),
  ),
  'test/directives': suite(
    2000,
    (n) => ({
      'k.rs': `${lines(n, (i) => `//@ has k/struct.S.html '//*[@id="method.m${i % 5}"]' m${i % 5}`)}${withMethods(5, () => '')}`,
    }),
    () => ONE_PASSED,
  ),
  'test/directives-on-a-growing-page': suite(
    300,
    (n) => ({
      'k.rs': `${lines(n, (i) => `//@ has k/struct.S.html '//*[@id="method.m${i}"]' m${i}`)}${withMethods(n, () => '')}`,
    }),
    () => ONE_PASSED,
  ),
  'test/checked-pages': suite(
    200,
    (n) => ({ 'k.rs': lines(n, (i) => `//@ has k/fn.f${i}.html //pre 'pub fn f${i}'\npub fn f${i}() {}`) }),
    () => ONE_PASSED,
  ),
  'test/expected-warnings': suite(
    500,
    (n) => ({
      'k.rs': `//@ check-pass\n${lines(n, (i) => `/// [Missing${i}]\n//~^ WARN unresolved link\npub fn f${i}() {}`)}`,
    }),
    () => ({ args: [...TEST, '--bless'], expected: '1 passed' }),
  ),
  'test/reported-failures': suite(
    300,
    (n) => ({
      'k.rs': `${lines(n, (i) => `//@ has k/struct.S.html //h4 absent${i}`)}${withMethods(5, () => '')}`,
    }),
    (n) => ({ args: [...TEST, ...REPORTERS], exitCode: 1, file: 'a.html', expected: `absent${n - 1}` }),
  ),
};

function suite(size: number, files: (size: number) => Files, run: (size: number) => Run): Case {
  return {
    size,
    prepare(count, folder) {
      writeFiles(`${folder}/suite`, files(count));
      return run(count);
    },
  };
}
