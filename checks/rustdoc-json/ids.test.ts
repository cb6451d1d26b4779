import { expect, test } from 'vitest';
import { alteredCrate } from './crate.testing.js';
import { checkIds } from './ids.js';
import { asRustdocJson } from './read.js';

const read = (changes: Record<string, unknown>) =>
  asRustdocJson(JSON.parse(alteredCrate(changes)), 'shapes.json');

test('a sound crate has no problem', () => {
  expect(checkIds(read({}).crate)).toEqual({ problems: [], ids: 8 });
});

test.each([
  ['root', 1, 'wrong-id-kind', '$.root'],
  ['index.0.inner.module.items.0', 2, 'wrong-id-kind', "$.index['0'].inner.module.items[0]"],
  ['index.0.inner.module.items.0', 9, 'dangling-id', "$.index['0'].inner.module.items[0]"],
  ['index.2', undefined, 'dangling-id', "$.index['1'].inner.struct.kind.plain.fields[0]"],
  ['index.1.inner.struct.impls.0', 1, 'wrong-id-kind', "$.index['1'].inner.struct.impls[0]"],
  ['index.3.inner.impl.trait.id', 1, 'wrong-id-kind', "$.index['3'].inner.impl.trait.id"],
  [
    'index.3.inner.impl.for.resolved_path.id',
    9,
    'wrong-id-kind',
    "$.index['3'].inner.impl.for.resolved_path.id",
  ],
  ['index.3.inner.impl.items.0', 2, 'wrong-id-kind', "$.index['3'].inner.impl.items[0]"],
  ['index.4.inner.use.is_glob', true, 'wrong-id-kind', "$.index['4'].inner.use.id"],
  ['index.1.links.Gone', 500, 'dangling-id', "$.index['1'].links.Gone"],
  ['index.2.id', 7, 'dangling-id', "$.index['2'].id"],
  ['paths.1.kind', 'enum', 'wrong-id-kind', "$.paths['1'].kind"],
  ['paths.9.crate_id', 5, 'dangling-id', "$.paths['9'].crate_id"],
])('%s = %s is a %s', (path, value, kind, location) => {
  expect(checkIds(read({ [path]: value }).crate).problems).toMatchObject([
    { kind, location, omitted: undefined },
  ]);
});

test('a gap in the ids is an item that rustdoc left out', () => {
  const { problems } = checkIds(read({ 'index.1.links.Private': 6, 'index.4.inner.use.id': 7 }).crate);
  expect(problems).toMatchObject([
    { omitted: 'link', item: 'shapes::Circle', source: 'shapes.rs:2' },
    { omitted: 'private item' },
  ]);
});

test('formats 57 to 61 are read, and a later one with a warning', () => {
  const stability = { feature: 'rust1', level: { stable: { since: '1.0.0' } } };
  expect(read({ format_version: 61, 'index.1.stability': stability }).warning).toBeUndefined();
  expect(read({ format_version: 62, 'index.1.novel': 1 }).warning).toContain('format 62');
  expect(() => read({ format_version: 56 })).toThrow('format 56');
  expect(() => read({ format_version: undefined })).toThrow('not rustdoc JSON');
});

test('an unknown shape is refused by its place', () => {
  expect(() => read({ 'index.2.inner.struct_field': { novel: 1 } })).toThrow(
    "$.index['2'].inner.struct_field",
  );
  expect(() => read({ 'index.1.inner.struct.impls': null })).toThrow("$.index['1'].inner.struct.impls");
});
