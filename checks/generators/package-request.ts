// Turns a project's build settings into what a generator is asked for, so that every command builds the same docs.
import type { PackageRequest } from './generator.js';

export type PackageSettings = Partial<
  Pick<PackageRequest, 'cargoFlags' | 'docFlags' | 'docsRs' | 'frontEnd'>
>;

/** Overrides Cargo's `build.warnings`. A comparison judges warnings itself, and must not fail on those that the base had. */
export const KEEP_WARNINGS = { CARGO_BUILD_WARNINGS: 'warn' } as const;

const FEATURE_FLAG = /^(?:--features(?:=|$)|-F|--all-features$|--no-default-features$)/;

/** Without dependencies, and as docs.rs would build it unless the settings name features. */
export function packageRequestOf(settings: PackageSettings): Omit<PackageRequest, 'folder'> {
  const { cargoFlags = [], docFlags = [], docsRs = true, frontEnd } = settings;
  return {
    cargoFlags: ['--no-deps', ...cargoFlags.filter((flag) => flag !== '--no-deps')],
    docFlags,
    docsRs: docsRs && !namesFeatures([...cargoFlags, ...docFlags]),
    frontEnd,
  };
}

export function namesFeatures(flags: readonly string[]): boolean {
  return flags.some((flag) => FEATURE_FLAG.test(flag));
}
