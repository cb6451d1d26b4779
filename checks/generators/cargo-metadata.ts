// Reads from `cargo metadata` which packages a command line selects, and how docs.rs would build each.
import { matchesCargoGlob } from '../../platform/glob.js';
import { isRecord } from '../../platform/json.js';
import type { LibraryRecord } from './build-record.js';

export interface CargoPackage {
  readonly id: string;
  readonly name: string;
  readonly version: string;
  readonly manifest: string;
  readonly docsRs: DocsRsSettings;
  readonly library: LibraryRecord | undefined;
}

/** `[package.metadata.docs.rs]`, as flags. */
export interface DocsRsSettings {
  readonly target: string;
  readonly cargoFlags: readonly string[];
  readonly rustcFlags: readonly string[];
  readonly rustdocFlags: readonly string[];
}

export interface Selection {
  /** Empty when the flags name a package outside the workspace. */
  readonly packages: readonly CargoPackage[];
  /** The flags that do not select packages. */
  readonly otherFlags: readonly string[];
}

const DOCS_RS_TARGET = 'x86_64-unknown-linux-gnu';

export function selectPackages(metadata: Record<string, unknown>, flags: readonly string[]): Selection {
  const members = (Array.isArray(metadata.packages) ? metadata.packages : [])
    .filter(isRecord)
    .map((entry) => packageOf(entry, String(metadata.workspace_root)));
  const named = takeFlag(flags, '--package', '-p');
  const excluded = takeFlag(named.rest, '--exclude');
  const otherFlags = excluded.rest.filter((flag) => flag !== '--workspace' && flag !== '--all');
  const matches = ({ name, version }: CargoPackage, spec: string): boolean =>
    matchesCargoGlob(name, spec) || spec === `${name}@${version}`;
  const isAmong = (member: CargoPackage, specs: readonly string[]): boolean =>
    specs.some((spec) => matches(member, spec));
  if (otherFlags.length < excluded.rest.length)
    return { packages: members.filter((member) => !isAmong(member, excluded.values)), otherFlags };
  if (named.values.length === 0) {
    const defaults = stringsOf(metadata.workspace_default_members);
    return { packages: members.filter(({ id }) => defaults.includes(id)), otherFlags };
  }
  const areAllMembers = named.values.every((spec) => members.some((member) => matches(member, spec)));
  return {
    packages: areAllMembers ? members.filter((member) => isAmong(member, named.values)) : [],
    otherFlags,
  };
}

/** Splits off the values of a flag, written as `--flag VALUE`, `--flag=VALUE`, `-f VALUE` or `-fVALUE`. */
export function takeFlag(
  flags: readonly string[],
  long: string,
  short?: string,
): { values: string[]; rest: string[] } {
  const values: string[] = [];
  const rest: string[] = [];
  for (let at = 0; at < flags.length; at++) {
    const flag = flags[at] ?? '';
    if (flag === long || flag === short) values.push(flags[++at] ?? '');
    else if (flag.startsWith(`${long}=`)) values.push(flag.slice(long.length + 1));
    else if (short !== undefined && flag.startsWith(short)) values.push(flag.slice(2).replace(/^=/, ''));
    else rest.push(flag);
  }
  return { values, rest };
}

function packageOf(entry: Record<string, unknown>, workspaceRoot: string): CargoPackage {
  const metadata = tableOf(entry.metadata);
  return {
    id: String(entry.id),
    name: String(entry.name),
    version: String(entry.version),
    manifest: String(entry.manifest_path),
    docsRs: docsRsSettings(tableOf(tableOf(metadata.docs).rs ?? metadata['docs.rs'])),
    library: libraryOf(entry, workspaceRoot),
  };
}

function libraryOf(entry: Record<string, unknown>, sourceRoot: string): LibraryRecord | undefined {
  const targets = Array.isArray(entry.targets) ? entry.targets.filter(isRecord) : [];
  const library = targets.find((target) => target.doc !== false && isLibrary(target));
  if (!library) return undefined;
  const features = Object.entries(tableOf(entry.features));
  return {
    crate: crateNameOf(library),
    edition: String(library.edition),
    rustVersion: typeof entry.rust_version === 'string' ? entry.rust_version : undefined,
    declaredFeatures: Object.fromEntries(features.map(([name, enabled]) => [name, stringsOf(enabled)])),
    sourceRoot,
  };
}

export function isLibrary(target: unknown): boolean {
  return stringsOf(tableOf(target).kind).some((kind) => kind.endsWith('lib') || kind === 'proc-macro');
}

export function crateNameOf(target: unknown): string {
  return String(tableOf(target).name).replaceAll('-', '_');
}

function docsRsSettings(table: Record<string, unknown>): DocsRsSettings {
  const [target = DOCS_RS_TARGET] = stringsOf([table['default-target'], ...stringsOf(table.targets)]);
  return {
    target,
    cargoFlags: [
      ...stringsOf(table.features).map((feature) => `--features=${feature}`),
      ...['all-features', 'no-default-features']
        .filter((key) => table[key] === true)
        .map((key) => `--${key}`),
      ...stringsOf(table['cargo-args']),
    ],
    rustcFlags: stringsOf(table['rustc-args']),
    rustdocFlags: ['--cfg', 'docsrs', ...stringsOf(table['rustdoc-args'])],
  };
}

function tableOf(value: unknown): Record<string, unknown> {
  return isRecord(value) ? value : {};
}

export function stringsOf(value: unknown): string[] {
  return Array.isArray(value) ? value.filter((entry) => typeof entry === 'string') : [];
}
