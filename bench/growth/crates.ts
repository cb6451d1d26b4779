// Crates that have many of one thing.
import { type Files, filesOf, lines, manifest, range } from './case.js';

export interface CrateShape {
  readonly size: number;
  readonly source: (size: number) => string | Files;
  /** A file of the site, and a text in it that shows the thing whose index is `last`. */
  readonly shown: (last: number) => readonly [file: string, text: string];
}

const ROOT = 'k/index.html';
const STRUCT = 'k/struct.S.html';
const TRAIT = 'k/trait.T.html';
const SHAPE_TRAIT = 'pub trait Shape { fn area(&self) -> f64; }\n';

export const CRATES = {
  items: {
    size: 250,
    source: (n) => SHAPE_TRAIT + lines(n / 50, itemModule),
    shown: (last) => [ROOT, `Shared${Math.floor(last / 50)}x9`],
  },
  functions: {
    size: 500,
    source: (n) => lines(n, (i) => `/// Does ${i}.\npub fn f${i}(a: u8) -> u8 { a }`),
    shown: (last) => [ROOT, `Does ${last}.`],
  },
  modules: {
    size: 200,
    source: (n) => lines(n, (i) => `pub mod m${i} { pub fn new() {} }`),
    shown: (last) => [`k/m${last}/index.html`, 'fn.new.html'],
  },
  files: {
    size: 200,
    source: (n) => ({
      'src/lib.rs': lines(n, (i) => `mod m${i};\npub use m${i}::f${i};`),
      ...filesOf(n, (i) => [`src/m${i}.rs`, `pub fn f${i}() {}`]),
    }),
    shown: (last) => [`src/k/m${last}.rs.html`, `f${last}`],
  },
  variants: {
    size: 2000,
    source: (n) => `#[repr(u32)]\npub enum E {\nFirst = 7,\n${lines(n, (i) => `/// Case ${i}.\nV${i},`)}}`,
    shown: (last) => ['k/enum.E.html', `id="variant.V${last}"`],
  },
  fields: {
    size: 2000,
    source: (n) =>
      `#[derive(Clone)]\npub struct S {\n${lines(n, (i) => `/// Part ${i}.\npub f${i}: [u8; ${i}],`)}}`,
    shown: (last) => [STRUCT, `id="structfield.f${last}"`],
  },
  methods: {
    size: 1000,
    source: (n) => withMethods(n, (i) => `Does ${i}.`),
    shown: (last) => [STRUCT, `id="method.m${last}"`],
  },
  'inherent-impls': {
    size: 1000,
    source: (n) => `pub struct S<const N: usize>;\n${lines(n, (i) => `impl S<${i}> { pub fn new() {} }`)}`,
    shown: (last) => [STRUCT, `id="method.new-${last}"`],
  },
  'trait-methods': {
    size: 1000,
    source: (n) => {
      const methods = lines(n, (i) => `/// Does ${i}.\nfn m${i}(&self) {}`);
      return `pub trait T {\n${methods}}\npub struct S;\nimpl T for S {\n${lines(n / 2, (i) => `fn m${i}(&self) {}`)}}`;
    },
    shown: (last) => [STRUCT, `id="method.m${last}"`],
  },
  implementors: {
    size: 150,
    source: (n) =>
      `pub trait T { fn m(&self) {} }\n${lines(n, (i) => `pub struct S${i};\nimpl T for S${i} {}`)}`,
    shown: (last) => [TRAIT, `impl-T-for-S${last}"`],
  },
  'impls-of-one-trait': {
    size: 1000,
    source: (n) =>
      `pub trait T<A> { fn m(&self) {} }\npub struct S;\n${lines(n, (i) => `impl T<[u8; ${i}]> for S {}`)}`,
    shown: (last) => [STRUCT, `id="method.m-${last}"`],
  },
  'traits-of-one-type': {
    size: 300,
    source: (n) => `pub struct S;\n${lines(n, (i) => `pub trait T${i} {}\nimpl T${i} for S {}`)}`,
    shown: (last) => [STRUCT, `impl-T${last}-for-S"`],
  },
  'blanket-impls': {
    size: 300,
    source: (n) => `pub struct S;\n${lines(n, (i) => `pub trait T${i} {}\nimpl<A: Send> T${i} for A {}`)}`,
    shown: (last) => [STRUCT, `impl-T${last}-for-A"`],
  },
  'types-with-own-blanket-impls': {
    size: 80,
    source: (n) =>
      lines(
        n,
        (i) =>
          `pub struct S${i};\npub trait M${i} {}\npub trait T${i} {}\nimpl M${i} for S${i} {}\nimpl<A: M${i}> T${i} for A {}`,
      ),
    shown: (last) => [`k/struct.S${last}.html`, `impl-T${last}-for-A"`],
  },
  'nested-types': {
    size: 150,
    source: (n) => `pub struct S0;\n${lines(n, (i) => `pub struct S${i + 1}(pub Option<Box<S${i}>>);`)}`,
    shown: (last) => [`k/struct.S${last}.html`, 'impl-Send-for'],
  },
  'deref-methods': {
    size: 1000,
    source: (n) =>
      `${withMethods(n, (i) => `Does ${i}.`)}pub struct P(S);
impl std::ops::Deref for P { type Target = S; fn deref(&self) -> &S { &self.0 } }`,
    shown: (last) => ['k/struct.P.html', `id="method.m${last}"`],
  },
  'notable-results': {
    size: 500,
    source: (n) =>
      `pub struct I<const N: usize>;
impl<const N: usize> Iterator for I<N> { type Item = u8; fn next(&mut self) -> Option<u8> { None } }
pub struct S;\nimpl S {\n${lines(n, (i) => `pub fn m${i}() -> I<${i}> { I }`)}}`,
    shown: (last) => [STRUCT, `data-notable-ty="I&lt;${last}&gt;"`],
  },
  reexports: {
    size: 400,
    source: (n) =>
      `pub mod m {\n${lines(n, (i) => `pub fn f${i}() {}`)}}\n${lines(n, (i) => `pub use m::f${i};`)}`,
    shown: (last) => [ROOT, `id="reexport.f${last}"`],
  },
  'reexports-of-one-item': {
    size: 500,
    source: (n) => `mod m { pub fn f() {} }\n${lines(n, (i) => `pub use m::f as f${i};`)}`,
    shown: (last) => [ROOT, `fn.f${last}.html`],
  },
  globs: {
    size: 300,
    source: (n) => lines(n, (i) => `mod m${i} { pub fn f${i}() {} }\npub use m${i}::*;`),
    shown: (last) => [ROOT, `fn.f${last}.html`],
  },
  'names-through-globs': {
    size: 200,
    source: (n) =>
      lines(
        n,
        (i) =>
          `mod m${i} { use super::*; pub type A${i} = Option<A${i >> 4}x>; pub type A${i}x = u8; #[derive(Clone)] struct P; }\npub use m${i}::*;`,
      ),
    shown: (last) => [`k/type.A${last}.html`, `type.A${last >> 4}x.html`],
  },
  'macro-calls': {
    size: 1000,
    source: (n) =>
      `macro_rules! add { ($name:ident) => { impl S { pub fn $name() {} } } }\npub struct S;\n${lines(n, (i) => `add!(m${i});`)}`,
    shown: (last) => [STRUCT, `id="method.m${last}"`],
  },
  'macro-rules': {
    size: 3000,
    source: (n) =>
      `#[macro_export]\nmacro_rules! m {\n${lines(n, (i) => `(r${i} $name:ident) => { pub fn $name() {} };`)}}\nm!(r${n - 1} last);`,
    shown: () => [ROOT, 'fn.last.html'],
  },
  'macro-repetitions': {
    size: 2000,
    source: (n) =>
      `macro_rules! m { ($($name:ident = $value:expr,)*) => { pub enum E { $($name = $value,)* } } }
m! {\n${lines(n, (i) => `V${i} = ${i},`)}}`,
    shown: (last) => ['k/enum.E.html', `id="variant.V${last}"`],
  },
  macros: {
    size: 1000,
    source: (n) =>
      `pub struct S;\n${lines(n, (i) => `macro_rules! m${i} { () => { impl S { pub fn m${i}() {} } } }`)}${lines(n, (i) => `m${i}!();`)}`,
    shown: (last) => [STRUCT, `id="method.m${last}"`],
  },
  cfgs: {
    size: 1000,
    source: (n) =>
      `#![feature(doc_cfg)]\npub struct S;\nimpl S {\n${lines(n, (i) => `#[cfg(not(c${i}))]\npub fn m${i}() {}`)}}`,
    shown: (last) => [STRUCT, `<code>c${last}</code>`],
  },
  'cfg-alternatives': {
    size: 2000,
    source: (n) => `#![feature(doc_cfg)]\n#[cfg(any(\n${lines(n, (i) => `c${i},`)}doc))]\npub struct S;`,
    shown: (last) => [STRUCT, `<code>c${last}</code>`],
  },
  features: {
    size: 1000,
    source: (n) => withFeatures(n, (i) => `f${i} = ["f${i >> 1}x"]\nf${i}x = []`),
    shown: (last) => [STRUCT, `id="method.m${last}"`],
  },
  'type-aliases': {
    size: 300,
    source: (n) =>
      `pub struct S<A>(A);\nimpl<A> S<A> { pub fn m() {} }\n${lines(n, (i) => `pub type A${i} = S<[u8; ${i}]>;`)}`,
    shown: (last) => ['type.impl/k/struct.S.js', `k::A${last}"`],
  },
  'doc-aliases': {
    size: 2000,
    source: (n) => `${lines(n, (i) => `#[doc(alias = "a${i}")]`)}pub struct S;`,
    shown: () => [ROOT, 'struct.S.html'],
  },
  constants: {
    size: 400,
    source: (n) => `pub const C0: u32 = 1;\n${lines(n, (i) => `pub const C${i + 1}: u32 = C${i >> 1} + 1;`)}`,
    shown: (last) => [ROOT, `constant.C${last}.html`],
  },
  'links-in-one-comment': {
    size: 1000,
    source: (n) => lines(n, (i) => `/// See [S::m${i}].`) + withMethods(n, () => ''),
    shown: (last) => [STRUCT, `title="method k::S::m${last}"`],
  },
  'linked-comments': {
    size: 1000,
    source: (n) => withMethods(n, (i) => `See [Self::m${i}] and [Option].`),
    shown: (last) => [STRUCT, `title="method k::S::m${last}"`],
  },
  'links-to-variants': {
    size: 1000,
    source: (n) => `pub enum E {\n${lines(n, (i) => `/// See [E::V${i}].\nV${i},`)}}`,
    shown: (last) => ['k/enum.E.html', `title="variant k::E::V${last}"`],
  },
  'broken-links-in-one-comment': inCrateDocs(
    1000,
    (i) => `See [Missing${i}].`,
    (i) => `[Missing${i}]`,
  ),
  'comments-with-broken-links': {
    size: 500,
    source: (n) => withMethods(n, (i) => `See [Self::missing${i}] and [absent${i}].`),
    shown: (last) => [STRUCT, `[absent${last}]`],
  },
  'link-definitions': inCrateDocs(
    1000,
    (i) => `[a${i}]\n\n[a${i}]: Option\n`,
    (i) => `>a${i}</a>`,
  ),
  headings: inCrateDocs(
    2000,
    () => '# Example',
    (i) => `id="example-${i}"`,
  ),
  footnotes: inCrateDocs(
    1000,
    (i) => `A claim.[^n${i}]\n\n[^n${i}]: Source ${i}.\n`,
    (i) => `Source ${i}.`,
  ),
  'code-blocks': inCrateDocs(
    1000,
    (i) => `\`\`\`\nlet x${i} = 1;\n\`\`\``,
    (i) => `x${i} `,
  ),
  'doc-lines': inCrateDocs(
    4000,
    (i) => `Line *${i}* has \`code\`, "quotes" and a < b.`,
    (i) => `<em>${i}</em>`,
  ),
  'list-items': inCrateDocs(
    2000,
    (i) => `- Item ${i}\n  - within`,
    (i) => `Item ${i}`,
  ),
  'table-rows': inCrateDocs(
    2000,
    (i) => (i === 1 ? '|-|-|' : `| a${i} | b |`),
    (i) => `<td>a${i}</td>`,
  ),
  'html-tags': inCrateDocs(
    2000,
    (i) => `<b>bold ${i}</b> <i>`,
    (i) => `bold ${i}`,
  ),
  warnings: inCrateDocs(
    1000,
    (i) => `See http://localhost/${i} and [Option](Option).\n`,
    (i) => `localhost/${i} `,
  ),
  dependencies: {
    size: 30,
    source: (n) => ({
      'Cargo.toml': manifest('k', `[dependencies]\n${lines(n, (i) => `d${i} = { path = "d${i}" }`)}`),
      'src/lib.rs': lines(n, (i) => `pub use d${i}::S${i}x0;`),
      ...filesOf(n, (i) => [`d${i}/Cargo.toml`, manifest(`d${i}`)]),
      ...filesOf(n, (i) => [`d${i}/src/lib.rs`, SHAPE_TRAIT + itemGroup(`${i}x0`, 'Shape')]),
    }),
    shown: (last) => [ROOT, `S${last}x0`],
  },
  'workspace-members': {
    size: 20,
    source: (n) => workspace(n),
    shown: (last) => ['trait.impl/c0/trait.Shape.js', `S${last}x0`],
  },
} satisfies Record<string, CrateShape>;

/** The struct `S`, with the methods `m0`, `m1` and so on. */
export function withMethods(count: number, docs: (index: number) => string): string {
  return `pub struct S;\nimpl S {\n${lines(count, (i) => `/// ${docs(i)}\npub fn m${i}(&self) {}`)}}\n`;
}

/** `feature` declares `f0`, `f1` and so on. All are on by default, and each has a method. */
export function withFeatures(count: number, feature: (index: number) => string): Files {
  const all = JSON.stringify(range(count).map((i) => `f${i}`));
  return {
    'Cargo.toml': manifest('k', `[features]\ndefault = ${all}\n${lines(count, feature)}`),
    'src/lib.rs': `pub struct S;\nimpl S {\n${lines(count, (i) => `#[cfg(feature = "f${i}")]\npub fn m${i}() {}`)}}`,
  };
}

/** Each crate depends on the first, whose trait it implements, and on the one before it. */
export function workspace(count: number, extra = ''): Files {
  const dependencies = (i: number): string =>
    [...new Set(i === 0 ? [] : [0, i - 1])]
      .map((other) => `c${other} = { path = "../c${other}" }\n`)
      .join('');
  const head = (i: number): string =>
    i === 0 ? SHAPE_TRAIT : `use c0::Shape;\npub fn before(_: c${i - 1}::S${i - 1}x0) {}\n`;
  return {
    'Cargo.toml': '[workspace]\nmembers = ["c*"]\nresolver = "2"\n',
    ...filesOf(count, (i) => [`c${i}/Cargo.toml`, manifest(`c${i}`, `[dependencies]\n${dependencies(i)}`)]),
    ...filesOf(count, (i) => [`c${i}/src/lib.rs`, head(i) + itemGroup(`${i}x0`, 'Shape') + extra]),
  };
}

/** Five items. The struct implements `trait`. */
export function itemGroup(id: string, trait: string): string {
  return `/// A shape, made by [\`make${id}\`].
#[derive(Clone, Debug)]
pub struct S${id} { pub size: f64, kind: E${id} }
impl S${id} { /** Makes one. */ pub fn new(size: f64) -> Self { todo!() } }
impl ${trait} for S${id} { fn area(&self) -> f64 { self.size } }
/// The *kinds* of [\`S${id}\`].
#[derive(Clone, Debug)]
pub enum E${id} { Round, Square(u8) }
/// Makes a shape.
pub fn make${id}(kind: E${id}) -> Option<S${id}> { None }
pub const LIMIT${id.toUpperCase()}: u32 = 1 << 4;
pub type Shared${id} = &'static S${id};
`;
}

/** Fifty items, all re-exported. */
function itemModule(index: number): string {
  const groups = lines(10, (group) => itemGroup(`${index}x${group}`, 'crate::Shape'));
  return `mod m${index} {\n${groups}}\npub use m${index}::*;`;
}

function inCrateDocs(
  size: number,
  markdown: (index: number) => string,
  html: (index: number) => string,
): CrateShape {
  return {
    size,
    source: (n) => lines(n, (i) => markdown(i).replace(/^/gm, '//! ')),
    shown: (last) => [ROOT, html(last)],
  };
}
