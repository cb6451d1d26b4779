import { describe, expect, it } from 'vitest';
import { documented } from '../../crate.testing.js';

const DEPENDENCY = `
  pub struct Flags(pub u8);
  impl Flags { pub const READ: Flags = Flags(4); pub const fn bits(&self) -> u8 { self.0 } }
  pub const fn double(n: u32) -> u32 { n * 2 }`;

const ITEMS = `
  use std::ffi::c_int;
  const TEN: u8 = 10;
  const PRIMES: [u16; 4] = [2, 3, 5, 7];
  const NAMES: &[&str] = &["a", "bé"];
  const fn shift(a: u8, b: u32) -> u32 { let c = a as u32; c << b }
  const fn factorial(n: u64) -> u64 { match n { 0 | 1 => 1, _ => n * factorial(n - 1) } }
  const fn fnv(text: &str) -> u32 {
    let (bytes, mut hash, mut at) = (text.as_bytes(), 0x811c9dc5, 0);
    while at < bytes.len() { hash = (hash ^ bytes[at] as u32).wrapping_mul(0x01000193); at += 1; }
    hash
  }
  const fn sum(mut rest: &[u16]) -> u16 {
    let mut total = 0;
    while let [first, tail @ ..] = rest { total += *first; rest = tail; }
    total
  }
  const fn bump(n: &mut u8) { *n += 1; }
  const fn swapped((a, b): (u8, u8)) -> (u8, u8) { if a == b { return (0, 0); } (b, a) }
  const fn bytes_of<T, const N: usize>() -> usize { size_of::<T>() * N }
  #[derive(Clone, Copy)] struct Size { width: u32, height: u32 }
  impl Size {
    const UNIT: Self = Self { width: 1, height: 1 };
    const fn wide(width: u32) -> Self { Size { width, ..Self::UNIT } }
    const fn area(&self) -> u32 { self.width * self.height }
    const fn grow(&mut self) { self.height += 1; }
  }
  #[repr(u8)] enum Level { Low = 3, High }
  enum Shape { Dot, Line(u8), Box { side: u8 } }
  const fn extent(shape: Shape) -> u8 { match shape { Shape::Dot => 0, Shape::Line(n) if n > 5 => 5, Shape::Line(n) | Shape::Box { side: n } => n } }
  trait Count { const N: usize; const TWICE: usize = Self::N * 2; }
  impl<const M: usize> Count for [u8; M] { const N: usize = M; }
  macro_rules! minus { ($a:expr, $b:expr) => {{ let a = $a; let b = $b; a - b }} }`;

const COMPUTED = [
  ['u32', '1 << 20 | 2 + 3 * 4', '1_048_590u32'],
  ['u16', '!0', '65_535u16'],
  ['i8', '-128', '-128i8'],
  ['i32', '0xffff_ffffu32 as c_int / -(1)', '1i32'],
  ['u64', "TEN as u64 + b'a' as u64 + 'é' as u64 + true as u64", '341u64'],
  ['i64', 'i64::MIN + <i64>::MAX', '-1i64'],
  ['usize', 'size_of::<c_int>() * 2usize.pow(3)', '32usize'],
  ['u32', 'shift(TEN, 8)', '2_560u32'],
  ['u8', '300.5 as u8', '255u8'],
  ['i8', '-300.5 as i8', '-128i8'],
  ['bool', 'TEN > 9 && !false', 'true'],
  ['bool', 'true as bool', 'true'],
  ['char', 'TEN as char', "'\\n'"],
  ['f32', '1.0 + 2.0', '3f32'],
  ['f32', '{ 0.1 }', '0.100000001f32'],
  ['f64', '1e10 * 1.0', '1.0E+10f64'],
  ['f64', '0.0 / 0.0', 'NaN_f64'],
  ['f64', '1.0 / 0.0', '+Inf_f64'],
  ['f64', '-1.0 / 0.0', '-Inf_f64'],
  ['f64', '1.0 - 3.5', '-2.5f64'],
  ['u64', '(1 << 20u8) as u64', '1_048_576u64'],
  ['u8', 'u8::max_value()', '255u8'],
  ['u8', 'if TEN < 5 { 1 } else if cfg!(any()) { 2 } else { 3 }', '3u8'],
  ['u8', 'match TEN { 0..10 => 1, TEN => 2, _ => 3 }', '2u8'],
  ['u64', 'factorial(20)', '2_432_902_008_176_640_000u64'],
  ['u32', 'fnv("a")', '3_826_002_220u32'],
  ['u16', 'sum(&PRIMES) + PRIMES[3]', '24u16'],
  ['usize', 'NAMES.len() + NAMES[1].len() + concat!("a", 1).len()', '7usize'],
  ['u8', "'outer: loop { let mut n = 0; loop { n += 1; if n < 4 { continue; } break 'outer n; } }", '4u8'],
  [
    'u8',
    '{ let mut a = [[0u8; 2]; 2]; let b = a; a[0][1] = 7; bump(&mut a[0][1]); a[0][1] + a[1][1] + b[0][1] }',
    '8u8',
  ],
  ['u8', '{ const HALF: u8 = TEN / 2; let n; n = HALF; assert!(n > 1); ((n, 1), 2).0.0 }', '5u8'],
  ['u8', 'swapped((1, 2)).0 + swapped((3, 3)).1', '2u8'],
  ['u32', '{ let mut size = Size::wide(6); size.grow(); size.area() + Size::UNIT.height }', '13u32'],
  ['u8', 'Level::High as u8', '4u8'],
  ['u8', 'extent(Shape::Dot) + extent(Shape::Line(9)) + extent(Shape::Box { side: 2 })', '7u8'],
  ['usize', '<[u8; 13] as Count>::N + <[u8; 2]>::TWICE', '17usize'],
  ['usize', 'bytes_of::<Size, 3>() + align_of::<(u8, u16)>() + size_of::<Option<&u8>>()', '34usize'],
  ['u8', '{ let (a, b) = (1, 9); minus!(b, a) }', '8u8'],
  ['bool', "matches!(b'x'.to_ascii_uppercase(), b'A'..=b'Z') && 'é'.len_utf8() == 2", 'true'],
  ['u8', 'match 200u8.checked_add(100) { Some(n) => n, None => 200u8.saturating_mul(2) }', '255u8'],
  ['u32', 'u32::from_be_bytes(*b"\\x01\\0\\0\\xff").swap_bytes().rotate_left(8)', '511u32'],
  ['u16', '1u16.to_be() + u16::from_le(2) + u16::from_ne_bytes(4u16.to_ne_bytes())', '262u16'],
  ['u32', '40u32.leading_zeros() + 40u32.trailing_zeros() + (-1i8).count_ones() + 1000u32.ilog10()', '40u32'],
  [
    'usize',
    '33usize.next_power_of_two() + 33usize.div_ceil(8) + 99usize.isqrt() + 1usize.abs_diff(3)',
    '80usize',
  ],
  ['i32', '(-7i32).rem_euclid(4) + (-7i32).div_euclid(4) + 258u16.to_le_bytes()[0] as i32', '1i32'],
  ['u32', '1.0f32.to_bits()', '1_065_353_216u32'],
  ['u32', 'dep::double(dep::Flags::READ.bits() as u32)', '8u32'],
];

describe('the values of constants', () => {
  const constants = COMPUTED.map(([type, text], index) => `pub const C${index}: ${type} = ${text};`);
  const { page, blindspots } = documented(ITEMS + constants.join('\n'), { externs: { dep: DEPENDENCY } });

  it.each(COMPUTED.map(([, text, value], index) => [text, value, index]))('%s is %s', (_, value, index) =>
    expect(page(`constant.C${index}`).value.evaluated).toBe(value),
  );

  it('reports none of them', () => expect(blindspots).toEqual([]));

  it.each([
    '1 / 0',
    '1 << 200',
    '2u8.pow(200)',
    '-true',
    "'a' + 'b'",
    '[1][1]',
    'OTHER',
    'X',
    'u8::OTHER',
    '1 as Other',
    'size_of::<Other>() as u8',
    'match 1 { OTHER => 1, _ => 2 }',
    '{ let n = !0; let m = n >> 1; m }',
    '{ use other::TEN; TEN }',
    'unsafe { std::mem::transmute(1i8) }',
    'loop {}',
    'forever()',
    '[[0; 100_000]; 100_000][0][0]',
  ])('gives up on %s, and says so', (text) => {
    const source = `const TEN: u8 = 10; const fn forever() -> u8 { forever() + forever() } pub const X: u8 = ${text};`;
    const { page, blindspots } = documented(source);
    expect(page('constant.X').value.evaluated).toBeUndefined();
    expect(blindspots.map(({ kind, name }) => `${kind} ${name}`)).toEqual(['constant X']);
  });

  it('reports only the values that readers are shown', () => {
    const { blindspots } = documented(`
      const PRIVATE: u8 = other();
      pub struct Buffer<const N: usize> { hidden: [u8; other()], pub shown: [u8; length()], pub generic: [u8; N] }
      pub enum Tag { A = other(), B }`);
    expect(blindspots.map(({ name }) => name)).toEqual(['length()', 'Tag::A']);
  });

  it('records the lines that an uncomputed value depends on', () => {
    const source = [
      'pub const X: u8 = other(Seed::FIRST);',
      'struct Seed;',
      'impl Seed {',
      '  const FIRST: u8 = BASE;',
      '  const SECOND: u8 = 2;',
      '}',
      'const BASE: u8 = 1;',
      'const UNRELATED: u8 = 1;',
    ];
    const [{ inputs }] = documented(source.join('\n'), { inactive: () => undefined }).blindspots;
    expect(inputs.map(({ line }) => line).sort()).toEqual([1, 2, 4, 7]);
  });

  it('records a macro call once, however many of its items the value depends on', () => {
    const source = [
      'macro_rules! all { ($($item:item)*) => { $($item)* } }',
      'pub const X: u8 = other(A);',
      'all! {',
      '  const A: u8 = B;',
      '  const B: u8 = C;',
      '  const C: u8 = 1;',
      '}',
    ];
    const [{ inputs }] = documented(source.join('\n'), { inactive: () => undefined }).blindspots;
    expect(inputs.filter(({ line }) => line === 3)).toHaveLength(1);
  });
});
