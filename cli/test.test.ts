import { existsSync } from 'node:fs';
import { describe, expect, test, vi } from 'vitest';
import type { Report } from '../checks/report/result.js';
import { encodeText } from '../platform/encoding.js';
import { findProgram } from '../platform/processes.js';
import { isRunning, temporaryProject } from './project.testing.js';

const PATIENT = { timeout: 60_000, interval: 20 };
const verdicts = (json: string) =>
  Object.fromEntries((JSON.parse(json) as Report).tests.map((it) => [it.file, it.status]));
const passing = (name: string) => `//@ has ${name}/struct.S.html '//pre' 'pub struct S'\npub struct S;\n`;

const WITH_DEPENDENCY = {
  'fixtures/uses.rs':
    '//@ edition: 2021\n//@ aux-crate: renamed=dep.rs\n//@ has uses/struct.D.html\npub use renamed::D;\n',
  'fixtures/auxiliary/dep.rs': 'pub struct D;\n',
};

test('a suite gives one entry a file, keeps its sites, and can be checked again from them', () => {
  const project = temporaryProject({
    ...WITH_DEPENDENCY,
    'fixtures/a.rs': encodeText(passing('a'), { encoding: 'utf-16be', bom: true, lineEnd: '\r\n' }),
    'fixtures/a/nested.rs': passing('nested'),
    'fixtures/wrong.rs': '\n\n//@ has wrong/struct.Gone.html\n',
    'fixtures/inverted.rs': '//@ should-fail\n//@ has gone.html\n',
    'fixtures/not_inverted.rs': '//@ should-fail\n',
    'fixtures/elsewhere.rs': '//@ only-nowhere\n//@ has gone.html\n',
    'fixtures/two.rs':
      '//@ revisions: x y\n//@[x] has two/fn.f.html\n//@[y] !has two/fn.f.html\n#[cfg(x)] pub fn f() {}\n',
    'fixtures/latin.rs': Buffer.from('// café\n', 'latin1'),
    'fixtures/package/Cargo.toml': '',
    'fixtures/package/lib.rs': '//@ has gone.html\n',
    'out/a/mine.txt': 'not written by docproof',
  });
  const run = project.run([
    'test',
    '--out',
    'out',
    '--reporter',
    'json',
    '--reporter',
    'junit=r.xml',
    '--reporter',
    'pretty=r.txt',
    '-j1',
  ]);
  expect([run.status, run.stderr]).toEqual([1, '']);
  expect(verdicts(run.stdout)).toEqual({
    'fixtures/a.rs': 'passed',
    'fixtures/a/nested.rs': 'passed',
    'fixtures/elsewhere.rs': 'skipped',
    'fixtures/inverted.rs': 'passed',
    'fixtures/latin.rs': 'failed',
    'fixtures/not_inverted.rs': 'failed',
    'fixtures/two.rs': 'passed',
    'fixtures/uses.rs': 'passed',
    'fixtures/wrong.rs': 'failed',
  });
  expect(project.read('r.txt')).toMatch(
    /fixtures\/wrong\.rs:3: the site has no file[^]*rerun: docproof test fixtures\/wrong\.rs\n/,
  );
  expect(project.read('r.txt')).toContain('latin.rs:1: the encoding is not UTF-8');
  expect(project.read('r.xml')).toContain('failures="3"');

  project.write('fixtures/a.rs', '//@ has a/struct.S.html\n');
  expect(project.run(['test', '--sites', 'out', '--filter', 'a.rs']).status).toBe(0);
  expect(project.run(['test', '--out', 'out', '--filter', 'a.rs']).status).toBe(1);
  const kept = ['a/a/struct.S.html', 'a/mine.txt', 'a/nested/nested/struct.S.html', 'two/x/two/fn.f.html'];
  expect(kept.map((file) => existsSync(project.path(`out/${file}`)))).toEqual([false, true, true, true]);
});

test('a new fixture passes, and --strict finds what cannot fail', () => {
  const project = temporaryProject({
    'docproof.config.json': '{"test": {"paths": ["cases"], "strict": true, "jobs": 1}}',
    'cases/bare.rs': 'pub struct S;\n',
    'cases/stale.rs': passing('stale'),
    'cases/stale.old.html': '',
    'cases/gone.decl.html': '',
  });
  expect(project.run(['new', 'topic/1st-try']).stdout).toContain('cases/topic/1st-try.rs');
  expect(project.run(['new', 'topic/1st-try']).status).toBe(2);
  const { stdout } = project.run(['test']);
  expect(stdout).toMatch(
    /bare\.rs:1: the fixture has no check[^]*no check uses the snapshot stale\.old\.html[^]*gone\.decl\.html:1: no fixture uses/,
  );
  expect(stdout).toContain('3 failed, 1 passed');
});

test('check, query and --bless work on a site that exists', () => {
  const project = temporaryProject({
    'site/k/p.html': '<html><h1 id="t">Title</h1></html>',
    'f.rs': '//@ snapshot h k/p.html //h1\n',
  });
  const check = (...flags: string[]) => project.run(['check', 'site', 'f.rs', ...flags]);
  expect(check()).toMatchObject({ status: 1, stdout: expect.stringContaining('docproof review') });
  expect(check('--bless')).toMatchObject({ status: 0, stdout: expect.stringContaining('blessed f.h.html') });
  expect(verdicts(check('--reporter', 'json').stdout)).toEqual({ 'f.rs': 'passed' });
  project.write('f.old.html', '');
  expect(check('--strict')).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('snapshot f.old.html'),
  });
  expect(project.run(['query', 'site', 'k/p.html', '//h1']).stdout).toBe(
    '1:7 <h1 id="t">\n  Title\n1 match\n',
  );
  expect(project.run(['query', 'site', 'k/p.html', '//h2'])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('<h1 id="t">'),
  });
  expect(project.run(['query', '--suggest', 'site', 'k/p.html', 'Title']).stdout).toBe(
    `//@ has k/p.html '//*[@id="t"]' Title\n`,
  );
});

test.each([
  [['test', 'empty'], 'no test was found'],
  [['test', 'gone'], 'no such file'],
  [['test', '--filter', 'zzz'], "no test's path contains zzz"],
  [['test', '--generator', 'no-such-rustdoc'], 'was not found'],
  [['test', '--reporter', 'jsno'], 'did you mean `json`'],
  [['test', '--reporter', 'json', '--reporter', 'junit'], 'cannot share'],
  [['test', '--reporter', 'json=r', '--reporter', 'junit=r'], 'two reporters'],
  [['test', '--variable', 'ALONE'], 'NAME and a VALUE'],
  [['test', 'fixtures/a'], 'did you mean fixtures/a.rs?'],
  [['check', 'gone', 'fixtures/a.rs'], 'no such folder'],
  [['check', 'fixtures/a.rs', 'empty'], 'is a file; a site is'],
  [['check', 'empty', 'fixtures'], 'takes one fixture'],
])('%j is wrong use', (args, message) => {
  const project = temporaryProject({ 'fixtures/a.rs': '', 'empty/notes.txt': '' });
  expect(project.run(args)).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining(message),
  });
});

test('a run in which every test is skipped does not pass, though a shard of it may', () => {
  const { run } = temporaryProject({ 'fixtures/a.rs': '//@ ignore-test\n' });
  expect(run(['test', '--shard', '1/1', '--reporter', 'json=1.json']).status).toBe(0);
  expect(run(['test', '--merge', '1.json', '--ignore-wording'])).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/--ignore-wording has no effect[^]*every test was skipped/),
  });
});

test('--sites runs search cases on the kept site, and builds nothing', () => {
  const project = temporaryProject({
    'fixtures/s.rs': 'pub struct Kept;',
    'fixtures/s.js': "const EXPECTED = { query: 'Kept', others: [{ path: 's', name: 'Kept' }] };",
  });
  expect(project.run(['test', '--out', 'out']).status).toBe(0);
  project.write('fixtures/s.rs', 'not Rust');
  expect(project.run(['test', '--sites', 'out']).status).toBe(0);
});

test.skipIf(!findProgram('rustdoc'))(
  'rustdoc gets compiled auxiliary crates, and its diagnostics are read',
  () => {
    const project = temporaryProject({
      ...WITH_DEPENDENCY,
      'fixtures/as-json.rs': `//@ is "$.index[?(@.name=='S')].span.filename" $FILE\npub struct S;\n`,
      'fixtures/link.rs': '/// [Gone]\n//~^ WARN unresolved link\npub struct S;\n',
    });
    expect(project.run(['test', '--generator', 'rustdoc', '--bless']).stdout).toContain('3 passed');
    expect(project.read('fixtures/link.stderr')).toContain('--> $DIR/link.rs:1:6');
  },
);

test('--watch reruns only what a saved file affects', async () => {
  const project = temporaryProject({ ...WITH_DEPENDENCY, 'fixtures/a.rs': passing('a') });
  const { output, child, exited } = project.start(['test', '--watch', '-j1']);
  await vi.waitFor(() => expect(output()).toMatch(/2 tests: 2 passed[^]*Watching/), PATIENT);
  project.write('fixtures/auxiliary/dep.rs', 'pub enum D {}\n');
  await vi.waitFor(() => expect(output()).toMatch(/FAIL fixtures\/uses\.rs[^]*1 test: 1 failed/), PATIENT);
  project.write('fixtures/added.rs', passing('added'));
  await vi.waitFor(() => expect(output()).toContain('1 test: 1 passed'), PATIENT);
  child.kill('SIGINT');
  await exited;
});

describe.skipIf(process.platform === 'win32')('with a command as the generator', () => {
  // It does what the fixture's name says.
  const SCRIPT = `#!/bin/sh
case "$1" in
  *hang.rs) sleep 600 & echo $! > "$1.tmp"; mv "$1.tmp" "$1.pid"; wait ;;
  *crash.rs) kill -s SEGV $$ ;;
  *flaky.rs) mkdir "$1.ran" || exit 1 ;;
esac
echo '<html><p>made</p></html>' > page.html`;

  function setUp(...names: string[]) {
    const project = temporaryProject(
      Object.fromEntries(names.map((name) => [`fixtures/${name}.rs`, '//@ has page.html //p made'])),
    );
    project.write('my generator', SCRIPT, 0o755);
    const sleeperIsGone = () =>
      vi.waitFor(() => expect(isRunning(Number(project.read('fixtures/hang.rs.pid')))).toBe(false), PATIENT);
    return { ...project, sleeperIsGone, args: ['test', '--generator', './my generator'] };
  }

  // Where no init process reaps orphans, one that has ended stays listed as a zombie.

  test('a hang, a crash and a flaky fixture each fail alone', async () => {
    const project = setUp('crash', 'flaky', 'hang', 'ok');
    const { stdout } = project.run([
      ...project.args,
      '--timeout',
      '3',
      '--filter',
      'hang',
      '--filter',
      'ok',
      '-j1',
    ]);
    expect(stdout).toMatch(/hang\.rs:1: the test timed out[^]*1 failed, 1 passed/);
    await project.sleeperIsGone();
    const repeated = project.run([
      ...project.args,
      '--repeat',
      '2',
      '--filter',
      'crash',
      '--filter',
      'flaky',
    ]).stdout;
    expect(repeated).toContain('failed with exit code 139');
    expect(repeated).toContain('it failed 1 of 2 runs');
  });

  test('a generator that is killed does not satisfy should-fail', () => {
    const project = setUp('crash');
    project.write('fixtures/crash.rs', '//@ should-fail\n//@ has page.html //p made');
    expect(project.run(project.args)).toMatchObject({
      status: 1,
      stdout: expect.stringContaining('exit code 139'),
    });
  });

  test.each([
    ['SIGINT', 130],
    ['SIGKILL', null],
  ] as const)('%s leaves no process and no pass', async (signal, code) => {
    const project = setUp('hang');
    const { child, exited, output } = project.start([...project.args, '--reporter', 'json=report.json']);
    await vi.waitFor(() => project.read('fixtures/hang.rs.pid'), PATIENT);
    child.kill(signal);
    expect(await exited).toBe(code);
    await project.sleeperIsGone();
    expect([output().includes('passed'), existsSync(project.path('report.json'))]).toEqual([false, false]);
  });

  test('shards merge into one report, with a job summary', () => {
    const project = setUp('a', 'b', 'c');
    for (const index of [1, 2])
      project.run([...project.args, '--shard', `${index}/2`, '--reporter', `json=${index}.json`]);
    expect(project.run(['test', '--merge', '1.json', '2.json'])).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('3 passed'),
    });
    const partial = project.run(['test', '--merge', '1.json', '--reporter', 'github'], {
      GITHUB_STEP_SUMMARY: 'summary.md',
    });
    expect(partial).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(/^::error .*shard 2\/2 is missing/),
    });
    expect(project.read('summary.md')).toContain('1 failed, 2 passed');
  });
});
