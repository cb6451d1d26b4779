import { writeFileSync } from 'node:fs';

import { expect, test } from 'vitest';
import { isDocReachable } from '../../model/reachability.js';
import { referentOf, walkItems } from '../../model/items.js';
import { Sandbox } from '../../index.testing.js';
import { standardLibrary } from './index.js';
import { Pack } from './pack.js';
import { standardSourceFolder } from './prose.js';

const core = standardLibrary('core')!;

test('the index has signatures and impls, and none of the prose', () => {
  const iterator = core.item('trait:core::iter::traits::iterator::Iterator')!;
  expect(iterator).toMatchObject({
    docsWithheld: true,
    items: expect.arrayContaining([expect.objectContaining({ name: 'next' })]),
  });
  const impls = core.implsFor('enum:core::option::Option');
  expect(impls.map((impl) => impl.trait?.name)).toEqual(expect.arrayContaining([undefined, 'Clone', 'Ord']));
  for (const item of [iterator, ...impls]) walkItems(item, ({ docs }) => expect(docs).toEqual([]));
});

test('an impl is one object, by type or by trait', () => {
  const [impl] = core.implsFor('bool', 'trait:core::default::Default');
  expect(core.implsOf('trait:core::default::Default')).toContain(impl);
});

test('the impls for a reference to a type are found without the others', () => {
  const some = core.implsForReferenceTo!('u8');
  const forBytes = (impls) => impls.filter((impl) => referentOf(impl) === 'u8');
  expect(forBytes(some)).toEqual(forBytes(core.implsFor('reference')));
  expect(forBytes(some).length).toBeGreaterThan(10);
  expect(core.implsForReferenceTo!('enum:core::ffi::c_void')).toEqual([]);
});

test('private types are there, and have no page', () => {
  const alloc = standardLibrary('alloc')!;
  expect(alloc.item('struct:alloc::raw_vec::RawVec')).toBeDefined();
  expect([
    isDocReachable(alloc, 'struct:alloc::raw_vec::RawVec'),
    isDocReachable(alloc, 'struct:alloc::vec::Vec'),
  ]).toEqual([false, true]);
});

test('a name that is no standard crate finds nothing', () => {
  expect([standardLibrary('serde'), standardLibrary('../std/core')]).toEqual([undefined, undefined]);
});

test('an index of another format is refused by number', () => {
  const table = Buffer.from(JSON.stringify({ version: 9 }));
  const path = new Sandbox().path('core.pack');
  writeFileSync(path, Buffer.concat([Buffer.from([table.length, 0, 0, 0]), table]));
  expect(() => new Pack(path)).toThrow('format 9');
});

test('`RUST_SRC_PATH` names the source, or turns it off', () => {
  const sandbox = new Sandbox({ 'library/core/src/lib.rs': '' });
  expect(standardSourceFolder({ RUST_SRC_PATH: sandbox.path('library') })).toBe(sandbox.path('library'));
  expect(standardSourceFolder({ RUST_SRC_PATH: '' })).toBeUndefined();
});
