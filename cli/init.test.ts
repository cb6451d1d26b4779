// What `docproof init` writes and keeps, how its workflow gets docproof, and what the user is told.
import { existsSync, readdirSync } from 'node:fs';
import { delimiter } from 'node:path';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { temporaryProject } from './project.testing.js';

function init(files: Record<string, string>, ...flags: string[]) {
  const project = temporaryProject(files);
  const { stdout } = project.run(['init', ...flags]);
  return { project, stdout, workflow: project.read('.github/workflows/docproof.yml') };
}

const installScript = (workflow: string): string =>
  parse(workflow).jobs.docs.steps.find((step: { name?: string }) => step.name === 'Install docproof').run;

const dependingOn = (docproof: string) => ({
  'package.json': JSON.stringify({ devDependencies: { docproof } }),
});

test.skipIf(process.platform === 'win32')('with no source, the step fails until a variable names one', () => {
  const { project, stdout, workflow } = init({});
  expect(stdout).toContain('Set the repository variable DOCPROOF_PACKAGE');
  expect(workflow).toContain('DOCPROOF_PACKAGE: ${{ vars.DOCPROOF_PACKAGE }}');
  project.write('step.sh', installScript(workflow));
  project.write('bin/npm', '#!/bin/sh\necho "$@" > installed', 0o755);
  const env = {
    PATH: project.path('bin') + delimiter + process.env.PATH,
    RUNNER_TEMP: 'tmp',
    GITHUB_PATH: 'path',
  };
  const step = (DOCPROOF_PACKAGE: string) => project.shell('sh -e step.sh', { ...env, DOCPROOF_PACKAGE });

  expect(step('').status).not.toBe(0);
  expect(existsSync(project.path('installed'))).toBe(false);
  expect(step('./a.tgz').status).toBe(0);
  expect(project.read('installed')).toBe(
    'install --allow-git=root --allow-remote=root --prefix tmp/docproof ./a.tgz\n',
  );
  expect(project.read('path')).toBe('tmp/docproof/node_modules/.bin\n');
});

test('--package wins over a dependency', () => {
  const { stdout, workflow } = init(
    dependingOn('file:../a.tgz'),
    '--package',
    'git+https://example.com/a#v1',
  );
  expect(installScript(workflow)).toContain(" 'git+https://example.com/a#v1'\n");
  expect(stdout).not.toContain('cannot install');
});

test.each([
  ['file:vendor/a.tgz', false],
  ['file:../a.tgz', true],
  ['git+file:///elsewhere/a', true],
])('a dependency on %s is out of the reach of CI: %s', (spec, isOutside) => {
  const { stdout, workflow } = init({ ...dependingOn(spec), 'package-lock.json': '{}' });
  expect(installScript(workflow)).toMatch(/^npm ci --allow-git=root .*\necho "\$PWD\/node_modules\/.bin"/);
  expect(stdout.includes('outside the repository')).toBe(isOutside);
});

test('node_modules is kept out of git, once', () => {
  const { project } = init({ 'node_modules/a.js': '', '.gitignore': '/target\n/.docproof\n' });
  project.run(['init']);
  expect(project.read('.gitignore')).toBe('/target\n/.docproof\nnode_modules/\n');
});

test("a tarball's path cannot be taken for a repository on GitHub", () => {
  expect(installScript(init({}, '--package', 'vendor/a.tgz').workflow)).toContain(' ./vendor/a.tgz\n');
});

test('--action writes short workflows, and no config', () => {
  const { project, stdout, workflow } = init({ 'Cargo.toml': '' }, '--action', 'example/docproof@v1');
  expect(parse(workflow).jobs.docs.steps).toMatchObject([
    { with: { submodules: 'recursive', 'persist-credentials': false } },
    { uses: 'example/docproof@v1' },
  ]);
  expect(workflow.split('\n').length).toBeLessThanOrEqual(20);
  const comment = parse(project.read('.github/workflows/docproof-comment.yml'));
  expect(comment.on.workflow_run.workflows).toEqual([parse(workflow).name]);
  expect(existsSync(project.path('docproof.config.ts'))).toBe(false);
  expect(stdout).not.toContain('cannot install');
});

test.each([
  [['--action', 'docproof'], 'takes OWNER/REPO@REF'],
  [['--action', 'a/b@v1', '--gitlab'], 'cannot be used with'],
  [['--gitlab', '--shards', '201'], 'from 1 to 200'],
  [['--package', ''], 'takes a git URL or a tarball'],
])('%j is refused, and nothing is written', (flags, message) => {
  const project = temporaryProject();
  expect(project.run(['init', ...flags])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(message),
  });
  expect(readdirSync(project.root)).toEqual([]);
});

test('--gitlab starts a pipeline, and never replaces one', () => {
  const project = temporaryProject();
  project.run(['init', '--gitlab']);
  const [{ local }] = parse(project.read('.gitlab-ci.yml')).include;
  expect(parse(project.read(local)).docproof.script[0]).toMatch(/^docproof ci /);
  project.write('.gitlab-ci.yml', 'build: {}\n');
  expect(project.run(['init', '--gitlab', '--force']).stdout).toContain(`- local: ${local}`);
  expect(project.read('.gitlab-ci.yml')).toBe('build: {}\n');
});

test('a second init changes the generator in its own config, and keeps an edited one', () => {
  const { project } = init({});
  const workflow = () => project.read('.github/workflows/docproof.yml');
  project.run(['init', '--generator', 'rustdoc', '--force']);
  expect(project.read('docproof.config.ts')).toContain("generator: 'rustdoc'");
  expect(workflow()).not.toContain('--generator');

  const edited = `// Ours.\n${project.read('docproof.config.ts')}`;
  project.write('docproof.config.ts', edited);
  const { stdout } = project.run(['init', '--generator', 'builtin', '--force']);
  expect(project.read('docproof.config.ts')).toBe(edited);
  expect(workflow()).toContain('docproof ci --generator builtin');
  expect(stdout).toContain('every other command on rustdoc');
});

test('settings in Cargo.toml get no config file beside them', () => {
  const { project } = init({ 'Cargo.toml': '[workspace.metadata.docproof]\n' });
  expect(existsSync(project.path('docproof.config.ts'))).toBe(false);
});
