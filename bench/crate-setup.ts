// The real crates that the benchmarks document, each copied from Debian so that cargo can build it offline.
import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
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

/** Debian does not install dev-dependencies, and cargo resolves them even for docs, so the copy has none. */
export function setUpCrate(name: string): BenchCrate {
  const features = FEATURES[name] ?? AUTO_FEATURES[name] ?? [];
  const source = debianCrate(name);
  const folder = join(scratchFolder('crate'), name);
  cpSync(source, folder, { recursive: true, dereference: true });
  rmSync(join(folder, '.cargo-checksum.json'));
  const manifest = join(folder, 'Cargo.toml');
  writeFileSync(manifest, stringify(withoutTests(parse(readFileSync(manifest, 'utf8')))));
  mkdirSync(join(folder, '.cargo'), { recursive: true });
  const sources = { 'crates-io': { 'replace-with': 'debian' }, debian: { directory: dirname(source) } };
  writeFileSync(
    join(folder, '.cargo', 'config.toml'),
    stringify({ source: sources, net: { offline: true } }),
  );
  return { name, folder, flags: ['--no-deps', ...features.map((feature) => `--features=${feature}`)] };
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

function withoutTests(table: Record<string, unknown>): Record<string, unknown> {
  const { 'dev-dependencies': _dev, test: _test, bench: _bench, example: _example, ...kept } = table;
  if (!isRecord(kept.target)) return kept;
  const targets = Object.entries(kept.target).map(([key, it]) => [key, isRecord(it) ? withoutTests(it) : it]);
  return { ...kept, target: Object.fromEntries(targets) };
}
