// Neither the cache, nor sharing parts between the sides, nor skipping a branch may change a byte of a site or a report.
import { readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { afterEach, expect, test, vi } from 'vitest';
import { temporaryProject } from '../../../cli/project.testing.js';
import { repository } from '../../../cli/repository.testing.js';
import { sha256 } from '../../../platform/hash.js';
import { findProgram } from '../../../platform/processes.js';
import { propertySettings } from '../../../platform/property.testing.js';
import { scratchFolder } from '../../../platform/scratch.js';
import { compareSites } from '../diff.js';
import { buildSide, buildSides, type BuiltSide } from './build.js';
import { compareBuilds } from './compare-builds.js';
import { diffSources } from './diff-sources.js';
import type { Source } from './find.js';
import { Repository } from './git.js';

afterEach(() => void vi.unstubAllEnvs());

const manifest = (name: string, rest = '') =>
  `[package]\nname = "${name}"\nversion = "1.0.0"\nedition = "2021"\n${rest}`;
const bytesOf = ({ site }: BuiltSide) => site.files().map((path) => `${path} ${sha256(site.bytes(path))}`);

async function sourcesIn(root: string, commit: string): Promise<[Source, Source]> {
  const found = await Repository.around(root);
  return [
    { kind: 'revision', origin: { name: 'main', commit }, repository: found },
    { kind: 'working-tree', origin: { name: 'working tree', commit }, repository: found },
  ];
}

function useCache(folder: string | undefined) {
  vi.stubEnv('DOCPROOF_NO_CACHE', folder ? '' : '1');
  vi.stubEnv('DOCPROOF_CACHE_DIR', folder ?? '');
}

test('any sequence of edits gives the same sites and report as building each side alone with no cache', async () => {
  const outside = temporaryProject({ 'outside.md': 'Outside.' });
  const inner = `//! ![Logo](logo.svg) See notes.md for more.
#![doc = include_str!("../../guide.md")]
#![doc = include_str!(${JSON.stringify(outside.path('outside.md'))})]
#![doc = env!("GREETING")]
#[cfg(windows)]
pub mod off;
/// One.
pub fn one() {}
`;
  const project = repository({
    'Cargo.toml': '[workspace]\nmembers = ["inner", "outer"]',
    'inner/Cargo.toml': manifest('inner'),
    'inner/src/lib.rs': inner,
    'inner/src/off.rs': 'pub fn off() {}',
    'inner/src/logo.svg': '<svg/>',
    'outer/Cargo.toml': manifest('outer', '[dependencies]\ninner = { path = "../inner" }'),
    'outer/src/lib.rs': 'pub use inner::one;',
    'guide.md': 'A guide.',
    'notes.md': 'Notes.',
  });
  const cache = temporaryProject().root;
  const edits = {
    unread: () => project.write('notes.md', 'Other notes.'),
    unnamed: () => project.write('ci.yml', ''),
    reexported: () => project.write('inner/src/lib.rs', inner.replace('One.', '<a href="gone.html">Two</a>')),
    included: () => project.write('guide.md', 'Another guide.'),
    image: () => rmSync(project.path('inner/src/logo.svg')),
    inactive: () => project.write('inner/src/off.rs', ''),
    binary: () => project.write('outer/src/bin/tool.rs', 'fn main() {}'),
    variable: () => vi.stubEnv('GREETING', 'Goodbye.'),
    outside: () => outside.write('outside.md', 'Elsewhere.'),
    damage() {
      for (const name of readdirSync(join(cache, 'entries')).filter((_, index) => index % 2 === 0)) {
        const file = join(cache, 'entries', name);
        writeFileSync(file, readFileSync(file).subarray(0, -9));
      }
    },
  };
  const bases = new Map<string, BuiltSide>();
  const unbuilt: string[] = [];

  const check = async (names: string[]) => {
    project.git('reset', '--hard');
    project.git('clean', '--force', '-d');
    vi.stubEnv('GREETING', 'Hello.');
    outside.write('outside.md', 'Outside.');
    for (const name of names) edits[name]();
    const sources = await sourcesIn(project.root, project.first);

    useCache(undefined);
    const surroundings = [process.env.GREETING, outside.read('outside.md')].join();
    const base = bases.get(surroundings) ?? (await buildSide(sources[0], {}));
    bases.set(surroundings, base);
    const head = await buildSide(sources[1], {});
    const expected = await compareSites(base, head, { render: false }, { builds: compareBuilds(base, head) });

    useCache(cache);
    const report = await diffSources(sources, { render: false, onCached: () => unbuilt.push(names.join()) });
    if (report.counts.pages === 0) return void expect(bytesOf(head)).toEqual(bytesOf(base));
    expect(JSON.stringify(report)).toBe(JSON.stringify(expected));
    expect((await buildSides(sources, {})).map(bytesOf)).toEqual([base, head].map(bytesOf));
  };
  const examples = [
    ...['included', 'unread', 'inactive', 'binary'].map((name) => [name]),
    ['unread', 'variable'],
    ['reexported', 'image', 'damage'],
  ];
  const { seed, numRuns } = propertySettings(1);
  await fc.assert(fc.asyncProperty(fc.subarray(Object.keys(edits), { maxLength: 3 }), check), {
    seed,
    numRuns: examples.length + numRuns,
    examples: examples.map((names) => [names]),
    endOnFailure: true,
  });
  expect(unbuilt[0]).toBe('unread');
});

test('the head shares the crates that the branch does not reach, and no others', async () => {
  const project = repository({
    'Cargo.toml': '[workspace]\nmembers = ["a", "b"]',
    'a/Cargo.toml': manifest('a'),
    'a/src/lib.rs': 'pub fn a() {}',
    'b/Cargo.toml': manifest('b'),
    'b/src/lib.rs': '/// See <a href="../a/fn.a.html">a</a>.\npub fn b() {}',
  });
  project.write('a/src/lib.rs', 'pub fn renamed() {}');
  const [base, head] = await buildSides(await sourcesIn(project.root, project.first), {});
  const inode = ({ site }: BuiltSide, path: string) => statSync(join(site.onDisk(), path)).ino;
  expect(inode(head, 'b/index.html')).toBe(inode(base, 'b/index.html'));
  expect(inode(head, 'a/index.html')).not.toBe(inode(base, 'a/index.html'));
  const { problems } = await compareSites(base, head, { render: false });
  expect(problems).toContainEqual(expect.objectContaining({ kind: 'dead-link', target: 'a/fn.a.html' }));
});

test('the path of the checkout in the docs is no difference', async () => {
  const library = '#[doc = env!("CARGO_MANIFEST_DIR")]\npub fn f() {}\n';
  const project = repository({ 'Cargo.toml': manifest('k'), 'src/lib.rs': library });
  project.write('src/lib.rs', `${library}// A remark.\n`);
  const sources = await sourcesIn(project.root, project.first);
  expect((await diffSources(sources, { render: false, ignore: ['src/*'] })).changes).toEqual([]);
});

test.skipIf(findProgram('cargo') === undefined)(
  'a build that ran a build script is reused only while no file at all has changed',
  async () => {
    const log = temporaryProject({ runs: '' });
    const project = repository({
      'Cargo.toml': manifest('k'),
      'src/lib.rs': 'include!(concat!(env!("OUT_DIR"), "/made.rs"));',
      'build.rs': `fn main() {
        std::fs::copy(["item", "txt"].join("."), std::env::var("OUT_DIR").unwrap() + "/made.rs").unwrap();
        std::fs::write(${JSON.stringify(log.path('runs'))}, "ran").unwrap();
      }`,
      'item.txt': 'pub fn old() {}',
    });
    useCache(temporaryProject().root);
    const settings = { frontEnd: 'auto', cacheDir: scratchFolder('target'), needsApi: false } as const;
    const build = async () =>
      (await buildSide((await sourcesIn(project.root, project.first))[1], settings)).site;
    await build();
    log.write('runs', '');
    expect([(await build()).hasFile('k/fn.old.html'), log.read('runs')]).toEqual([true, '']);
    project.write('item.txt', 'pub fn new() {}');
    expect((await build()).hasFile('k/fn.new.html')).toBe(true);
  },
);
