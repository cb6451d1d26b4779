import { describe, expect, test } from 'vitest';
import { temporaryProject } from '../../cli/project.testing.js';
import { failureFrom } from '../runner/finish.js';
import { testOptionsOf, type TestSettings } from '../runner/settings.js';
import { alteredCrate } from '../rustdoc-json/crate.testing.js';
import { memorySite } from '../site.js';
import { checkFixture } from './check-fixture.js';
import { runFixture } from './fixture.js';

// It writes what its flags ask for: a coverage report, the JSON beside it, or a page.
const GENERATOR = `#!/bin/sh
case "$*" in
  *--show-coverage*json*) echo '{"shapes.rs": {"total": 2}}' ;;
  *'--output-format json'*) cp "$0.json" shapes.json ;;
  *) echo '<html><p>page</p></html>' > page.html ;;
esac`;

/** The failures' messages, or `skipped`. */
async function run(
  source: string,
  settings: TestSettings = {},
  { name = 'shapes.rs', json = alteredCrate() } = {},
) {
  const project = temporaryProject({
    [name]: source,
    'generator.json': json,
    'auxiliary/dep.rs': '//@ has gone.html',
  });
  project.write('generator', GENERATOR, 0o755);
  const path = project.path(name);
  const options = testOptionsOf({ generator: project.path('generator'), ...settings });
  const outcome = await runFixture({ path, file: name, suite: project.root }, options).catch((error) => ({
    status: 'failed',
    failures: [failureFrom(error, path)],
  }));
  return outcome.status === 'skipped' ? 'skipped' : outcome.failures.map(({ message }) => message).join('\n');
}

describe.skipIf(process.platform === 'win32')('with a command as the generator', () => {
  test('the directives decide which output is asked for', async () => {
    expect(await run('//@ is $.root 0')).toBe('');
    expect(await run('//@ is $.root 1')).toContain('is 0; expected 1');
    expect(await run('//@ is $.root 0\n//@ has page.html //p page')).toBe('');
    expect(await run('//@ has page.html\n//@ !has shapes.json')).toBe('');
    expect(await run('//@ is $.root 0\n#![crate_name = "shapes"]', {}, { name: 'other.rs' })).toBe('');
  });

  test('a coverage report is read from standard output', async () => {
    const header = '//@ compile-flags: --show-coverage\n';
    expect(await run(`${header}//@ is $.*.total 2`)).toBe('');
    expect(await run(`${header}//@ is $.*.total 3`)).toContain('is 2; expected 3');
  });

  test('every JSON fixture has its ids checked', async () => {
    const json = alteredCrate({ 'index.2': undefined });
    const name = 'rustdoc-json/shapes.rs';
    expect(await run('//@ is $.root 0', {}, { json })).toContain('id 2 is in neither');
    expect(await run('//@ compile-flags: --output-format json', {}, { json })).toContain(
      'id 2 is in neither',
    );
    expect(await run('', { strict: true }, { name, json })).toContain('id 2 is in neither');
    expect(await run('', { strict: true }, { name })).toBe('');
    expect(await run('//@ has page.html', {}, { name, json })).toBe('');
  });

  test.each([
    ['', 'holds no page'],
    ['//@ check-pass', 'holds no page'],
    ['//@ !has shapes/struct.Secret.html', 'holds no page'],
    ['//@ reproducible', 'holds no page'],
    ['//@ should-fail\n//@ has page.html', 'holds no page'],
    ['//@ !has $.secret', 'has no file shapes.json'],
  ])('%j fails when the generator writes nothing', async (source, message) => {
    expect(await run(source, { generator: 'true' })).toContain(message);
  });

  test('a flag that asks for no pages allows an empty site', async () => {
    expect(await run('//@ compile-flags: --check\n//@ !has page.html', { generator: 'true' })).toBe('');
  });

  test.each([
    ["//@ should-fail\n//@ has page.html '//p[' ''", 'is invalid'],
    ["//@ should-fail\n//@ matchesraw page.html '('", 'is invalid'],
    ['//@ should-fail\n//@ is $.root nope', 'is not JSON'],
    ["//@ is $.root 0\n//@ !has shapes.json //p ''", 'has no HTML element'],
    ['//@ has page.html\n//| expected', 'check nothing'],
    ['//@ error-pattern:', 'checks nothing'],
    ['//@ only-linxu', 'did you mean `only-linux`'],
  ])('%j cannot pass', async (source, message) => {
    expect(await run(source)).toContain(message);
  });

  test.each([
    ["//@ hasraw page.html ''", 'cannot fail'],
    ["//@ has page.html 'count(//li)' ''", 'cannot fail'],
    ['//@ revisions: a b\n//@[a] has page.html', '[b] the fixture has no check'],
  ])('%j fails only with --strict', async (source, message) => {
    expect(await run(source)).toBe('');
    expect(await run(source, { strict: true })).toContain(message);
  });
});

test('--strict rejects a directive in an auxiliary file', async () => {
  const source = '//@ aux-build: dep.rs\n//@ has shapes/index.html';
  expect(await run(source, { generator: 'builtin', strict: true })).toContain(
    'dep.rs:1: a directive in an auxiliary file',
  );
});

test('--sites skips a fixture that only has to build', async () => {
  expect(await run('//@ check-pass', { sites: '.' })).toBe('skipped');
});

test('check says what it did not check', async () => {
  const check = (source: string, files: string[], revision?: string) => {
    const site = memorySite(new Map(files.map((file) => [file, '<p></p>'])));
    return checkFixture(site, temporaryProject({ 'f.rs': source }).path('f.rs'), { strict: false, revision });
  };
  const revisions = '//@ revisions: one\n//@ has a.html\n//@[one] has b.html';
  expect(await check('//@ !has b.html', ['a.html'])).toMatchObject({ status: 'passed' });
  expect(await check('//@ !has b.html', ['notes.txt'])).toMatchObject({ status: 'failed' });
  expect(await check('//@ edition: 2021', ['a.html'])).toMatchObject({ status: 'failed' });
  expect(await check(revisions, ['a.html'])).toMatchObject({
    warnings: [expect.stringContaining('--revision one')],
  });
  await expect(check(revisions, ['a.html'], 'on')).rejects.toThrow('did you mean `one`');
});
