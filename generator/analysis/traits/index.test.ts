import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { propertySettings } from '../../../platform/property.testing.js';
import { standardLibrary } from '../../load/std/index.js';
import { sourceLibrary } from '../../frontend/lower/source-library.js';
import { World } from '../../model/world.js';
import { mayUnify, Solver } from './index.js';
import {
  COMPILER_TRAITS,
  CORE_AUTO_TRAITS,
  FUNDAMENTAL_TRAITS,
  COPY_TRAITS,
  WEAKER_THAN_SIZED,
} from './known-items.js';

function solve(text) {
  const library = sourceLibrary(
    {
      name: 'app',
      key: 'app',
      rootFile: '/lib.rs',
      edition: 2021,
      cfg: ['doc'],
      env: {},
      externs: new Map(),
      findCrate: standardLibrary,
    },
    { readText: () => text, isFile: () => true, reporter: { report() {}, blindspot() {} } },
  );
  const world = new World(library);
  const solver = new Solver(world);
  const item = (name) => world.item(library.lookup(library.root, name, 'type').id);
  const has = (name, trait) =>
    !solver.autoTraitImpls(item(name)).find((impl) => impl.trait.name === trait).negative;
  const blankets = (name) => solver.blanketImpls(item(name)).map((impl) => impl.trait.name);
  return { world, solver, item, has, blankets };
}

it('finds in the std index every trait that it knows by id', () => {
  const { world } = solve('');
  const ids = [
    ...CORE_AUTO_TRAITS,
    ...COMPILER_TRAITS.keys(),
    ...FUNDAMENTAL_TRAITS,
    ...COPY_TRAITS,
    ...WEAKER_THAN_SIZED,
  ];
  expect(ids.filter((id) => !world.trait(id))).toEqual([]);
});

describe('auto traits', () => {
  it('are lost exactly when a raw pointer can be reached, in whatever order types are asked about', () => {
    const node = fc.record({
      holds: fc.array(fc.nat(7), { maxLength: 3 }),
      raw: fc.nat(7).map((roll) => roll === 0),
    });
    const order = fc.shuffledSubarray([0, 1, 2, 3, 4, 5, 6, 7], { minLength: 8 });
    const property = fc.property(fc.array(node, { minLength: 8, maxLength: 8 }), order, (nodes, asked) => {
      const fields = ({ holds, raw }) => [...holds.map((other) => `Box<S${other}>`), raw ? '*mut u8' : 'u8'];
      const { has } = solve(
        nodes.map((entry, index) => `pub struct S${index}(${fields(entry)});`).join('\n'),
      );
      for (const start of asked) {
        const reached = new Set([start]);
        for (const index of reached) nodes[index].holds.forEach((other) => reached.add(other));
        expect(has(`S${start}`, 'Send')).toBe(![...reached].some((index) => nodes[index].raw));
      }
    });
    fc.assert(property, propertySettings(40));
  });

  it('are assumed of a type from a missing crate', () => {
    const { has } = solve('pub struct A(gone::B); pub struct C(gone::B, *mut u8);');
    expect([has('A', 'Send'), has('C', 'Send')]).toEqual([true, false]);
  });

  it('are decided for types that grow without end, and for definitions that go round in circles', () => {
    const { has, solver, item } = solve(`
      pub struct Grow<T>(T, Option<Box<Grow<(T, T)>>>, Option<Box<Grow<Vec<T>>>>);
      pub struct Ground(Grow<u8>, *mut u8);
      type Loop = (Loop, Loop);
      pub struct Looped(Loop, *mut u8);
      pub trait A<T>: A<Vec<T>> + A<Box<T>> + Sized {}
      pub trait Next { type Out; }
      impl<T> Next for T { type Out = <Vec<T> as Next>::Out; }
      pub struct Chased(<u8 as Next>::Out, *mut u8);`);
    expect(['Grow', 'Ground', 'Looped', 'Chased'].map((name) => has(name, 'Send'))).toEqual([
      true,
      false,
      false,
      false,
    ]);
    expect(solver.isDynCompatible(item('A'))).toBe(false);
  });
});

describe('blanket impls', () => {
  it('follow other blanket impls and trait aliases', () => {
    const { blankets } = solve(`
      trait Shown = ToString + Copy;
      pub trait Label {} impl<T: Shown> Label for T {}
      #[derive(Clone, Copy)] pub struct A; impl std::fmt::Display for A {}
      pub struct B; impl std::fmt::Display for B {}`);
    expect(['A', 'B'].map((name) => blankets(name).includes('Label'))).toEqual([true, false]);
  });

  it('are left out when a bound does not resolve', () => {
    expect(
      solve('pub trait Ext {} impl<T: gone::Base> Ext for T {} pub struct A;').blankets('A'),
    ).not.toContain('Ext');
  });
});

it('normalises the associated types that it can', () => {
  const { solver, item } = solve(`
    pub type Known = <std::vec::IntoIter<&'static str> as IntoIterator>::Item;
    pub type Defaulted = <std::iter::Once<Vec<u8>> as Iterator>::Item;
    pub type Open<T> = <T as Iterator>::Item;`);
  expect(solver.normalize(item('Known').type)).toMatchObject({
    kind: 'reference',
    lifetime: "'static",
    to: { name: 'str' },
  });
  expect(solver.normalize(item('Defaulted').type).args.args).toEqual([{ kind: 'primitive', name: 'u8' }]);
  expect(solver.normalize(item('Open').type).kind).toBe('projection');
});

it.each([
  ['Vec<T>', 'Vec<u8>', true],
  ['Vec<u16>', 'Vec<u8>', false],
  ['&T', '&mut u8', false],
  ['(T, T)', '(u8, u8, u8)', false],
  ['[T; N]', '[u8; 2]', true],
  ['[T; 3]', '[u8; 1 + 1]', false],
])('may unify %s with %s: %s', (left, right, expected) => {
  const { item } = solve(`pub type L<T, const N: usize> = ${left}; pub type R = ${right};`);
  expect(mayUnify(item('L').type, item('R').type)).toBe(expected);
});
