// Asks cargo, when it is there, which package each dependency is. Features are left to features.ts, because
// `cargo metadata` reports them unified over the whole workspace, which is not what `cargo doc` builds with.
import { spawnSync } from 'node:child_process';
import { dirname, join } from 'node:path';
import type { Environment } from '../../../platform/environment.js';
import { isRecord } from '../../../platform/json.js';

const TIME_LIMIT_MS = 60_000;

export interface ResolvedPackage {
  readonly name: string;
  readonly version: string;
  readonly folder: string;
}

/**
 * From each package's folder to its dependencies. Empty when cargo is missing or cannot resolve the workspace
 * offline. `--locked` keeps it from writing a Cargo.lock.
 */
export function cargoMetadata(
  root: string,
  target: string,
  env: Environment,
): Map<string, ResolvedPackage[]> {
  const args = ['metadata', '--format-version=1', '--offline', '--locked', '--all-features'];
  const run = spawnSync(
    env.CARGO || 'cargo',
    [...args, `--filter-platform=${target}`, `--manifest-path=${join(root, 'Cargo.toml')}`],
    { cwd: root, env: offline(env), encoding: 'utf8', maxBuffer: 1 << 29, timeout: TIME_LIMIT_MS },
  );
  try {
    return run.status === 0 ? dependencyTable(JSON.parse(run.stdout)) : new Map();
  } catch {
    return new Map();
  }
}

/** rustup would otherwise download the toolchain that a rust-toolchain.toml names. */
export function offline(env: Environment): Environment {
  return { ...env, RUSTUP_AUTO_INSTALL: '0' };
}

function dependencyTable(metadata: unknown): Map<string, ResolvedPackage[]> {
  const packages = new Map(
    recordsAt(metadata, 'packages').map(({ id, name, version, manifest_path: manifest }) => [
      id,
      { name: String(name), version: String(version), folder: dirname(String(manifest)) },
    ]),
  );
  const nodes = recordsAt(isRecord(metadata) ? metadata.resolve : undefined, 'nodes');
  return new Map(
    nodes.map((node) => [
      packages.get(node.id)?.folder ?? '',
      recordsAt(node, 'deps').flatMap(({ pkg }) => packages.get(pkg) ?? []),
    ]),
  );
}

function recordsAt(parent: unknown, key: string): Record<string, unknown>[] {
  const list = isRecord(parent) ? parent[key] : undefined;
  return Array.isArray(list) ? list.filter(isRecord) : [];
}
