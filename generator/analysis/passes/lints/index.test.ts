import fc from 'fast-check';
import { expect, test } from 'vitest';
import { propertySettings } from '../../../../platform/property.testing.js';
import { documented } from '../../../crate.testing.js';
import { Sandbox } from '../../../index.testing.js';

const check = (source, flags = '') =>
  new Sandbox({ 'app.rs': source }).run(`app.rs --check --edition 2021 --error-format short ${flags}`);
const MANIFEST = '[package]\nname = "app"\nversion = "0.1.0"\nedition = "2021"\n';

test.each([
  ['[`Vec<T`]', '1:7', 'unbalanced'],
  ['[`Vec<>`]', '1:7', 'empty angle brackets'],
  ['[`Vec<<T>>`]', '1:7', 'doubled'],
  ['[`<T>`]', '1:7', 'belong to no type'],
  ['[`Vec:<T>:new`]', '1:7', 'single colon'],
  ['[`<Vec as Clone>::clone`]', '1:7', 'fully qualified'],
  ['[struct@Option()]', '1:6', 'different kinds'],
  ['é [a](Option::Sum)', '1:11', 'the enum `Option` has no `Sum`'],
  ['> x\n//! > <b>y', '2:7', '`b` is never closed'],
  ['| a | b |\n//! |-|-|\n//! | [A] | x |', '3:8', 'no `A` is in scope'],
])('%j is reported at %s', async (comment, place, words) => {
  const [first, tally] = (await check(`//! ${comment}`)).stderr.split('\n');
  expect(first).toContain(`app.rs:${place}: warning: `);
  expect(first).toContain(words);
  expect(tally).toBe('warning: 1 warning emitted');
});

test('a near miss gets a suggestion', async () => {
  const { stderr } = await check('//! [`Lantren`]\npub struct Lantern;', '--error-format human');
  expect(stderr).toContain('did you mean `Lantern`?');
});

test.each([
  ['-D warnings', '', 'error'],
  ['-D rustdoc::all -A rustdoc::broken-intra-doc-links', '', ''],
  ['-F rustdoc::all', '#![allow(rustdoc::all)]', 'error'],
  ['-D warnings --cap-lints warn', '', 'warning'],
  ['--force-warn rustdoc::all --cap-lints allow', '#![allow(rustdoc::all)]', 'warning'],
])('%s with %j gives %j', async (flags, attribute, level) => {
  const { stderr, exitCode } = await check(`//! [Nothing]\n${attribute}`, flags);
  expect(/1:6: (\w+)/.exec(stderr)?.[1] ?? '').toBe(level);
  expect(exitCode).toBe(level === 'error' ? 1 : 0);
});

test('a misspelt lint in a flag is reported, once', async () => {
  const { stderr } = await check(
    'pub mod a {}\nimpl Clone for B {}\npub struct B;',
    '-D warning -A unused -A bad_style -A clippy::all',
  );
  expect(stderr).toMatch(/^.*unknown lint `warning`.*\nwarning: 1 warning emitted\n$/);
});

test("Cargo's [lints] set levels, and --check writes nothing", async () => {
  const sandbox = new Sandbox({
    'Cargo.toml': `${MANIFEST}[lints.rustdoc]\nbare_urls = "deny"\n`,
    'src/lib.rs': '//! https://lamps.example',
  });
  expect((await sandbox.run('--check')).exitCode).toBe(1);
  expect(sandbox.has('target')).toBe(false);
});

test('a link into what we cannot see goes to the closing summary, and a typo elsewhere still warns', async () => {
  const { stderr } = await new Sandbox({
    'Cargo.toml': `${MANIFEST}[dependencies]\nabsent = "1"\n`,
    'src/lib.rs':
      '//! [`absent::Thing`], [`Other`], [`made::LampBuilder`], [`Typo`]\nuse absent::Other;\n' +
      'pub mod made { #[derive(absent::Builder)] pub struct Lamp; }',
  }).doc('--check --error-format short');
  expect(stderr.match(/link to `\w+`/g)).toEqual(['link to `Typo`']);
  expect(stderr).toMatch(/links that may point.*`absent::Thing`.*`Other`.*`made::LampBuilder`/);
});

test('coverage comes as JSON too', async () => {
  const { stdout } = await check('//! a\npub fn b() {}', '--show-coverage --output-format json');
  expect(JSON.parse(stdout)).toEqual({
    'app.rs': { total: 2, with_docs: 1, total_examples: 1, with_examples: 0 },
  });
});

test('no comment makes a lint throw', async () => {
  const pieces = [
    '[',
    ']',
    '(',
    ')',
    '`',
    '<',
    '>',
    '</',
    '<!--',
    '"',
    '=',
    'a',
    'Self',
    '::',
    '@',
    '#',
    '!',
    ' ',
    '\n',
    '```',
    '{',
    'http://ab.cd',
    '🦀',
  ];
  const comment = fc.array(fc.constantFrom(...pieces), { maxLength: 25 }).map((parts) => parts.join(''));
  const sandbox = new Sandbox();
  const holds = async (comments) => {
    const items = comments.map((text, index) => `${text.replace(/^/gm, '/// ')}\npub struct S${index};\n`);
    sandbox.write({ 'app.rs': items.join('') });
    await sandbox.doc('app.rs --check -W rustdoc::all');
  };
  await fc.assert(
    fc.asyncProperty(fc.array(comment, { minLength: 20, maxLength: 20 }), holds),
    propertySettings(15),
  );
});

test.each([
  ['#[doc] pub struct S;', 'expected `#[doc = "text"]` or `#[doc(…)]`'],
  ['#[doc("a")] pub struct S;', 'expected a name here, not a literal'],
  [
    '#[doc(cfg)] pub struct S;',
    '`doc(cfg(…))` takes exactly one predicate; combine several with `all(…)` or `any(…)`',
  ],
  ['#![doc(html_no_source, html_no_source)]', '`html_no_source` is already set'],
  ['#[doc(inline, no_inline)] pub use std::mem;', '`doc(inline)` and `doc(no_inline)` contradict each other'],
  ['#[doc(auto_cfg = 1)] pub struct S;', 'expected `auto_cfg = true` or `auto_cfg = false`'],
  ['#[doc(auto_cfg(mask(a)))] pub struct S;', 'expected `hide(…)` or `show(…)`'],
  ['#![doc(alias = "a")]', 'a crate cannot have a `doc(alias)`'],
  ['#[doc(alias)] pub struct S;', 'expected `alias = "a"` or `alias("a", "b")`'],
  ['#![allow(rustdoc)]', 'the lint `rustdoc` is now called `rustdoc::all`'],
  [
    '#![allow(rustdoc::missing_doc_code_examples)]',
    'the lint `rustdoc::missing_doc_code_examples` is unstable',
  ],
  ['#![warn(missing_docs)]', 'the crate `app` has no documentation'],
  [
    '/** <p><a href="x> */ pub struct S;',
    'the HTML tag `p` is never closed',
    'an attribute of the HTML tag `a` has no closing quote',
  ],
  ['/** <script> a <b> </script> text */ pub struct S;'],
  ['#![allow(renamed_and_removed_lints, no_such_lint)]'],
  ['/** [`S`](S) */ struct Private; pub struct S;'],
  ['/** [!NOTE] and [a+b] */ pub struct S;'],
])('the messages about %s', (text, ...expected) => {
  const messages = documented(text).messages.map((message) => message.replace(/^.*?:1: /, ''));
  expect(messages.sort()).toEqual(expected.sort());
});

test.each([
  ['pub type Alias = gone::Thing;', 'Alias::new'],
  ['pub mod made { pub struct S; gone::impls!(); }', 'made::S::new'],
])('after %s, the link to %s may resolve with a compiler', (text, link) => {
  expect(documented(`//! [${link}]\n${text}`, { externs: { gone: undefined } }).messages).toEqual([]);
});

test("a backtick in a link's destination is not an unescaped one", () => {
  const { messages } = documented(
    '#![warn(rustdoc::unescaped_backticks)]\n//! [a](https://lamps.example/`b)',
  );
  expect(messages).toEqual([]);
});
