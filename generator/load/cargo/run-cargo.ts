// Runs cargo on a project, to write rustdoc's JSON or to run only the build scripts, and reads its messages.
import { cpSync, existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Environment } from '../../../platform/environment.js';
import { FileError, fileError } from '../../../platform/errors.js';
import { isRecord } from '../../../platform/json.js';
import { findProgram, runProgram, type ProgramOutput } from '../../../platform/processes.js';
import { scratchFolder } from '../../../platform/scratch.js';
import type { CrateOptions, Options } from '../../options/options.js';
import type { Crates } from '../plan/crates.js';
import { offline } from './cargo-metadata.js';
import { cleanOtherCheckouts } from './kept-build.js';
import type { Package } from './package.js';
import type { Project } from './project.js';

const MAX_MESSAGE_BYTES = 256 * 1024 * 1024;

export type CargoTask =
  | { readonly kind: 'json'; readonly withDependencies: boolean }
  /** `skipped` names the packages that no build script links, and that are therefore not compiled. */
  | { readonly kind: 'build-scripts'; readonly skipped: readonly string[] };

export interface CargoInvocation {
  readonly cargo: string;
  readonly project: Project;
  readonly options: Options;
  readonly crates: Crates;
  /** Where the build is kept between runs. Without one, cargo builds in a temporary folder. */
  readonly buildFolder: string | undefined;
  /** The packages of the build that are not from a registry. */
  readonly localPackages: readonly Package[];
}

export interface BuildScriptOutput {
  /** The package's id, as `cargo pkgid` prints it. */
  readonly packageId: string;
  readonly cfgs: readonly string[];
  readonly env: Environment;
  readonly outDir: string;
}

export interface CargoResult {
  readonly failure?: CargoError;
  /** A package that is built both for the target and for a build script has two outputs. The target's comes first. */
  readonly scripts: readonly BuildScriptOutput[];
  /** The text of each documented crate's JSON, by crate name. */
  readonly json: ReadonlyMap<string, string>;
}

export class CargoError extends FileError {
  /** Cargo's first error message. */
  readonly summary: string;

  constructor(
    manifest: string,
    readonly output: string,
    /** False when cargo stopped before it compiled anything, as when a dependency is not on this machine. */
    readonly startedBuild: boolean,
  ) {
    const summary = /^error(?:\[\w+\])?: (.*)/m.exec(output)?.[1] ?? 'it printed no error';
    super(manifest, `cargo could not document this: ${summary}`);
    this.summary = summary;
  }
}

export function findCargo({ env, files }: Crates): string | undefined {
  return findProgram(env.CARGO || 'cargo', { cwd: files.cwd, searchPath: env.PATH ?? env.Path });
}

export async function runCargo(task: CargoTask, invocation: CargoInvocation): Promise<CargoResult> {
  const { project, crates } = invocation;
  const scratch = scratchFolder('cargo');
  // Cargo would take a crate that the wrapper skipped for a fresh one, so the two tasks never share a folder.
  const target = join(invocation.buildFolder ?? scratch, task.kind === 'json' ? '' : 'build-scripts');
  const lockFile = join(project.workspace.root, 'Cargo.lock');
  const hadLockFile = existsSync(lockFile);
  const cleanUp = (): void => {
    if (!hadLockFile && existsSync(lockFile)) rmSync(lockFile);
    rmSync(scratch, { recursive: true, force: true, maxRetries: 3 });
  };
  process.once('exit', cleanUp);
  try {
    const run = await startCargo(task, invocation, { scratch, target }, hadLockFile);
    const messages = run.stdout.split('\n').flatMap(parseMessage);
    const scripts = scriptOutputs(messages, join(scratch, OUT_DIR_LOG));
    const documented = task.kind === 'json' ? messages : [];
    if (run.exitCode === 0)
      return { scripts, json: jsonTexts(documented, join(target, project.triple ?? '', 'doc')) };
    const manifest = crates.files.shown(join(project.folder, 'Cargo.toml'));
    return { scripts, json: new Map(), failure: new CargoError(manifest, run.stderr, messages.length > 0) };
  } finally {
    cleanUp();
    process.off('exit', cleanUp);
  }
}

async function startCargo(
  task: CargoTask,
  invocation: CargoInvocation,
  { scratch, target }: { scratch: string; target: string },
  hasLockFile: boolean,
): Promise<ProgramOutput> {
  const { cargo, project, options, crates, buildFolder } = invocation;
  const folder = writableFolder(project, scratch, hasLockFile);
  const shared = [
    '--offline',
    '--color=never',
    `--manifest-path=${join(folder, 'Cargo.toml')}`,
    `--target-dir=${target}`,
    ...(hasLockFile ? ['--locked'] : []),
    ...(project.target === undefined ? [] : [`--target=${project.target}`]),
  ];
  // Warnings are for our own passes to judge.
  const overrides = { CARGO_BUILD_WARNINGS: 'warn', ...lockFileCopy(project, scratch) };
  const run = (args: readonly string[], added: Environment = {}): Promise<ProgramOutput> => {
    const env = { ...offline(crates.env), ...project.cargoEnvironment, ...overrides, ...added };
    return runProgram([cargo, ...args, ...shared], {
      cwd: project.folder,
      env,
      maxOutputBytes: MAX_MESSAGE_BYTES,
    });
  };
  const flags = ['--message-format=json-render-diagnostics', ...selectionFlags(options)];
  const build = async (): Promise<ProgramOutput> => {
    if (task.kind === 'build-scripts')
      return run(['check', '--keep-going', ...flags], wrapperEnvironment(task.skipped, scratch));
    const doc = ['doc', ...flags, ...(options.document.documentPrivate ? ['--document-private-items'] : [])];
    const own = (): Promise<ProgramOutput> => run([...doc, '--no-deps'], jsonEnvironment(options.crate));
    if (!task.withDependencies) return own();
    if (!project.docsRs) return run(doc, jsonEnvironment(options.crate));
    // Cargo gives every crate the same rustdoc flags, but `--cfg docsrs` is for this package alone.
    const dependencies = await run([...doc, '--keep-going'], jsonEnvironment({ cfg: [], unstable: [] }));
    const output = await own();
    return { ...output, stdout: dependencies.stdout + output.stdout };
  };
  if (buildFolder === undefined) return build();
  const recordCheckouts = await cleanOtherCheckouts(target, invocation.localPackages, project.triple, run);
  const output = await build();
  recordCheckouts();
  return output;
}

/**
 * Cargo insists on writing a lock file where there is none. A package from a registry, which may be read-only, is
 * therefore built from a copy. For any other package, the new lock file is deleted afterwards.
 */
function writableFolder({ folder, workspace }: Project, scratch: string, hasLockFile: boolean): string {
  const hasPathDependencies = workspace
    .members()
    .some((member) => member.dependencies.some(({ path }) => path !== undefined));
  const isFromRegistry = folder === workspace.root && existsSync(join(folder, '.cargo-checksum.json'));
  if (hasLockFile || hasPathDependencies || !isFromRegistry) return folder;
  const copy = join(scratch, 'package');
  cpSync(folder, copy, { recursive: true, dereference: true });
  return copy;
}

/**
 * Cargo is given a copy of a lock file that `resolver.lockfile-path` has moved, so that it neither creates nor changes the
 * user's. A cargo from before that setting ignores it, and uses the one in the workspace's root.
 */
function lockFileCopy({ config, workspace }: Project, scratch: string): Environment {
  const moved = config.movedLockFile();
  if (moved === undefined) return {};
  const copy = join(scratch, 'Cargo.lock');
  const original = [moved, join(workspace.root, 'Cargo.lock')].find((file) => existsSync(file));
  if (original !== undefined) writeFileSync(copy, readFileSync(original));
  return { CARGO_RESOLVER_LOCKFILE_PATH: copy };
}

function selectionFlags({ cargo }: Options): string[] {
  const switches = {
    '--workspace': cargo.workspace,
    '--all-features': cargo.allFeatures,
    '--no-default-features': cargo.noDefaultFeatures,
    '--lib': cargo.lib,
    '--bins': cargo.bins === true,
    '--examples': cargo.examples === true,
  };
  return [
    ...Object.entries(switches).flatMap(([flag, isOn]) => (isOn ? flag : [])),
    ...cargo.packages.map((name) => `--package=${name}`),
    ...cargo.exclude.map((name) => `--exclude=${name}`),
    ...cargo.features.map((name) => `--features=${name}`),
    ...(cargo.bins === true ? [] : cargo.bins.map((name) => `--bin=${name}`)),
    ...(cargo.examples === true ? [] : cargo.examples.map((name) => `--example=${name}`)),
  ];
}

/** Lints and hiding are left to our own passes: rustdoc's JSON would lack what is re-exported from a hidden module. */
function jsonEnvironment(crate: Pick<CrateOptions, 'cfg' | 'unstable'>): Environment {
  const flags = [
    '-Zunstable-options',
    '--output-format=json',
    '--cap-lints=allow',
    '--document-hidden-items',
    ...crate.cfg.map((cfg) => `--cfg=${cfg}`),
    ...crate.unstable.filter((flag) => flag.startsWith('crate-attr=')).map((flag) => `-Z${flag}`),
  ];
  return { RUSTC_BOOTSTRAP: '1', CARGO_ENCODED_RUSTDOCFLAGS: flags.join('\x1f') };
}

const OUT_DIR_LOG = 'out-dirs';

// Cargo names a crate only when it compiles one, and sets CARGO_CFG_* only for a build script, whose own calls of
// rustc are probes that must run. A crate that is only checked is never needed by a build script.
const RUSTC_WRAPPER = `#!/bin/sh
if [ -z "$CARGO_CRATE_NAME" ] || [ -n "$CARGO_CFG_TARGET_ARCH" ]; then exec "$@"; fi
case "$CARGO_CRATE_NAME" in build_script_*) exec "$@";; esac
case " $* " in *" --emit=dep-info,metadata "*) printf '%s\\n' "$OUT_DIR" >> "\${0%/*}/${OUT_DIR_LOG}"; exit 0;; esac
case " $DOCPROOF_SKIPPED_PACKAGES " in *" $CARGO_PKG_NAME "*) exit 0;; esac
exec "$@"
`;

/** Makes `cargo check` compile nothing but the build scripts and what they link. Windows runs the whole check. */
function wrapperEnvironment(skipped: readonly string[], scratch: string): Environment {
  if (process.platform === 'win32') return {};
  const wrapper = join(scratch, 'rustc-wrapper');
  writeFileSync(wrapper, RUSTC_WRAPPER, { mode: 0o755 });
  return {
    RUSTC_WRAPPER: wrapper,
    DOCPROOF_SKIPPED_PACKAGES: skipped.join(' '),
    CARGO_INCREMENTAL: '0',
    CARGO_CRATE_NAME: undefined,
    CARGO_CFG_TARGET_ARCH: undefined,
  };
}

type Message = Record<string, unknown>;

/** A proc macro may print lines of its own among cargo's messages. */
function parseMessage(line: string): Message[] {
  try {
    const message: unknown = JSON.parse(line);
    return isRecord(message) ? [message] : [];
  } catch {
    return [];
  }
}

function scriptOutputs(messages: readonly Message[], outDirLog: string): BuildScriptOutput[] {
  const outputs = messages
    .filter(({ reason }) => reason === 'build-script-executed')
    .map((message) => ({
      packageId: String(message.package_id),
      cfgs: listOf(message.cfgs).map(String),
      env: Object.fromEntries(listOf(message.env).map((pair) => listOf(pair).map(String))),
      outDir: String(message.out_dir),
    }));
  const forTarget = new Set(existsSync(outDirLog) ? readFileSync(outDirLog, 'utf8').split('\n') : []);
  return outputs.sort((a, b) => Number(forTarget.has(b.outDir)) - Number(forTarget.has(a.outDir)));
}

/** Only the crates that this run documented: a kept build may hold the JSON of others, which is stale. */
function jsonTexts(messages: readonly Message[], folder: string): Map<string, string> {
  const names = messages.flatMap(({ reason, target, filenames }) => {
    // Cargo does not know that rustdoc was asked for JSON, so it lists no file for a documented crate.
    const isDocumented = reason === 'compiler-artifact' && listOf(filenames).length === 0;
    return isDocumented && isRecord(target) ? String(target.name).replaceAll('-', '_') : [];
  });
  return new Map([...new Set(names)].map((name) => [name, readJsonText(join(folder, `${name}.json`))]));
}

function readJsonText(file: string): string {
  try {
    return readFileSync(file, 'utf8');
  } catch (error) {
    throw fileError(file, 'read', error);
  }
}

function listOf(value: unknown): unknown[] {
  return Array.isArray(value) ? value : [];
}
