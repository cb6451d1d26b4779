import { expect, test } from 'vitest';
import { temporaryProject } from '../../cli/project.testing.js';
import { encodeText } from '../../platform/encoding.js';
import { configuredBuild } from './build.js';
import { loadProject } from './load.js';

const TYPED =
  "import { defineConfig } from 'docproof';\nimport { jobs } from './jobs.ts';\nconst n: number = jobs;\nexport default defineConfig({ test: { jobs: n, out: 'sites' } });\n";

test.each([
  ['docproof.config.ts', encodeText(TYPED, { encoding: 'utf-16le', bom: true, lineEnd: '\r\n' })],
  ['docproof.config.js', "export default { test: { jobs: 3, out: 'sites' } };"],
  ['docproof.config.cjs', "module.exports = { test: { jobs: 3, out: 'sites' } };"],
  ['docproof.config.json', '\uFEFF{"test": {"jobs": 3, "out": "sites"}}'],
])('%s is found from a folder below it', async (name, content) => {
  const { path } = temporaryProject({
    [name]: content,
    'jobs.ts': 'export const jobs: number = 3;',
    'deep/er/file': '',
  });
  const { config, stateDir } = await loadProject(path('deep/er'));
  const section = config.section('test', ['jobs', 'out']);
  expect([section.number('jobs'), section.path('out'), stateDir]).toEqual([
    3,
    path('sites').replaceAll('\\', '/'),
    path('.docproof'),
  ]);
});

test.each([
  [{ 'docproof.config.json': '{"tset": {}}' }, '`tset` is not a setting; did you mean `test`?'],
  [{ 'docproof.config.json': '{"test": {"jobs": "3"}}' }, '`test.jobs` must be a number'],
  [{ 'docproof.config.json': '{\n"test" 1}' }, 'docproof.config.json:2: this is not valid JSON'],
  [{ 'docproof.config.ts': 'export default {' }, 'docproof.config.ts: cannot load'],
  [{ 'docproof.config.js': 'export default 3' }, 'must be an object'],
  [{ 'docproof.config.js': '', 'docproof.config.json': '' }, 'keep one'],
  [
    { 'Cargo.toml': '[package.metadata.docproof]\nall-feature = true' },
    '`package.metadata.docproof.all-feature` is not a setting; did you mean `all-features`?',
  ],
  [
    { 'Cargo.toml': '[workspace.metadata.docproof.test]\njobs = "3"' },
    '`workspace.metadata.docproof.test.jobs` must be a number',
  ],
  [{ 'Cargo.toml': '[package.metadata.docproof]\njobs =' }, 'Cargo.toml:2: this is not valid TOML'],
  [
    {
      'Cargo.toml': 'package.metadata.docproof.test.jobs = 1',
      'docproof.config.json': '{"test": {"jobs": 2}}',
    },
    '`test.jobs` differs from `package.metadata.docproof.test.jobs`',
  ],
])('%j is refused', async (files, message) => {
  const read = async () =>
    (await loadProject(temporaryProject(files).root)).config.section('test', ['jobs']).number('jobs');
  await expect(read()).rejects.toThrow(message);
});

test("a package's settings stand over its workspace's, and the command line's over both", async () => {
  const { path } = temporaryProject({
    'Cargo.toml':
      '[workspace.metadata.docproof]\ngenerator = "rustdoc"\nfeatures = ["a"]\ntest.out = "sites"',
    'member/Cargo.toml':
      '\uFEFF[package.metadata.docproof]\r\nfeatures = ["b", "c"]\r\ncargo-flags = ["--lib"]\r\ndocsRs = false',
  });
  const project = await loadProject(path('member'));
  expect(configuredBuild(project)).toMatchObject({
    generator: 'rustdoc',
    cargoFlags: ['--features=b,c', '--lib'],
    docsRs: false,
  });
  expect(configuredBuild(project, { cargoFlags: ['--all-features'] }).cargoFlags).toEqual(['--all-features']);
  expect(project.config.section('test', ['out']).path('out')).toBe(path('sites').replaceAll('\\', '/'));
});
