// Today's command opens the files that each release stored. When a test here fails, mend the reader or add a migration:
// the files under releases/ are never edited.
import { existsSync, readdirSync, rmSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { newProject, type Project, RELEASES, storedProject } from './releases.testing.js';
import { BUILD_BOTH_SIDES } from './scenario.js';

const json = (project: Project, file: string) => JSON.parse(project.read(file));

describe.each(RELEASES)('stored by %s', (release) => {
  test("a site's manifest and search index", () => {
    const project = storedProject(release);
    project.docproof('verify site');
    project.docproof('check site old.rs');
    expect(project.docproof('search site album')).toContain('old::Record');
    expect(project.docproof('search site --dump')).toContain('"path": "old::Keep::keep"');
    project.write('site/old/all.html', `${project.read('site/old/all.html')}\n`);
    expect(project.docproof('verify site --reporter json', 1)).toContain('changed-file');
  });

  test('a site gains a crate: its parts, its waiting crate and its index page setting', () => {
    const project = storedProject(release);
    const link = 'href="../later/trait.Arrive.html"';
    expect(project.read('site/old/struct.Record.html')).not.toContain(link);
    project.docproof('doc later.rs -o site');
    expect(project.read('site/old/struct.Record.html')).toContain(link);
    expect(project.read('site/index.html')).toMatch(/later\/index\.html.*old\/index\.html/s);
    expect(project.docproof('search site album')).toContain('old::Record');
    project.docproof('check site old.rs');
    project.docproof('verify site');
  });

  test("a site's manifest says which pages are stale", () => {
    const project = storedProject(release);
    project.write('old.rs', 'pub struct Record;');
    project.write('site/old/mine.txt', 'Not in the manifest.');
    project.docproof('doc old.rs -o site');
    const names = readdirSync(project.path('site/old'));
    expect(names).toEqual(expect.arrayContaining(['struct.Record.html', 'mine.txt']));
    expect(names).not.toContain('trait.Keep.html');
  });

  test('parts', () => {
    const project = storedProject(release);
    project.docproof('doc --merge=finalize --include-parts-dir parts -o merged');
    expect(project.read('merged/trait.impl/later/trait.Arrive.js')).toContain('struct.Record.html');
    expect(project.read('merged/src-files.js')).toContain('old.rs');
    project.docproof('doc metadata/old.json --merge=none -o merged');
    expect(project.docproof('search merged --dump')).toBe(project.docproof('search site --dump'));
  });

  test('metadata, as an input and as a dependency', () => {
    const project = storedProject(release);
    project.docproof('doc metadata/old.json -o rendered');
    project.docproof('check rendered old.rs');
    project.write('user.rs', '#[doc(inline)]\npub use old::Record;');
    project.docproof('doc user.rs --edition 2021 --extern old=metadata/old.json -o rendered');
    expect(project.read('rendered/user/struct.Record.html')).toContain('Pressed in vinyl.');
  });

  test('metadata of a version to come is refused by number', () => {
    const project = storedProject(release);
    project.write('next.json', JSON.stringify({ ...json(project, 'metadata/old.json'), version: 999 }));
    expect(project.run(['doc', 'next.json']).stderr).toContain('version 999');
  });

  test("a site's manifest snapshot", () => {
    const project = storedProject(release);
    project.docproof('verify site --manifest site.manifest');
    project.write('site/extra.txt', '');
    expect(project.docproof('verify site --manifest site.manifest', 1)).toContain('extra.txt');
  });

  // A message may be reworded, so the `.stderr` file is compared by line and level.
  test('the snapshots of fixtures hold, and each can fail', () => {
    const project = storedProject(release);
    const run = (status: number) =>
      JSON.parse(project.docproof('test fixtures --strict --ignore-wording --reporter json', status)).tests;
    expect(run(0).map((it) => it.status)).toEqual(Array(5).fill('passed'));

    const edit = (file: string, from: string, to: string) =>
      project.write(`fixtures/${file}`, project.read(`fixtures/${file}`).replace(from, to));
    edit('directives.docs.html', 'shelf', 'table');
    edit('directives.text.html', 'Book', 'Pen');
    edit('directives.search-index.json', 'shelf.', 'table.');
    edit('directives.manifest', 'struct.Book', 'struct.Pen');
    edit('inline.rs', '//| fn', '//| struct');
    edit('inline.rs', '(u8)', '(u16)');
    edit('coverage.stdout', '50.0%', '25.0%');
    edit('warning.stderr', 'warning.rs:2', 'warning.rs:3');
    const failures = Object.fromEntries(run(1).map((it) => [it.file, it.failures.length]));
    expect(failures).toEqual({
      'fixtures/coverage.rs': 1,
      'fixtures/directives.rs': 4,
      'fixtures/inline.js': 0,
      'fixtures/inline.rs': 2,
      'fixtures/warning.rs': 2,
    });
  });

  test('a pending snapshot change', () => {
    const project = storedProject(release);
    expect(project.docproof('review --list', 1)).toContain('stale/note.docs.html');
    project.docproof('review --accept-all');
    expect(project.read('stale/note.docs.html')).toContain('Written today.');
    project.docproof('test stale');
  });

  test('the files kept by `test --out`', () => {
    const project = storedProject(release);
    project.write('failing/text.rs', '//@ has text/fn.lend.html\npub fn give() {}');
    project.docproof('test failing/text.rs --sites kept');
    project.docproof('test failing/text.rs --out kept', 1);
    expect(existsSync(project.path('kept/text/text/fn.give.html'))).toBe(true);
    expect(existsSync(project.path('kept/text/text/fn.lend.html'))).toBe(false);
  });

  test('the test reports of shards', () => {
    const project = storedProject(release);
    const shards = ['reports/test-1.json', 'reports/test-2.json'];
    const merged = JSON.parse(project.docproof(`test --merge ${shards.join(' ')} --reporter json`, 1));
    expect(merged.tests).toMatchObject(shards.flatMap((file) => json(project, file).tests));
  });

  test('the diff reports of shards', () => {
    const project = storedProject(release);
    project.docproof('diff --merge reports/diff-1 reports/diff-2 -o merged', 1);
    const { pages, items, search, problems, broken } = json(project, 'reports/diff/report.json');
    expect(json(project, 'merged/report.json')).toMatchObject({ pages, items, search, problems, broken });
  });

  test('a diff report is reviewed', () => {
    const project = storedProject(release);
    project.docproof('review reports/diff --accept-all --approvals again.json');
    // The search index needs no approval of its own.
    const { 'search index': _index, ...approved } = json(project, 'approvals.json').approved;
    expect(json(project, 'again.json').approved).toEqual(approved);
  });

  test('approvals still approve the same changes, in sites that are built today', () => {
    const project = storedProject(release);
    rmSync(project.path('docproof.config.ts'));
    for (const { line } of BUILD_BOTH_SIDES) project.docproof(line);
    project.run(
      'diff scratch/before scratch/after --no-render --approvals approvals.json -o today'.split(' '),
    );
    const approved = json(project, 'today/report.json')
      .changes.filter((change) => change.approved)
      .flatMap((change) => (change.alsoApprovedAs ?? change).subjects.map((subject) => subject.name));
    expect([...new Set(approved)].sort()).toEqual(Object.keys(json(project, 'approvals.json').approved));
  });

  test('the config that `init` wrote', () => {
    const project = storedProject(release);
    for (const { line } of BUILD_BOTH_SIDES) project.docproof(line);
    project.docproof('diff scratch/before scratch/after --no-render -o today', 1);
    expect(json(project, 'today/report.json').counts.ignored).toBe(1);
  });

  test('an ignore file', () => {
    const project = storedProject(release);
    project.docproof('doc after/clock.rs -o after-site');
    project.docproof('verify after-site', 1);
    project.docproof('verify after-site --ignore-file verify.ignore');
  });

  test("today's JSON reports have every field of the stored ones, with the same type", () => {
    const stored = storedProject(release);
    const today = newProject(release);
    for (const { line } of BUILD_BOTH_SIDES) today.docproof(line);
    today.docproof('test failing --shard 2/2 --reporter json=reports/test-2.json', 1);
    today.docproof('verify scratch/after --reporter json=reports/verify.json', 1);
    today.docproof(
      'diff scratch/before scratch/after --max-rendered 1 --viewport 400x300 -o reports/diff',
      1,
    );
    today.docproof('diff scratch/before scratch/after --no-render --shard 1/2 -o reports/diff-1', 1);
    for (const report of ['test-2.json', 'verify.json', 'diff/report.json', 'diff-1/report.json']) {
      const present = fieldsOf(json(today, `reports/${report}`));
      const missing = fieldsOf(json(stored, `reports/${report}`)).filter((field) => !present.includes(field));
      expect([...new Set(missing)], report).toEqual([]);
    }
  });
});

/** Such as `.tests[].failures[].line: number`. */
function fieldsOf(value: unknown, path = ''): string[] {
  if (Array.isArray(value)) return value.flatMap((element) => fieldsOf(element, `${path}[]`));
  if (typeof value !== 'object' || value === null) return [`${path}: ${typeof value}`];
  return Object.entries(value).flatMap(([key, field]) => fieldsOf(field, `${path}.${key}`));
}
