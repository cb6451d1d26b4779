import { expect, test } from 'vitest';
import { certainCfgs } from './build-script.js';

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
