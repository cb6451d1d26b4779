// The real crates that the benchmarks document, each copied from Debian so that cargo can build it offline.
import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { parse, stringify } from 'smol-toml';
import { isRecord } from '../platform/json.js';
import { scratchFolder } from '../platform/scratch.js';
import { DOCPROOF, measure, type Measurement, succeeded } from './measure.js';
import { debianCrate } from './peers.js';

/** With the features that each is documented with. Any other crate that Debian has installed gets its defaults. */
const FEATURES: Readonly<Record<string, readonly string[]>> = {
  semver: [],
  anyhow: [],
  itertools: [],
  serde_json: [],
  syn: ['full'],
  tokio: ['full'],
  libc: [],
};

export const CRATE_NAMES: readonly string[] = Object.keys(FEATURES);

/** For `--front-end auto`: crates that need a build script or a proc macro, and `regex`, which needs neither. */
const AUTO_FEATURES: Readonly<Record<string, readonly string[]>> = {
  typenum: [],
  rustix: ['fs', 'process'],
  'generic-array': [],
  'num-traits': [],
  nix: [],
  zerocopy: [],
  log: [],
  regex: [],
};

export const AUTO_CRATE_NAMES: readonly string[] = Object.keys(AUTO_FEATURES);

export interface BenchCrate {
  readonly name: string;
  readonly folder: string;
  /** For `cargo doc` and `docproof doc` alike. */
  readonly flags: readonly string[];
}

export function setUpCrate(name: string): BenchCrate {
  const folder = join(scratchFolder('crate'), name);
  copyCrate(debianCrate(name), folder);
  return benchCrate(name, folder);
}

export function benchCrate(name: string, folder: string): BenchCrate {
  const features = FEATURES[name] ?? AUTO_FEATURES[name] ?? [];
  return { name, folder, flags: ['--no-deps', ...features.map((feature) => `--features=${feature}`)] };
}

/**
 * Cargo resolves every dependency even for docs, and Debian installs neither dev-dependencies nor all optional ones.
 * So the copy has only those that are in the registry, which is the parent of `source`.
 */
export function copyCrate(source: string, folder: string): void {
  cpSync(source, folder, { recursive: true, dereference: true });
  // A `.cargo/config` of the crate's own would take the place of ours, which keeps cargo offline.
  for (const name of ['.cargo', '.cargo-checksum.json', 'Cargo.lock'])
    rmSync(join(folder, name), { recursive: true, force: true });
  const registry = dirname(source);
  const installed = new Set(readdirSync(registry).map(packageName));
  const file = join(folder, 'Cargo.toml');
  const dropped = new Set<string>();
  const manifest = withInstalledDependencies(parse(readFileSync(file, 'utf8')), installed, dropped);
  writeFileSync(file, stringify({ ...manifest, features: featuresWithout(dropped, manifest.features) }));
  mkdirSync(join(folder, '.cargo'), { recursive: true });
  const sources = { 'crates-io': { 'replace-with': 'debian' }, debian: { directory: registry } };
  writeFileSync(
    join(folder, '.cargo', 'config.toml'),
    stringify({ source: sources, net: { offline: true } }),
  );
}

/** `serde_json` for the registry's folder `serde_json-1.0.87`. */
export function packageName(release: string): string {
  return release.replace(/-\d+\.\d+\.\d+.*$/, '');
}

/** Gives the crate the Cargo.lock that a checkout has once it has been built. */
export function lockCrate({ folder }: BenchCrate): void {
  execFileSync('cargo', ['generate-lockfile', '--quiet'], { cwd: folder });
}

/** The docs are in `target/doc` below the crate's folder. */
export function cargoDoc(crate: BenchCrate, env: Readonly<Record<string, string>> = {}): Measurement {
  return succeeded(
    measure(['cargo', 'doc', ...crate.flags], { cwd: crate.folder, env }),
    `cargo doc on ${crate.name}`,
  );
}

export function docproofDoc(crate: BenchCrate, site: string, flags: readonly string[] = []): Measurement {
  const run = measure([...DOCPROOF, 'doc', ...crate.flags, ...flags, '-o', site], { cwd: crate.folder });
  return succeeded(run, `docproof doc on ${crate.name}`);
}

type Table = Record<string, unknown>;

/** Adds the names of the optional dependencies that it leaves out to `dropped`. */
function withInstalledDependencies(
  table: Table,
  installed: ReadonlySet<string>,
  dropped: Set<string>,
): Table {
  const { 'dev-dependencies': _dev, test: _test, bench: _bench, example: _example, ...kept } = table;
  for (const dependencies of [kept.dependencies, kept['build-dependencies']].filter(isRecord)) {
    for (const [name, entry] of Object.entries(dependencies)) {
      if (!isRecord(entry) || entry.optional !== true) continue;
      if (installed.has(typeof entry.package === 'string' ? entry.package : name)) continue;
      dropped.add(name);
      Reflect.deleteProperty(dependencies, name);
    }
  }
  if (!isRecord(kept.target)) return kept;
  const targets = Object.entries(kept.target).map(([key, it]) => [
    key,
    isRecord(it) ? withInstalledDependencies(it, installed, dropped) : it,
  ]);
  return { ...kept, target: Object.fromEntries(targets) };
}

function featuresWithout(dropped: ReadonlySet<string>, features: unknown): Table {
  const isKept = (entry: string): boolean => !dropped.has(entry.replace(/^dep:|\??\/.*$/g, ''));
  return Object.fromEntries(
    Object.entries(isRecord(features) ? features : {}).map(([name, entries]) => [
      name,
      Array.isArray(entries) ? entries.map(String).filter(isKept) : entries,
    ]),
  );
}
