import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { expect, test, vi } from 'vitest';
import { temporaryProject } from './project.testing.js';
import { repository } from './repository.testing.js';

const LIBRARY = '/// Adds.\npub fn add() {}\n/// Subtracts.\npub fn sub() {}\n';

const crate = () =>
  repository({ 'Cargo.toml': '[package]\nname = "sums"\nversion = "1.0.0"\n', 'src/lib.rs': LIBRARY });

test('compares the working tree with the merge base, and leaves the checkout as it was', () => {
  const project = crate();
  project.git('branch', 'topic');
  project.commit({ 'src/lib.rs': `${LIBRARY}pub fn only_on_main() {}\n` });
  project.git('switch', 'topic');
  project.write('src/lib.rs', LIBRARY.replace('Adds.', 'Adds.\n///\n/// Never overflows.'));
  const flags = ['diff', 'main', '--no-render', '--ignore', 'src/*'];
  const summary = project.path('.git/summary.md');

  const run = project.run([...flags, '--reporter', 'pretty', '--reporter', 'github'], {
    GITHUB_STEP_SUMMARY: summary,
  });
  expect(run.status).toBe(1);
  expect(run.stdout).toContain(`base: main (${project.first.slice(0, 12)})`);
  expect(run.stdout).toContain('::error file=src/lib.rs,line=4,');
  expect(project.read('.git/summary.md')).toContain(
    '- `sums::add`\n  ```diff\n    Adds.\n  +\n  + Never overflows.',
  );
  expect(JSON.parse(project.read('.docproof/diff/report.json')).pages).toMatchObject([
    { path: 'sums/fn.add.html', status: 'changed' },
  ]);
  expect(project.git('status', '--porcelain')).toBe('M src/lib.rs');
  expect(project.git('worktree', 'list').split('\n')).toHaveLength(1);

  expect(project.run(['review'])).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('+ Never overflows.'),
  });
  expect(project.run(['review', '--accept', 'sums/fn.sub.html']).status).toBe(2);
  expect(project.run(['review', '--accept', 'sums/*']).status).toBe(0);
  expect(project.run(flags)).toMatchObject({ status: 0, stdout: expect.stringContaining('all approved') });
  expect(project.run(['review', '--reject-all']).status).toBe(1);
});

test.each([
  ['master', 'the nearest branches are: main'],
  ['main..HEAD', 'as two arguments: main HEAD'],
])('says what was meant by the base %s', (base, advice) => {
  expect(crate().run(['diff', base])).toMatchObject({ status: 2, stderr: expect.stringContaining(advice) });
});

test('says how to fetch a base that a shallow clone lacks', () => {
  const origin = crate();
  origin.git('switch', '--create', 'topic');
  origin.commit({ 'src/lib.rs': '' });
  const clone = temporaryProject();
  origin.git('clone', '--depth', '1', pathToFileURL(origin.root).href, clone.root);
  const run = clone.run(['diff', 'origin/main']);
  expect(run.status).toBe(2);
  expect(run.stderr).toContain('git fetch --unshallow origin main:refs/remotes/origin/main');
  origin.git('-C', clone.root, 'fetch', '--depth', '1', 'origin', 'main:refs/remotes/origin/main');
  expect(clone.run(['diff', 'origin/main'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('no commit in common'),
  });
});

test('--build runs in a copy of each revision, and its failure is no pass', () => {
  const project = repository({ 'page.html': '<p>one</p>' });
  project.commit({ 'page.html': '<p>two</p>' });
  const diff = (build: string) =>
    project.run(['diff', 'HEAD~1', 'HEAD', '--no-render', '--build', build, '--reporter', 'json']);
  expect(JSON.parse(diff('mv page.html {out}').stdout)).toMatchObject({
    version: 1,
    pages: [{ path: 'page.html', status: 'changed' }],
  });
  expect(existsSync(project.path('page.html'))).toBe(true);
  expect(diff('echo broken >&2; exit 3')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('broken'),
  });
  expect(diff('true')).toMatchObject({ status: 2, stderr: expect.stringContaining('wrote no site') });
});

test('Ctrl-C ends the build and removes the copy', async () => {
  const project = repository({ 'page.html': '' });
  const { child, exited } = project.start([
    'diff',
    'HEAD',
    '--build',
    'echo "$$ $PWD" > "$DOCPROOF_CHECKOUT/started"; exec sleep 100',
  ]);
  await vi.waitFor(() => expect(project.read('started')).toContain('\n'), 60_000);
  child.kill('SIGINT');
  expect(await exited).toBe(130);
  const [pid, copy] = project.read('started').trim().split(/ (.*)/);
  expect(existsSync(copy!)).toBe(false);
  const stateOfBuild = () =>
    execFileSync('sh', ['-c', `ps -o stat= -p ${pid} || true`], { encoding: 'utf8' });
  await vi.waitFor(() => expect(stateOfBuild()).toMatch(/^(Z|$)/), 10_000);
});

test('review accepts one snapshot and rejects another', () => {
  const fixture = (name: string) =>
    `//@ snapshot docs ${name}/fn.f.html '//div[@class="docblock"]'\n/// Text.\npub fn f() {}\n`;
  const project = temporaryProject({ 'fixtures/a.rs': fixture('a'), 'fixtures/b.rs': fixture('b') });
  expect(project.run(['test']).status).toBe(1);
  expect(project.run(['review', '--accept-all', '--reject', 'fixtures/b.rs']).status).toBe(0);
  expect(project.read('fixtures/a.docs.html')).toContain('Text.');
  expect(existsSync(project.path('fixtures/b.docs.html'))).toBe(false);
});

test('review accepts a manifest that verify found to differ', () => {
  const project = temporaryProject({ 'site/a.html': '<p>a</p>', 'site.manifest': 'docproof manifest 1\n' });
  expect(project.run(['verify', 'site', '--manifest', 'site.manifest']).status).toBe(1);
  expect(project.run(['review', '--accept', 'site.manifest']).status).toBe(0);
  expect(project.read('site.manifest')).toContain('a.html');
});

test('init writes a config that loads and a workflow, and keeps what is there', () => {
  const project = crate();
  project.write('.gitignore', 'target\r\n*.bak');
  expect(project.run(['init']).status).toBe(0);
  expect(project.read('.gitignore')).toBe('target\r\n*.bak\r\n.docproof/\r\n');
  expect(project.run(['diff', 'main', 'main'])).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('1 page ignored'),
  });
  const workflow = () => project.read('.github/workflows/docproof.yml');
  expect(project.run(['init', '--shards', '3']).stdout).toContain('--force replaces it');
  expect(workflow()).not.toContain('matrix');
  project.run(['init', '--shards', '3', '--force']);
  expect(workflow()).toContain('shard: [1, 2, 3]');
});

test('swapped revisions are wrong use, and a failure replaces the report and the JUnit file', () => {
  const project = crate();
  project.commit({ 'README.md': 'Words.' });
  const diff = (...args: string[]) =>
    project.run(['diff', ...args, '--no-render', '--reporter', 'junit=j.xml']);
  expect(diff('HEAD~1', 'HEAD', '--theme', 'dark')).toMatchObject({
    status: 0,
    stderr: 'warning: --theme has no effect, because nothing is rendered\n',
  });
  expect(diff('HEAD', 'HEAD~1')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('is an ancestor'),
  });
  project.write('src/lib.rs', 'fn broken( {');
  expect(diff('HEAD').status).toBe(1);
  expect(project.read('.docproof/diff/summary.md')).toMatch(/the comparison failed[^]*did not build/);
  expect(project.read('j.xml')).toContain('<failure message="the docs were not compared"');
  expect(project.run(['review', '--accept-all']).status).toBe(1);
});
