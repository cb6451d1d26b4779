import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { temporaryProject } from './project.testing.js';

const SOURCE = '/// Makes tea.\npub fn brew(leaves: u8) -> String { todo!() }\n';
const hasRustdoc = /^rustdoc 1\.95\./.test(
  spawnSync('rustdoc', ['--version'], { encoding: 'utf8' }).stdout ?? '',
);

function expectSearchable(project: ReturnType<typeof temporaryProject>) {
  expect(JSON.parse(project.run(['search', 'site', '-> string', '--json']).stdout)).toMatchObject({
    version: 1,
    others: [{ path: 'tea', name: 'brew', href: 'tea/fn.brew.html' }],
    in_args: [],
    returned: [],
  });
  expect(JSON.parse(project.run(['search', 'site', '--dump']).stdout).entries).toEqual([
    { path: 'tea', kind: 'crate' },
    { path: 'tea::brew', kind: 'fn', signature: '(u8) -> String', summary: 'Makes tea.' },
  ]);
}

test('searches and dumps our site, and says what is wrong with a use', () => {
  const project = temporaryProject({ 'tea.rs': SOURCE });
  project.run(['doc', 'tea.rs', '-o', 'site']);
  expectSearchable(project);
  expect(project.run(['search', 'site', 'berw']).stdout).toBe(
    'Results (1)\n  fn tea::brew  tea/fn.brew.html\n',
  );
  expect(project.run(['search', 'site', 'a<'])).toMatchObject({
    status: 2,
    stderr: 'error: the query is not valid: Unclosed `<`\n',
  });
  expect(project.run(['search', 'site/tea', 'a'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('no search index'),
  });
}, 60_000);

test('an alias cannot steer the terminal', () => {
  const project = temporaryProject({ 'tea.rs': `#[doc(alias = "steep\\x1bc")]\n${SOURCE}` });
  project.run(['doc', 'tea.rs', '-o', 'site']);
  expect(project.run(['search', 'site', 'steep']).stdout).toContain('(alias steep\\u{1b}c)');
}, 60_000);

test.skipIf(!hasRustdoc)(
  "searches and dumps rustdoc's site alike",
  () => {
    const project = temporaryProject({ 'tea.rs': SOURCE });
    spawnSync('rustdoc', ['tea.rs', '-o', 'site'], { cwd: project.root });
    expectSearchable(project);
  },
  60_000,
);

test('search snapshots are blessed, hold, and fail when the crate changes', () => {
  const project = temporaryProject({
    'beside.rs': `//@ search-index\n${SOURCE}`,
    'inline.rs': `//@ search brew\n${SOURCE}/* !search-index */\n`.replaceAll('\n', '\r\n'),
    'listed.rs': `//@ search brew listed::brew\n//@ !search stew listed::stew\n${SOURCE}`,
  });
  expect(project.run(['test', '.', '--bless', '-j1']).status).toBe(0);
  expect(project.read('inline.rs')).toContain('//@ search brew\r\n//| fn inline::brew\r\n');
  expect(project.read('beside.search-index.json')).toContain('"path": "beside::brew"');
  expect(project.run(['test', '.', '--strict', '-j1']).status).toBe(0);

  for (const file of ['beside.rs', 'inline.rs', 'listed.rs'])
    project.write(file, project.read(file).replace('fn brew(', 'fn stew('));
  const { tests } = JSON.parse(project.run(['test', '.', '--reporter', 'json', '-j1']).stdout);
  expect(tests.map(({ failures }) => failures.map(({ message }) => message))).toEqual([
    ['the search index differs from beside.search-index.json in 2 entries'],
    [
      'the snapshot below `search` differs',
      'the search index differs from the `!search-index` comment in 2 entries',
    ],
    ['`brew`: listed::brew is not in others', '`stew` finds listed::stew'],
  ]);
}, 60_000);
