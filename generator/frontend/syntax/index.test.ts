import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { propertySettings } from '../../../platform/property.testing.js';
import { itemsInBlock, lexText, mayHoldDocumentedItems, parseMeta, printTokens } from './index.js';
import { itemOf, parse, showType } from './parse.testing.js';
import { spanText } from './source-file.js';

const ITEMS = [
  [
    'pub(in crate::a) unsafe extern "C" fn f(a: u8, ...) -> !;',
    { kind: 'fn', signature: { abi: 'C', safety: 'unsafe', variadic: true } },
  ],
  [
    'const async fn f<const N: usize = { 1 }>() where [(); N]: {}',
    { signature: { const: true, async: true }, generics: { where: [{ bounds: [] }] } },
  ],
  ['pub const unsafe auto trait T: Sized {}', { kind: 'trait', const: true, unsafe: true, auto: true }],
  ["trait A<T> = Send + 'static where T: Copy;", { kind: 'trait-alias', name: 'A' }],
  ['default unsafe impl<T> const Tr for T { default type A = u8; }', { default: true, const: true }],
  ['impl !Send for S {}', { negative: true }],
  ['impl ! {}', { negative: false, self: { kind: 'never' } }],
  ['impl <T as Tr>::Out {}', { generics: { params: [] }, self: { kind: 'qualified' } }],
  [
    'unsafe extern { safe static A: u8; type T; m!(); }',
    { abi: 'C', items: [{ safety: 'safe' }, { kind: 'type' }, { kind: 'macro-call' }] },
  ],
  [
    'const C<T>: u8 = if a < b { 1 } else { 2 } where T: Tr;',
    { kind: 'const', generics: { where: [{ kind: 'bound' }] } },
  ],
  ['static mut F: fn(u8) -> u8 = |x: u8| x.0.1 as u8;', { kind: 'static', mutable: true }],
  [
    'struct S(pub (crate::A, B), pub(crate) u8) where A: B;',
    { fields: [{ name: '0', visibility: { kind: 'public' } }, { visibility: { kind: 'restricted' } }] },
  ],
  ['struct S { unsafe a: u8 = f::<A, B>(), r#in: u8 }', { fields: [{ unsafe: true }, { name: 'in' }] }],
  [
    'enum E { A = 1 << 2, B(u8), C { a: u8 } }',
    { variants: [{ shape: 'unit' }, { shape: 'tuple' }, { shape: 'named' }] },
  ],
  ['union union { union: u8 }', { kind: 'union', name: 'union' }],
  ['union!();', { kind: 'macro-call' }],
  [
    'use ::{a::*, b::{self as _}};',
    { tree: { prefix: { global: true }, children: [{ kind: 'glob' }, { children: [{ rename: '_' }] }] } },
  ],
  ['extern crate self as me;', { name: 'self', rename: 'me' }],
  ['pub macro m($a:expr) { $a }', { kind: 'macro', macroRules: false }],
  ['reuse a::{b, c as d} { self.0 }', { targets: [{ name: 'b' }, { name: 'd' }] }],
  ["type A<'a>: Copy where Self: 'a = u8 where u8: Copy;", { generics: { where: [{}, {}] } }],

  [
    'reuse <S as T>::{a, b as c};',
    { targets: [{ name: 'a', target: { kind: 'qualified', segments: [{ name: 'a' }] } }, { name: 'c' }] },
  ],
  ['reuse a::b::{self};', { targets: [{ name: 'b' }] }],
  ['reuse T::*;', { kind: 'delegation', targets: [] }],
  ['reuse!();', { kind: 'macro-call' }],
  ['macro_rules!();', { kind: 'macro-call' }],
  ['macro_rules! m (() => {});', { kind: 'macro', name: 'm' }],
  ['type const N: u8 = 1;', { kind: 'const', name: 'N' }],
  ['impl<> S {}', { self: { kind: 'path' } }],
  ['impl<#[a] T> S {}', { generics: { params: [{ name: 'T' }] } }],
  ['fn f() where A = B, C == D {}', { generics: { where: [{ kind: 'equals' }, { kind: 'equals' }] } }],
  ['fn f<T: async Fn()>() {}', { generics: { params: [{ bounds: [{ async: true }] }] } }],
  ["fn f<T: ?for<'a> A>() {}", { generics: { params: [{ bounds: [{ binder: [{ name: "'a" }] }] }] } }],
  ['fn f(&pin mut self) {}', { signature: { params: [{ name: 'self', type: { mutable: true } }] } }],
  ['fn f(&pin const self) {}', { signature: { params: [{ name: 'self', type: { mutable: false } }] } }],
  [
    'fn f(..=5: u8, <A>::B { c }: A, <A>::B(c): A) {}',
    { signature: { params: [{ name: '_' }, { name: '_' }, { name: '_' }] } },
  ],
  [
    'struct S<const N: u8 = a::B>;',
    { generics: { params: [{ default: { tokens: [{}, {}, { text: 'B' }] } }] } },
  ],
  ['const C: u8 = a.match { _ => b.c } + builtin # offset_of(A, b);', { kind: 'const' }],
];

describe('items', () => {
  it.each(ITEMS)('%s', (text, expected) =>
    expect(parse(text)).toMatchObject({ items: [expected], problems: [] }),
  );

  it('names parameters as rustdoc does', () => {
    const { signature } = itemOf(
      'fn',
      "fn f(&'a mut self, [a, .., b]: A, [c @ ..]: A, (d, ..): A, S(x): A, T { y }: A, &(mut e): A);",
    );
    expect(signature.params.map((param) => param.name)).toEqual([
      'self',
      '[a, .._, b]',
      '[..c]',
      '(d)',
      'S',
      '_',
      'e',
    ]);
    expect(showType(signature.params[0].type)).toBe("&'a mut Self");
  });

  it('follows the edition', () => {
    const { signature } = itemOf('fn', 'fn async(Map<K, V: B>, dyn::A, dyn B, try: u8);', 2015);
    expect(signature.params.map(({ name, type }) => `${name}=${showType(type)}`)).toEqual([
      '=Map<K, V: B>',
      '=dyn::A',
      '=(dyn B)',
      'try=u8',
    ]);
    expect(parse('fn gen() {}', 2024).problems).toEqual(['1:4 expected a name, found `gen`']);
  });

  it('keeps attributes with their style, and spans without them', () => {
    const item = itemOf(
      'fn',
      '/// a\n/** b */ #[unsafe(no_mangle)] pub fn f() { // x\n //! c\n #![doc(alias = "d", 1)] }',
    );
    expect(item.attrs).toMatchObject([
      { style: 'line', comment: ' a' },
      { style: 'block', comment: ' b ' },
      { name: 'no_mangle', unsafe: true },
      { inner: true, comment: ' c' },
      { inner: true },
    ]);
    expect(parseMeta(item.attrs[4])).toMatchObject({
      kind: 'list',
      items: [{ name: 'alias', text: 'd' }, { kind: 'literal' }],
    });
    expect(spanText(item.span)).toMatch(/^pub fn.*}$/s);
  });
});

describe('types', () => {
  it.each([
    ['Vec<Vec<<<T>::A as B>::C>>', 'Vec<Vec<<<T>::A as B>::C>>'],
    ["&&'a mut (dyn A + Send)", "&&'a mut (dyn A + Send)"],
    ['dyn Fn(u8) -> u8 + Send', '(dyn Fn(u8) -> u8 + Send)'],
    ["Box<for<'a> A<'a> + 'static>", "Box<(dyn for A<'a> + 'static)>"],
    [
      "impl [const] A + ~const B + ?Sized + use<'a, T>",
      "(impl maybe-const A + maybe-const B + maybe Sized + use<'a, T>)",
    ],
    [
      'A<-1, { N }, true, Item<u8> = u8, m(..): Send>',
      'A<const -1, const { N }, const true, Item = u8, m: Send>',
    ],
    ['((u8), (u8,), ())', '(u8, (u8,), (),)'],
    ['[*const u8; 1 + N]', '[*const u8; 1 + N]'],
    ['for<\'a> unsafe extern "C" fn(a: u8, _: u8) -> u8', 'fn(u8, u8) -> u8'],
    ["unsafe<'a> &'a u8", 'unsafe-binder'],
    ['pattern_type!(u8 is 1..)', 'pattern'],
    ["Box<'a + A>", "Box<(dyn 'a + A)>"],
    ['?Sized', '(dyn maybe Sized)'],
    ['(A) + Send', '(dyn A + Send)'],
    ["(for<'a> A) + Send", '(dyn for A + Send)'],
    ["for<'a> A", '(dyn for A)'],
    ['&pin mut u8', '&mut u8'],
    ['&pin const u8', '&u8'],
    ['impl const A + !B + use<Self>', '(impl always-const A + negative B + use<Self>)'],
  ])('%s', (text, shown) => expect(showType(itemOf('type', `type T = ${text};`).type)).toBe(shown));
});

describe('recovery', () => {
  it.each([
    ['struct A;\nfn (x) {}\nstruct B;', '2:4 expected a name, found `(`'],
    ['struct A;\nconst C: u8 = 1\npub struct B;', '3:1 expected `;`, found `pub`'],
    ['struct A;\nenum E { X Y }\nstruct B;', '2:12 expected `,`, found `Y`'],
    ['struct A;\nlet x = 1;\nstruct B;', '2:1 expected an item, found `let`'],
    ['struct A;\nconst C: u8 = 1 "x";\nstruct B;', '2:17 expected `;`, found `"x"`'],
    [
      `struct A;\nenum E { X ${'y'.repeat(41)} }\nstruct B;`,
      `2:12 expected \`,\`, found \`${'y'.repeat(40)}…\``,
    ],
    ['struct A;\nstruct C = 1;\nstruct B;', '2:10 expected `{`, `(` or `;`, found `=`'],
    ['struct A;\nimpl &T for S {}\nstruct B;', '2:9 expected a trait before `for`'],
    ['struct A;\nfn f() {\n    if x {\n}\nstruct B;', '3:10 this `{` is never closed'],
    [
      `struct A;\ntype T = ${'&'.repeat(9999)}u8;\nstruct B;`,
      '2:266 this nests deeper than the limit of 256',
    ],
  ])('costs one problem in case %#', (text, problem) => {
    const { items, problems } = parse(text);
    expect(problems).toEqual([problem]);
    expect(items.filter((item) => item.kind === 'struct').map((item) => item.name)).toEqual(['A', 'B']);
  });

  it.each([
    'A<',
    '<',
    'fn() -> ',
    'impl A<B: ',
    'for<T: ',
    'dyn Fn() -> ',
    '!',
    '|| ',
    '|&',
    'if ',
    '1 + -',
    'return ',
    'mod a {',
    'a = ',
  ])('does not overflow the stack on a run of `%s`', (piece) => {
    for (const start of ['type T = ', 'const C: u8 = ', '']) {
      expect(parse(start + piece.repeat(3000)).problems.length).toBeGreaterThan(0);
    }
  });

  it('survives any edit, and loses nothing before it', () => {
    const junk = fc.constantFrom(
      '',
      '<',
      '>>',
      '{',
      '}',
      '(',
      ']',
      '"',
      "'",
      '#',
      '/*',
      'r#',
      '\\',
      '€',
      ' fn ',
      ' for ',
      '::',
      '///',
    );
    const edit = fc.tuple(fc.nat(), fc.nat(6), junk);
    const property = fc.property(
      fc.subarray(ITEMS.map(([text]) => text)),
      fc.array(edit, { maxLength: 4 }),
      (texts, edits) => {
        let text = texts.join('\n');
        for (const [at, cut, insert] of edits) {
          const start = at % (text.length + 1);
          text = text.slice(0, start) + insert + text.slice(start + cut);
        }
        const { items, problems } = parse(`struct First;\n${text}`);
        expect(items[0].name).toBe('First');
        if (edits.length === 0) expect([items.length, problems]).toEqual([texts.length + 1, []]);
      },
    );
    fc.assert(property, propertySettings(300));
  });
});

describe('bodies', () => {
  it('finds items at any depth, but not in macro arguments', () => {
    const body = lexText(
      '{ let x: impl A = 1; #[a] impl B for C {} if x { call(|| { struct D; }) } let y = m!{ struct E; }; n!(); unsafe { const F: u8 = 1; } const { 1 } }',
    );
    expect(itemsInBlock(body).map((item) => item.name ?? item.kind)).toEqual([
      'impl',
      'D',
      'macro-call',
      'F',
    ]);
  });

  it('tells cheaply when there is nothing to find', () => {
    expect(
      ['{ simple() }', '{ impl A {} }', '{ #[macro_export] }'].map((text) =>
        mayHoldDocumentedItems(lexText(text)),
      ),
    ).toEqual([false, true, true]);
  });

  it('keeps an expression as its tokens', () => {
    expect(
      printTokens(itemOf('enum', 'enum E { A = f::<B, C>() + 1, D }').variants[0].discriminant.tokens),
    ).toBe('f::<B, C>() + 1');
  });
});

it('an attribute needs a name', () => {
  expect(parse('#[1] struct S;').problems).toEqual(["1:3 expected an attribute's name"]);
});

it('a doc comment reads as `doc = "…"`, and is printed on a line of its own', () => {
  expect(parseMeta(itemOf('struct', '/// a\nstruct S;').attrs[0])).toMatchObject({
    kind: 'value',
    name: 'doc',
    text: ' a',
  });
  expect(printTokens(lexText('/// a\nb /** c */ d'))).toBe('/// a\nb /** c */d');
});

it.each([
  ['const C: u8 = a.0.b + c.d;', []],
  ['const C: u8 = 1 +', ['expected an expression']],
  ['extern crate\u2028a;', []],
  ['static || 1;', ['expected an item']],
])('the problems of %j', (text, expected) => {
  expect(parse(text).problems).toEqual(expected.map((words) => expect.stringContaining(words)));
});
