// Compares our docs of Debian's crates with `cargo doc --no-deps`, and lists the differences of no known kind.
//
//   npx tsx bench/crates/index.ts [CRATE...] [--held-out] [--front-end NAME] [--work DIR] [--saved] [--show N]
//
// CRATE        a name in sample.txt, or any folder of Debian's registry such as `log-0.4.17`; by default all of sample.txt
// --held-out   the crates of held-out.txt in place of those
// --front-end  as for `docproof doc` (auto)
// --work       keep the builds and both sites in DIR, so that cargo documents each crate only once
// --saved      reuse our sites in DIR too
// --show N     list N differences of each crate (5)
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { packageFile } from '../../platform/package-files.js';
import { scratchFolder } from '../../platform/scratch.js';
import { packageName } from '../crate-setup.js';
import { percent } from '../figures.js';
import {
  compareFacts,
  describeDifference,
  kindOfDifference,
  pageOf,
  type Difference,
} from '../oracle/compare.js';
import type { Aspect, Facts } from '../oracle/facts.js';
import { KNOWN_KINDS } from '../oracle/known-kinds.js';
import { CRATE_KINDS } from './kinds.js';
import { Release } from './release.js';

const COMPARED: readonly Aspect[] = [
  'pages',
  'redirects',
  'anchors',
  'declarations',
  'headers',
  'docs',
  'notes',
  'links',
  'rows',
];
const KINDS = [...KNOWN_KINDS, ...CRATE_KINDS];
/** In per cent. `crates` counts those that have every page. */
const TARGETS: Readonly<Record<string, number>> = { crates: 97, anchors: 99.5, declarations: 99 };

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    'held-out': { type: 'boolean' },
    'front-end': { type: 'string', default: 'auto' },
    work: { type: 'string' },
    saved: { type: 'boolean' },
    show: { type: 'string', default: '5' },
  },
});

const work = flags.work === undefined ? scratchFolder('crates') : resolve(flags.work);
const shares = new Map<string, { equal: number; total: number }>();
const frontEnds = new Map<string, number>();
const kinds = new Map<string, number>();

for (const name of chosenReleases()) compare(new Release(name, work));
console.log("\nThe total counts what either site has. A crate is equal when it has every page of cargo's.");
console.table(
  Object.fromEntries([...shares].map(([name, it]) => [name, { ...it, '%': percent(it.equal, it.total) }])),
);
console.log('Crates by front end:', Object.fromEntries(frontEnds));
console.log('Differences by kind:', Object.fromEntries(kinds));
const isMet = [...shares].every(([name, { equal, total }]) => percent(equal, total) >= (TARGETS[name] ?? 0));
console.log(`Targets in %: ${JSON.stringify(TARGETS)}: ${isMet ? 'met' : 'missed'}.`);
process.exitCode = isMet && shares.size > 0 ? 0 : 1;

function chosenReleases(): string[] {
  const list = packageFile('bench', 'crates', flags['held-out'] ? 'held-out.txt' : 'sample.txt');
  const listed = readFileSync(list, 'utf8').match(/^[^#\s]+/gm) ?? [];
  if (positionals.length === 0) return listed;
  return positionals.map((name) => listed.findLast((release) => packageName(release) === name) ?? name);
}

function compare(release: Release): void {
  const theirs = release.cargoDocs();
  if (theirs.failure !== undefined) {
    console.log(`${release.name}: left out, because cargo cannot document it: ${theirs.failure}`);
    return;
  }
  const frontEnd = flags['front-end'];
  const ours = (flags.saved ? release.saved(frontEnd) : undefined) ?? release.ourDocs(frontEnd);
  if (ours.failure !== undefined) console.log(`${release.name}: docproof failed: ${ours.failure}`);
  increment(frontEnds, ours.frontEnd ?? 'failed');
  const hasEveryPage = Object.keys(theirs.facts.pages).every((page) => page in ours.facts.pages);
  addShare('crates', Number(hasEveryPage), 1);
  for (const aspect of COMPARED) countFacts(aspect, ours.facts, theirs.facts);
  const sides = { ours: ours.facts, theirs: theirs.facts, frontEnd: ours.frontEnd };
  const unknown = withoutShiftedAnchors(compareFacts(sides, COMPARED)).filter((difference) => {
    const kind = kindOfDifference(difference, sides, KINDS);
    increment(kinds, kind?.name ?? 'of no known kind');
    return !kind;
  });
  list(release.name, unknown);
}

/** A header that one side lacks has an anchor, and renumbers others on its page. It is reported once, as the header. */
function withoutShiftedAnchors(differences: readonly Difference[]): Difference[] {
  const oneSided = differences.filter(
    ({ aspect, ours, theirs }) => aspect === 'headers' && (ours === undefined || theirs === undefined),
  );
  const pages = new Set(oneSided.map(({ key }) => pageOf(key)));
  return differences.filter(({ aspect, key }) => aspect !== 'anchors' || !pages.has(pageOf(key)));
}

/** A difference of a known kind counts against the share like any other. */
function countFacts(aspect: Aspect, ours: Facts, theirs: Facts): void {
  const keys = [...new Set([...Object.keys(ours[aspect]), ...Object.keys(theirs[aspect])])];
  addShare(aspect, keys.filter((key) => ours[aspect][key] === theirs[aspect][key]).length, keys.length);
}

function addShare(name: string, equal: number, total: number): void {
  const before = shares.get(name) ?? { equal: 0, total: 0 };
  shares.set(name, { equal: before.equal + equal, total: before.total + total });
}

function increment(counts: Map<string, number>, name: string): void {
  counts.set(name, (counts.get(name) ?? 0) + 1);
}

/** Spread evenly over the list, so that one page does not fill the sample. */
function list(name: string, differences: readonly Difference[]): void {
  if (differences.length === 0) return;
  console.log(`${name}: ${differences.length} differences of no known kind`);
  const count = Math.min(Number(flags.show), differences.length);
  for (let at = 0; at < count; at++) {
    const difference = differences[Math.floor((at * differences.length) / count)];
    if (difference) console.log(`  ${describeDifference(difference)}`);
  }
}
