import { expect, test } from 'vitest';
import { crateOf, isInCrate, kindOf, moduleOf, nameOf, parentOf, pathOf } from './ids.js';

test.each([
  ['mod:app', 'mod', 'app', 'app', undefined, undefined],
  ['mod:app@2', 'mod', 'app@2', 'app', undefined, undefined],
  ['struct:app::a::Unit#2', 'struct', 'app', 'Unit', 'mod:app::a', undefined],
  ['impl:app#3', 'impl', 'app', 'app', 'mod:app', undefined],
  ['impl:app::Unit#core::marker::Send', 'impl', 'app', 'Unit', 'mod:app::Unit', undefined],
  ['impl:app#core::marker::Send', 'impl', 'app', 'app', 'mod:app', undefined],
  ['impl:app::a#1/method.new', 'method', 'app', 'new', 'mod:app::a', 'impl:app::a#1'],
  ['enum:app::E/variant.V/structfield.0', 'structfield', 'app', '0', 'mod:app', 'enum:app::E/variant.V'],
])('%s is taken apart', (id, kind, crate, name, module, parent) => {
  expect([kindOf, crateOf, nameOf, moduleOf, parentOf].map((part) => part(id))).toEqual([
    kind,
    crate,
    name,
    module,
    parent,
  ]);
  expect(pathOf(id)[0]).toBe(crate);
  expect(['app', 'app@2', 'ap'].filter((key) => isInCrate(id, key))).toEqual([crate]);
});
