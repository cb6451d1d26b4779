import { afterAll, afterEach, expect, test, vi } from 'vitest';
import { temporaryProject } from '../../cli/project.testing.js';
import { builtinGenerator } from '../generators/builtin.js';
import { planRun } from './plan.js';
import { WorkerPool } from './pool.js';
import { runPlan } from './run.js';
import type { RunSettings } from './settings.js';
import { TestWatcher } from './watch.js';

const manifest = (name: string, rest = '') =>
  `[package]\nname = "${name}"\nversion = "0.1.0"\nedition = "2021"\n${rest}`;
const WORKSPACE = {
  'Cargo.toml': manifest(
    'sea-chart',
    '[lib]\nname = "chart"\n[features]\ndeep = []\n[workspace]\nmembers = ["tide"]',
  ),
  'src/lib.rs': 'pub struct Buoy;\n#[cfg(feature = "deep")]\npub struct Trench;',
  'tide/Cargo.toml': manifest('tide-table'),
  'tide/src/lib.rs': 'pub fn ebb() {}',
};
const HAS_BUOY = '//@ package\n//@ has chart/struct.Buoy.html';
const JSON_CHECK = `//@ package\n//@ has "$.index[?(@.name=='Buoy')]"`;

const pool = new WorkerPool();
afterAll(() => pool.stop());
afterEach(() => vi.restoreAllMocks());

function projectWith(tests: Record<string, string>) {
  const entries = Object.entries(tests).map(([name, text]) => [`fixtures/${name}`, text]);
  const project = temporaryProject({ ...WORKSPACE, ...Object.fromEntries(entries) });
  const settingsOf = (more: RunSettings = {}): RunSettings => ({
    paths: [project.path('fixtures')],
    stateDir: project.path('.docproof'),
    jobs: 1,
    ...more,
    project: { folder: project.root, ...more.project },
  });
  /** For each test, its first failure or else its status. */
  const results = async (more?: RunSettings) => {
    const report = await runPlan(await planRun(settingsOf(more)), pool, {});
    return Object.fromEntries(
      report.tests.map(({ file, status, failures }) => [
        file.split('/').at(-1),
        failures[0]?.message ?? status,
      ]),
    );
  };
  return { ...project, settingsOf, results, builds: vi.spyOn(builtinGenerator, 'documentPackage') };
}

test('tests of every kind share one build, and another member gets its own', async () => {
  const project = projectWith({
    'pages.rs': `${HAS_BUOY}\n//@ !has chart/struct.Trench.html\n//@ search Buoy chart::Buoy`,
    'named.rs': '//@ package: sea-chart\n//@ has chart/index.html',
    'member.rs': '//@ package tide-table\n//@ has tide_table/fn.ebb.html',
    'json.rs': JSON_CHECK,
    'search.js': `//@ package\nconst EXPECTED = { query: 'Buoy', others: [{ path: 'chart', name: 'Buoy' }] };`,
    'script.goml': '//@ package\ngo-to: "file://" + |DOC_PATH| + "/chart/struct.Buoy.html"\nassert: "h1"',
  });
  expect(Object.values(await project.results())).toEqual(Array(6).fill('passed'));
  expect(project.builds).toHaveBeenCalledTimes(2);
});

test('what the docs lack, and what a package fixture cannot check, fails', async () => {
  const project = projectWith({
    'page.rs': '//@ package\n//@ has chart/struct.Trench.html',
    'json.rs': JSON_CHECK.replace('Buoy', 'Trench'),
    'search.js': `//@ package\nconst EXPECTED = { query: 'Trench', others: [{ name: 'Trench' }] };`,
    'unknown.rs': '//@ package tides\n//@ should-fail\n//@ !has tides/fn.flood.html',
    'flags.rs': `${HAS_BUOY}\n//@ compile-flags: --document-private-items`,
    'lint.rs': `${HAS_BUOY}\n//~^ WARN unused`,
    'empty.rs': '//@ package',
  });
  expect(await project.results()).toEqual({
    'page.rs': expect.stringContaining('the site has no file'),
    'json.rs': expect.stringContaining('Trench'),
    'search.js': expect.stringContaining('Trench'),
    'unknown.rs': expect.stringContaining('tides'),
    'flags.rs': expect.stringContaining('`compile-flags` has no effect'),
    'lint.rs': expect.stringContaining('diagnostics cannot be checked'),
    'empty.rs': expect.stringContaining('has no check'),
  });
  const withFeature = await project.results({ project: { cargoFlags: ['--features=deep'] } });
  expect(withFeature).toMatchObject({ 'page.rs': 'passed', 'json.rs': 'passed', 'search.js': 'passed' });
});

test('a site that was kept, given or built by the caller is not built again', async () => {
  const project = projectWith({
    'a.rs': HAS_BUOY,
    'json.rs': JSON_CHECK,
    'own.rs': '//@ has own/index.html',
  });
  await project.results({ out: project.path('out') });
  const { record } = await project.builds.mock.results[0]!.value;
  project.builds.mockClear();
  expect(Object.values(await project.results({ sites: project.path('out') }))).toEqual(
    Array(3).fill('passed'),
  );

  const site = project.path('out/_package');
  const filter = ['/a.rs', '/own.rs'];
  const bothPass = { 'a.rs': 'passed', 'own.rs': 'passed' };
  expect(await project.results({ filter, project: { built: { site, record } } })).toEqual(bothPass);
  expect(await project.results({ filter, site, fromConfig: ['site'] })).toEqual(bothPass);
  expect(await project.results({ filter, site })).toEqual({
    'a.rs': 'passed',
    'own.rs': expect.stringContaining('the site has no file'),
  });
  expect(project.builds).not.toHaveBeenCalled();
});

test('--watch builds again when a source changes, and not when a fixture does', async () => {
  const project = projectWith({ 'a.rs': HAS_BUOY, 'own.rs': '//@ has own/index.html' });
  const stop = new AbortController();
  const watcher = new TestWatcher(project.settingsOf(), stop.signal, () => undefined);
  const nextStatuses = async () => {
    const plan = (await watcher.nextPlan())!;
    const report = await runPlan(plan, pool, {});
    await watcher.watchInputs(plan, report);
    return report.tests.map(({ status }) => status);
  };
  try {
    expect(await nextStatuses()).toEqual(['passed', 'passed']);
    project.write('fixtures/a.rs', '//@ package\n//@ has chart/struct.Reef.html');
    expect(await nextStatuses()).toEqual(['failed']);
    expect(project.builds).toHaveBeenCalledTimes(1);
    project.write('src/lib.rs', 'pub struct Reef;');
    expect(await nextStatuses()).toEqual(['passed']);
  } finally {
    stop.abort();
  }
});

test('`new --package` writes fixtures that pass', () => {
  const project = temporaryProject(WORKSPACE);
  project.run(['new', '--package', 'api']);
  project.run(['new', 'tides', '--package', 'tide-table']);
  expect(project.read('fixtures/api.rs')).toMatch(/^\/\/@ package\n[^]*chart\/index\.html/);
  expect(project.read('fixtures/tides.rs')).toMatch(/^\/\/@ package tide-table\n/);
  expect(project.run(['test', '--strict']).stdout).toContain('2 tests: 2 passed');
  expect(project.run(['new', 'other', '--package', 'nowhere']).status).toBe(2);
});
