import { expect, test } from 'vitest';
import { memorySite } from '../../site.js';
import { Side } from './side.js';
import { filesToVerify } from './verify-scope.js';

const BASE = {
  'k/a.html': '<p id="x">a</p>',
  'k/b.html': '<a href="../src/k/lib.rs.html#2">source</a>',
  'src/k/lib.rs.html': '<a id="1"></a><a id="2"></a>',
  ...Object.fromEntries([1, 2, 3].map((number) => [`k/other${number}.html`, '<p>same</p>'])),
};

test.each([
  [{ 'k/a.html': '<p id="x">edited</p>' }, ['k/a.html']],
  [{ 'k/new.html': '<p>new</p>' }, ['k/new.html']],
  [{ 'src/k/lib.rs.html': '<a id="1"></a>' }, ['src/k/lib.rs.html', 'k/b.html']],
  [{ 'k/a.html': '<p>an anchor is gone</p>' }, undefined],
  [{ 'k/a.html': '<meta http-equiv="refresh" content="0;URL=b.html"><p id="x"></p>' }, undefined],
  [{ 'k/a.html': undefined }, undefined],
])('after %j, the files to verify are %j', async (edits, expected) => {
  const side = (files: object) =>
    new Side(memorySite(new Map(Object.entries(files).filter(([, text]) => text))));
  const files = await filesToVerify({ base: side(BASE), head: side({ ...BASE, ...edits }) });
  expect(files && [...files]).toEqual(expected);
});
