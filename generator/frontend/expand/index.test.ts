import { describe, expect, it } from 'vitest';
import { lexText, printTokens } from '../syntax/index.js';
import { itemOf, showBounds, showPath, showProblem, showType } from '../syntax/parse.testing.js';
import {
  builtinDerive,
  CfgSet,
  configure,
  constText,
  derivePaths,
  evaluateString,
  hostTriple,
  isLiteralExpr,
  Macro,
  parseCfgFlag,
  selectCfg,
  targetCfg,
} from './index.js';

describe('cfg', () => {
  const cfg = new CfgSet().add('unix').add('feature', 'std').add('target_os', 'linux');
  const configured = (attrs) => {
    const problems = [];
    const kept = configure(itemOf('struct', `${attrs} struct S;`).attrs, cfg, problems);
    return [kept?.map((attr) => attr.name).join() ?? 'removed', ...problems.map(showProblem)].join(' | ');
  };

  it.each([
    ['#[cfg(all(unix, feature = "std", not(any()), true, target(os = "linux")))]', 'cfg'],
    ['#[cfg(feature)]', 'removed'],
    ['#[cfg(false)]', 'removed'],
    ['#[cfg(accessible(a::b))]', 'cfg'],
    ['#[cfg]', 'cfg | 1:1 `cfg` needs a condition in parentheses'],
    ['#[a] #[cfg_attr(unix, b, cfg_attr(unix, c(d)), cfg_attr(windows, e))] #[f]', 'a,b,c,f'],
    ['#[cfg_attr(unix, cfg(windows))]', 'removed'],
    ['#[cfg(a, b)]', 'cfg | 1:1 expected exactly one cfg predicate'],
    ['#[cfg(either(a))]', 'cfg | 1:7 unknown cfg predicate `either`; use all, any or not'],
    ['#[cfg(a = 1)]', 'cfg | 1:7 a cfg option is written `name` or `name = "value"`'],
  ])('%s', (attrs, expected) => expect(configured(attrs)).toBe(expected));

  it('reads flags', () => {
    expect(['a', 'a="b c"', 'a=b', 'a="b', '', 'a+"b"'].map(parseCfgFlag)).toEqual([
      { name: 'a' },
      { name: 'a', value: 'b c' },
      undefined,
      undefined,
      undefined,
      undefined,
    ]);
  });

  it('selects the first arm that holds', () => {
    const select = (arms) =>
      printTokens(selectCfg(itemOf('macro-call', `cfg_select! { ${arms} }`).call, cfg, []));
    expect([
      select('windows => { a } unix => { b } _ => { c }'),
      select('windows => a, _ => c + 1,'),
    ]).toEqual(['b', 'c + 1']);
  });

  it.each([
    [
      hostTriple('win32', 'x64'),
      'windows target_os=windows target_env=msvc target_vendor=pc target_pointer_width=64',
    ],
    [
      hostTriple('darwin', 'arm64'),
      'unix target_os=macos target_arch=aarch64 target_env= target_vendor=apple',
    ],
    [
      'armv7-linux-androideabi',
      'unix target_os=android target_arch=arm target_abi=eabi target_pointer_width=32',
    ],
    ['wasm32-wasip1', 'target_os=wasi target_env=p1 target_family=wasm panic=abort'],
    ['powerpc64-unknown-linux-musl', 'target_endian=big target_env=musl target_has_atomic=64'],
    ['avr-none', 'target_pointer_width=16 target_os=none panic=abort'],
    ['x86_64-unknown-linux-gnux32', 'target_pointer_width=32 target_abi=x32 target_thread_local'],
  ])('knows %s', (triple, options) => {
    expect(options.split(' ').filter((option) => !targetCfg(triple).has(...option.split('=')))).toEqual([]);
  });

  it.each([
    ['thumbv7m-none-eabi', 'target_has_atomic=64'],
    ['thumbv7m-none-eabi', 'target_thread_local'],
    ['thumbv6m-none-eabi', 'target_has_atomic=8'],
    ['x86_64-unknown-linux-gnu', 'target_has_atomic=128'],
    ['x86_64-unknown-linux-gnu', 'target_family=wasm'],
    ['x86_64-unknown-linux-gnu', 'windows'],
    ['x86_64-pc-windows-msvc', 'unix'],
  ])('%s lacks %s', (triple, option) => expect(targetCfg(triple).has(...option.split('='))).toBe(false));
});

describe('strings', () => {
  const macro = new Macro(
    itemOf(
      'macro',
      'macro_rules! m { ($t:ty) => { concat!("<", stringify!($t::MAX), ">") }; () => { m!() } }',
    ),
    'k',
  );
  const host = {
    expandMacro: (call) => (call.path.segments[0].name === 'm' ? macro.expand(call, []) : undefined),
    env: (name) => ({ DIR: 'docs' })[name],
    include: (path) => (path === 'docs/a.md' ? { path: '/docs/a.md', text: 'A' } : undefined),
    modulePath: () => 'app::inner',
  };

  it.each([
    [
      'concat!("a", 0x10, -1.5f32, true, \'c\', line!(), module_path!(),)',
      { text: 'a16-1.5truec1app::inner' },
    ],
    ['m!(Vec<u8>)', { text: '<Vec<u8>::MAX>' }],
    ['concat!(-(1))', { text: '-1' }],
    ['core::include_str!(concat!(env!("DIR"), "/a.md"))', { text: 'A', includedFrom: '/docs/a.md' }],
    ['env!("NONE")', '1:1 the environment variable `NONE` is not set'],
    ['include_str!("b.md")', '1:1 cannot read `b.md`'],
    ['concat!(NAME)', '1:9 expected a literal, or a macro that gives one'],
    ['m!()', '1:81 this string needs more than 128 levels or 100000 calls of macros'],
  ])('%s', (text, expected) => {
    const problems = [];
    expect(evaluateString(lexText(text), host, problems) ?? showProblem(problems[0])).toEqual(expected);
  });
});

describe('derives', () => {
  const derive = (name, text) => {
    const item = itemOf(/struct|enum|union/.exec(text)[0], text);
    return builtinDerive(name, item, item.span);
  };
  const boundsOf = ({ generics }) =>
    [...generics.params, ...generics.where].map((entry) =>
      `${entry.name ?? showType(entry.type)}: ${showBounds(entry.bounds)}`.replaceAll(/\$core::\w+::/g, ''),
    );

  it.each([
    [
      'Clone',
      'struct S<T: Iterator = A>(Vec<T::Item>) where T: Send;',
      ['T: Clone + Iterator', 'T: Send', 'T::Item: Clone'],
    ],
    ['Debug', '#[repr(C, packed)] struct S<T>(T);', ['T: Debug + Copy']],
    ['Clone', 'union U<T> { a: T }', ['T: Copy + Clone']],
    [
      'Clone',
      "struct S<T>(A<'static, T::B>, fn(), <T::C as D>::E);",
      ['T: Clone', 'T::B: Clone', 'T::C: Clone'],
    ],
    ['ConstParamTy', 'struct S<T>(T);', ['T: ConstParamTy_']],
    ['Default', 'enum E<T> { #[default] A, B(T) }', ['T: ']],
  ])('%s on %s', (name, text, expected) => expect(boundsOf(derive(name, text))).toEqual(expected));

  it('spells out the type in methods', () => {
    const [{ name, signature }] = derive('Ord', "struct S<'a, const N: usize>;").body.members();
    expect([
      name,
      ...signature.params.map((param) => showType(param.type)),
      showType(signature.output),
    ]).toEqual(['cmp', '&Self', "&S<'a, N>", '$core::cmp::Ordering']);
  });

  it('leaves other derives to the caller', () => {
    expect(derive('Serialize', 'struct S;')).toBeUndefined();
    expect(
      derivePaths(itemOf('struct', '#[derive(Eq, serde::Serialize,)] struct S;').attrs[0]).map(showPath),
    ).toEqual(['Eq', 'serde::Serialize']);
  });
});

describe('the text of constants', () => {
  const expr = (text) => itemOf('const', `const C: T = ${text};`).value;

  it.each([
    ['-0x1_0', '-0x1_0', true],
    ['(3)', '(3)', true],
    ['{3}', '{ 3 }', false],
    ['self::A', 'self::A', false],
    ['<u8>::MAX', 'u8::MAX', false],
    ['None::<u8>', '_', false],
    ['<u8 as T>::MAX', '<u8 as T>::MAX', false],
    ['<u8 as T<u8>>::MAX', '_', false],
    ['m!()', '_', false],
    ['1 + 2', '_', false],
  ])('shows %s as %s', (text, shown, literal) => {
    expect([constText(expr(text)), isLiteralExpr(expr(text))]).toEqual([shown, literal]);
  });

  it('hides an argument in braces', () => expect(constText(expr('{ N + 1 }'), 'argument')).toBe('{ _ }'));
});

it("`file!` gives the path of the call's file", () => {
  expect(evaluateString(itemOf('const', 'const C: T = file!();').value.tokens, {})).toEqual({
    text: 'lib.rs',
  });
});
