import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { propertySettings } from '../../../platform/property.testing.js';
import { parseItems, printTokens } from '../syntax/index.js';
import { itemOf, showProblem, showType } from '../syntax/parse.testing.js';
import { Macro, macroDeclaration } from './index.js';

const spaced = (trees) =>
  trees
    .map((tree) =>
      tree.kind === 'group'
        ? `${tree.text.length > 1 ? `${tree.text}:` : tree.text}‹${spaced(tree.tokens)}›`
        : tree.text,
    )
    .join(' ');

/** Expands `m!(args)`, and again while the result is one call of `m!`. */
function run(rules, args, { edition, attrs = '' } = {}) {
  const macro = new Macro(itemOf('macro', `${attrs} macro_rules! m { ${rules} }`, edition), 'home');
  const problems = [];
  let trees = macro.expand(itemOf('macro-call', `m!(${args});`).call, problems);
  for (let depth = 0; trees?.[0]?.text === 'm' && depth < 128; depth++) {
    const [item] = parseItems(trees, []);
    if (!item) break;
    trees = macro.expand(item.call, problems);
  }
  return { trees, text: trees ? spaced(trees) : problems.map(showProblem).join() };
}

describe('fragments', () => {
  it.each([
    ['expr', 'a::<B, C>() + |x, y| x', 'expr:‹a :: < B , C > (‹› + | x , y | x›'],
    ['expr', 'if a { b } else { S { c } }', 'expr:‹if a {‹b› else {‹S {‹c›››'],
    ['ty', 'Map<K, V>', 'ty:‹Map < K , V >›'],
    ['pat', 'A | B(1..=2)', 'pat:‹A | B (‹1 ..= 2››'],
    ['stmt', 'let x: u8 = 1', 'stmt:‹let x : u8 = 1›'],
    ['stmt', 'let x', 'stmt:‹let x›'],
    ['stmt', 'let A = b else { c }', 'stmt:‹let A = b else {‹c››'],
    ['item', 'impl<A, B> S {}', 'item:‹impl < A , B > S {‹››'],
    ['meta', 'doc = concat!()', 'meta:‹doc = concat ! (‹››'],
    ['path', '::a::B<C, D>', 'path:‹:: a :: B < C , D >›'],
    ['block', '{ 1 }', 'block:‹{‹1››'],
    ['literal', '-1', 'literal:‹- 1›'],
    ['vis', 'pub(crate)', 'vis:‹pub (‹crate››'],
    ['vis', '', 'vis:‹›'],
    ['lifetime', "'a", "'a"],
    ['ident', 'r#in', 'in'],
    ['tt', '=>', '=>'],
  ])('%s takes `%s`', (kind, args, expected) => {
    expect(run(`($a:${kind}, end) => { $a }`, `${args}, end`).text).toBe(expected);
  });

  it('ends a type inside `>>`', () =>
    expect(run('(<$t:ty>) => { $t }', '<Vec<u8>>').text).toBe('ty:‹Vec < u8 >›'));

  it('follows the edition of the definition', () => {
    const pattern = '($a:pat) => { one }; ($a:pat | $b:pat) => { two }';
    expect([2018, 2021].map((edition) => run(pattern, 'A | B', { edition }).text)).toEqual(['two', 'one']);
    const expression = '($a:expr) => { expr }; (_) => { blank }';
    expect([2021, 2024].map((edition) => run(expression, '_', { edition }).text)).toEqual(['blank', 'expr']);
  });

  it('keeps a forwarded fragment closed, but not a name', () => {
    const rules =
      '(@ u8) => { open }; (@ $t:tt) => { closed }; (ty $t:ty) => { m!(@ $t); }; ($i:ident) => { m!(@ $i); }';
    expect([run(rules, 'ty u8').text, run(rules, 'u8').text]).toEqual(['closed', 'open']);
  });

  it('sees doc comments as attributes', () => {
    expect(run('($(#[doc = $d:literal])* x) => { $($d)* }', '/// a "b"\n/** c */ x').text).toBe(
      'literal:‹r#" a "b""#› literal:‹r" c "›',
    );
  });

  it('gives fragments that the parser reads in place', () => {
    const { trees } = run(
      '($(#[$m:meta])* $v:vis $p:path, $t:ty, $b:block) => { $(#[$m])* $v fn f(a: &$t) -> $crate::A<$p> $b }',
      '#[inline] pub a::B, dyn C + D, {}',
    );
    const [item] = parseItems(trees, []);
    expect(item).toMatchObject({
      attrs: [{ name: 'inline' }],
      visibility: { kind: 'public' },
      body: { text: '{' },
    });
    expect([item.signature.params[0].type, item.signature.output].map(showType)).toEqual([
      '&(dyn C + D)',
      '$home::A<a::B>',
    ]);
  });
});

describe('transcription', () => {
  it.each([
    [
      '($p:tt $($a:ident: $($b:tt)*),*) => {}; ($($a:ident [$($b:tt)*]),* $(,)?) => { $($($a $b)*);* }',
      'x [1 2], y [], z [3],',
      'x 1 x 2 ; ; z 3',
    ],
    ['($(a)* a b) => { ok }', 'a a a b', 'ok'],
    [
      '($($a:ident [$($b:tt)*])*) => { ${count($a)} ${count($b)} $(${ignore($a)} ${index()} ${len()} ${count($b)})* }',
      'x [1 2] y [3]',
      '2 3 0 2 2 1 2 1',
    ],
    ['($a:ident) => { ${concat(get_, $a, "_2")} $$ $other }', 'x', 'get_x_2 $ $ other'],
    ['attr() () => { no }; () => { yes }', '', 'yes'],
    ['(a b) => {}', 'a c', '1:6 no rule of `m!` matches this call: none expects `c` here'],
    ['(a b) => {}', 'a', '1:1 no rule of `m!` matches this call: the arguments end too soon'],
    ['($($a:tt)*) => { $a }', 'a', '1:37 `$a` is still repeating at this depth'],
    [
      '($($a:ident)* ; $($b:ident)*) => { $($a $b)* }',
      'a ; b c',
      '1:55 one metavariable here repeats 1 times, and another 2',
    ],
    ['($a:thing) => {}', 'a', '1:23 expected a fragment kind such as `expr`, `ty` or `tt`, found `thing`'],
  ])('%s', (rules, args, expected) => expect(run(rules, args).text).toBe(expected));

  it('roots the calls of a local_inner_macros macro at its crate', () => {
    expect(
      run('() => { { a!(); b::c!(); } }', '', { attrs: '#[macro_export(local_inner_macros)]' }).text,
    ).toBe('{‹home :: a ! (‹› ; b :: c ! (‹› ;›');
  });

  it('stops runaway growth and runaway matching', () => {
    expect(run('($a:tt) => { m!(($a $a)); }', 'x').text).toMatch(/more than the limit of 2000000 tokens/);
    expect(run('($($(a)+)+ b) => {}', 'a '.repeat(60)).text).toMatch(/limit of 1000000 retries/);
    expect(run('($($($v:vis)*)* ;) => { ok }', 'a').text).toMatch(/no rule/);
  });

  it('gives back any token trees that it takes apart', () => {
    const { tree } = fc.letrec((tie) => ({
      tree: fc.oneof(
        { maxDepth: 3 },
        fc.constantFrom('a', '1', "'b", '=>', ',', '"c"'),
        fc.array(tie('tree'), { maxLength: 3 }).map((inner) => `[${inner.join(' ')}]`),
      ),
    }));
    const property = fc.property(fc.array(fc.array(tree, { maxLength: 4 }), { maxLength: 4 }), (rows) => {
      const args = rows.map((row) => `(${row.join(' ')})`).join(' ; ');
      const expected = spaced(itemOf('macro-call', `m!(${args});`).call.args.tokens);
      expect(run('($(($($t:tt)*));*) => { $(($($t)*));* }', args).text).toBe(expected);
    });
    fc.assert(property, propertySettings());
  });

  it('answers any rule and any call with tokens or one problem', () => {
    const word = fc.constantFrom(
      ...'$ $a $b $a:tt $b:expr $c:ty $d:vis $e:item $f:pat $g:stmt $crate * + ? , ; < >> x 1 fn # ${index()} ${count($a,9)}'.split(
        ' ',
      ),
    );
    const { soup } = fc.letrec((tie) => ({
      soup: fc
        .array(
          fc.oneof(
            { maxDepth: 2 },
            word,
            tie('soup').map((text) => `$(${text})*`),
            tie('soup').map((text) => `{${text}}`),
          ),
          { maxLength: 4 },
        )
        .map((words) => words.join(' ')),
    }));
    const property = fc.property(soup, soup, soup, (left, right, args) => {
      const { trees, text } = run(`(${left}) => { ${right} }; ($($a:tt)*) => { ${right} }`, args);
      if (!trees) expect(text).toMatch(/^1:\d+ \S/);
      else expect(() => [parseItems(trees, []), printTokens(trees)]).not.toThrow();
    });
    fc.assert(property, propertySettings(300));
  });
});

describe('declarations', () => {
  const shown = (text) => macroDeclaration(itemOf('macro', text), 'pub ');

  it('shows matchers as written', () => {
    expect(shown('macro_rules! m { ($a:expr,   b) => { 1 }; [] => () }')).toBe(
      'macro_rules! m {\n    ($a:expr,   b) => { ... };\n    [] => { ... };\n}',
    );
    expect(shown('macro m($a:expr) { 1 }')).toBe('pub macro m($a:expr) {\n    ...\n}');
    expect(shown('macro m { (a) => {}, (b) => {} }')).toBe(
      'pub macro m {\n    (a) => { ... },\n    (b) => { ... },\n}',
    );
  });

  it('lays out the matchers that another macro made', () => {
    const matcher =
      "($d a:expr, $d($d b:tt),* ; #[x] foo::bar<T>(a) {b c} if (x) -1 &'a x.y $d c:ident ! [1] => @z)";
    const [item] = parseItems(
      run(`($d:tt) => { macro_rules! g { ${matcher} => {}; ($d a:tt f(x)) => {} } }`, '$').trees,
      [],
    );
    expect(macroDeclaration(item, '').split('\n').slice(1, -1)).toEqual([
      '    (',
      "        $a:expr, $($b:tt),*; #[x] foo :: bar < T > (a) { b c } if (x) - 1 & 'a",
      '        x . y $c:ident ! [1] => @ z',
      '    ) => { ... };',
      '    ($a:tt f(x)) => { ... };',
    ]);
  });
});

it.each([
  ['(#![doc = $d:literal]) => { $d }', '//! a\n', 'literal:‹r" a"›'],
  ['(@ $m:meta) => { $m }; ($m:meta) => { m!(@ $m); }', 'a(b)', 'meta:‹a (‹b››'],
  ['(@ $s:stmt) => { done }; ($s:stmt) => { m!(@ $s); }', 'let a = 1', 'done'],
  ['(/// a\n b) => { matched }', 'b', 'matched'],
  ['($l:literal) => { $l }', '-a', 'no rule of `m!` matches this call'],
])('the rules %j take %j', (rules, args, expected) => expect(run(rules, args).text).toContain(expected));
