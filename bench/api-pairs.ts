// `tsx bench/api-pairs.ts [--sample N] [--seed N] [--generator NAME] [PAIR...]`: runs the API comparison on the pairs of
// packages from cargo-semver-checks. Without `--generator` it uses the built-in one, and rustdoc too if it is installed.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { parse } from 'smol-toml';
import { API_JSON_FLAGS, type ApiCrate, type ApiEntry, compareApis } from '../checks/api/index.js';
import { provenRules } from '../checks/api/rules/cases.testing.js';
import { type Crate, docRuns, type Generator } from '../checks/generators/generator.js';
import { loadGenerator } from '../checks/generators/index.js';
import { asRustdocJson } from '../checks/rustdoc-json/read.js';
import { isFolder } from '../platform/file-kind.js';
import { groupBy } from '../platform/grouping.js';
import { sha256 } from '../platform/hash.js';
import { compareText } from '../platform/order.js';
import { findProgram } from '../platform/processes.js';
import { readText } from '../platform/text-file.js';
import { upstreamSuite } from './peers.js';

const LEAST_SHARE_FOUND = 0.97;

/** `#[doc(hidden)]` takes an item out of the API by convention. No program stops compiling, so none can prove it. */
const BREAKING_BY_CONVENTION = 'item-hidden';

interface Manifest {
  readonly package: { readonly name: string; readonly version: string; readonly edition: string };
  readonly lib?: { readonly 'proc-macro'?: boolean };
  readonly dependencies?: Readonly<Record<string, { readonly path: string }>>;
}

type Expected = Readonly<Record<'breaking' | 'doubtful', Readonly<Record<string, readonly string[]>>>>;

function manifestIn(folder: string): Manifest {
  const manifest: Manifest = JSON.parse(JSON.stringify(parse(readText(join(folder, 'Cargo.toml')))));
  return manifest;
}

/** The pairs need no build script or registry, so the generator is run without cargo, which is several times faster. */
function crateIn(folder: string): Crate {
  const {
    package: { name, version, edition },
    lib,
    dependencies = {},
  } = manifestIn(folder);
  const kind = lib?.['proc-macro'] ? ['proc-macro', '--extern', 'proc_macro'] : ['lib'];
  return {
    root: join(folder, 'src', 'lib.rs'),
    // The metadata lets a package depend on another version of itself.
    flags: [
      `-Cmetadata=${version}`,
      '--crate-name',
      name,
      '--edition',
      edition,
      '--cap-lints',
      'allow',
      '--crate-type',
      ...kind,
    ],
    docFlags: ['-Zunstable-options', ...API_JSON_FLAGS],
    env: {},
    siteFolder: '',
    dependencies: Object.entries(dependencies).map(([externName, { path }]) => ({
      crate: crateIn(join(folder, path)),
      externName,
      documented: false,
    })),
  };
}

async function sideIn(generator: Generator, folder: string): Promise<ApiCrate[]> {
  const { name, version, edition } = manifestIn(folder).package;
  const build = await generator.document(docRuns(crateIn(folder)));
  if (build.exitCode !== 0) throw new Error(`${build.step} failed in ${folder}:\n${build.stderr}`);
  const file = `${name}.json`;
  return [{ json: asRustdocJson(JSON.parse(build.site.text(file)), file).crate, version, edition }];
}

/** The expected path is that of the type or trait, even when a member changed. */
function concerns({ paths }: ApiEntry, expected: string): boolean {
  return paths.some((path) => path === expected || path.startsWith(`${expected}::`));
}

/** Prints the figures, and returns the fingerprints of all entries. */
async function run(generator: Generator, pairs: readonly string[]): Promise<Set<string>> {
  const fingerprints = new Set<string>();
  const unlisted: ApiEntry[] = [];
  let [found, total] = [0, 0];
  for (const pair of pairs) {
    const { entries } = compareApis(
      await sideIn(generator, join(pair, 'old')),
      await sideIn(generator, join(pair, 'new')),
    );
    for (const { fingerprint, title, rule } of entries) fingerprints.add(`${title} ${rule} ${fingerprint}`);
    const expected: Expected = JSON.parse(readText(join(pair, 'expected.json')));
    const breaking = entries.filter(({ impact }) => impact === 'breaking');
    for (const [path, rules] of Object.entries(expected.breaking)) {
      total++;
      if (breaking.some((entry) => concerns(entry, path))) found++;
      else console.log(`  not reported: ${path} (${rules.join(', ')})`);
    }
    const listed = Object.keys({ ...expected.breaking, ...expected.doubtful });
    unlisted.push(...breaking.filter((entry) => !listed.some((path) => concerns(entry, path))));
  }
  console.log(`${generator.name}: ${found} of ${total} breaking paths in ${pairs.length} pairs`);
  console.log(`  ${unlisted.length} other breaking entries`);
  const proven = provenRules();
  for (const [rule, entries] of groupBy(unlisted, (entry) => entry.rule)) {
    const isExplained = proven.has(rule) || rule === BREAKING_BY_CONVENTION;
    const note = proven.has(rule)
      ? ''
      : `, with no program that proves it, such as ${entries[0]?.title ?? ''}`;
    console.log(`  ${String(entries.length).padStart(5)} ${rule}${note}`);
    if (!isExplained) process.exitCode = 1;
  }
  if (total === 0 || found < total * LEAST_SHARE_FOUND) process.exitCode = 1;
  return fingerprints;
}

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    sample: { type: 'string' },
    seed: { type: 'string', default: '1' },
    generator: { type: 'string' },
  },
});
const suite = upstreamSuite('semver');
const pairs = (positionals.length > 0 ? positionals : readdirSync(suite))
  .filter((name) => isFolder(join(suite, name)))
  .sort((a, b) => compareText(sha256(values.seed + a), sha256(values.seed + b)))
  .slice(0, Number(values.sample ?? Infinity))
  .map((name) => join(suite, name));

const installed = findProgram('rustdoc') === undefined ? ['builtin'] : ['builtin', 'rustdoc'];
const results: Set<string>[] = [];
for (const name of values.generator === undefined ? installed : [values.generator]) {
  results.push(await run(await loadGenerator(name), pairs));
}
const [ours, theirs] = results;
if (ours && theirs) {
  const all = new Set([...ours, ...theirs]);
  const differing = [...all].filter((entry) => !ours.has(entry) || !theirs.has(entry));
  console.log(
    `${all.size - differing.length} of ${all.size} entries have the same fingerprint with both generators`,
  );
  for (const entry of differing)
    console.log(`  only with ${ours.has(entry) ? 'builtin' : 'rustdoc'}: ${entry}`);
}
