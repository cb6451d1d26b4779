// What is documented for each command line, and, where cargo is installed, that cargo plans the same.
import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { hostTriple } from '../../frontend/expand/targets.js';
import { Sandbox } from '../../index.testing.js';

const library = (name: string, rest = '', source = '') => ({
  [`${name}/Cargo.toml`]: `[package]\nname = "${name}"\nversion = "1.0.0"\nedition = "2021"\n${rest}`,
  [`${name}/src/lib.rs`]: source,
});
const uses = (table: string, ...names: string[]) =>
  `[${table}]\n${names.map((name) => `${name} = { path = "../${name}" }\n`).join('')}`;

const HOST = process.platform === 'win32' ? 'windows' : 'unix';
const FILES = {
  ...library(
    'app',
    uses('dependencies', 'quiet', 'derive') +
      uses('dev-dependencies', 'tool') +
      uses('build-dependencies', 'builder'),
  ),
  'app/src/bin/one.rs': 'fn main() {}',
  'app/src/bin/other.rs': 'fn main() {}',
  'app/examples/demo.rs': 'fn main() {}\nfn make() -> tool::Tool { tool::Tool }',
  ...library('quiet', `[lib]\ndoc = false\n${uses('dependencies', 'below')}`),
  ...library('derive', `[lib]\nproc-macro = true\n${uses(`target.'cfg(${HOST})'.dependencies`, 'native')}`),
  ...library('tool', '', 'pub struct Tool;'),
  ...library('below'),
  ...library('builder'),
  ...library('native'),
};

const CASES = [
  ['--keep-going --timings', 'app derive native one other'],
  ['--bin one --no-deps', 'app one'],
  ['--bin o* --no-deps', 'app one other'],
  ['--example d?mo', 'app demo derive native tool'],
  ['--lib --target wasm32-unknown-unknown', 'app derive native'],
  ['--lib -p quiet', 'below quiet'],
  ['--lib --no-deps -p quiet@1.0 -p app:1', 'app quiet'],
];

test.each(CASES)('`%s` documents %s', async (line, expected) => {
  const box = new Sandbox(FILES);
  await box.doc(`${line} -o site`, 'app');
  expect(box.text('app/site/crates.js')).toContain(JSON.stringify(expected.split(' ')));
});

const hasCargo = /^cargo 1\.95\./.test(spawnSync('cargo', ['-V'], { encoding: 'utf8' }).stdout ?? '');

test.skipIf(!hasCargo)('cargo agrees', () => {
  const cwd = new Sandbox(FILES).path('app');
  for (const [line, expected] of CASES) {
    const args = ['doc', '--offline', '-Zunstable-options', '--unit-graph', ...line.split(' ')];
    const run = spawnSync('cargo', args, {
      cwd,
      env: { ...process.env, RUSTC_BOOTSTRAP: '1' },
      encoding: 'utf8',
    });
    expect(run.status, run.stderr).toBe(0);
    const planned = JSON.parse(run.stdout).units.flatMap(({ mode, target }) =>
      mode === 'doc' ? target.name : [],
    );
    expect(planned.sort().join(' '), line).toBe(expected);
  }
});

test('an example links to a dev-dependency', async () => {
  const box = new Sandbox(FILES);
  await box.doc('app --examples -o site');
  expect(box.text('site/demo/fn.make.html')).toContain('../tool/struct.Tool.html');
});

test.each([
  'path+file:///some/where/quiet#1.0.0',
  'file:///some/where/quiet',
  'git+ssh://git@example.com/repository.git?branch=dev#quiet@1.0.0',
])('-p takes the package id %s', async (id) => {
  const box = new Sandbox(FILES);
  await box.doc(`app --lib --no-deps -p ${id} -o site`);
  expect(box.text('site/crates.js')).toContain('["quiet"]');
});

test.each([
  ['host-tuple', hostTriple()],
  ['../specs/thumbv7em-none-eabi.json', 'thumbv7em-none-eabi'],
])('the target %s has the folder %s', async (target, folder) => {
  const box = new Sandbox(library('a', '', `#[cfg(any(${HOST}, target_arch = "arm"))] pub fn f() {}`));
  await box.doc(`a --target ${target}`);
  expect(box.items(`a/target/${folder}/doc/a`)).toEqual(['fn.f']);
});
