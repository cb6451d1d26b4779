import { expect, test } from 'vitest';
import { Sandbox } from '../index.testing.js';

const CRATES = { 'a.rs': '#![no_std] pub struct A;', 'b.rs': '#![no_std] pub struct B;' };

test('crates share a --write-doc-meta-dir, and --read-doc-meta-dir finalizes', async () => {
  const box = new Sandbox(CRATES);
  for (const crate of Object.keys(CRATES)) await box.doc(`${crate} -o site --write-doc-meta-dir meta`);
  expect(box.list('meta')).toEqual(['a.json', 'b.json']);
  expect(box.has('site/crates.js')).toBe(false);
  await box.doc('-o site --read-doc-meta-dir meta');
  expect(box.text('site/crates.js')).toContain('["a","b"]');
});

test.each([
  ['a.rs --read-doc-meta-dir m', 'takes no crate'],
  ['--read-doc-meta-dir m --write-doc-meta-dir n', 'does not go with'],
  ['a.rs --write-doc-meta-dir m --write-doc-meta-dir n', 'only once'],
  ['a.rs --write-doc-meta-dir m --merge=none', 'replaces --merge'],
  ['a.rs --write-doc-meta-dir m --no-html', 'nothing to merge'],
])('%s is refused', async (line, message) => {
  expect(await new Sandbox(CRATES).run(line)).toMatchObject({
    exitCode: 2,
    stderr: expect.stringContaining(message),
  });
});

test('--show-coverage saves its table only with -o, and replaces its own without a warning', async () => {
  const box = new Sandbox(CRATES);
  const { stdout } = await box.doc('a.rs --show-coverage');
  expect(box.has('doc')).toBe(false);
  await box.doc('a.rs --show-coverage -o out');
  expect(await box.doc('a.rs --show-coverage -o out')).toMatchObject({ stdout, stderr: '' });
  expect(box.text('out/a.txt')).toBe(stdout);
});
