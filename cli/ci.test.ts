import { existsSync, rmSync } from 'node:fs';
import { expect, test } from 'vitest';
import { repository } from './repository.testing.js';

const MANIFEST = '[package]\nname = "sums"\nversion = "0.1.0"\nedition = "2021"\n';
const SOURCE = '//! Sums.\n\n/// Adds.\npub fn add() {}\n\n/// Subtracts.\npub fn sub() {}\n';
const LOCAL = {
  DOCPROOF_BROWSER: 'no-such-browser',
  CI: '',
  GITHUB_BASE_REF: '',
  GITHUB_EVENT_PATH: '',
  GITHUB_REF: '',
};

function branch(files, changed) {
  const project = repository(files);
  project.git('switch', '--create', 'topic');
  project.commit(changed);
  return {
    ...project,
    ci: (flags = [], env = {}) => project.run(['ci', '--offline', ...flags], { ...LOCAL, ...env }),
    report: (folder = '.docproof/diff') => JSON.parse(project.read(`${folder}/report.json`)),
  };
}

test('a docs edit and an addition pass without a browser, beside files that are no fixtures', () => {
  const project = branch(
    { 'Cargo.toml': MANIFEST, 'src/lib.rs': SOURCE, 'fixtures/input.rs': 'not rust' },
    { 'src/lib.rs': `${SOURCE.replace('Adds', 'Adds up')}pub fn mul() {}\n` },
  );
  expect(project.ci()).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('left out: the pictures'),
  });
  expect(project.git('status', '--porcelain')).toBe('');
  expect(project.run(['review', '--accept-all']).stdout).toContain('Nothing to review');
  expect(project.ci(['--fail-on', 'compatible']).status).toBe(1);
});

test('a removal fails until it is approved, and the approval is pruned once it is merged', () => {
  const project = branch(
    { 'Cargo.toml': MANIFEST, 'src/lib.rs': SOURCE },
    { 'src/lib.rs': SOURCE.split('\n/// Sub')[0] },
  );
  const failed = project.ci([], {
    GITHUB_ACTIONS: 'true',
    GITHUB_STEP_SUMMARY: project.path('.git/summary'),
  });
  expect(failed).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('::error file=src/lib.rs,line=4,'),
  });
  expect(project.read('.git/summary')).toBe(project.read('.docproof/diff/summary.md'));
  expect(project.read('.docproof/diff/junit.xml')).toContain('failures="1"');

  expect(project.run(['review', '--accept', 'sums::sub']).status).toBe(0);
  expect(project.run(['review', '--prune']).stdout).toContain('No approval is spent');
  project.commit();
  expect(project.ci().status).toBe(0);
  expect(project.ci(['topic']).status).toBe(0);
  expect(project.run(['review', '--prune']).stdout).toContain('Removed 1 spent approval');
  expect(existsSync(project.path('docproof.approvals'))).toBe(false);

  project.git(
    'commit',
    '--all',
    '--message',
    `Approve\n\n${/^Docs-Approved:.*/m.exec(project.read('.git/summary'))[0]}`,
  );
  expect(project.ci().status).toBe(0);
});

test('shards merge without a repository, and a failed fixture or a missing shard fails the merge', () => {
  const fixture = (name) => `#![crate_name = "f"]\n//@ has f/fn.${name}.html\npub fn here() {}\n`;
  const project = branch(
    { 'Cargo.toml': MANIFEST, 'src/lib.rs': SOURCE, '.gitignore': 'out-*' },
    { 'fixtures/a.rs': fixture('here'), 'fixtures/b.rs': fixture('absent') },
  );
  expect([1, 2].map((n) => project.ci(['--shard', `${n}/2`, '-o', `out-${n}`]).status)).toEqual([0, 1]);
  rmSync(project.path('.git'), { recursive: true });
  expect(project.ci(['--merge', 'out-1', 'out-2']).status).toBe(1);
  expect(project.report().gate).toMatchObject({
    checked: ['Fixtures: 1 passed, 1 failed.'],
    entries: [{ category: 'fixtures', location: { file: 'fixtures/b.rs', line: 2 } }],
  });
  expect(project.ci(['--merge', 'out-1'])).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('shard 2/2 is missing'),
  });
});

test('a head that does not build fails, and a base that does not build is unchecked', () => {
  const project = branch(
    { 'Cargo.toml': MANIFEST, 'src/lib.rs': 'compile_error!("no");' },
    { 'src/lib.rs': SOURCE },
  );
  expect(project.ci().status).toBe(1);
  expect(project.report().gate.entries).toMatchObject([{ category: 'unchecked', id: expect.any(String) }]);
  project.write('src/lib.rs', `${SOURCE}compile_error!("again");\n`);
  expect(project.ci(['topic'])).toMatchObject({ status: 1, stderr: expect.stringContaining('again') });
  expect(project.report().gate.entries).toMatchObject([
    { category: 'failure', location: { file: 'src/lib.rs', line: 8 } },
  ]);
});

test('a package that a branch adds in a subfolder is verified, with the settings of its manifest', () => {
  const project = branch(
    { 'README.md': '' },
    {
      'sums/Cargo.toml': `${MANIFEST}[features]\nextra = []\n[package.metadata.docproof]\nfeatures = ["extra"]\nverify.ignore = ["dead-link * *old.html", "unresolved-link * *Old*"]\n`,
      'sums/src/lib.rs': `${SOURCE}/// [a](old.html) [b](new.html) [Old]\n#[cfg(feature = "extra")]\npub fn extra() {}\n`,
    },
  );
  const { status, stdout } = project.shell('cd sums && docproof ci --offline --reporter github', {
    ...LOCAL,
    GITHUB_WORKSPACE: project.root,
  });
  expect([status, stdout.match(/^::error [^:]*line=\d+/gm)]).toEqual([
    1,
    ['::error file=sums/src/lib.rs,line=8'],
  ]);
  project.shell('cd sums && docproof doc -o site');
  expect(existsSync(project.path('sums/site/sums/fn.extra.html'))).toBe(true);
  expect(project.shell('cd sums && docproof verify')).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('new.html'),
  });
});
