import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { temporaryProject } from '../../cli/project.testing.js';
import { generate } from '../../index.js';
import { problemCauses } from '../links/report.js';
import { memorySite } from '../site.js';
import { verifySite } from './verify.js';

const manifest = (name: string, rest = '') =>
  `[package]\nname = "${name}"\nversion = "0.1.0"\nedition = "2021"\n${rest}`;

const LIB = `#![doc = include_str!("../README.md")]
use helper::Tool;

/// A shape.
///
/// It has a [guide](guide.html), a [\`Tool\`], a [\`helper::Tool\`] and an escaped \\[\`x\`\\].
pub struct Square {
    /// See [\`Gone\`].
    pub side: Tool,
}

pub trait Area {
    /// See [this](area.html).
    fn area(&self);
}

impl Area for Square {
    fn area(&self) {}
}

/// Ours: [a](ours.html).
#[doc(inline)]
pub use helper::Part;
`;

describe('in a Cargo project with a dependency', () => {
  function documented(...flags: string[]) {
    const project = temporaryProject({
      'app/Cargo.toml': manifest('app', '[dependencies]\nhelper = { path = "../helper" }\n'),
      'app/README.md': 'Hello.\n\nSee the [licence](LICENSE).\n',
      'app/src/lib.rs': LIB,
      'helper/Cargo.toml': manifest('helper'),
      'helper/src/lib.rs': 'pub struct Tool;\n/// Theirs: [b](theirs.html).\npub struct Part;\n',
    });
    const args = ['doc', '--manifest-path', 'app/Cargo.toml', '-o', 'app/site', ...flags];
    expect(project.run(args).status).toBe(0);
    return project;
  }

  test.each([[[]], [['--no-deps']]])(
    'with %j, our problems are on their lines, and theirs apart',
    (flags) => {
      const project = documented(...flags);
      const { stdout } = project.run([
        'verify',
        'app/site',
        '--reporter',
        'json',
        '--reporter',
        'github=notes',
      ]);
      const { problems, upstream } = JSON.parse(stdout);
      const own = problems.map(
        ({ written, docsOf, location }) => `${written} ${docsOf} ${location.file}:${location.line}`,
      );
      expect([...new Set(own)].sort()).toEqual([
        'LICENSE app app/README.md:3',
        '[`Gone`] app::Square::side app/src/lib.rs:8',
        'area.html app::Area::area app/src/lib.rs:13',
        'guide.html app::Square app/src/lib.rs:6',
        'ours.html app::Part app/src/lib.rs:21',
      ]);
      expect(upstream).toContainEqual(
        expect.objectContaining({ written: 'theirs.html', origin: 'dependency' }),
      );
      expect(project.read('notes').match(/^::error file=\S*(?:lib\.rs|README\.md),line=\d+/gm)).toHaveLength(
        5,
      );
    },
  );
});

const page = (members: string) =>
  `<section id="main-content"><a class="src" href="../src/a/lib.rs.html#1">Source</a>${members}</section>`;
const method = (name: string, source: string, docs: string) =>
  `<section id="method.${name}"><a class="src" href="${source}">Source</a><h4 class="code-header"></h4></section><div class="docblock"><p>${docs}</p></div>`;
const STD = 'https://doc.rust-lang.org/stable/src/core/option.rs.html#1';
const OWN = '../src/a/lib.rs.html#1';
const LINK = '<a href="gone.html">x</a>';
const siteWith = (files: Record<string, string>) =>
  memorySite(new Map(Object.entries({ 'src/a/lib.rs.html': '<a id=1>1</a>', ...files })));

test("a link in std's docs fails nothing, and does not hide the same link in ours", async () => {
  const fromStd = method('map', STD, LINK);
  expect(await verifySite(siteWith({ 'a/struct.S.html': page(fromStd) }))).toMatchObject({
    problems: [],
    upstream: [{ origin: 'std', item: 'a::S::map' }],
  });
  const both = siteWith({ 'a/struct.S.html': page(fromStd + method('own', OWN, LINK)) });
  expect((await verifySite(both)).problems).toMatchObject([{ item: 'a::S::own' }]);
});

test("a link that follows std's docs is not part of them", async () => {
  const site = siteWith({ 'a/struct.S.html': page(method('map', STD, '<div>Fine.</div>') + LINK) });
  expect((await verifySite(site)).problems).toMatchObject([{ kind: 'dead-link' }]);
});

test("the variants of an aliased foreign enum have that crate's docs", async () => {
  const variant = `<section id="variant.A"></section><div class="docblock"><p>${LINK}</p></div>`;
  const site = siteWith({ 'a/type.Alias.html': page(variant), 'a/enum.Own.html': page(variant) });
  expect(await verifySite(site)).toMatchObject({
    problems: [{ page: 'a/enum.Own.html' }],
    upstream: [{ page: 'a/type.Alias.html' }],
  });
});

test("rustdoc's own mistakes are set apart, and the same on another page is not", async () => {
  const sidebar = '<script src="/sidebar-items.js"></script>';
  const copied = method('m', 'src/a/lib.rs.html#1', `<a href="struct.S.html">x</a>${LINK}`);
  const { problems, upstream } = await verifySite(
    siteWith({
      'settings.html': sidebar,
      'a/struct.S.html': sidebar,
      'type.impl/a/struct.S.js': JSON.stringify(copied),
    }),
  );
  expect(problems.map(({ page, target }) => `${page} ${target}`)).toEqual([
    'type.impl/a/struct.S.js gone.html',
    'a/struct.S.html sidebar-items.js',
  ]);
  expect(upstream.map(({ origin, target }) => `${origin} ${target}`)).toEqual([
    'rustdoc struct.S.html',
    'rustdoc sidebar-items.js',
  ]);
});

test('an ignore entry for an upstream problem still counts as used', async () => {
  const site = siteWith({ 'a/struct.S.html': page(method('map', STD, LINK)) });
  expect(await verifySite(site, { ignore: ['dead-link'] })).toMatchObject({
    problems: [],
    upstream: [],
    ignored: 1,
  });
});

describe('a baseline', () => {
  const logo = '<img src="../logo.png">';
  const before = siteWith({ 'a/struct.S.html': logo + page(method('old', OWN, LINK)) });

  async function blessed() {
    const project = temporaryProject({ 'b.json': '{"version": 1, "gui": [{"area": "layout"}]}\r\n' });
    const baseline = project.path('b.json');
    expect(await verifySite(before, { baseline, bless: true })).toMatchObject({ problems: [], baselined: 2 });
    return { project, baseline };
  }

  test("is written one entry a line, and keeps its line ends and other commands' lists", async () => {
    expect((await blessed()).project.read('b.json').split('\r\n')).toEqual([
      '{"version": 1,',
      ' "gui": [',
      '  {"area": "layout"}',
      '],',
      ' "verify": [',
      '  {"kind": "dead-image", "in": "*", "target": "logo.png"},',
      '  {"kind": "dead-link", "in": "a::S::old", "target": "gone.html"}',
      ']}',
      '',
    ]);
  });

  test('holds when pages are added, and fails on the same link in another item', async () => {
    const { baseline } = await blessed();
    const after = siteWith({
      'a/struct.S.html': logo + page(method('old', OWN, LINK) + method('new', OWN, LINK)),
      'a/struct.T.html': logo + page(''),
    });
    expect((await verifySite(after, { baseline })).problems).toMatchObject([{ docsOf: 'a::S::new' }]);
  });

  test('notes an entry whose problem is gone', async () => {
    const { baseline } = await blessed();
    expect(await verifySite(siteWith({ 'a/struct.S.html': logo + page('') }), { baseline })).toMatchObject({
      problems: [],
      notes: [expect.stringContaining('1 entry of the baseline matches no problem')],
    });
  });

  test.each([
    [undefined, {}, 'no such baseline'],
    ['{"version": 2}', { bless: true }, 'has version 2'],
    ['{"version": 1, "verify": [1]}', {}, 'must be a list of objects'],
    ['{\n<<<<<<< HEAD\n', {}, 'b.json:2: the baseline has merge conflict markers'],
    ['{"version": 1}', { bless: true, only: ['a'] }, 'cannot be blessed with --only'],
  ])('%j with %j is refused', async (text, settings, message) => {
    const project = temporaryProject(text === undefined ? {} : { 'b.json': text });
    await expect(verifySite(before, { baseline: project.path('b.json'), ...settings })).rejects.toThrow(
      message,
    );
  });
});

test.each([
  [['verify', '.', '--baseline', 'a', '--baseline', 'b'], 'only once'],
  [['search', '.', '--dump', '--limit', '1'], 'are for a query'],
])('%j is refused, since a flag would have no effect', (args, message) => {
  expect(temporaryProject({}).run(args)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(message),
  });
});

test("a link that a module's list repeats and rewrites is one problem, at its line", async () => {
  const project = temporaryProject({
    'Cargo.toml': manifest('app'),
    'src/lib.rs':
      '/// See [a](guide.html), [b](#gone) and [c](../up.html).\n///\n/// More.\npub mod kit {}\n',
  });
  const outDir = join(project.root, 'site');
  await generate({ inputs: [project.root], outDir });
  const { problems } = await verifySite(outDir, { projectFolders: [project.root] });
  expect(problems.map(({ docsOf }) => docsOf)).toEqual(Array(6).fill('app::kit'));
  expect(
    problemCauses(problems)
      .map(({ written, location }) => `${written} ${location.line}`)
      .sort(),
  ).toEqual(['#gone 1', '../up.html 1', 'guide.html 1']);
});

test("a summary in a module's list is its item's, also when its comment starts the file", async () => {
  const project = temporaryProject({
    'Cargo.toml': manifest('app'),
    'src/lib.rs': '/// [a](a.html)\npub fn f() {}\n',
  });
  const outDir = join(project.root, 'site');
  await generate({ inputs: [project.root], outDir });
  expect((await verifySite(outDir)).problems.map(({ docsOf }) => docsOf)).toEqual(['app::f', 'app::f']);
});
