// Runs the workflows' own steps on pull requests to a local repository: a shallow merge commit, and an empty CARGO_HOME.
import { execFileSync, spawnSync } from 'node:child_process';
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { folderSite } from '../site.js';
import { packageFile } from '../../platform/package-files.js';
import { findProgram } from '../../platform/processes.js';
import { parseActionReference } from './github-action-steps.js';
import { OUR_ACTION, runGithubWorkflow } from './github-runner.testing.js';
import { githubWorkflows } from './github.js';
import { runGitlabJobs } from './gitlab-runner.testing.js';
import { gitlabJobs } from './gitlab.js';

/** The package is in a subfolder, and both this and the base branch need quoting in a shell. */
const PREFIX = "the crate's folder/";
const BASE = "release/it's-$1";

const LIBRARY = `pub use units::Metres;

/// A circle around the orign.
pub struct Circle;

impl Circle {
    pub fn radius(&self) {}
    pub fn diameter(&self) {}
}

pub struct Square;

impl Square {
    pub fn side(&self) {}
}
`;

type Edit = [file: string, from: string, to: string];
const TYPO_FIX: Edit = ['src/lib.rs', 'orign', 'origin'];
const NEW_METHOD: Edit = ['src/lib.rs', 'impl Square {', 'impl Square {\n    pub fn diagonal(&self) {}'];
const REMOVED_METHOD: Edit = ['src/lib.rs', '    pub fn diameter(&self) {}\n', ''];
const OTHER_REMOVED_METHOD: Edit = ['src/lib.rs', '    pub fn side(&self) {}\n', ''];
const BROKEN_LINK: Edit = [
  'src/lib.rs',
  'pub struct Square',
  '/// See [this](gone.html).\npub struct Square',
];
const FAILING_FIXTURE: Edit = ['fixtures/ring.rs', 'pub struct Ring', 'pub struct Band'];

const PACKAGE = { kind: 'given', spec: './docproof.tgz' } as const;
const ACTION = parseActionReference(OUR_ACTION);
const github = (source: Parameters<typeof githubWorkflows>[0], shards: number) =>
  githubWorkflows(source, { prefix: PREFIX, shards })[0].text;

let root: string;
let remote: string;

describe.skipIf(process.platform === 'win32')('on a pull request', { timeout: 300_000 }, () => {
  beforeAll(createRemote);
  afterAll(() => rmSync(root, { recursive: true, force: true }));

  describe('the workflow of plain init', () => {
    const workflow = github(PACKAGE, 1);

    test('passes a typo fix and a new method, and reports both', () => {
      const run = onGithub(workflow, branch('harmless', TYPO_FIX, NEW_METHOD));
      expect(run.status, run.log).toBe('passed');
      expect(run.cached.join()).toContain('build-output');
      expect(run.jobSummary).toContain('diagonal');
      expect(run.jobSummary).toContain('origin');
      expect(run.jobSummary).not.toContain('only_on_the_base');
    });

    test.each([
      ['a broken link', BROKEN_LINK, 'src/lib.rs', 'gone.html'],
      ['a failing fixture', FAILING_FIXTURE, 'fixtures/ring.rs', 'struct.Ring.html'],
    ])('fails %s, and annotates it', (name, edit, file, cause) => {
      const run = onGithub(workflow, branch(name.replaceAll(' ', '-'), edit));
      expect(run.status, run.log).toBe('failed');
      expect(run.log.split('\n').find((line) => line.startsWith('::error'))).toMatch(
        new RegExp(`file=${PREFIX}${file},line=.*${cause}`),
      );
    });

    test('fails a removed method, until a commit has the line from the summary', () => {
      const failed = onGithub(workflow, branch('approved-by-line', REMOVED_METHOD));
      expect(failed.status, failed.log).toBe('failed');
      expect(failed.summary()).toContain('diameter');
      git('commit', '--allow-empty', '-m', 'Approve', '-m', approvalLine(failed.summary()));
      const approved = onGithub(workflow, 'approved-by-line');
      expect(approved.status, approved.log).toBe('passed');
    });
  });

  test('two branches with approval files pass, and merge one after the other', () => {
    for (const [name, edit] of [
      ['first', REMOVED_METHOD],
      ['second', OTHER_REMOVED_METHOD],
    ] as const) {
      const failed = onGithub(github(ACTION, 1), branch(name, edit));
      expect(failed.status, failed.log).toBe('failed');
      const review = [packageFile('dist', 'docproof.js'), 'review', failed.report, '--accept-all'];
      expect(spawnSync(process.execPath, review, { cwd: join(remote, PREFIX) }).status).toBe(0);
      commit('Approve');
    }
    const first = onGithub(github(ACTION, 1), 'first');
    expect(first.status, first.log).toBe('passed');

    git('branch', 'after-first', 'refs/pull/1/merge');
    const second = onGithub(github({ kind: 'variable' }, 2), 'second', 'after-first');
    expect(second.status, second.log).toBe('passed');
  });

  test('shards of the action pass harmless and approved changes', () => {
    const name = branch('sharded-good', TYPO_FIX, NEW_METHOD, REMOVED_METHOD);
    const failed = onGithub(github(ACTION, 2), name);
    expect(failed.status, failed.log).toBe('failed');
    expect(failed.cached.join()).toContain('build-output');
    git('commit', '--allow-empty', '-m', 'Approve', '-m', approvalLine(failed.summary()));
    const approved = onGithub(github(ACTION, 2), name);
    expect(approved.status, approved.log).toBe('passed');
  });

  test.each([
    ['GitHub', (name: string) => onGithub(github(PACKAGE, 2), name)],
    ['GitLab', (name: string) => onGitlab(2, name)],
  ])('shards on %s fail with every fault in one summary', (system, runOn) => {
    const run = runOn(branch(`sharded-bad-${system}`, REMOVED_METHOD, BROKEN_LINK, FAILING_FIXTURE));
    expect(run.status, run.log).toBe('failed');
    for (const fault of ['diameter', 'gone.html', 'ring.rs']) expect(run.summary()).toContain(fault);
  });

  test('the job on GitLab passes a typo fix, and keeps the JUnit file', () => {
    const run = onGitlab(1, branch('gitlab', TYPO_FIX));
    expect(run.status, run.log).toBe('passed');
    expect(run.summary()).toContain('origin');
    expect(existsSync(join(run.report, 'junit.xml'))).toBe(true);
  });

  test('the merge fails when no shard could run', () => {
    const run = onGithub(github(ACTION, 2).replace('}}/2', '}} of 2'), branch('no-shards', TYPO_FIX));
    expect(run.status).toBe('failed');
    expect(run.log).toContain('The input shard takes a part and a total');
  });
});

function createRemote() {
  root = realpathSync(mkdtempSync(join(tmpdir(), 'docproof ci ')));
  const units = {
    'Cargo.toml': '[package]\nname = "units"\nversion = "1.0.0"\nedition = "2021"\n',
    'src/lib.rs': '/// A length.\npub struct Metres;\n',
  };
  // With cargo, every job has to fetch the dependency into its empty CARGO_HOME.
  const hasCargo = findProgram('cargo') !== undefined;
  remote = join(root, 'units');
  write(remote, units);
  git('init');
  commit('Start');
  const dependency = hasCargo ? `git = "${pathToFileURL(remote).href}"` : 'path = "../units"';

  remote = join(root, 'remote');
  if (!hasCargo) write(join(remote, 'units'), units);
  write(join(remote, PREFIX), {
    'Cargo.toml': `[package]
name = "shapes"
version = "1.0.0"
edition = "2021"

[dependencies]
units = { ${dependency} }

[package.metadata.docproof.diff]
render = false
`,
    'src/lib.rs': LIBRARY,
    'fixtures/ring.rs': '//@ has ring/struct.Ring.html\npub struct Ring;\n',
  });
  git('init', '--initial-branch', BASE);
  commit('Start');
  git('tag', 'start');
  write(join(remote, PREFIX), { 'src/lib.rs': `pub fn only_on_the_base() {}\n\n${LIBRARY}` });
  commit('Move the base on');
}

/** Makes a branch from before the base's last commit, and leaves it checked out. */
function branch(name: string, ...edits: Edit[]) {
  git('switch', '--create', name, 'start');
  for (const [file, from, to] of edits) {
    const path = join(remote, PREFIX, file);
    writeFileSync(path, readFileSync(path, 'utf8').replace(from, to));
  }
  commit('Change');
  return name;
}

function onGithub(workflow: string, head: string, base = BASE) {
  const ref = 'refs/pull/1/merge';
  git('switch', '--detach', base);
  git('merge', '--no-ff', '--no-edit', head);
  git('update-ref', ref, 'HEAD');
  git('switch', head);
  const folder = mkdtempSync(join(root, 'run-'));
  const side = (name: string) => ({ ref: name, sha: git('rev-parse', name) });
  const result = runGithubWorkflow(workflow, {
    folder,
    remote,
    ref,
    event: { number: 1, pull_request: { number: 1, base: side(base), head: side(head) } },
    env: {
      GITHUB_EVENT_NAME: 'pull_request',
      GITHUB_BASE_REF: base,
      GITHUB_HEAD_REF: head,
      GITHUB_REF: ref,
      GITHUB_SHA: git('rev-parse', ref),
      PACKAGE: PACKAGE.spec,
    },
  });
  const cached = folderSite(join(folder, 'saved-cache')).files();
  return { ...result, cached, ...reportIn(join(folder, 'artifacts', 'docs-report')) };
}

function onGitlab(shards: number, head: string) {
  const folder = mkdtempSync(join(root, 'run-'));
  const result = runGitlabJobs(gitlabJobs(PACKAGE, { prefix: PREFIX, shards }).text, {
    folder,
    remote,
    ref: head,
    env: {
      CI_PIPELINE_SOURCE: 'merge_request_event',
      CI_MERGE_REQUEST_TARGET_BRANCH_NAME: BASE,
      CI_MERGE_REQUEST_DIFF_BASE_SHA: git('merge-base', BASE, head),
    },
  });
  return { ...result, ...reportIn(join(folder, 'artifacts', '.docproof', 'report')) };
}

function reportIn(report: string) {
  return { report, summary: () => readFileSync(join(report, 'summary.md'), 'utf8') };
}

function approvalLine(summary: string) {
  return /^Docs-Approved: .*/m.exec(summary)![0];
}

function write(folder: string, files: Record<string, string>) {
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
}

function commit(message: string) {
  git('add', '--all');
  git('commit', '--message', message);
}

function git(...args: string[]) {
  const settings = [
    'user.name=Test',
    'user.email=test@example.com',
    'commit.gpgsign=false',
    'tag.gpgsign=false',
  ];
  return execFileSync('git', [...settings.flatMap((setting) => ['-c', setting]), ...args], {
    cwd: remote,
    encoding: 'utf8',
    stdio: 'pipe',
  }).trim();
}
