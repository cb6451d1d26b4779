import { expect, test } from 'vitest';
import { temporaryProject } from '../../cli/project.testing.js';
import { encodeText } from '../../platform/encoding.js';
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
])('%j is refused', async (files, message) => {
  const read = async () =>
    (await loadProject(temporaryProject(files).root)).config.section('test', ['jobs']).number('jobs');
  await expect(read()).rejects.toThrow(message);
});
