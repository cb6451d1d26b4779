// Every released command but `doc`, with its flags, reporters and settings. A release adds to these, and removes nothing.
import { existsSync, readdirSync, rmSync } from 'node:fs';
import { expect, test } from 'vitest';
import { newProject, projectWith, storedProject } from './releases.testing.js';
import { BUILD_BOTH_SIDES } from './scenario.js';

const FIRST_RELEASE = '0.1.0';

const FLAGS = {
  test: `--generator --out --sites --site --crate-name --bless --strict --no-strict --ignore-wording --filter -j --jobs
    --timeout --repeat --shard --merge --watch --variable --reporter`,
  check: '--bless --strict --revision --reporter',
  verify: '--only --ignore --ignore-file --manifest --bless --reporter',
  search: '--json --dump --crate-name --filter-crate --limit',
  query: '--suggest --html --json',
  diff: `-o --out --open --generator --cargo-flags --doc-flags --build --ignore --theme --viewport --state --threshold
    --max-rendered --no-render --render-all --approvals -j --jobs --shard --merge --reporter`,
  review: '--accept --reject --accept-all --reject-all --list --approvals',
  init: '--generator --shards --package --force',
  new: '',
};

test.each(Object.entries(FLAGS))('`%s --help` lists the released flags', (command, flags) => {
  const help = projectWith({}).docproof(`${command} --help`);
  const listed = help.match(/^ {2}-\S+( --\S+)?/gm)!.flatMap((line) => line.trim().split(', '));
  expect(listed).toEqual(expect.arrayContaining(['-h', '--help', ...(flags.match(/\S+/g) ?? [])]));
});

test('--version, -V and help', () => {
  const project = projectWith({});
  for (const flag of ['--version', '-V']) expect(project.docproof(flag)).toMatch(/^\d+\.\d+\.\d+/);
  expect(project.docproof('help verify')).toContain('Usage: docproof verify');
});

test('new, test and init', () => {
  const project = projectWith({ 'fixtures/unchecked.rs': 'pub struct Unchecked;' });
  project.docproof('new enums/first');
  const flags = '--generator builtin --filter first -j 1 --timeout 100 --repeat 2 --variable NAME value';
  expect(project.docproof(`test --strict ${flags}`)).toContain('1 passed');
  project.docproof('test --strict --filter unchecked', 1);
  project.write('docproof.config.json', '{ "test": { "strict": true } }');
  project.docproof('test --no-strict --filter unchecked');

  project.write('.github/workflows/docproof.yml', '');
  project.docproof('init --generator rustdoc --shards 3 --package vendor/docproof-1.tgz --force');
  expect(project.read('.github/workflows/docproof.yml')).toContain('docproof-1.tgz');
});

test('check, query and search', () => {
  const project = storedProject(FIRST_RELEASE);
  project.write('x.rs', "//@ revisions: a\n//@[a] snapshot docs old/struct.Record.html 'css:.top-doc p'\n");
  project.docproof('check site x.rs --revision a --bless --strict --reporter json');
  expect(project.read('x.docs.html')).toContain('Pressed in vinyl.');

  const query = (rest: string) => project.docproof(`query site old/struct.Record.html ${rest}`);
  expect(query("'css:.top-doc p' --html")).toContain('<p>Pressed in vinyl.</p>');
  expect(JSON.parse(query("'css:.top-doc p' --json"))).toMatchObject({
    version: 1,
    matches: [{ text: 'Pressed in vinyl.', html: '<p>Pressed in vinyl.</p>' }],
  });
  expect(query('vinyl --suggest')).toContain('//@ has old/struct.Record.html');

  const found = project.docproof('search site Record --json --crate-name old --filter-crate old --limit 1');
  expect(JSON.parse(found)).toMatchObject({ others: [{ path: 'old', name: 'Record' }] });
});

test('verify, with each reporter', () => {
  const project = newProject(FIRST_RELEASE);
  project.docproof('doc after/clock.rs -o site');
  const reporters = {
    pretty: 'missing.html',
    json: '"kind": "dead-link"',
    junit: '<failure',
    github: '::error',
    html: '<html',
  };
  const flags = Object.keys(reporters).map((name) => `--reporter ${name}=${name}.out`);
  project.docproof(`verify site ${flags.join(' ')}`, 1);
  for (const [name, text] of Object.entries(reporters)) expect(project.read(`${name}.out`)).toContain(text);
  project.docproof('verify site --only src');
  project.docproof("verify site --ignore 'dead-link clock/*' --manifest new.manifest --bless");
  expect(project.read('new.manifest')).toContain('clock/fn.tick.html');
});

test('diff, with pictures, and review', () => {
  const project = newProject(FIRST_RELEASE);
  for (const { line } of BUILD_BOTH_SIDES) project.docproof(line);
  const look =
    '--theme ayu --viewport 400x300 --state settings --threshold 0.1 --max-rendered 1 --render-all -j 1';
  const report = JSON.parse(
    project.docproof(
      `diff scratch/before scratch/after ${look} --ignore 'src/*' --out out --reporter json`,
      1,
    ),
  );
  expect(report.counts.ignored).toBe(1);
  expect(report.changes.flatMap((change) => change.shots)).toContainEqual(
    expect.objectContaining({ theme: 'ayu', viewport: '400x300' }),
  );

  const approved = () =>
    readdirSync(project.path('docproof.approvals')).flatMap((name) =>
      Object.keys(JSON.parse(project.read(`docproof.approvals/${name}`)).approved),
    );
  project.docproof("review out --accept 'clock/fn.*'", 1);
  expect(approved()).toContain('clock/fn.tock.html');
  project.docproof('review out --reject clock/fn.tock.html --accept-all', 1);
  expect(approved()).not.toContain('clock/fn.tock.html');
  project.docproof('review out --accept clock/all.html --reject-all', 1);
  expect(approved()).toContain('clock/all.html');
});

const CONFIG = {
  $schema: '',
  generator: 'builtin',
  test: {
    paths: ['cases'],
    generator: 'builtin',
    out: 'kept',
    site: 'site',
    crateName: 'old',
    jobs: 1,
    timeout: 100,
    strict: true,
    ignoreWording: true,
    variables: { NAME: 'value' },
    reporters: ['json=test.json'],
  },
  verify: {
    only: ['old'],
    ignore: ['extra-file old/a.txt'],
    ignoreFile: 'ignored',
    manifest: 'site.manifest',
  },
  diff: {
    out: 'compared',
    approvals: 'approvals.json',
    generator: 'builtin',
    build: 'make docs',
    cargoFlags: ['--no-deps'],
    docFlags: ['--html-no-source'],
    ignore: ['src/*'],
    themes: ['dark'],
    viewports: ['400x300'],
    states: ['search'],
    threshold: 0.1,
    maxRendered: 1,
    render: false,
    jobs: 1,
  },
};

test('a config with every setting', () => {
  const project = storedProject(FIRST_RELEASE);
  rmSync(project.path('docproof.config.ts'));
  project.write('docproof.config.json', JSON.stringify(CONFIG));
  project.write('cases/album.js', "const EXPECTED = { query: 'album', others: [{ name: 'Record' }] };");
  project.docproof('test');
  expect(JSON.parse(project.read('test.json')).tests).toMatchObject([
    { file: 'cases/album.js', status: 'passed' },
  ]);

  project.write('ignored', 'extra-file old/b.txt\n');
  for (const name of ['a', 'b']) project.write(`site/old/${name}.txt`, '');
  expect(JSON.parse(project.docproof('verify site --reporter json')).ignored).toBe(2);

  project.docproof('diff site site');
  expect(JSON.parse(project.read('compared/report.json')).counts).toMatchObject({ ignored: 1, rendered: 0 });
});

test.each([
  ['mts', 'export default'],
  ['js', 'export default'],
  ['mjs', 'export default'],
  ['cjs', 'module.exports ='],
])('docproof.config.%s', (extension, opening) => {
  const project = projectWith({
    [`docproof.config.${extension}`]: `${opening} { verify: { manifest: 'named.manifest' } };`,
    'site/index.html': '<p>A page.</p>',
  });
  project.docproof('verify site --bless');
  expect(existsSync(project.path('named.manifest'))).toBe(true);
});
