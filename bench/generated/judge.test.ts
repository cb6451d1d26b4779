import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { documentOurs, sourcesOf } from './document.js';
import { writeFixture } from './fixture.js';
import { generateCrate } from './generate.js';
import { judge, shapeOf, shrinkTo, type Oracle } from './judge.js';
import { line, type GeneratedCrate } from './tree.js';

const CRATE: GeneratedCrate = {
  library: 'stub',
  flags: [],
  dependency: [],
  queries: ['Kettle'],
  items: [
    'mod shed { pub struct Kettle { pub lid: u8 } pub struct Pot; }',
    'pub use shed::{Kettle, Pot};',
    '/** Boils. */ pub fn boil(water: Kettle) {}',
    'impl Kettle { pub fn fill(&self) {} }',
  ].map(line),
};

/** Stands in for a rustdoc that differs from us, by documenting an edited crate. */
function oracleWith(from: string, to: string): Oracle {
  return {
    compileError: async () => undefined,
    document: async (crate) => ({
      facts: await documentOurs({
        ...crate,
        items: crate.items.map(({ text }) => line(text.replace(from, to))),
      }),
    }),
  };
}

test.each([
  ['pub fn boil', 'fn boil', ['extra pages', 'extra rows', 'extra search']],
  ['mod shed {', 'mod shed { pub use crate::boil;', []],
  ['shed', 'barn', ['missing redirects', 'extra redirects']],
  ['pub fn fill', 'fn fill', ['extra anchors', 'extra headers']],
  ['water: Kettle', 'water: Pot', ['other declarations', 'other links', 'other search', 'extra results']],
  ['Boils.', 'Boils [away].', ['other docs', 'other rows', 'missing warnings']],
  ['pub lid', '#[deprecated] pub lid', ['missing notes']],
])('an oracle that reads `%s` as `%s` differs in %j', async (from, to, shapes) => {
  const found = (await judge(CRATE, oracleWith(from, to))).unlisted.map(shapeOf);
  expect(found).toEqual(shapes.length === 0 ? [] : expect.arrayContaining(shapes));
});

test("a difference is shrunk to a fixture that states the oracle's result", async () => {
  const oracle = oracleWith('pub fn boil', 'pub unsafe fn boil');
  const [difference] = (await judge(CRATE, oracle)).unlisted;
  const small = await shrinkTo(difference!, CRATE, oracle);
  expect(small.items.map(({ text }) => text)).toEqual(['/** Boils. */ pub fn boil(water: Kettle) {}']);

  const folder = mkdtempSync(join(tmpdir(), 'docproof-generated-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  expect(readFileSync(writeFixture(folder, 'case', small, [difference!]), 'utf8')).toContain(
    "//@ is top/fn.boil.html 'css:.item-decl' 'pub unsafe fn boil(water: Kettle)'",
  );
});

test('a crate depends on its seed alone', () => {
  expect(sourcesOf(generateCrate('one'))).toEqual(sourcesOf(generateCrate('one')));
  expect(sourcesOf(generateCrate('one'))).not.toEqual(sourcesOf(generateCrate('two')));
});
