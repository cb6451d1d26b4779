import { expect, test } from 'vitest';
import { documented } from '../../crate.testing.js';

test('module files are found flat, nested and by `#[path]`', () => {
  const files = {
    'a.rs': 'pub mod b; pub mod inline { pub mod c; }',
    'a/b.rs': 'pub struct B;',
    'a/inline/c.rs': 'pub struct C;',
    'd/mod.rs': '#[path = "../elsewhere/e.rs"] pub mod e;',
    'elsewhere/e.rs': 'pub mod f; include!("more.rs");',
    'elsewhere/f.rs': 'pub struct F;',
    'elsewhere/more.rs': 'pub struct More;',
  };
  const { pages, messages } = documented('pub mod a; pub mod d;', { files });
  expect(pages.filter((page) => page.includes('.'))).toEqual([
    'a/b/struct.B',
    'a/inline/c/struct.C',
    'd/e/f/struct.F',
    'd/e/struct.More',
  ]);
  expect(messages).toEqual([]);
});

test('`cfg` decides on items, fields and whole files', () => {
  const text =
    'pub mod off; #[cfg_attr(on, cfg(off))] pub struct A; #[cfg(on)] pub struct B(#[cfg(off)] pub u8, pub u16);';
  const { pages, page } = documented(text, {
    cfg: ['on'],
    files: { 'off.rs': '#![cfg(off)] pub struct C;' },
  });
  expect(pages).toEqual(['struct.B']);
  expect(page('struct.B')).toMatchObject({ fields: [{ name: '0', type: { name: 'u16' } }] });
});

test('a macro named by path may be defined later, by another macro', () => {
  const text = `crate::inner::make!(Late);
    macro_rules! define { () => { macro_rules! make { ($n:ident) => { pub struct $n; } } pub(crate) use make; } }
    mod inner { define!(); }`;
  expect(documented(text).pages).toEqual(['struct.Late']);
});

test('textual scope shadows, and leaves a module only with `#[macro_use]`', () => {
  const text = `macro_rules! m { () => { pub struct First; } }
    mod kept { macro_rules! m { () => { pub struct Kept; } } } m!();
    #[macro_use] mod given { macro_rules! m { () => { pub struct Given; } } } m!();`;
  expect(documented(text).pages).toEqual(['struct.First', 'struct.Given']);
});

test('impls are found in bodies, and the types there are not', () => {
  const text =
    'pub struct S; const _: () = { struct Inner; impl Copy for Inner {} impl Copy for S {} }; fn f() { impl S { pub fn m() {} } }';
  const { crate, pages } = documented(text);
  expect(pages).toEqual(['struct.S']);
  expect(
    crate.impls
      .filter((impl) => !impl.synthetic)
      .map((impl) => impl.trait?.name)
      .sort(),
  ).toEqual(['Copy', undefined]);
});

test('`thread_local!` declares its keys', () => {
  expect(
    documented('thread_local!(pub static A: u8 = 0; static B: u8 = const { 1 });').page('constant.A'),
  ).toMatchObject({
    type: { id: 'struct:std::thread::local::LocalKey' },
  });
});

test.each([
  ['\nmod gone;', /^error lib.rs:2: module `gone` has no file/],
  ['#[path = "lib.rs"] mod again;', /^error lib.rs:1: module `again` contains itself/],
  ['\npub struct 3;', /^error lib.rs:2: /],
  ['include!("gone.rs");', /^error lib.rs:1: gone.rs: cannot read/],
  ['macro_rules! m { (a) => {} }\nm!(b);', /^warning lib.rs:2: /],
  ['macro_rules! m { () => { m!(); m!(); } }\nm!();', /^error lib.rs:2: .* more than 128 calls deep/],
  ['#![recursion_limit = "9999"]\nmacro_rules! m { () => { m!(); } } m!();', /more than 1024 calls deep/],
  [
    `macro_rules! m { () => {}; (x $($t:tt)*) => { m!($($t)*); m!($($t)*); } } m!(${'x '.repeat(40)});`,
    /more than 100000 calls/,
  ],
])('%j costs one message, and the rest is documented', (text, message) => {
  const { pages, messages } = documented(`${text} pub struct Rest;`);
  expect(messages).toEqual([expect.stringMatching(message)]);
  expect(pages).toEqual(['struct.Rest']);
});

test('a file that includes itself is stopped', () => {
  const { messages } = documented('include!("loop.rs");', {
    files: { 'loop.rs': 'include!("loop.rs"); include!("loop.rs");' },
  });
  expect(messages[0]).toMatch(/^error loop.rs:1: loop.rs includes itself/);
});

test('what only a compiler could run is noted, and the item kept', () => {
  const text =
    'use gone::{Wire, traced};\n#[derive(Wire)] pub struct S;\n#[traced] pub fn f() {}\ngone::table!();';
  const { pages, blindspots } = documented(text, { externs: { gone: undefined } });
  expect(pages).toEqual(['fn.f', 'struct.S']);
  expect(blindspots.map(({ kind, name }) => `${kind} ${name}`).sort()).toEqual([
    'attribute-macro traced',
    'derive Wire',
    'function-macro gone::table',
  ]);
});

test("a proc-macro derive that shares a trait's name gives that impl", () => {
  const wire = "pub trait Load<'a> { fn load(bytes: &'a [u8]) -> Self; fn hint() {} }";
  const { crate } = documented('use wire::Load; #[derive(Load)] pub struct S<T>(T);', { externs: { wire } });
  expect(crate.impls.find((impl) => impl.trait?.name === 'Load')).toMatchObject({
    generics: { params: [{ name: "'a" }, { name: 'T' }] },
    items: [{ kind: 'method', name: 'load' }],
  });
});

test('an unresolved re-export is a warning, unless a missing crate explains it', () => {
  const text = 'mod a {}\npub use a::Gone; pub use dep::Thing;';
  expect(documented(text, { externs: { dep: 'pub struct Thing;' } }).messages).toEqual([
    expect.stringMatching(/^warning lib.rs:2: unresolved import `a::Gone`/),
  ]);
  expect(documented(text, { externs: { dep: undefined } }).messages).toEqual([]);
});

test.each([
  ['compile_error!("no");', 'error'],
  ['#[cfg(not(other))] compile_error!("no");', 'error'],
  ['#[cfg(not(target_feature = "avx"))] compile_error!("no");', 'warning'],
  ['#[cfg(not(target_feature = "avx"))] mod a { compile_error!("no"); }', 'warning'],
  [
    '#[cfg(target_feature = "avx")] struct A; macro_rules! m { () => { compile_error!("no"); } } m!();',
    'warning',
  ],
])('%s is reported as %s', (text, level) => {
  expect(documented(text).messages).toEqual([`${level} lib.rs:1: no`]);
});

test('nothing is reported about the macros in a body', () => {
  const { messages, blindspots } = documented(
    'macro_rules! m { (a) => {} } pub struct S; fn f() { impl S {} compile_error!("no"); m!(b); gone!(); }',
  );
  expect([messages, blindspots]).toEqual([[], []]);
});

test.each([
  ['pub type T = gone::ty!();', 'function-macro gone::ty'],
  ['pub struct S; impl S { gone::members!(); }', 'function-macro gone::members'],
  ['#[doc = gone::text!()] pub struct S;', 'function-macro gone::text'],
  ['include!(concat!(env!("OUT_DIR"), "/made.rs"));', 'build-script include!'],
])('%s needs a compiler', (text, expected) => {
  const { blindspots } = documented(text, { externs: { gone: undefined } });
  expect(blindspots.map(({ kind, name }) => `${kind} ${name}`)).toEqual([expected]);
});

test("a tool's attribute is no macro", () => {
  expect(documented('#[rustfmt::skip] pub struct S;').blindspots).toEqual([]);
});

test('a macro that is built into the compiler gets its kind from its declaration', () => {
  const declarations = ['Copied($item:item)', 'tested($item:item)', 'derive_all()', 'plain($e:expr)'];
  const text = declarations.map((each) => `#[rustc_builtin_macro] pub macro ${each} {}`).join('\n');
  expect(documented(text).pages).toEqual(['attr.derive_all', 'attr.tested', 'derive.Copied', 'macro.plain']);
});

test('an absolute `#[path]` is taken as it is', () => {
  expect(
    documented('pub mod a { #[path = "/b.rs"] pub mod b; }', { files: { '/b.rs': 'pub struct S;' } }).pages,
  ).toContain('a/b/struct.S');
});

test('of two definitions of one name, the first is bound', () => {
  const { page } = documented('pub struct A; pub enum A {} pub fn f(_: A) {}');
  expect(page('fn.f').signature.inputs[0].type.id).toBe('struct:app::A');
});

test("an attribute's name may come from a macro's fragment or start with `$crate`", () => {
  const text =
    'macro_rules! m { ($p:path) => { #[$p(hidden)] pub struct A; #[$crate::gone] pub struct B; } } m!(doc);';
  const { pages, blindspots } = documented(text);
  expect([pages, blindspots.map(({ name }) => name)]).toEqual([['struct.B'], ['$crate::gone']]);
});

test('`extern crate` of an unknown crate is a missing dependency, and of `self` is not', () => {
  const { blindspots } = documented('extern crate self as me; extern crate gone;');
  expect(blindspots.map(({ kind, name }) => `${kind} ${name}`)).toEqual(['dependency gone']);
});

test("the impl of a proc-macro derive keeps a parameter's own bounds", () => {
  const text = 'use wire::Load; #[derive(Load)] pub struct S<T: Clone>(T);';
  const { crate } = documented(text, { externs: { wire: "pub trait Load<'a> {}" } });
  const [, param] = crate.impls.find((impl) => impl.trait?.name === 'Load').generics.params;
  expect(param.bounds.map(({ trait }) => trait.name)).toEqual(['Load', 'Clone']);
});
