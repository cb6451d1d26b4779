// How the workflow of `docproof init` gets docproof, and what the user is told about it.
import { existsSync } from 'node:fs';
import { delimiter } from 'node:path';
import { expect, test } from 'vitest';
import { temporaryProject } from './project.testing.js';

function init(files: Record<string, string>, ...flags: string[]) {
  const project = temporaryProject(files);
  const { stdout } = project.run(['init', ...flags]);
  return { project, stdout, workflow: project.read('.github/workflows/docproof.yml') };
}

const dependingOn = (docproof: string) => ({
  'package.json': JSON.stringify({ devDependencies: { docproof } }),
});

test.skipIf(process.platform === 'win32')('with no source, the step fails until a variable names one', () => {
  const { project, stdout, workflow } = init({});
  expect(stdout).toContain('Set the repository variable DOCPROOF_PACKAGE');
  expect(workflow).toContain('DOCPROOF_PACKAGE: ${{ vars.DOCPROOF_PACKAGE }}');
  project.write('step.sh', /Install docproof[^]*?run: \|\n([^]*?)\n +- name/.exec(workflow)![1]!);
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
  expect(project.read('installed')).toBe('install --prefix tmp/docproof ./a.tgz\n');
  expect(project.read('path')).toBe('tmp/docproof/node_modules/.bin\n');
});

test('--package wins over a dependency', () => {
  const { stdout, workflow } = init(
    dependingOn('file:../a.tgz'),
    '--package',
    'git+https://example.com/a#v1',
  );
  expect(workflow).toContain('DOCPROOF_PACKAGE: "git+https://example.com/a#v1"');
  expect(stdout).not.toContain('cannot install');
});

test.each([
  ['file:vendor/a.tgz', false],
  ['file:../a.tgz', true],
  ['git+file:///elsewhere/a', true],
])('a dependency on %s is out of the reach of CI: %s', (spec, isOutside) => {
  const { stdout, workflow } = init({ ...dependingOn(spec), 'package-lock.json': '{}' });
  expect(workflow).toMatch(/run: npm ci\n[^]*run: npx docproof test/);
  expect(stdout.includes('outside the repository')).toBe(isOutside);
});

test('node_modules is kept out of git, once', () => {
  const { project } = init({ 'node_modules/a.js': '', '.gitignore': '/target\n/.docproof\n' });
  project.run(['init']);
  expect(project.read('.gitignore')).toBe('/target\n/.docproof\nnode_modules/\n');
});

test('fixtures that the config keeps elsewhere are run', () => {
  const { workflow } = init({ 'docproof.config.json': '{ "test": { "paths": ["tests/docs"] } }' });
  expect(workflow).toContain('name: Run the fixtures\n        run: docproof test');
});
