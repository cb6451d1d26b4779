import { symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { Sandbox } from '../index.testing.js';

const manifest = (name) => `[package]\nname = "${name}"\nversion = "0.1.0"\nedition = "2021"\n`;
const PNG = Uint8Array.from([0x89, 0x50, 0x4e, 0x47, 0xff, 0xfe, 0]);

test('an image with an odd name is copied byte for byte, also through metadata', async () => {
  const sandbox = new Sandbox({
    'app.rs': '//! ![a](art/my%20é%231.png) ![b](<art/my é#1.png>)',
    'art/my é#1.png': PNG,
  });
  await sandbox.doc('app.rs --no-html -o meta');
  sandbox.write({ 'art/my é#1.png': 'changed since' });
  await sandbox.doc('meta/app.json');
  const [copy, ...others] = sandbox.list('doc/doc.files');
  expect([copy, others]).toEqual([expect.stringMatching(/^my-é-1-[0-9a-f]{8}\.png$/), []]);
  expect(sandbox.text(`doc/doc.files/${copy}`)).toBe(Buffer.from(PNG).toString());
  expect(sandbox.text('doc/app/index.html').split(`src="../doc.files/${encodeURI(copy)}"`)).toHaveLength(3);
});

test("an inlined item's image comes from its own package, and a removed one goes", async () => {
  const sandbox = new Sandbox({
    'app/Cargo.toml': `${manifest('app')}[dependencies]\nbase.path = "../base"\n`,
    'app/src/lib.rs': 'pub use base::Pump;',
    'base/Cargo.toml': manifest('base'),
    'base/src/lib.rs': '/// ![](../pump.png) ![](gone.png)\npub struct Pump;',
    'base/pump.png': PNG,
  });
  expect((await sandbox.doc('app --no-deps -o doc')).stderr).toBe('');
  expect(sandbox.text('doc/app/struct.Pump.html')).toContain(
    `../doc.files/${sandbox.list('doc/doc.files')[0]}`,
  );
  sandbox.write({ 'app/src/lib.rs': '' });
  await sandbox.doc('app --no-deps -o doc');
  expect(sandbox.has('doc/doc.files')).toBe(false);
});

test("a neighbour whose folder begins like the workspace's keeps its images", async () => {
  const sandbox = new Sandbox({
    'app/Cargo.toml': `${manifest('app')}[dependencies]\nbase.path = "../app-base"\n`,
    'app/src/lib.rs': '',
    'app-base/Cargo.toml': manifest('base'),
    'app-base/src/lib.rs': '//! ![](../pump.png)',
    'app-base/pump.png': PNG,
  });
  expect((await sandbox.doc('app -o doc')).stderr).toBe('');
  expect(sandbox.list('doc/doc.files')).toEqual([expect.stringMatching(/^pump-/)]);
});

test.each([
  ['gone.png', 'there is no such file'],
  ['../Cargo.toml', 'not a file that ends in'],
  ['../../outside.png', 'outside the package'],
  ['escape.png', 'outside the package'],
  ['disguised.png', 'not a file that ends in'],
])('%s is a warning and is not copied', async (path, reason) => {
  const sandbox = new Sandbox({
    'app/Cargo.toml': manifest('app'),
    'app/src/lib.rs': `//! ![](${path})`,
    'outside.png': PNG,
  });
  symlinkSync(sandbox.path('outside.png'), sandbox.path('app/src/escape.png'));
  symlinkSync(sandbox.path('app/Cargo.toml'), sandbox.path('app/src/disguised.png'));
  const { stderr } = await sandbox.doc('app -o doc --error-format short');
  expect(stderr).toMatch(new RegExp(`lib.rs:1:9: warning: .*${reason}`));
  expect(sandbox.has('doc/doc.files')).toBe(false);
});
