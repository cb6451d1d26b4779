// What every command has in common: help, exit codes, and behaviour on a full disk or after a kill.
import { existsSync, readdirSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { COMMANDS } from './commands.js';
import { temporaryProject } from './project.testing.js';

test.each(COMMANDS.map(({ name }) => name))(
  '%s has an example in its help, and exits 2 on wrong use',
  (name) => {
    const project = temporaryProject();
    const example = new RegExp(`Examples?:\\n  .*docproof ${name}\\b`);
    expect(project.run([name, '--help'])).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(example),
    });
    expect(project.run([name, '--no-such-flag'])).toMatchObject({
      status: 2,
      stdout: '',
      stderr: expect.stringMatching(/^error: /),
    });
  },
);

test('no command, or an unknown one, exits 2', () => {
  const project = temporaryProject();
  expect(project.run([])).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/Commands:[^]*Examples:/),
  });
  expect(project.run(['tset'])).toMatchObject({ status: 2, stderr: expect.stringContaining('test?') });
});

describe.skipIf(process.platform !== 'linux')('on Linux', () => {
  test('a report that cannot be written is no pass, but a reader may stop early', () => {
    const project = temporaryProject({ 'fixtures/a.rs': '//@ has a/index.html' });
    expect(project.shell('docproof test --reporter json > /dev/full')).toMatchObject({
      status: 1,
      stderr: 'error: standard output: cannot write: the disk is full\n',
    });
    expect(project.shell('(docproof test ; echo $? >&2) | true').stderr).toBe('0\n');
  });

  // A cap on the size of files fails a write half way, as a full disk does.
  test('a write that fails half way keeps the old snapshot, and leaves no pass', () => {
    const fixture = `//@ snapshot docs a/index.html 'css:.docblock'\n#![doc = "${'Words. '.repeat(2000)}"]`;
    const project = temporaryProject({ 'fixtures/a.rs': fixture, 'fixtures/a.docs.html': '<p>Old</p>' });
    const { status, stdout, stderr } = project.shell('ulimit -f 8; docproof test --bless');
    expect([status, stdout + stderr]).toEqual([1, expect.stringMatching(/a\.docs\.html: cannot write/)]);
    expect(project.read('fixtures/a.docs.html')).toBe('<p>Old</p>');
    expect(readdirSync(project.path('fixtures'))).toEqual(['a.docs.html', 'a.rs']);
  });

  test('a site that was cut short fails verify, and the next run mends it', () => {
    const project = temporaryProject({ 'a.rs': 'pub struct A;' });
    expect(project.shell('ulimit -f 8; docproof doc a.rs')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('cannot write'),
    });
    expect(project.run(['verify', 'doc']).status).not.toBe(0);
    expect([project.run(['doc', 'a.rs']).status, project.run(['verify', 'doc']).status]).toEqual([0, 0]);
  });

  test.each(['SIGINT', 'SIGKILL'] as const)('so does one whose run got %s', async (signal) => {
    const source = Array.from({ length: 400 }, (_, index) => `pub struct S${index};`).join('\n');
    const project = temporaryProject({ 'a.rs': source });
    const { child, exited } = project.start(['doc', 'a.rs']);
    await expect.poll(() => existsSync(project.path('doc/a')), { interval: 2, timeout: 60_000 }).toBe(true);
    child.kill(signal);
    expect(await exited).not.toBe(0);
    expect(project.run(['verify', 'doc']).status).not.toBe(0);
    project.write('a.rs', 'pub struct A;');
    expect([project.run(['doc', 'a.rs']).status, project.run(['verify', 'doc']).status]).toEqual([0, 0]);
  });
});

test('a command that can never finish does not pass', () => {
  const project = temporaryProject({ 'docproof.config.ts': 'await new Promise(() => {});', 'a.rs': '' });
  expect(project.run(['test', 'a.rs'])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('stopped before it had finished'),
  });
});
