import { execFileSync } from 'node:child_process';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { temporaryProject } from '../../cli/project.testing.js';
import { repository } from '../../cli/repository.testing.js';
import { branchLines } from '../review/sources/branch-lines.js';
import { commitApprovals } from '../review/sources/commit-approvals.js';
import { Repository } from '../review/sources/git.js';
import { findBase } from './find-base.js';

const open = async (root) => (await Repository.around(root)) as Repository;
const baseOf = async (root, env = {}, given = undefined, offline = false) =>
  findBase(await open(root), { given, offline, env });

/** What a CI runner makes: one commit, detached, and no branch. */
function shallowCheckout(remote, ref) {
  const clone = temporaryProject();
  const git = (...args) => execFileSync('git', args, { cwd: clone.root, stdio: 'pipe' });
  git('init');
  git('remote', 'add', 'origin', pathToFileURL(remote.root).href);
  git('fetch', '--depth=1', 'origin', ref);
  git('checkout', '--detach', 'FETCH_HEAD');
  return clone;
}

/** The branch removes `b`, and main has since added two lines above it. */
function pullRequest() {
  const remote = repository({ 'lib.rs': '1\n2\n3\n4\na\nb\nc\n' });
  remote.git('switch', '--create', 'topic');
  remote.git('commit', '--allow-empty', '--message', 'Approve\n\nDocs-Approved: 0123456789abcdef');
  const tip = remote.commit({ 'lib.rs': '1\n2\n3\n4\na\nc\n' });
  remote.git('switch', 'main');
  const target = remote.commit({ 'lib.rs': 'x\ny\n1\n2\n3\n4\na\nb\nc\n' });
  remote.git('switch', '--create', 'merged');
  remote.git('merge', '--no-ff', 'topic');
  remote.git('switch', 'main');
  remote.commit({ later: '' });
  return { remote, tip, target };
}

test("a shallow merge commit is deepened to its base, and its lines become the branch's", async () => {
  const { remote, tip, target } = pullRequest();
  const { root } = shallowCheckout(remote, 'merged');
  await expect(baseOf(root, { GITHUB_BASE_REF: 'main' }, undefined, true)).rejects.toThrow('git fetch');
  expect(await baseOf(root, { GITHUB_BASE_REF: 'main' })).toEqual({
    name: 'origin/main',
    commit: target,
    branchTip: tip,
    notes: [],
  });
  const repository = await open(root);
  const sources = [
    { kind: 'revision', origin: { name: 'main', commit: target }, repository },
    { kind: 'working-tree', origin: { name: 'head', commit: await repository.commitOf('HEAD') }, repository },
  ];
  expect(await commitApprovals(sources)).toEqual(['0123456789abcdef']);
  const lines = await branchLines(sources, tip);
  expect(await lines.ofHead({ file: 'lib.rs', line: 8 })).toEqual({ file: 'lib.rs', line: 6 });
  expect(await lines.ofBase({ file: 'lib.rs', line: 8 })).toEqual({ file: 'lib.rs', line: 5 });
  expect(await lines.ofBase({ file: 'gone.rs', line: 1 })).toBeUndefined();
});

test.each([
  ['no variable', () => [{}]],
  ['a named branch', () => [{}, 'main']],
  [
    "GitLab's variables",
    (first) => [{ CI_MERGE_REQUEST_DIFF_BASE_SHA: first, CI_MERGE_REQUEST_TARGET_BRANCH_SHA: '' }],
  ],
  ['a push of the branch', () => [{ CI_COMMIT_BRANCH: 'topic', CI_DEFAULT_BRANCH: 'main' }, '0'.repeat(40)]],
])('a shallow branch finds where it left its base, given %s', async (_, request) => {
  const { remote } = pullRequest();
  const base = await baseOf(shallowCheckout(remote, 'topic').root, ...request(remote.first));
  expect(base).toMatchObject({ commit: remote.first, branchTip: undefined });
});

test('a push to the default branch is compared with what was there before it', async () => {
  const { remote, target } = pullRequest();
  const clone = shallowCheckout(remote, 'main');
  clone.write('event.json', JSON.stringify({ before: remote.first, repository: { default_branch: 'main' } }));
  const env = { CI: 'true', GITHUB_REF: 'refs/heads/main', GITHUB_EVENT_PATH: clone.path('event.json') };
  expect((await baseOf(clone.root, env)).commit).toBe(remote.first);
  expect((await baseOf(shallowCheckout(remote, 'main').root, { CI: 'true' })).commit).toBe(target);
  const onBase = { GITHUB_BASE_REF: 'main', GITHUB_EVENT_NAME: 'pull_request_target' };
  await expect(baseOf(clone.root, onBase)).rejects.toThrow('checks out the base');
});

test('on the default branch, the base is the previous commit, unless there are edits to check', async () => {
  const project = repository({ file: '1' });
  expect(await baseOf(project.root)).toMatchObject({
    commit: project.first,
    notes: [expect.stringContaining('first commit')],
  });
  const second = project.commit({ file: '2' });
  expect((await baseOf(project.root)).commit).toBe(project.first);
  project.write('file', '3');
  expect((await baseOf(project.root)).commit).toBe(second);
  project.git('branch', '--move', 'one');
  project.git('branch', 'other');
  await expect(baseOf(project.root)).rejects.toThrow('name the base');
});
