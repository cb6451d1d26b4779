// Every released value of the package's three entry points. exported-types.ts holds the types.
import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { packageFile } from '../platform/package-files.js';
import { docproof } from './built-package.testing.js';
import { newProject } from './releases.testing.js';

const VALUES = {
  docproof: 'defineConfig runFixtures generate verifySite diffSites openSite memorySite FileError UsageError',
  'docproof/playwright':
    'test expect browserOptions boxOf DocsPage SearchPanel SettingsPanel Sidebar SourceView Tooltips',
};

// In a process of its own, by the package's name: Playwright's `expect` cannot be loaded beside Vitest's.
test.each(Object.entries(VALUES))('%s', (name, values) => {
  const script = `const all = await import('${name}');
    console.log(Object.keys(all).filter((key) => typeof all[key] === 'function').join(' '));`;
  const output = execFileSync(process.execPath, ['--input-type=module', '-e', script], {
    cwd: packageFile(),
  });
  expect(String(output).trim().split(' ')).toEqual(expect.arrayContaining(values.split(' ')));
});

test('the functions of docproof work', async () => {
  const project = newProject('0.1.0');
  const build = async (side: string) =>
    (await docproof.generate({ cwd: project.root, inputs: [`${side}/clock.rs`], outDir: `${side}/site` }))
      .site!;
  const [before, after] = [await build('before'), await build('after')];

  const { problems } = await docproof.verifySite(docproof.openSite(after));
  expect(problems).toContainEqual(expect.objectContaining({ kind: 'dead-link', page: 'clock/fn.tick.html' }));
  const { broken } = await docproof.diffSites(before, after, { render: false });
  expect(broken).toMatchObject([{ page: 'clock/fn.tock.html' }]);

  const site = docproof.memorySite(new Map([['a/index.html', 'A page.']]));
  expect(site.text('a/index.html')).toBe('A page.');
  expect(() => site.text('missing.html')).toThrow(docproof.FileError);
  expect(() => docproof.openSite(project.path('missing'))).toThrow(docproof.UsageError);
  expect(docproof.defineConfig({ generator: 'rustdoc' })).toEqual({ generator: 'rustdoc' });
});

test('docproof/vitest adds its matchers', async () => {
  const { matchers } = await import('../dist/vitest.mjs');
  expect(Object.keys(matchers)).toEqual(
    expect.arrayContaining(['toHavePage', 'toHaveMatch', 'toSatisfyDirectives', 'toPassFixtures']),
  );
  const site = packageFile('compatibility', 'releases', '0.1.0', 'written', 'site');
  expect(site).toHavePage('old/struct.Record.html');
  expect(site).not.toHavePage('old/struct.Tape.html');
  await expect(site).toHaveMatch('old/struct.Record.html', 'css:.top-doc', 'vinyl');
  await expect(site).not.toSatisfyDirectives('//@ has old/struct.Tape.html');
  const project = newProject('0.1.0');
  await expect(project.path('failing')).not.toPassFixtures({ stateDir: project.path('.state') });
});
