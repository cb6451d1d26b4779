// Makes five kinds of edit in a git repository of semver, and checks that `docproof diff` reports each and no more.
// Then compares the unchanged crate with a fresh build of itself ten times, rendering every page the first time.
//
// Usage: npx tsx bench/diff-cases.ts [--only REGEX] [GENERATOR...]
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual, parseArgs } from 'node:util';
import { readDiffReport } from '../checks/review/report/folder.js';
import { urlText } from '../checks/review/findings/broken-urls.js';
import { scratchFolder } from '../platform/scratch.js';
import { setUpCrate } from './crate-setup.js';
import { DOCPROOF, measure } from './measure.js';

interface Findings {
  readonly pages: readonly string[];
  readonly items: readonly string[];
  readonly broken: readonly string[];
  /** On the first page. */
  readonly regions?: number;
}

interface Case {
  readonly name: string;
  readonly edit?: readonly [file: string, from: string, to: string];
  readonly flags?: readonly string[];
  readonly expected: Findings;
}

const [LIBRARY, SOURCE_PAGE] = ['src/lib.rs', 'src/semver/lib.rs.html'];
const NOTHING: Findings = { pages: [], items: [], broken: [] };
const onePage = (type: string, item: string): Findings => ({
  ...NOTHING,
  pages: [`semver/struct.${type}.html`, SOURCE_PAGE],
  items: [item],
});

const CASES: readonly Case[] = [
  {
    name: 'a reworded comment',
    edit: [LIBRARY, '`Version` by parsing from string representation', '`Version` from its text'],
    expected: { ...onePage('Version', 'docs method semver::Version::parse'), regions: 1 },
  },
  {
    name: 'a changed signature',
    edit: [
      LIBRARY,
      'pub fn parse(text: &str) -> Result<Self, Error> {\n        Comparator::',
      'pub fn parse(text: &String) -> Result<Self, Error> {\n        Comparator::',
    ],
    expected: { ...onePage('Comparator', 'signature method semver::Comparator::parse'), regions: 1 },
  },
  {
    name: 'a removed method',
    edit: [
      LIBRARY,
      'pub fn matches(&self, version: &Version) -> bool {\n        eval::matches_comparator',
      'fn matches(&self, version: &Version) -> bool {\n        eval::matches_comparator',
    ],
    expected: {
      ...onePage('Comparator', 'removed method semver::Comparator::matches'),
      broken: ['semver/struct.Comparator.html#method.matches'],
    },
  },
  {
    name: 'an inserted paragraph',
    edit: [
      LIBRARY,
      '<https://semver.org>.\n',
      '<https://semver.org>.\n///\n/// A published `Version` never changes.\n',
    ],
    expected: { ...onePage('Version', 'docs struct semver::Version'), regions: 1 },
  },
  {
    name: 'a changed colour',
    edit: ['extra.css', '#3873ad', '#3873b0'],
    expected: {
      ...NOTHING,
      pages: ['Comparator', 'Version', 'VersionReq'].map((type) => `semver/struct.${type}.html`),
    },
  },
  ...Array.from({ length: 10 }, (_, at) => ({
    name: `no change, ${at + 1}`,
    // Without an edit of something that the build reads, the head would share the base's build.
    edit: ['Cargo.toml', '[package]', '# A remark.\n[package]'] as const,
    flags: at === 0 ? ['--render-all'] : [],
    expected: NOTHING,
  })),
];

const { values, positionals } = parseArgs({ options: { only: { type: 'string' } }, allowPositionals: true });
const cases = CASES.filter(({ name }) => new RegExp(values.only ?? '').test(name));
const { folder } = setUpCrate('semver');
const git = (...args: string[]): void =>
  void execFileSync('git', ['-c', 'user.name=Bench', '-c', 'user.email=bench@example.com', ...args], {
    cwd: folder,
  });
writeFileSync(join(folder, 'extra.css'), '.structfield code { color: #3873ad; }\n');
git('init', '--quiet', '--initial-branch=main');
git('add', '--all');
git('commit', '--quiet', '--message=Base');

for (const generator of positionals.length > 0 ? positionals : ['builtin', 'rustdoc']) {
  for (const { name, edit, flags = [], expected } of cases) {
    git('restore', '.');
    if (edit)
      writeFileSync(
        join(folder, edit[0]),
        readFileSync(join(folder, edit[0]), 'utf8').replace(edit[1], edit[2]),
      );
    const out = scratchFolder('report');
    const run = measure(
      [
        ...DOCPROOF,
        'diff',
        'main',
        '--generator',
        generator,
        '--doc-flags=--extend-css extra.css',
        '-o',
        out,
        ...flags,
      ],
      { cwd: folder },
    );
    if (run.stderr !== '') throw new Error(run.stderr);
    const { pages, items, broken, changes, counts } = readDiffReport(out);
    const found: Findings = {
      pages: pages.map(({ path }) => path),
      items: items.map(({ status, item }) => `${status} ${item}`),
      broken: broken.map(urlText),
      ...(expected.regions !== undefined && { regions: changes[0]?.shots[0]?.regions.length }),
    };
    const others = changes
      .filter(({ kind }) => kind === 'state' || kind === 'problems')
      .map(({ title }) => title);
    const isRight =
      isDeepStrictEqual(found, expected) && others.length === 0 && run.status === (edit ? 1 : 0);
    console.log(
      `${isRight ? 'right' : 'WRONG'}  ${generator}: ${name} (${run.seconds.toFixed(1)} s, ${counts.rendered} rendered)`,
    );
    if (isRight) continue;
    console.log(found, others);
    process.exitCode = 1;
  }
}
