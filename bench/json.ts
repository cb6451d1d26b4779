// Compares our JSON output with rustdoc's, renders pages from it, and times it beside our HTML output.
//
//   npx tsx bench/json.ts [CRATE...] [--ready DIR] [--runs N] [--show N]
//   npx tsx bench/json.ts --semver N [--ready DIR] [--show N]
//
// --semver N  compare every Nth pair of upstream's semver packages instead: `new` by default flags, and `old` with
//             private and hidden items
// --ready     keep rustdoc's output in DIR, and reuse what is there
// --runs N    time N runs of each format (3); 0 skips the timing and the pages
// --show N    list N differences for each crate (10)
import { copyFileSync, existsSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import type { OutputCrate } from '../generator/formats/json/format.js';
import { folderSite } from '../checks/site.js';
import { runRustdoc } from '../generator/index.js';
import { scratchFolder } from '../platform/scratch.js';
import { type BenchCrate, cargoDoc, CRATE_NAMES, docproofDoc, setUpCrate } from './crate-setup.js';
import { percent, rounded } from './figures.js';
import { compareJson, type JsonComparison } from './json-items.js';
import { DOCPROOF, fastest, measure, succeeded } from './measure.js';
import { upstreamSuite } from './peers.js';
import { siteFacts } from './oracle/site-facts.js';

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    semver: { type: 'string' },
    ready: { type: 'string' },
    runs: { type: 'string', default: '3' },
    show: { type: 'string', default: '10' },
  },
});

const TARGET_PERCENT = 99;
const JSON_FLAGS = ['-Zunstable-options', '--output-format=json', '--cap-lints=allow'];
const SIDES = { new: [], old: ['--document-private-items', '--document-hidden-items'] };
const oracle = resolve(flags.ready ?? scratchFolder('rustdoc-json'));
const runs = Number(flags.runs);

if (flags.semver === undefined) {
  const names = positionals.length > 0 ? positionals : CRATE_NAMES.filter((name) => name !== 'libc');
  console.table(Object.fromEntries(names.map((name) => [name, crateRow(setUpCrate(name))])));
} else await compareSemverPackages(Number(flags.semver));

function crateRow(crate: BenchCrate): Record<string, number> {
  const file = `${crate.name}.json`;
  if (!existsSync(join(oracle, file))) {
    cargoDoc(crate, { RUSTC_BOOTSTRAP: '1', RUSTDOCFLAGS: JSON_FLAGS.join(' ') });
    mkdirSync(oracle, { recursive: true });
    copyFileSync(join(crate.folder, 'target', 'doc', file), join(oracle, file));
  }
  const output = join(crate.folder, 'json');
  // Pages show the dependencies' traits and re-exported items, so they need the dependencies' JSON too.
  const withDependencies = { ...crate, flags: crate.flags.filter((flag) => flag !== '--no-deps') };
  if (runs > 0) docproofDoc(withDependencies, output, [...JSON_FLAGS, '--document-hidden-items']);
  docproofDoc(crate, output, JSON_FLAGS);
  const comparison = compareJson(readCrate(join(output, file)), readCrate(join(oracle, file)));
  list(crate.name, comparison.differences);
  return { ...shares(comparison), ...(runs > 0 && besideHtml(crate, join(output, file))) };
}

/** Times both formats, and compares the pages that are rendered from the JSON with those from the source. */
function besideHtml(crate: BenchCrate, jsonFile: string): Record<string, number> {
  let site = '';
  const html = fastest(runs, () => docproofDoc(crate, (site = scratchFolder('site')), ['--cap-lints=allow']));
  const json = fastest(runs, () => docproofDoc(crate, scratchFolder('json'), JSON_FLAGS));
  const rendered = scratchFolder('rendered');
  succeeded(
    measure([...DOCPROOF, 'doc', jsonFile, '-o', rendered], { cwd: crate.folder }),
    `rendering ${jsonFile}`,
  );
  const [fromSource, fromJson] = [namesIn(site, crate), namesIn(rendered, crate)];
  const differences = [
    ...[...fromSource].filter((name) => !fromJson.has(name)).map((name) => `only from source: ${name}`),
    ...[...fromJson].filter((name) => !fromSource.has(name)).map((name) => `only from JSON: ${name}`),
  ];
  list(`${crate.name}: pages`, differences);
  if (differences.length > 0 || json.cpuSeconds >= html.cpuSeconds) process.exitCode = 1;
  return {
    'pages, anchors': fromSource.size,
    'that differ': differences.length,
    'JSON CPU s': rounded(json.cpuSeconds),
    'HTML CPU s': rounded(html.cpuSeconds),
  };
}

function namesIn(site: string, { name }: BenchCrate): Set<string> {
  const { pages, anchors } = siteFacts(folderSite(site), name);
  return new Set([...Object.keys(pages), ...Object.keys(anchors)]);
}

async function compareSemverPackages(every: number): Promise<void> {
  const suite = upstreamSuite('semver');
  const pairs = readdirSync(suite).filter((name) => existsSync(join(suite, name, 'expected.json')));
  const total = { ours: 0, theirs: 0, same: 0, lostByRustdoc: 0, differences: [] };
  let packages = 0;
  for (const name of pairs.sort().filter((_, index) => index % every === 0)) {
    for (const [side, sideFlags] of Object.entries(SIDES)) {
      const comparison = await comparePackage(join(suite, name, side), name, join(oracle, side), sideFlags);
      if (!comparison) continue;
      packages++;
      list(`${name}/${side}`, comparison.differences);
      for (const key of ['ours', 'theirs', 'same', 'lostByRustdoc'] as const) total[key] += comparison[key];
    }
  }
  console.table({ [`${packages} packages`]: shares(total) });
}

/** rustdoc is run without cargo, which is faster, so a package that has dependencies is skipped. */
async function comparePackage(
  folder: string,
  name: string,
  theirFolder: string,
  extra: readonly string[],
): Promise<JsonComparison | undefined> {
  const manifest = readFileSync(join(folder, 'Cargo.toml'), 'utf8');
  if (manifest.includes('path = ')) return undefined;
  const edition = /edition = "(\d+)"/.exec(manifest)?.[1] ?? '2015';
  const type = manifest.includes('proc-macro') ? ['--crate-type=proc-macro', '--extern=proc_macro'] : [];
  const args = [
    'src/lib.rs',
    `--crate-name=${name}`,
    `--edition=${edition}`,
    ...type,
    ...JSON_FLAGS,
    ...extra,
  ];
  const theirs = join(theirFolder, `${name}.json`);
  if (!existsSync(theirs)) {
    const run = measure(['rustdoc', ...args, '-o', theirFolder], {
      cwd: folder,
      env: { RUSTC_BOOTSTRAP: '1' },
    });
    succeeded(run, `rustdoc on ${folder}`);
  }
  const { stdout } = await runRustdoc([...args, '--out-dir=-'], { cwd: folder, env: process.env });
  return compareJson(JSON.parse(stdout), readCrate(theirs));
}

function shares({ ours, theirs, same, lostByRustdoc }: JsonComparison): Record<string, number> {
  if (percent(same, Math.max(ours, theirs)) < TARGET_PERCENT) process.exitCode = 1;
  return {
    "rustdoc's items": theirs,
    "% of rustdoc's": percent(same, theirs),
    '% of ours': percent(same, ours),
    'lost by rustdoc': lostByRustdoc,
  };
}

function readCrate(file: string): OutputCrate {
  return JSON.parse(readFileSync(file, 'utf8'));
}

function list(title: string, differences: readonly string[]): void {
  if (differences.length > 0) console.log(`${title}: ${differences.length} differ`);
  for (const difference of differences.slice(0, Number(flags.show))) console.log(`  ${difference}`);
}
