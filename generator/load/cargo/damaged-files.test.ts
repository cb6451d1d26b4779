// Cargo's files with one value replaced or some words damaged: a site or a message, and never a crash.
import fc from 'fast-check';
import { parse, stringify } from 'smol-toml';
import { expect, test } from 'vitest';
import { damaged } from '../../../platform/damage.testing.js';
import { propertySettings } from '../../../platform/property.testing.js';
import { Sandbox } from '../../index.testing.js';

const FILES = {
  'Cargo.toml': `[workspace]\nmembers = ["d*"]\nexclude = ["x"]\ndefault-members = ["."]\nresolver = "2"
[workspace.package]\nversion = "1.0.0"\n[workspace.dependencies]\ndep = { path = "dep", features = ["a"] }
[package]\nname = "top"\nversion.workspace = true\nedition = "2021"\nbuild = "build.rs"\nreadme = "README.md"
[lib]\npath = "src/lib.rs"\ncrate-type = ["lib"]\n[[bin]]\nname = "b"\npath = "src/lib.rs"\nrequired-features = ["dep/a"]
[dependencies]\ndep = { workspace = true, optional = true }\n[target.'cfg(any(unix, windows))'.dependencies]\nfar = ">=1, <2"
[features]\ndefault = ["dep:dep", "dep?/a"]\n[lints.rustdoc]\nall = { level = "warn", priority = -1 }
[patch.crates-io]\nfar = { git = "https://example.com/far" }\n`,
  'Cargo.lock': `[[package]]\nname = "far"\nversion = "1.0.0"\nsource = "git+https://example.com/far#ab"
[[package]]\nname = "top"\nversion = "1.0.0"\ndependencies = ["far 1.0.0"]\n`,
  '.cargo/config.toml': `paths = ["dep"]\ninclude = [{ path = "more.toml", optional = true }]
[build]\nrustflags = ["--cfg", "a"]\ntarget = "x86_64-apple-darwin"\n[target.'cfg(unix)']\nrustdocflags = "--cfg b"
[env]\nA = { value = "a", relative = true }\n[source.pool]\ndirectory = "pool"\n`,
  'src/lib.rs': '',
  'dep/Cargo.toml': '[package]\nname = "dep"\n[features]\na = []',
  'dep/src/lib.rs': '',
  'pool/far-1.0.0/Cargo.toml': '[package]\nname = "far"\nversion = "1.0.0"',
  'pool/far-1.0.0/src/lib.rs': '',
};
const STRAYS = ['(', ')', '[', '*', '"', '\\u0000', 'é', '__proto__'];
const VALUES = [
  '',
  '.',
  'a\0',
  '[z-a]',
  '**',
  'cfg(',
  'dep:',
  1,
  true,
  [],
  [''],
  [[]],
  {},
  { workspace: true },
];

function withValueReplaced(text: string) {
  return fc
    .tuple(fc.noBias(fc.nat(text.split('=').length * 2)), fc.constantFrom<unknown>(...VALUES))
    .map(([at, value]) => {
      let place = -1;
      return stringify(JSON.parse(JSON.stringify(parse(text), (_, old) => (place++ === at ? value : old))));
    });
}

test('damaged manifests, lock files and configuration', async () => {
  const box = new Sandbox(FILES);
  await box.doc('--check');
  const change = fc.oneof(
    ...(['Cargo.toml', 'Cargo.lock', '.cargo/config.toml'] as const).map((file) =>
      fc
        .oneof(damaged(FILES[file], STRAYS), withValueReplaced(FILES[file]))
        .map((text) => ({ [file]: text })),
    ),
  );
  const holds = async (files: Record<string, string>) => {
    box.write({ ...FILES, ...files });
    const { exitCode, stderr } = await box.run('--check');
    expect(exitCode === 0 || stderr.includes('error'), stderr).toBe(true);
  };
  await fc.assert(fc.asyncProperty(change, holds), propertySettings(60));
});
