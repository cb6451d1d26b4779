import { describe, expect, test } from 'vitest';
import { brief, crateOf, entriesOf } from './crates.testing.js';
import { type ApiCrate, compareApis, isAllowedByVersion, missingReexportedCrates } from './index.js';

const repeated = (count: number, line: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => line(index)).join('\n');

test('an entry says what changed, where, and what it looked like', async () => {
  const before = await crateOf('pub mod a {\n/// Adds.\npub fn f<T: Copy>(n: u8, _: &T) {} }\npub use a::f;');
  const after = await crateOf(
    'pub mod a {\n\n/// Adds.\npub fn f<T: Copy>(n: u16, _: &T) {} }\npub use a::f;',
  );
  const file = expect.stringMatching(/lib\.rs$/);
  expect(compareApis([before], [after]).entries).toEqual([
    {
      title: 'k::f',
      paths: ['k::f', 'k::a::f'],
      impact: 'breaking',
      mayBreak: false,
      reason: 'Parameter `n` is now `u16` instead of `u8`.',
      rule: 'parameter-type-changed',
      kind: 'function',
      status: 'changed',
      module: 'k',
      crates: ['k'],
      members: [],
      before: { signature: 'fn f<T>(n: u8, _: &T) where T: Copy', docs: 'Adds.', source: { file, line: 3 } },
      after: { signature: 'fn f<T>(n: u16, _: &T) where T: Copy', docs: 'Adds.', source: { file, line: 4 } },
      fingerprint: expect.stringMatching(/^[\da-f]{16}$/),
    },
  ]);
});

describe('one fact, once', () => {
  const implementors = repeated(10, (index) => `pub struct S${index}; impl T for S${index} {}`);

  test('a provided method of a trait with ten implementors', async () => {
    const entries = await entriesOf(
      `pub trait T {} ${implementors}`,
      `pub trait T { fn f(&self) {} } ${implementors}`,
    );
    expect(brief(entries)).toEqual(['item-added k::T::f']);
  });

  test('a word in the docs of such a method', async () => {
    const source = (word: string) => `pub trait T { #[doc = "${word}"] fn f(&self) {} } ${implementors}`;
    expect(brief(await entriesOf(source('Teh'), source('The')))).toEqual(['docs-changed k::T::f']);
  });

  test('a new type holds its members and impls, without the blanket and automatic ones', async () => {
    const old = 'pub struct Old; pub trait T {}';
    const entries = await entriesOf(
      old,
      `${old} #[derive(Clone)] pub struct New { pub a: u8, b: u8 }
       impl New { pub fn f(&self) {} fn private() {} }
       impl T for New {}
       impl From<New> for Old { fn from(_: New) -> Old { Old } }`,
    );
    expect(brief(entries)).toEqual(['item-added k::New']);
    expect(entries[0].members.map(({ signature }) => signature)).toEqual([
      'a: u8',
      'fn f(&self)',
      'impl Clone for New',
      'impl From<New> for Old',
      'impl T for New',
    ]);
  });

  test('a blanket impl is not repeated for the types that it covers', async () => {
    const old = `pub trait T {} ${implementors}`;
    const entries = await entriesOf(old, `${old} pub trait Ext {} impl<X: T> Ext for X {}`);
    expect(brief(entries)).toEqual(['item-added k::Ext']);
  });

  test('a module that is no longer public holds its items, and has their paths', async () => {
    const module =
      'mod m { pub struct S; impl Copy for S {} impl Clone for S { fn clone(&self) -> S { S } } pub mod n { pub fn f() {} } }';
    const entries = await entriesOf(`pub ${module}`, module);
    expect(brief(entries)).toEqual(['item-removed k::m']);
    expect([...entries[0].paths].sort()).toEqual(['k::m', 'k::m::S', 'k::m::n', 'k::m::n::f']);
    expect(entries[0].members).toHaveLength(3);
  });

  test('a new default type holds the methods that name it, and no other change', async () => {
    const source = (hasher: string, size: string) =>
      `pub struct Old; ${hasher} pub struct Map<S = Hasher>(S);
       impl Map<Hasher> { pub fn new() -> Self { loop {} } pub fn len(&self) -> ${size} { 0 } }`;
    const entries = await entriesOf(
      source('pub type Hasher = (Old,);', 'u8'),
      source('pub struct Hasher;', 'u16'),
    );
    const ofMap = entries.filter(({ title }) => title.startsWith('k::Map'));
    expect(ofMap.filter(({ title }) => title === 'k::Map::new')).toEqual([]);
    expect(ofMap[0]).toMatchObject({
      rule: 'parameter-default-changed',
      paths: expect.arrayContaining(['k::Map::new']),
    });
    expect(brief(ofMap)).toContain('return-type-changed k::Map::len');
  });

  test('a deprecated module', async () => {
    const module = 'pub mod m { pub struct S { pub a: u8 } }';
    expect(brief(await entriesOf(module, `#[deprecated] ${module}`))).toEqual(['deprecated k::m']);
  });
});

test('docs that were only re-wrapped are no entry', async () => {
  expect(await entriesOf('/// a b\n/// c\npub fn f() {}', '/// a\n/// b c\npub fn f() {}')).toEqual([]);
});

describe('paths', () => {
  test('types of one name are told apart by the paths that import them', async () => {
    const module = (name: string) => `pub mod ${name} { mod inner { pub struct E; } pub use inner::E; }`;
    const source = (name: string) =>
      `${module('a')} ${module('b')} pub fn f() -> Vec<${name}::E> { loop {} }`;
    expect(await entriesOf(source('a'), source('b'))).toMatchObject([
      { reason: 'It now returns `Vec<k::b::E>` instead of `Vec<k::a::E>`.' },
    ]);
  });

  test('a glob does not reach past a private item of the same name', async () => {
    const source = 'mod m { pub fn f() {} } pub use m::*;';
    expect(brief(await entriesOf(source, `${source} fn f() {}`))).toEqual(['item-removed k::f']);
  });

  test('a name that two globs offer cannot be imported', async () => {
    const source = 'mod a { pub struct S; } mod b { pub struct S; } pub use a::*;';
    expect(brief(await entriesOf(source, `${source} pub use b::*;`))).toEqual(['item-removed k::S']);
  });

  test('modules that all re-export each other have a bounded number of paths', async () => {
    const modules = repeated(12, (index) => `pub mod m${index} { pub use crate::*; }`);
    const entries = await entriesOf(`${modules} pub fn f(_: u8) {}`, `${modules} pub fn f(_: u16) {}`);
    expect(brief(entries)).toEqual(['parameter-type-changed k::f']);
    expect(entries[0].paths.length).toBeLessThan(500);
  });

  test('a hidden macro that is inlined under another name is public', async () => {
    const source = '#[doc(hidden)] #[macro_export] macro_rules! __m { () => {} }';
    const entries = await entriesOf(`${source} #[doc(inline)] pub use __m as m;`, source);
    expect(brief(entries)).toEqual(['item-removed k::m']);
  });

  test('a trait that is imported as `_` may gain its name, and may not go', async () => {
    const source = (use: string) => `mod m { pub trait T {} } ${use}`;
    const unnamed = source('pub use m::T as _;');
    expect(brief(await entriesOf(unnamed, source('pub use m::T;')))).toEqual(['path-added k::T']);
    expect(brief(await entriesOf(unnamed, source('')))).toEqual(['item-removed k::{T as _}']);
  });
});

describe('several crates', () => {
  async function workspace(inner: string, facade: string, isDependency = false): Promise<ApiCrate[]> {
    return [
      await crateOf(facade, { dependencies: { inner } }),
      { ...(await crateOf(inner, { name: 'inner' })), isDependency },
    ];
  }
  const type = (argument: string) =>
    `mod m { pub struct S; impl S { pub fn f(_: ${argument}) {} } } pub use m::S;`;

  test("a change to a sibling's item is one entry, with the paths of both crates", async () => {
    const { entries, versions } = compareApis(
      await workspace(type('u8'), 'pub use inner::*;'),
      await workspace(type('u16'), 'pub use inner::*;'),
    );
    expect(entries).toMatchObject([{ paths: ['inner::S::f', 'k::S::f'], crates: ['inner', 'k'] }]);
    expect(versions.map(({ impact }) => impact)).toEqual(['breaking', 'breaking']);
  });

  test('an item may move to a dependency that the crate re-exports', async () => {
    const before = await crateOf(`${type('u8')} pub fn g(_: S) {}`);
    const after = await workspace(
      `${type('u8')} pub struct Unrelated;`,
      'pub use inner::S; pub fn g(_: S) {}',
      true,
    );
    expect(compareApis([before], after).entries).toEqual([]);
    expect(compareApis(after, [before]).entries).toEqual([]);
    expect(missingReexportedCrates(after)).toEqual([]);

    const alone = after.slice(0, 1);
    expect(missingReexportedCrates(alone)).toEqual(['inner']);
    expect(compareApis([before], alone).entries).toMatchObject([
      { rule: 'reexport-changed', mayBreak: true },
    ]);
  });

  test('a crate that is gone is one entry, and no version allows that', async () => {
    const kept = await crateOf('');
    const { entries, versions } = compareApis(
      [kept, await crateOf('pub fn f() {}', { name: 'gone' })],
      [kept],
    );
    expect(entries).toMatchObject([{ title: 'gone', kind: 'crate', impact: 'breaking' }]);
    expect(isAllowedByVersion(entries[0], versions)).toBe(false);
  });

  test('a breaking change is allowed by a version that Cargo would not update to', async () => {
    const [before, after] = [await crateOf('pub fn f() {}'), await crateOf('')];
    const isAllowed = (version: string) => {
      const { entries, versions } = compareApis([{ ...before, version: '0.3.1' }], [{ ...after, version }]);
      return isAllowedByVersion(entries[0], versions);
    };
    expect([isAllowed('0.3.2'), isAllowed('0.4.0')]).toEqual([false, true]);
  });
});

test('edition 2024 makes a returned `impl Trait` capture every lifetime', async () => {
  const crate = () => crateOf('pub fn f(_: &u8) -> impl Sized {}');
  const { entries } = compareApis([await crate()], [{ ...(await crate()), edition: '2024' }]);
  expect(brief(entries)).toEqual(['result-captures-more k::f']);
});

test('an auto trait that the new JSON is silent on is unchecked', async () => {
  const { json } = await crateOf('pub struct S;');
  const items = Object.entries(json.index).filter(([, item]) => item.inner.impl?.trait?.path !== 'Send');
  const { entries, unchecked } = compareApis(
    [{ json }],
    [{ json: { ...json, index: Object.fromEntries(items) } }],
  );
  expect(entries).toEqual([]);
  expect(unchecked).toMatchObject([{ reason: 'The JSON does not say whether `k::S` is still `Send`.' }]);
});

describe('a fingerprint', () => {
  const fingerprint = async (before: string, after: string) =>
    (await entriesOf(before, after)).find(({ title }) => title === 'k::f')?.fingerprint;

  test('outlasts a rebase that moves the item, adds others and edits its docs', async () => {
    const rebased = (type: string) =>
      `pub struct Other;\n\nmod m { /** New. */ pub fn f(n: ${type}) {} } pub use m::f;`;
    expect(await fingerprint(rebased('u8'), rebased('u16'))).toBe(
      await fingerprint('pub fn f(n: u8) {}', 'pub fn f(n: u16) {}'),
    );
  });

  test.each([
    ['pub fn f(n: u8) {}', 'pub fn f(n: u16) {}', 'pub fn f(n: u32) {}'],
    ['', 'pub fn f(n: u16) {}', 'pub fn f(n: u32) {}'],
    ['pub fn f() {}', '/** One. */ pub fn f() {}', '/** Two. */ pub fn f() {}'],
    ['pub struct f {}', 'pub enum f {}', 'pub trait f {}'],
    ['pub enum f { A, B, C }', 'pub enum f { A = 1, B, C }', 'pub enum f { A = 1, B, C = 7 }'],
  ])('changes with the change: %s to %s or %s', async (before, one, other) => {
    expect(await fingerprint(before, one)).not.toBe(await fingerprint(before, other));
  });
});

test('a variant before 2,000 others is two entries', async () => {
  const variants = repeated(2000, (index) => `V${index},`);
  const entries = await entriesOf(`pub enum E { ${variants} }`, `pub enum E { First, ${variants} }`);
  expect(brief(entries)).toEqual(['discriminants-changed k::E', 'variant-added k::E::First']);
  expect(entries[0].members).toHaveLength(2000);
});
