import fc from 'fast-check';
import { expect, test } from 'vitest';
import { propertySettings } from '../../../platform/property.testing.js';
import { openCrate, type Setup } from '../../crate.testing.js';
import type { Namespace } from '../../model/library.js';

function meaning(text: string, name: string, namespace: Namespace = 'type', setup?: Setup) {
  const { library } = openCrate(text, setup);
  return library.lookupInScope(library.root, name, namespace);
}

test.each([
  ['a chain of renames', 'mod a { pub struct S; } use a::S as T; use T as X;', 'struct:app::a::S'],
  ['imports in any order', 'use b::X; use a::b; mod a { pub mod b { pub enum X {} } }', 'enum:app::a::b::X'],
  ['a definition over a glob', 'mod a { pub struct X; } use a::*; enum X {}', 'enum:app::X'],
  [
    'an import over a glob',
    'mod a { pub struct X; } mod b { pub enum X {} } use a::*; use b::X;',
    'enum:app::b::X',
  ],
  [
    'a glob found through a glob',
    'mod a { pub mod b { pub struct X; } } use b::*; use a::*;',
    'struct:app::a::b::X',
  ],
  [
    'globs in a cycle',
    'mod a { pub use crate::b::*; } mod b { pub use crate::a::*; pub struct X; } use a::*;',
    'struct:app::b::X',
  ],
  ['a variant', 'enum E { X } use E::*;', 'enum:app::E/variant.X'],
  ['`self` in a list', 'mod a { pub mod b {} } use a::b::{self as X};', 'mod:app::a::b'],
  ['a restricted item in reach', 'mod a { pub(super) struct X; } use a::*;', 'struct:app::a::X'],
  [
    'a restricted item out of reach',
    'mod a { pub mod b { pub(in crate::a) struct X; } } use a::b::*;',
    undefined,
  ],
  ['imports that only name each other', 'use Y as X; use X as Y;', undefined],
  [
    'std through its re-exports',
    'use std::collections::BTreeMap as X;',
    'struct:alloc::collections::btree::map::BTreeMap',
  ],
])('%s', (_, text, expected) => {
  expect(meaning(text, 'X')).toBe(expected);
});

test('the three namespaces are apart', () => {
  const text =
    'mod a { pub struct X {} pub fn X() {} macro_rules! m { () => {} } pub(crate) use m as X; } use a::X;';
  const found = (['type', 'value', 'macro'] as const).map((namespace) => meaning(text, 'X', namespace));
  expect(found).toEqual(['struct:app::a::X', 'fn:app::a::X', 'macro:app::a::m']);
});

test('an import leaves a private module of the same name behind', () => {
  const text = 'mod a { mod run { pub fn run() {} } pub use run::run; } pub use a::run;';
  expect([meaning(text, 'run'), meaning(text, 'run', 'value')]).toEqual([undefined, 'fn:app::a::run::run']);
});

test('an import may take the name of the crate that it comes from', () => {
  const setup = { externs: { tick: 'pub fn tick() {} pub struct Clock;' } };
  const text = 'use tick::tick; use tick::Clock;';
  expect(meaning(text, 'Clock', 'type', setup)).toBe('struct:tick::Clock');
  expect(meaning(text, 'tick', 'value', setup)).toBe('fn:tick::tick');
});

test('the prelude follows the edition and `no_std`', () => {
  expect(meaning('', 'TryFrom', 'type', { edition: 2018 })).toBeUndefined();
  expect(meaning('', 'TryFrom')).toBe('trait:core::convert::TryFrom');
  expect(meaning('', 'Vec')).toBe('struct:alloc::vec::Vec');
  expect(meaning('#![no_std]', 'Vec')).toBeUndefined();
});

test('a 2015 import starts at the root', () => {
  const { library } = openCrate('struct S; mod a { use S as T; use std::fmt::Debug; }', { edition: 2015 });
  expect(library.lookup('mod:app::a', 'T', 'type')?.id).toBe('struct:app::S');
  expect(library.lookup('mod:app::a', 'Debug', 'type')?.id).toBe('trait:core::fmt::Debug');
});

test('a name is found wherever a path of globs leads to it, in any order of asking', () => {
  const module = fc.integer({ min: 0, max: 7 });
  const graph = fc.array(fc.tuple(module, module), { maxLength: 20 });
  const order = fc.shuffledSubarray([0, 1, 2, 3, 4, 5, 6, 7], { minLength: 8 });
  fc.assert(
    fc.property(graph, order, (globs, asked) => {
      const body = (at: number) =>
        globs.flatMap(([from, to]) => (from === at ? `pub use crate::m${to}::*;` : [])).join(' ');
      const { library } = openCrate(
        asked.map((at) => `mod m${at} { ${body(at)} ${at === 0 ? 'pub struct S;' : ''} }`).join('\n'),
      );
      const reaching = new Set([0]);
      for (const target of reaching) for (const [from, to] of globs) if (to === target) reaching.add(from);
      for (const at of asked)
        expect(library.lookup(`mod:app::m${at}`, 'S', 'type') !== undefined).toBe(reaching.has(at));
    }),
    propertySettings(),
  );
});
