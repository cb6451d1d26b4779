import { expect, test } from 'vitest';
import { Sandbox } from '../../index.testing.js';
import { certainCfgs } from './build-script.js';
import { manifest, recordIn } from './packages.testing.js';

const set = (name: string) => `println!("cargo:rustc-cfg=${name}");`;

test.each([
  [set('a'), ['a']],
  ['println!("cargo::rustc-cfg=k=\\"v\\"");', ['k="v"']],
  [`if minor >= 40 || forced { ${set('a')} }`, ['a']],
  [`if minor >= 40 && forced { ${set('a')} }`, []],
  [`if rustc.minor < 40 { ${set('a')} } else if minor > 200 { ${set('b')} } else { ${set('c')} }`, ['c']],
  [`if forced { ${set('a')} } else { ${set('b')} } ${set('c')}`, ['c']],
  [`if threads >= 4 { ${set('a')} }`, []],
  [`match os { "x" => ${set('a').replace(';', ',')} _ => {} }`, []],
  [`#[cfg(windows)] ${set('a')}`, []],
  [`if minor < 20 { return; } ${set('a')} if forced { return; } ${set('b')}`, ['a']],
  ['println!("cargo:rustc-cfg={}", name);', []],
])('%s sets %j', (body, cfgs) => {
  expect(certainCfgs(`fn unused() { ${set('never')} } fn main() { ${body} }`)).toEqual(cfgs);
});

test("a module whose file only the script's cfgs choose is left out with a warning, and recorded as unseen", async () => {
  const box = new Sandbox({
    'Cargo.toml': manifest('p'),
    'build.rs': `fn main() { if probe() { ${set('fast')} } }`,
    'src/lib.rs': '#[cfg_attr(fast, path = "fast/mod.rs")] mod backend;\npub fn f() {}',
    'src/fast/mod.rs': '',
  });
  const { stderr } = await box.doc('-o site --build-record record.json');
  expect(stderr).toContain('warning: module `backend` is left out');
  expect(box.items('site/p')).toEqual(['fn.f']);
  expect(recordIn(box).packages).toMatchObject([
    { inactive: [{ path: 'p::backend', cfg: 'fast', contents: ['src/fast'] }] },
  ]);

  box.write({ 'build.rs': 'fn main() {}' });
  expect((await box.run('-o site')).stderr).toContain('error: module `backend` has no file');
});
