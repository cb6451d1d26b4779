// Records the CPU features that rustdoc lists for each architecture, for the `target` field of our JSON output.
//
//   npx tsx scripts/build-target-features.ts && npx prettier --write generator/formats/json/target-features.json
import { execFileSync } from 'node:child_process';
import type { OutputCrate } from '../generator/formats/json/format.js';
import { writeAtomically } from '../platform/atomic-write.js';
import { packageFile } from '../platform/package-files.js';

const TRIPLES = {
  x86_64: 'x86_64-unknown-linux-gnu',
  aarch64: 'aarch64-unknown-linux-gnu',
  wasm32: 'wasm32-unknown-unknown',
};

/** A `no_core` crate needs no installed target. */
function featuresOf(triple: string): Record<string, unknown> {
  const output = execFileSync('rustdoc', ['-', '-Zunstable-options', '-wjson', '-o-', `--target=${triple}`], {
    input: '#![feature(no_core)] #![no_core]',
    env: { ...process.env, RUSTC_BOOTSTRAP: '1' },
    encoding: 'utf8',
  });
  const { target }: OutputCrate = JSON.parse(output);
  const rows = target.target_features.map((feature) => [
    feature.name,
    {
      implies: feature.implies_features.length > 0 ? feature.implies_features : undefined,
      gate: feature.unstable_feature_gate ?? undefined,
      default: feature.globally_enabled || undefined,
    },
  ]);
  return Object.fromEntries(rows);
}

const table = Object.fromEntries(Object.entries(TRIPLES).map(([name, triple]) => [name, featuresOf(triple)]));
writeAtomically(packageFile('generator', 'formats', 'json', 'target-features.json'), JSON.stringify(table));
