// Compares our docs of real crates with `cargo doc`'s, in both directions, and lists what differs.
//
//   npx tsx bench/crates.ts [CRATE...] [--json | --rustc | --auto] [--show N] [--ready DIR] [--out DIR]
//
// --json     document from rustdoc's JSON in place of the source
// --rustc    the same through --front-end rustc, which has the dependencies' JSON too
// --auto     document with --front-end auto from a clean build, by default the crates that need it, and compare times
// --show N   list N differences of each kind (10)
// --ready    reuse cargo's output: DIR/CRATE.doc/, DIR/CRATE.json for --json, and for --auto DIR/CRATE.time,
//            the output of `time -f '%e %U %S' cargo doc`
// --out      keep our sites in DIR/CRATE/
import { cpSync, readFileSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { folderSite } from '../checks/site.js';
import { scratchFolder } from '../platform/scratch.js';
import {
  AUTO_CRATE_NAMES,
  cargoDoc,
  CRATE_NAMES,
  docproofDoc,
  setUpCrate,
  type BenchCrate,
} from './crate-setup.js';
import { geometricMean, percent } from './figures.js';
import { DOCPROOF, measure, succeeded, type Measurement } from './measure.js';
import type { Facts } from './oracle/facts.js';
import { siteFacts } from './oracle/site-facts.js';

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    json: { type: 'boolean' },
    rustc: { type: 'boolean' },
    auto: { type: 'boolean' },
    show: { type: 'string', default: '10' },
    ready: { type: 'string' },
    out: { type: 'string' },
  },
});

const TARGETS = targets();
const DEFAULT_CRATES = flags.auto ? AUTO_CRATE_NAMES : CRATE_NAMES;

type Times = Pick<Measurement, 'seconds' | 'cpuSeconds'>;
const cargoTimes = new Map<string, Times>();
const autoRuns = new Map<string, Measurement>();

interface Comparison {
  readonly ours: number;
  readonly theirs: number;
  readonly same: number;
  readonly differences: readonly string[];
}

const rows = (positionals.length > 0 ? positionals : DEFAULT_CRATES).map((name) => {
  const crate = setUpCrate(name);
  const folder = name.replaceAll('-', '_');
  const theirs = siteFacts(folderSite(cargoSite(crate)), folder);
  const comparisons = Object.entries(compareSites(siteFacts(folderSite(ourSite(crate)), folder), theirs));
  for (const [kind, { differences }] of comparisons) list(`${name}: ${kind}`, differences);
  if (comparisons.some(([kind, result]) => lowestShare(result) < (TARGETS[kind] ?? 0))) process.exitCode = 1;
  return [name, Object.fromEntries(comparisons.map(([kind, result]) => [kind, describe(result)]))];
});
console.log("Each cell: the share of cargo's that we have / of ours that cargo has (cargo's count).");
console.table(Object.fromEntries(rows));
if (flags.auto) printTimes();
console.log(`Targets in %: ${JSON.stringify(TARGETS)}: ${process.exitCode ? 'missed' : 'met'}.`);

function targets(): Readonly<Record<string, number>> {
  if (flags.auto) return { pages: 99.5, anchors: 99 };
  return (flags.json ?? flags.rustc)
    ? { pages: 100, anchors: 99 }
    : { pages: 99, anchors: 97, declarations: 97 };
}

function printTimes(): void {
  const ratios = [...autoRuns].map(([name, ours]) => {
    const theirs = cargoTimes.get(name) ?? savedTimes(name);
    const [wall, cpu] = [ours.seconds / theirs.seconds, ours.cpuSeconds / theirs.cpuSeconds];
    const note = /^note: (.*)/m.exec(ours.stderr)?.[1];
    console.log(
      `${name}: ${ours.cpuSeconds.toFixed(1)} CPU s against ${theirs.cpuSeconds.toFixed(1)}; ${note}`,
    );
    return { wall, cpu };
  });
  const [wall, cpu] = [geometricMean(ratios.map((it) => it.wall)), geometricMean(ratios.map((it) => it.cpu))];
  console.log(`Our time over cargo's, by geometric mean: ${wall.toFixed(2)} wall, ${cpu.toFixed(2)} CPU.`);
  // Saved wall times come from another moment, when the machine's load was different.
  if ((flags.ready ? cpu : wall) > 1) process.exitCode = 1;
}

function savedTimes(name: string): Times {
  const text = readFileSync(join(flags.ready ?? '', `${name}.time`), 'utf8');
  const [seconds = NaN, user = NaN, system = NaN] = text.split(' ').map(Number);
  return { seconds, cpuSeconds: user + system };
}

function cargoSite(crate: BenchCrate): string {
  if (flags.ready) return join(flags.ready, `${crate.name}.doc`);
  cargoTimes.set(crate.name, cargoDoc(crate));
  const site = scratchFolder('cargo-doc');
  cpSync(join(crate.folder, 'target', 'doc'), site, { recursive: true });
  return site;
}

function ourSite(crate: BenchCrate): string {
  const site = flags.out ? resolve(flags.out, crate.name) : scratchFolder('site');
  if (flags.auto) {
    for (const path of ['target', 'Cargo.lock'])
      rmSync(join(crate.folder, path), { recursive: true, force: true });
    autoRuns.set(crate.name, docproofDoc(crate, site, ['--front-end=auto']));
  } else if (!flags.json) docproofDoc(crate, site, flags.rustc ? ['--front-end=rustc'] : []);
  else
    succeeded(
      measure([...DOCPROOF, 'doc', rustdocJson(crate), '-o', site], { cwd: crate.folder }),
      crate.name,
    );
  return site;
}

function rustdocJson(crate: BenchCrate): string {
  if (flags.ready) return resolve(flags.ready, `${crate.name}.json`);
  cargoDoc(crate, {
    RUSTC_BOOTSTRAP: '1',
    RUSTDOCFLAGS: '-Zunstable-options --output-format json --document-hidden-items',
  });
  return join(crate.folder, 'target', 'doc', `${crate.name}.json`);
}

function compareSites(ours: Facts, theirs: Facts): Record<string, Comparison> {
  return {
    pages: compareSets(new Set(Object.keys(ours.pages)), new Set(Object.keys(theirs.pages))),
    anchors: compareSets(new Set(Object.keys(ours.anchors)), new Set(Object.keys(theirs.anchors))),
    declarations: compareTexts(
      new Map(Object.entries(ours.declarations)),
      new Map(Object.entries(theirs.declarations)),
    ),
    headers: compareTexts(new Map(Object.entries(ours.headers)), new Map(Object.entries(theirs.headers))),
    redirects: compareSets(new Set(Object.keys(ours.redirects)), new Set(Object.keys(theirs.redirects))),
  };
}

function compareSets(ours: ReadonlySet<string>, theirs: ReadonlySet<string>): Comparison {
  const missing = [...theirs].filter((key) => !ours.has(key)).map((key) => `missing ${key}`);
  const extra = [...ours].filter((key) => !theirs.has(key)).map((key) => `extra   ${key}`);
  return {
    ours: ours.size,
    theirs: theirs.size,
    same: theirs.size - missing.length,
    differences: [...missing, ...extra],
  };
}

/** A text that only one side has counts against the share, and is listed with the pages or anchors. */
function compareTexts(ours: ReadonlyMap<string, string>, theirs: ReadonlyMap<string, string>): Comparison {
  const shared = [...theirs].filter(([key]) => ours.has(key));
  const differences = shared.flatMap(([key, text]) =>
    ours.get(key) === text ? [] : `${key}\n    cargo: ${text}\n    ours:  ${ours.get(key)}`,
  );
  return { ours: ours.size, theirs: theirs.size, same: shared.length - differences.length, differences };
}

function lowestShare({ same, ours, theirs }: Comparison): number {
  return Math.min(percent(same, ours), percent(same, theirs));
}

function describe({ same, ours, theirs }: Comparison): string {
  return `${percent(same, theirs)} / ${percent(same, ours)} (${theirs})`;
}

/** Spread evenly over the list, so that one page does not fill the sample. */
function list(title: string, differences: readonly string[]): void {
  const count = Math.min(Number(flags.show), differences.length);
  if (count === 0) return;
  console.log(`\n${title}: ${differences.length} differ`);
  for (let i = 0; i < count; i++)
    console.log(`  ${differences[Math.floor((i * differences.length) / count)]}`);
}
