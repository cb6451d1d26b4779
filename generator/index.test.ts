import fc from 'fast-check';
import { expect, test } from 'vitest';
import { UsageError } from '../platform/errors.js';
import { propertySettings } from '../platform/property.testing.js';
import { generate } from './generate.js';
import { Arguments } from './options/arguments.js';
import { FLAGS } from './options/flags.js';
import { parseOptions } from './options/parse.js';
import { Sandbox } from './index.testing.js';

const LIB = { 'my-lib.rs': '#[cfg(feature = "x")] pub struct X; pub struct Always; struct Private;' };

test('a root file is documented into doc/ under its own name', async () => {
  const box = new Sandbox(LIB);
  expect(await box.doc('my-lib.rs')).toMatchObject({
    stderr: '',
    site: box.path('doc'),
    startPage: 'my_lib/index.html',
  });
  expect(box.items('doc/my_lib')).toEqual(['struct.Always']);
});

test("flags come from @files, in each of rustdoc's spellings", async () => {
  const box = new Sandbox({
    ...LIB,
    args: '\uFEFF--cfg\r\nfeature="x"\r\n--resource-suffix\r\n\r\n--crate-name=named\r\n--out-dir\r\nmy site\r\n\r\n',
  });
  await box.doc(
    'my-lib.rs @args -Zunstable-options -Z ui-testing -Cmetadata=x -L dependency=. --document-private-items',
  );
  expect(box.items('my site/named')).toEqual(['struct.Always', 'struct.Private', 'struct.X']);
});

test('a source error exits 1, and the rest is still documented', async () => {
  const box = new Sandbox({ 'a.rs': 'pub mod absent;\npub struct Kept;' });
  const { exitCode, stderr } = await box.run('a.rs');
  expect([exitCode, box.has('doc/a/struct.Kept.html')]).toEqual([1, true]);
  expect(stderr).toContain('a.rs:1:');
});

test('--check writes nothing, and a denied lint exits 1', async () => {
  const box = new Sandbox({ 'a.rs': '//! See [nothing].' });
  expect((await box.run('a.rs --check')).exitCode).toBe(0);
  expect((await box.run('a.rs --check -D warnings')).exitCode).toBe(1);
  expect(box.has('doc')).toBe(false);
});

test.each([
  ['my-lib.rs --document-privat-items', 'did you mean --document-private-items?'],
  ['my-lib.rs --edition 2020', '2015, 2018, 2021, 2024'],
  ['-', 'standard input is not read'],
  ['my-lib.rs --out-dir', '--out-dir needs a value'],
  ['my-lib.rs --check=yes', '--check takes no value'],
  ['my-lib.rs --crate-name ../up', 'is not a crate name'],
  ['my-lib.rs --resource-suffix /../x', 'cannot hold a slash'],
  ['my-lib.rs --cfg feature=x', 'NAME="VALUE"'],
  ['my-lib.rs --emit=html', '--emit takes'],
  ['my-lib.rs --features x', 'needs a Cargo package'],
  ['my-lib.rs --merge=shared --parts-out-dir p', 'goes with --merge=none'],
  ['my-lib.rs --merge=finalize --parts-out-dir p', 'goes with --merge=none'],
  ['my-lib.rs --merge=none --include-parts-dir p', 'goes with --merge=finalize'],
  ['my-lib.rs --merge=none --parts-out-dir p --parts-out-dir q', 'only once'],
  ['my-lib.rs --no-html --merge=finalize', 'nothing to merge'],
  ['my-lib.rs my-lib.rs', 'are both the crate'],
  ['--merge=finalize', 'nothing to merge'],
  ['absent.rs', 'absent.rs: no such file'],
  ['', 'no Cargo.toml'],
])('wrong use exits 2 with its reason: %s', async (line, reason) => {
  const box = new Sandbox(LIB);
  expect(await box.run(line)).toMatchObject({ exitCode: 2, stderr: expect.stringContaining(reason) });
  expect(box.list('.')).toEqual(['my-lib.rs']);
});

test('any command line is either understood or refused as wrong use', () => {
  const flag = fc.constantFrom(...Object.keys(FLAGS)).map((name) => `--${name}`);
  const word = fc.oneof(
    flag,
    fc.string(),
    fc.tuple(flag, fc.string()).map((pair) => pair.join('=')),
  );
  fc.assert(
    fc.property(fc.array(word, { maxLength: 6 }), (args) => {
      try {
        parseOptions(new Arguments(args));
      } catch (error) {
        expect(error).toBeInstanceOf(UsageError);
      }
    }),
    propertySettings(300),
  );
});

test('generate() resolves with the site, and rejects on wrong use', async () => {
  const box = new Sandbox(LIB);
  const settings = { cwd: box.root, inputs: ['my-lib.rs'], outDir: 'site' };
  expect(await generate({ ...settings, documentPrivateItems: true })).toMatchObject({
    ok: true,
    site: box.path('site'),
  });
  expect(box.items('site/my_lib')).toContain('struct.Private');
  await expect(generate({ ...settings, flags: ['--nope'] })).rejects.toThrow(UsageError);
});
