import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { findProgram } from '../../../platform/processes.js';
import { scratchFolder } from '../../../platform/scratch.js';
import { loadGenerator } from '../../generators/index.js';
import { brief, crateOf, entriesOf } from '../crates.testing.js';
import { API_JSON_FLAGS, type ApiCrate, type ApiEntry, compareApis } from '../index.js';
import { crateWith, type RuleCase, ruleCases } from './cases.testing.js';
import { RULE_NAMES } from './table.js';

const CASES = ruleCases();
const tested = new Set(CASES.map(({ rule }) => rule));

function printed({ mayBreak, impact, title, reason }: ApiEntry): string {
  return `${mayBreak ? 'may break' : impact} ${title}: ${reason}`;
}

function printedIn(module: string, entry: ApiEntry): string {
  return printed(entry)
    .replaceAll(`k::${module}_macro`, 'MACRO')
    .replaceAll(`k::${module}::`, '')
    .replaceAll(`k::${module}`, 'self');
}

describe('cases.toml', () => {
  let entries: readonly ApiEntry[];
  beforeAll(async () => {
    entries = await entriesOf(crateWith(CASES, 'before'), crateWith(CASES, 'after'));
  });

  test.each(CASES)('$rule: $after', ({ module, rule, entries: expected }) => {
    const own = entries.filter(({ paths }) => new RegExp(`^k::${module}(::|_|$)`).test(paths[0]));
    expect(own.map((entry) => printedIn(module, entry))).toEqual(expected);
    expect(own[0]?.rule ?? 'none').toBe(rule);
  });

  test.skipIf(findProgram('rustdoc') === undefined)("rustdoc's JSON gives the same entries", async () => {
    const options = {
      generator: await loadGenerator('rustdoc'),
      flags: ['-Zunstable-options', ...API_JSON_FLAGS],
    };
    const theirs = await entriesOf(crateWith(CASES, 'before'), crateWith(CASES, 'after'), options);
    const identify = (entry: ApiEntry) => `${printed(entry)} ${entry.fingerprint}`;
    expect(theirs.map(identify)).toEqual(entries.map(identify));
  });
});

describe.skipIf(findProgram('rustc') === undefined)("rustc, on users' code", () => {
  const cases = CASES.filter(({ user }) => user !== undefined);
  const folder = scratchFolder('users');

  function rustc(name: string, source: string, ...flags: string[]): string {
    writeFileSync(join(folder, `${name}.rs`), source);
    const common = [
      '--edition=2021',
      '--crate-type=lib',
      '--emit=metadata',
      '--cap-lints=allow',
      '--error-format=short',
    ];
    return spawnSync('rustc', [`${name}.rs`, ...common, ...flags], { cwd: folder, encoding: 'utf8' }).stderr;
  }

  /** One line a case. An error of an early phase hides those of later ones, so the rest are compiled again. */
  function rejected(remaining: readonly RuleCase[]): RuleCase[] {
    const lines = remaining.map(
      ({ module, user }) => `mod ${module} { use k::${module}::*; fn user() { ${user} } }`,
    );
    const errors = rustc('user', lines.join('\n'), '--extern', 'k=libk.rmeta');
    const failed = new Set(
      [...errors.matchAll(/^user\.rs:(\d+):\d+: error/gm)].map(([, line]) => remaining[line - 1]),
    );
    if (failed.size > 0) return [...failed, ...rejected(remaining.filter((each) => !failed.has(each)))];
    expect(errors).toBe('');
    return [];
  }

  const describeAll = (list: readonly RuleCase[]) => list.map(({ rule, user }) => `${rule}: ${user}`).sort();

  test('accepts all of it against the old crate', () => {
    expect(rustc('k', crateWith(CASES, 'before'))).toBe('');
    expect(describeAll(rejected(cases))).toEqual([]);
  });

  test('rejects it against the new crate just where an entry is breaking', () => {
    expect(rustc('k', crateWith(CASES, 'after'))).toBe('');
    const breaking = cases.filter(({ entries }) =>
      entries.some((entry) => /^(breaking|may break) /.test(entry)),
    );
    expect(describeAll(rejected(cases))).toEqual(describeAll(breaking));
  });
});

/** For the rules that need more than a module of their own. */
function ruleTest(
  rule: string,
  title: string,
  compare: () => Promise<readonly ApiEntry[]>,
  expected: string[],
): void {
  tested.add(rule);
  test(`${rule}: ${title}`, async () => {
    const entries = await compare();
    expect(entries.map(printed)).toEqual(expected);
    if (expected.length > 0) expect(brief(entries)[0]).toContain(rule);
  });
}

function packages(before: Partial<ApiCrate>, after: Partial<ApiCrate>) {
  return async () => {
    const crate = await crateOf('');
    return compareApis([{ ...crate, ...before }], [{ ...crate, ...after }]).entries;
  };
}

const features = (before, after) => packages({ features: before }, { features: after });

ruleTest('feature-added', 'whatever its name', features({}, { constructor: [] }), [
  'compatible feature "constructor": The Cargo feature is new.',
]);

ruleTest('feature-removed', 'by its kind', features({ a: [], log: ['dep:log'], _test: [] }, {}), [
  'breaking feature "a": The Cargo feature was removed.',
  'may break feature "log": The feature of this optional dependency was removed, which may break packages that enable it.',
  'compatible feature "_test": The Cargo feature was removed, and its name marks it as unstable or internal.',
]);

ruleTest('feature-enables-less', 'the defaults', features({ default: ['a'], a: [] }, { a: [] }), [
  'may break feature "default": It no longer enables `a`, which may break packages that relied on that.',
]);

ruleTest(
  'feature-enables-more',
  'and a feature that is still enabled through another is not lost',
  features({ all: ['a', 'b'], a: [], b: [] }, { all: ['a'], a: ['b'], b: [] }),
  ['compatible feature "a": It now also enables `b`.'],
);

ruleTest('rust-version-raised', 'is compatible', packages({ rustVersion: '1.9' }, { rustVersion: '1.70' }), [
  'compatible k: The crate now needs Rust `1.70` instead of `1.9`.',
]);

ruleTest('std-required', 'without the attribute', () => entriesOf('#![no_std]', ''), [
  'breaking k: The crate is no longer `no_std`, so it does not build for targets without `std`.',
]);

ruleTest(
  'std-required',
  'not if a feature decided that before',
  async () => {
    const features = { default: ['std'], std: [] };
    return compareApis(
      [{ ...(await crateOf('#![no_std]')), features }],
      [{ ...(await crateOf('')), features }],
    ).entries;
  },
  [],
);

const derive = (helper: string) =>
  `#[proc_macro_derive(D, attributes(${helper}))] pub fn d(input: proc_macro::TokenStream) -> proc_macro::TokenStream { input }`;

ruleTest(
  'derive-helper-removed',
  'one of two',
  () => entriesOf(derive('a, b'), derive('a'), { type: 'proc-macro' }),
  ['breaking k::D: It no longer accepts `#[b]`.'],
);

ruleTest(
  'derive-helper-added',
  'a second',
  () => entriesOf(derive('a'), derive('a, b'), { type: 'proc-macro' }),
  ['compatible k::D: It now accepts `#[b]`.'],
);

const needing = (feature: string) => `#[target_feature(enable = "${feature}")]`;

ruleTest(
  'target-feature-added',
  'unless it was implied',
  () => entriesOf(`${needing('avx')} pub unsafe fn f() {}`, `${needing('sse3,avx2')} pub unsafe fn f() {}`),
  ['breaking k::f: Callers must now make sure that the CPU has `avx2`.'],
);

ruleTest(
  'target-feature-removed',
  'from a method that users implement',
  () => entriesOf(`pub trait T { ${needing('avx')} unsafe fn f() {} }`, 'pub trait T { unsafe fn f() {} }'),
  [
    'may break k::T::f: It no longer needs a CPU with `avx`, which may break impls of the trait that rely on that.',
  ],
);

ruleTest(
  'safe-function-has-target-feature',
  'even one that every CPU has',
  () => entriesOf('pub fn f() {}', `${needing('sse2')} pub fn f() {}`),
  ['breaking k::f: It now has `#[target_feature]`, so it no longer implements the `Fn` traits.'],
);

ruleTest(
  'unlisted-member-added',
  'in JSON without private items',
  () =>
    entriesOf('pub struct S { pub a: u8 }', 'pub struct S { pub a: u8, b: u8 }', {
      flags: ['--output-format', 'json'],
    }),
  ['breaking k::S: It now has private or hidden members, so users can no longer list them all.'],
);

test('every rule has a test', () => {
  expect([...RULE_NAMES].filter((rule) => !tested.has(rule))).toEqual([]);
});
