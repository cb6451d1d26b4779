// Builds what a crate's examples link to, and works out the rustc command that compiles one.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { Environment } from '../../platform/environment.js';
import { FileError } from '../../platform/errors.js';
import { extensionOf } from '../../platform/paths.js';
import { asOneProgram } from '../../platform/processes.js';
import type { Library } from '../model/library.js';
import type { AuxiliaryCrate } from '../options/auxiliary-crate.js';
import type { Options } from '../options/options.js';
import type { Doctest } from './collect.js';
import type { Processes } from './process.js';

/** The crate whose examples are tested. */
export type TestedCrate = { readonly manifest: string } | StandaloneCrate;

interface StandaloneCrate {
  /** Missing for the examples of a Markdown file. */
  readonly library?: Library;
  readonly auxiliary: readonly AuxiliaryCrate[];
}

export interface Toolchain {
  /** rustc and the flags that every example shares. */
  readonly rustc: readonly string[];
  /** Where rustc runs, and where the examples do. */
  readonly buildFolder: string;
  readonly runFolder: string;
  readonly env: Environment;
}

export interface DoctestContext {
  readonly options: Options;
  readonly cwd: string;
  readonly env: Environment;
  readonly scratch: string;
  readonly processes: Processes;
}

/** For one run of cargo or rustc. */
export const BUILD_SECONDS = 3600;

export function toolchainFor(
  subject: TestedCrate,
  tests: readonly Doctest[],
  context: DoctestContext,
): Promise<Toolchain> {
  return 'manifest' in subject
    ? cargoToolchain(subject.manifest, context)
    : standaloneToolchain(subject, tests, context);
}

/** A crate without a package is compiled here if an example may use it, unless `--extern` or `-L` says where it is. */
async function standaloneToolchain(
  { library, auxiliary }: StandaloneCrate,
  tests: readonly Doctest[],
  context: DoctestContext,
): Promise<Toolchain> {
  const { options, cwd, env, scratch } = context;
  const { cfg, searchPaths, externs, codegen, target, edition } = options.crate;
  const rustc = [
    ...compiler(context),
    ...repeated('--cfg', cfg),
    ...repeated('--check-cfg', options.document.checkCfg ?? []),
    ...repeated('-L', [...searchPaths, scratch]),
    ...repeated('-C', codegen),
    ...repeated('--target', target ? [target] : []),
  ];
  const build = async (name: string, file: string, type: string): Promise<void> => {
    const flags = [
      '--crate-name',
      name,
      '--crate-type',
      type,
      `--edition=${edition}`,
      '--cap-lints',
      'allow',
    ];
    const macroCrate = type === 'proc-macro' ? ['--extern', 'proc_macro'] : [];
    await buildOrThrow([...rustc, ...flags, ...macroCrate, '--out-dir', scratch, file], file, context, env);
    rustc.push('--extern', name);
  };
  for (const crate of auxiliary) await buildAuxiliary(crate, context);
  rustc.push(...externFlags(auxiliary));
  for (const { name, path } of externs) {
    if (path !== undefined && extensionOf(path) === '.rs') await build(name, path, 'lib');
    else rustc.push('--extern', path === undefined ? name : `${name}=${path}`);
  }
  const isBuilt = (crate: string): boolean =>
    externs.some(({ name }) => name === crate) ||
    searchPaths.some((folder) => existsSync(resolve(cwd, folder, `lib${crate}.rlib`)));
  const rootFile = library?.source(library.sources()[0]?.file ?? '')?.path;
  const isWanted =
    library && library.info().crateType !== 'bin' && tests.some((test) => mayUse(test, library));
  if (isWanted && rootFile !== undefined && !isBuilt(library.name)) {
    await build(library.name, rootFile, library.info().crateType);
  }
  return { rustc, buildFolder: cwd, runFolder: cwd, env };
}

/** A file that the example brings in could name the crate too. */
function mayUse({ prepared: { program } }: Doctest, { name }: Library): boolean {
  return program.includes(name) || /\binclude!|\bmod \w+;/.test(program);
}

async function buildAuxiliary(
  { root, flags, env, crates = [] }: AuxiliaryCrate,
  context: DoctestContext,
): Promise<void> {
  for (const crate of crates) await buildAuxiliary(crate, context);
  const type = flags.some((flag) => flag.startsWith('--crate-type')) ? [] : ['--crate-type', 'lib'];
  const places = ['-L', context.scratch, '--out-dir', context.scratch, ...externFlags(crates)];
  await buildOrThrow([...compiler(context), ...flags, ...type, ...places, root], root, context, {
    ...context.env,
    ...env,
  });
}

function externFlags(crates: readonly AuxiliaryCrate[]): string[] {
  return repeated(
    '--extern',
    crates.flatMap(({ externName }) => externName ?? []),
  );
}

/**
 * Cargo builds the library and its dev-dependencies, and then calls rustdoc with all that an example needs. We replace
 * rustdoc with a script that only records those arguments and their environment.
 */
async function cargoToolchain(manifest: string, context: DoctestContext): Promise<Toolchain> {
  const { cargo, crate } = context.options;
  const folder = join(context.scratch, 'cargo');
  const record = join(folder, 'record');
  const command = [
    ...[context.env.CARGO ?? 'cargo', 'test', '--doc', '--offline', '--quiet', '--manifest-path', manifest],
    ...repeated('--features', cargo.features),
    ...repeated('--target-dir', cargo.targetDir === undefined ? [] : [cargo.targetDir]),
    ...repeated('--target', crate.target ? [crate.target] : []),
    ...(cargo.allFeatures ? ['--all-features'] : []),
    ...(cargo.noDefaultFeatures ? ['--no-default-features'] : []),
  ];
  await buildOrThrow(command, manifest, context, { ...context.env, RUSTDOC: writeRecorder(folder) });
  if (!existsSync(record)) throw new FileError(manifest, 'cargo has no doctests to run for this package');
  const [cwd = context.cwd, count, ...rest] = readFileSync(record, 'utf8').split('\0');
  const args = rest.slice(0, Number(count));
  const variables = rest
    .slice(args.length)
    .map((entry) => [entry.split('=')[0], entry.slice(entry.indexOf('=') + 1)]);
  return {
    rustc: [...compiler(context), ...flagsAmong(args, SHARED_FLAGS), ...repeated('--cfg', crate.cfg)],
    buildFolder: cwd,
    runFolder: flagsAmong(args, /^--test-run-directory/)[1] ?? cwd,
    env: { ...Object.fromEntries(variables), RUSTDOC: context.env.RUSTDOC },
  };
}

const SHARED_FLAGS = /^(--extern|--cfg|--check-cfg|--target)($|=)|^-[LCl]/;

const RECORDER = `const { cwd, argv, env } = process;
const variables = Object.entries(env).map((entry) => entry.join('='));
const fields = [cwd(), argv.length - 2, ...argv.slice(2), ...variables];
require('node:fs').writeFileSync(require('node:path').join(__dirname, 'record'), fields.join('\\0'));
`;

function writeRecorder(folder: string): string {
  const recorder = join(folder, 'record.cjs');
  mkdirSync(folder, { recursive: true });
  writeFileSync(recorder, RECORDER);
  return asOneProgram([process.execPath, recorder], folder);
}

/** The flags that match, each with its value, whether that is joined to it or follows it. */
function flagsAmong(args: readonly string[], names: RegExp): string[] {
  const standsAlone = (arg = ''): boolean => names.test(arg) && /^(--[\w-]+|-\w)$/.test(arg);
  return args.filter((arg, index) => names.test(arg) || standsAlone(args[index - 1]));
}

function compiler({ options: { doctest }, env }: DoctestContext): string[] {
  return [...doctest.builderWrappers, doctest.builder ?? env.RUSTC ?? 'rustc', ...doctest.buildArgs];
}

function repeated(flag: string, values: readonly string[]): string[] {
  return values.flatMap((value) => [flag, value]);
}

async function buildOrThrow(
  command: readonly string[],
  file: string,
  context: DoctestContext,
  env: Environment,
): Promise<void> {
  const exit = await context.processes.run(command, { cwd: context.cwd, env, seconds: BUILD_SECONDS });
  if (!exit.succeeded)
    throw new FileError(file, `cannot build it for its doctests:\n${exit.output.trimEnd()}`);
}
