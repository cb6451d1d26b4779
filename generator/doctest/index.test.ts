import { spawnSync } from 'node:child_process';
import { describe, expect, test, vi } from 'vitest';
import { isRunning, temporaryProject } from '../../cli/project.testing.js';
import { Sandbox } from '../index.testing.js';

const example = (info, ...lines) => ['```' + info, ...lines, '```'].map((line) => `/// ${line}\n`).join('');
const has = (program) => spawnSync(program, ['--version']).status === 0;
const verdicts = (stdout) =>
  Object.fromEntries([...stdout.matchAll(/^test \S+ - (\w+) .* (\w+)$/gm)].map((m) => m.slice(1)));

describe('without a toolchain', () => {
  const files = {
    'kiln.rs':
      '#![doc(test(attr(deny(warnings))))]\npub struct Kiln<T>(T);\nimpl<T> Kiln<T> {\n' +
      example('no_run', '# use kiln::Kiln;', 'fire();') +
      'fn fire() {}\n}\n#[cfg(doctest)]\n#[doc = include_str!("guide.md")]\nstruct Guide;\n',
    'guide.md': 'Intro\r\n\r\n```\r\nread();\r\n```\r\n\r\n```text\r\nprose\r\n```\r\n',
  };

  test('--list prints the programs, under the names of their files and lines', async () => {
    const { stdout } = await new Sandbox(files).doc('kiln.rs --test --list');
    expect(stdout).toContain('// guide.md - Guide (line 3): edition 2015\n');
    expect(stdout).toContain(
      '// kiln.rs - Kiln<T>::fire (line 4): edition 2015, no_run\n#![deny(warnings)]\n' +
        '#[allow(unused_extern_crates)]\nextern crate r#kiln;\nfn main() {\nuse kiln::Kiln;\nfire();\n}\n',
    );
    expect(stdout).toMatch(/\n2 tests\n$/);
  });

  test('filters pick examples, also in a Markdown file', async () => {
    const sandbox = new Sandbox(files);
    const filtered = await sandbox.doc('kiln.rs --test --test-args=--list --test-args=Guide');
    expect(filtered.stdout).toBe('guide.md - Guide (line 3): test\n\n1 test\n');
    expect((await sandbox.doc('guide.md --test --list')).stdout).toContain('guide.md - (line 3)');
  });

  test('--output-format doctest prints each program in parts, and none for an example that does not parse', async () => {
    const sandbox = new Sandbox({
      'a.rs': `${example('ignore-wasm', 'go();')}${example('compile_fail', 'let')}fn f() {}`,
    });
    const { doctests } = JSON.parse((await sandbox.doc('a.rs --output-format doctest')).stdout);
    expect(doctests).toMatchObject([
      {
        name: 'a.rs - f (line 1)',
        doctest_attributes: { ignore: { Some: ['wasm'] } },
        doctest_code: {
          crate_level: '#![allow(unused)]\n',
          code: 'go();',
          wrapper: { before: 'fn main() {\n' },
        },
      },
      { line: 4, doctest_attributes: { no_run: true }, doctest_code: null },
    ]);
  });

  test('a main that would not run is a warning, and an error stops the run before any example', async () => {
    const source = `${example('', 'go();', 'fn main() {}')}${example('no-run', 'go();')}fn f() {}`;
    const result = await new Sandbox({ 'a.rs': source }).run('a.rs --test -D warnings --error-format short');
    expect(result).toMatchObject({ exitCode: 1, stdout: '' });
    expect(result.stderr).toMatch(/error: `no-run` is not[^]*a.rs:1:5: warning: the `main` function/);
  });

  test.each([
    ['', 'need a Rust toolchain'],
    ['--test-args=--shuffle', "Unknown option '--shuffle'"],
  ])('running them with %j exits 2', async (flags, message) => {
    const result = await new Sandbox(files).run(`kiln.rs --test ${flags}`);
    expect(result).toMatchObject({ exitCode: 2, stderr: expect.stringContaining(message) });
  });
});

describe.skipIf(process.platform === 'win32')('with a stand-in for rustc', () => {
  const PATIENT = { timeout: 60_000, interval: 20 };

  /** Every example compiles to this shell script. */
  function running(script: string, ...flags: string[]) {
    const project = temporaryProject({ 'guide.md': '```\nloop {}\n```\n' });
    project.write('example', `#!/bin/sh\n${script}\n`, 0o755);
    project.write('builder', '#!/bin/sh\nwhile [ "$1" != -o ]; do shift; done\ncp example "$2"\n', 0o755);
    const run = project.start(['doc', 'guide.md', '--test', '--test-builder=./builder', ...flags]);
    return { ...run, started: () => Number(/\d+(?=\n)/.exec(project.read('pid'))![0]) };
  }

  test.each(['SIGINT', 'SIGKILL', 'the time limit'])(
    '%s leaves nothing that an example started',
    async (end) => {
      const run = running(
        'sleep 70 & echo $! > pid; wait',
        `--test-timeout=${end.startsWith('SIG') ? 60 : 2}`,
      );
      const pid = await vi.waitFor(run.started, PATIENT);
      if (end.startsWith('SIG')) run.child.kill(end);
      expect(await run.exited).not.toBe(0);
      await vi.waitFor(() => expect(isRunning(pid)).toBe(false), { ...PATIENT, timeout: 10_000 });
    },
  );

  test.each([
    ['kiln::fire();', true],
    ['include!("more.rs");', true],
    ['let n = 1;', false],
  ])('for the example `%s`, building the crate is %s', (code, isBuilt) => {
    const project = temporaryProject({ 'kiln.rs': `${example('no_run', code)}pub fn fire() {}` });
    project.write('builder', '#!/bin/sh\necho "$@" >> calls\n', 0o755);
    expect(project.run(['doc', 'kiln.rs', '--test', '--test-builder=./builder']).status).toBe(0);
    expect(project.read('calls').includes('--crate-name kiln')).toBe(isBuilt);
  });

  test.each([
    ['exit 101', 'exit status 101'],
    ['kill -s USR1 $$', 'signal SIGUSR1'],
  ])('an example that ends with `%s` says so', async (script, status) => {
    const run = running(script);
    expect(await run.exited).toBe(1);
    expect(run.output()).toContain(`The example failed (${status}).`);
  });
});

describe.skipIf(!has('rustc') || !has('cargo'))('with a toolchain', () => {
  const withRust = (files) => Object.assign(new Sandbox(files), { env: process.env });

  test('each example is judged by its attributes, and a failure names its line', async () => {
    const cases = {
      wrong: example('', '# let two = kiln::two();', 'assert_eq!(two, 3);'),
      typo: example('', 'kiln::tow();'),
      passes: example(
        '',
        'let n: u8 = "2".parse()?;',
        'assert_eq!(n, kiln::two());',
        'Ok::<(), std::num::ParseIntError>(())',
      ),
      panics: example('should_panic', 'panic!()'),
      endless: example('', 'loop { std::thread::park(); }'),
      unrun: example('no_run', 'panic!()'),
      skipped: example('ignore', 'nonsense'),
      refused: example('compile_fail', 'let n: u8 = "2";'),
      accepted: example('compile_fail', 'let n = 2;'),
    };
    const items = Object.entries(cases).map(([name, docs]) => `${docs}pub fn ${name}() {}\n`);
    const sandbox = withRust({ 'kiln.rs': `${items.join('')}pub fn two() -> u8 { 2 }` });
    const { stdout, exitCode } = await sandbox.run('kiln.rs --test --edition 2021 --test-timeout 3');
    expect(verdicts(stdout)).toEqual({
      ...{ passes: 'ok', panics: 'ok', unrun: 'ok', refused: 'ok', skipped: 'ignored' },
      ...{ wrong: 'FAILED', typo: 'FAILED', endless: 'FAILED', accepted: 'FAILED' },
    });
    for (const text of [
      'panicked at kiln.rs:3:',
      '--> kiln.rs:7:',
      'stopped after 3 s',
      '4 passed; 4 failed; 1 ignored',
    ]) {
      expect(stdout).toContain(text);
    }
    expect(exitCode).toBe(1);
  });

  test("a package's examples have its features, dev-dependencies and folder", async () => {
    const manifest = (name) => `[package]\nname = "${name}"\nversion = "0.1.0"\nedition = "2021"\n`;
    const code = ['assert!(cfg!(feature = "hot"));', 'assert!(std::fs::metadata(probe::FILE).is_ok());'];
    const sandbox = withRust({
      'kiln/Cargo.toml': `${manifest('kiln')}[features]\nhot = []\n[dev-dependencies]\nprobe.path = "../probe"\n`,
      'kiln/src/lib.rs': `${example('', ...code)}pub fn fire() {}`,
      'probe/Cargo.toml': manifest('probe'),
      'probe/src/lib.rs': 'pub const FILE: &str = "src/lib.rs";',
    });
    expect(verdicts((await sandbox.doc('kiln --test --features hot')).stdout)).toEqual({ fire: 'ok' });
  });
});

describe.skipIf(!has('rustc'))('with rustc', () => {
  const run = (files, flags) => {
    const sandbox = new Sandbox(files);
    sandbox.env = process.env;
    return sandbox.run(`src/a.rs --test --no-run ${flags}`);
  };

  test('an included file is found beside the source, and errors keep their lines', async () => {
    const source = `${example('', 'include_str!("data/note.txt");')}fn found() {}\n${example('', 'include!("gone.rs");')}fn lost() {}`;
    const { stdout } = await run({ 'src/a.rs': source, 'src/data/note.txt': '' }, '');
    expect(verdicts(stdout)).toEqual({ found: 'ok', lost: 'FAILED' });
    expect(stdout).toContain('--> src/a.rs:6:1');
  });

  test('--merge-doctests=yes fails when the examples do not compile together', async () => {
    const result = await run(
      { 'src/a.rs': `${example('', '();')}${example('', 'gone();')}fn f() {}` },
      '--merge-doctests=yes',
    );
    expect(result).toMatchObject({ exitCode: 1, stdout: '' });
    expect(result.stderr).toMatch(/failed to merge doctests[^]*src\/a.rs:5:1: error/);
  });
});
