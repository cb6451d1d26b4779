import { expect, test } from 'vitest';
import { openCrate } from '../../crate.testing.js';

const inRoot = (text, name, namespace = 'type', setup = {}) => {
  const { library } = openCrate(text, setup);
  return library.lookup(library.root, name, namespace);
};

test.each([
  ['mod a { pub(crate) struct S; } pub use a::*;', { restrictedTo: 'mod:app' }],
  ['mod a { pub struct S; } pub(crate) use a::*;', { restrictedTo: 'mod:app' }],
  ['mod a { pub struct S; } use a::*; pub use a::*;', 'public'],
  ['mod a { pub(crate) struct S; } pub use a::S;', { restrictedTo: 'mod:app' }],
])('an import is as visible as the narrower of itself and its target: %s', (text, visibility) => {
  expect(inRoot(text, 'S').visibility).toEqual(visibility);
});

test('of two equally visible globs, the first counts', () => {
  expect(inRoot('mod a { pub struct S; } mod b { pub struct S; } use a::*; use b::*;', 'S').id).toBe(
    'struct:app::a::S',
  );
});

const TRAIT = 'pub trait T { type Out; const MAX: u8; fn required(); fn provided() {} }';

test.each([
  ['Out', 'type', 'value', 'associatedtype'],
  ['MAX', 'value', 'type', 'associatedconstant'],
  ['required', 'value', 'type', 'tymethod'],
  ['provided', 'value', 'type', 'method'],
])("a trait's member `%s` is imported into the %s namespace alone", (name, namespace, other, kind) => {
  const local = `${TRAIT} use T::${name};`;
  expect(inRoot(local, name, namespace).id).toBe(`trait:app::T/${kind}.${name}`);
  expect(inRoot(local, name, other)).toBeUndefined();
  expect(inRoot(`use dep::T::${name};`, name, namespace, { externs: { dep: TRAIT } }).id).toBe(
    `trait:dep::T/${kind}.${name}`,
  );
});

test('`#[prelude_import]` replaces the standard prelude', () => {
  const { library } = openCrate('mod own { pub struct Option; } #[prelude_import] use own::*; mod user {}');
  expect(library.lookupInScope('mod:app::user', 'Option', 'type')).toBe('struct:app::own::Option');
});

test("globs bring an enum's variants, through a cycle and past a glob that does not resolve", () => {
  const { library } = openCrate(
    'mod a { pub enum E { On } pub use self::E::*; pub use crate::*; pub use gone::*; } pub use a::*;',
  );
  const names = library.bindings(library.root).map(({ name }) => name);
  expect(names).toEqual(expect.arrayContaining(['a', 'E', 'On']));
});

test.each([
  ['use crate as name;', 'value'],
  ['mod a { pub use super::super as name; } use a::name;', 'value'],
  ['use ::std as name;', 'value'],
  ['extern crate gone as name;', 'type'],
])('%s imports nothing into the %s namespace', (text, namespace) => {
  expect(inRoot(text, 'name', namespace)).toBeUndefined();
});

test("without a prelude, the traits in scope are the module's own", () => {
  const { library } = openCrate('#![no_core] pub trait T {}');
  expect(library.traitsInScope(library.root)).toEqual(['trait:app::T']);
});
