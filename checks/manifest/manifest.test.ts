import { expect, test } from 'vitest';
import { temporaryProject } from '../../cli/project.testing.js';
import type { CheckContext, Directive } from '../fixture/directive.js';
import type { Crate, DocRun } from '../generators/generator.js';
import { memorySite } from '../site.js';
import { listSite } from './listing.js';
import { parseManifest } from './manifest-file.js';
import { checkOrderIndependent, checkReproducible, checkSharedFiles } from './proofs.js';

test('a site without a record is sorted into categories, with hashes masked', () => {
  const files = {
    '.lock': '',
    'a/struct.Deadbeef-12345678.html': '',
    'a/old.html': '<meta http-equiv="refresh" content="0;URL=x">',
    'a/sidebar-items.js': '',
    'crates.js': '',
    'search.index/name/0123456789ab.js': '',
    'search.index/name/ba9876543210.js': '',
    'src/a/lib.rs.html': '',
    'static.files/main-0123abcd.js': '',
  };
  expect(Object.fromEntries(listSite(memorySite(new Map(Object.entries(files)))))).toEqual({
    'a/old.html': 'redirect',
    'a/sidebar-items.js': 'data',
    'a/struct.Deadbeef-12345678.html': 'page',
    'crates.js': 'cross-crate',
    'search.index/name/HASH.js': 'search',
    'src/a/lib.rs.html': 'source',
    'static.files/main-HASH.js': 'static',
  });
});

test('a manifest of version 1 opens whole', () => {
  expect(
    parseManifest('docproof manifest 1\n# Why.\nbudget each 1.5 kB a/*\n\npage  a/my page.html\n', 'm'),
  ).toEqual({
    listing: new Map([['a/my page.html', 'page']]),
    budgets: [{ each: true, limit: 1536, pattern: 'a/*' }],
    keptLines: ['# Why.', 'budget each 1.5 kB a/*'],
  });
});

test.each([
  ['page a.html', /^m:1: a manifest starts with/],
  ['docproof manifest 7', /^m:1: .*version 7/],
  ['docproof manifest 1\npgae a.html', /^m:2: expected a category.*page/],
  ['docproof manifest 1\n\nbudget big *', /^m:3: expected `budget/],
])('%j is refused', (text, message) => {
  expect(() => parseManifest(text, 'm')).toThrow(message);
});

test('`//@ manifest` fails until blessed, and then names what changed', () => {
  const project = temporaryProject({ 'f.rs': '//@ manifest page\npub struct A;\n' });
  expect(project.run(['test', 'f.rs']).status).toBe(1);
  expect(project.run(['test', 'f.rs', '--bless']).status).toBe(0);
  project.write('f.rs', '//@ manifest page\npub struct B;\n');
  const { status, stdout } = project.run(['test', 'f.rs']);
  expect(stdout).toMatch(/missing-file: f\/struct.A.html\s+extra-file: f\/struct.B.html/);
  expect(status).toBe(1);
});

test('`//@ verify` fails on a problem', () => {
  const project = temporaryProject({ 'f.rs': '//@ verify\n/// [x](gone.html)\npub struct A;\n' });
  expect(project.run(['test', 'f.rs'])).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('dead-link: f/gone.html'),
  });
});

const crate = (root: string, ...needs: Crate[]): Crate => ({
  root,
  flags: [],
  docFlags: [],
  env: {},
  siteFolder: '',
  dependencies: needs.map((need) => ({ crate: need, documented: true })),
});
const flagsOf = (runs: readonly DocRun[]) => runs.flatMap((run) => run.extraFlags).join(' ');
let builds = 0;

test.each([
  [checkReproducible, () => ({ 'a.html': `built ${++builds}` }), 'two builds differ'],
  [
    checkOrderIndependent,
    (runs) => ({ 'crates.js': runs.map((run) => run.crate.root).join() }),
    'another order',
  ],
  [
    checkOrderIndependent,
    (runs) => ({ 'crates.js': String(flagsOf(runs).includes('merge')) }),
    'merging from parts',
  ],
  [
    checkSharedFiles,
    (runs) => ({ 'static.files/a.js': String(flagsOf(runs).includes('suffix')) }),
    'depend on the flags',
  ],
  [checkSharedFiles, (runs) => ({ 'static.files/a.js': runs[0].crate.root }), 'depend on the crate'],
  [checkSharedFiles, (runs) => (flagsOf(runs).includes('emit') ? {} : { 'a.html': '' }), 'do not add up'],
  [checkSharedFiles, () => ({ 'a.html': '' }), 'both `--emit` kinds'],
])('a proof catches a generator at fault (%#)', async (check, filesFor, message) => {
  const document = async (runs: readonly DocRun[]) => ({
    exitCode: 0,
    site: memorySite(new Map(Object.entries(filesFor(runs)))),
  });
  const context = {
    origin: { generator: { document }, crate: crate('app', crate('dep')) },
  } as unknown as CheckContext;
  const failures = await check({ line: 3, name: 'proof' } as Directive, context);
  expect(failures).toContainEqual(
    expect.objectContaining({ line: 3, message: expect.stringContaining(message) }),
  );
});
