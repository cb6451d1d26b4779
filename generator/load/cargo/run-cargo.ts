// `--front-end rustc`: has cargo compile the packages and their dependencies to rustdoc's JSON.
import { cpSync, existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { basename, join } from 'node:path';
import { FileError, UsageError } from '../../../platform/errors.js';
import { isRecord, parseJson } from '../../../platform/json.js';
import { findProgram, runProgram } from '../../../platform/processes.js';
import { scratchFolder } from '../../../platform/scratch.js';
import type { Reporter } from '../../model/diagnostics.js';
import type { Library } from '../../model/library.js';
import type { Options } from '../../options/options.js';
import type { PlanRequest } from '../plan/request.js';
import { checkRustdocJson, type JsonCrate } from '../rustdoc-json/format.js';
import { jsonLibrary } from '../rustdoc-json/index.js';
import { offline } from './cargo-metadata.js';
import type { Project } from './project.js';

/** Gives the way to open a crate by its name, for those that cargo documented. */
export type CompiledCrates = (name: string) => ((reporter: Reporter) => Library) | undefined;

export async function compileToJson(
  project: Project,
  options: Options,
  request: PlanRequest,
): Promise<CompiledCrates> {
  const { files } = request.crates;
  const texts = await runCargo(project, options, request);
  const dependencies = new Map<string, Library>();
  const open = (name: string, reporter?: Reporter): Library => {
    const path = `${name}.json`;
    const read = (): JsonCrate => {
      const parsed = parseJson(texts.get(name) ?? '', path);
      return checkRustdocJson(isRecord(parsed) ? parsed : {}, path);
    };
    return jsonLibrary(read, {
      path,
      key: name,
      files,
      near: [project.workspace.root],
      findCrate,
      reporter,
    });
  };
  const findCrate = (name: string): Library | undefined => {
    if (texts.has(name) && !dependencies.has(name)) dependencies.set(name, open(name));
    return dependencies.get(name);
  };
  return (name) => (texts.has(name) ? (reporter) => open(name, reporter) : undefined);
}

/** The text of each crate's JSON. Cargo builds in a temporary folder, unless the user has named one. */
async function runCargo(
  project: Project,
  options: Options,
  { crates, print }: PlanRequest,
): Promise<Map<string, string>> {
  const cargo = findProgram(crates.env.CARGO || 'cargo', {
    cwd: crates.files.cwd,
    searchPath: crates.env.PATH ?? crates.env.Path,
  });
  if (cargo === undefined)
    throw new UsageError(
      '--front-end rustc needs cargo on PATH; install Rust, or use the built-in front end',
    );
  const scratch = scratchFolder('cargo');
  const lockFile = join(project.workspace.root, 'Cargo.lock');
  const hadLockFile = existsSync(lockFile);
  const cleanUp = (): void => {
    if (!hadLockFile && existsSync(lockFile)) rmSync(lockFile);
    rmSync(scratch, { recursive: true, force: true, maxRetries: 3 });
  };
  process.once('exit', cleanUp);
  try {
    const named = options.cargo.targetDir ?? project.config.targetFolder();
    const target =
      named === undefined ? join(scratch, 'target') : join(crates.files.absolute(named), 'docproof');
    const manifest = join(writableFolder(project, scratch, hadLockFile), 'Cargo.toml');
    const command = [cargo, 'doc', '--offline', `--manifest-path=${manifest}`, `--target-dir=${target}`];
    const env = {
      ...offline(crates.env),
      RUSTC_BOOTSTRAP: '1',
      CARGO_ENCODED_RUSTDOCFLAGS: rustdocFlags(options).join('\x1f'),
    };
    const run = await runProgram([...command, ...cargoFlags(project, options, hadLockFile)], {
      cwd: project.folder,
      env,
    });
    if (run.exitCode !== 0) {
      print(run.stderr);
      throw new FileError(
        crates.files.shown(join(project.folder, 'Cargo.toml')),
        'cargo could not document this',
      );
    }
    return jsonTexts(join(target, project.triple ?? '', 'doc'));
  } finally {
    process.off('exit', cleanUp);
    cleanUp();
  }
}

function jsonTexts(folder: string): Map<string, string> {
  const names = readdirSync(folder).filter((name) => name.endsWith('.json') && !name.startsWith('.'));
  return new Map(names.map((name) => [basename(name, '.json'), readFileSync(join(folder, name), 'utf8')]));
}

/**
 * Cargo insists on writing a lock file where there is none. A package from a registry, which may be read-only, is
 * therefore built from a copy; any other has the new lock file taken away again.
 */
function writableFolder({ folder, workspace }: Project, scratch: string, hasLockFile: boolean): string {
  const hasPathDependencies = workspace
    .members()
    .some((member) => member.dependencies.some(({ path }) => path !== undefined));
  if (
    hasLockFile ||
    hasPathDependencies ||
    folder !== workspace.root ||
    !existsSync(join(folder, '.cargo-checksum.json'))
  ) {
    return folder;
  }
  const copy = join(scratch, 'package');
  cpSync(folder, copy, { recursive: true, dereference: true });
  return copy;
}

function cargoFlags({ target }: Project, { cargo, document }: Options, hasLockFile: boolean): string[] {
  const switches = {
    '--locked': hasLockFile,
    '--workspace': cargo.workspace,
    '--all-features': cargo.allFeatures,
    '--no-default-features': cargo.noDefaultFeatures,
    '--lib': cargo.lib,
    '--bins': cargo.bins === true,
    '--examples': cargo.examples === true,
    '--document-private-items': document.documentPrivate,
  };
  return [
    ...Object.entries(switches).flatMap(([flag, isOn]) => (isOn ? flag : [])),
    ...cargo.packages.map((name) => `--package=${name}`),
    ...cargo.exclude.map((name) => `--exclude=${name}`),
    ...cargo.features.map((name) => `--features=${name}`),
    ...(cargo.bins === true ? [] : cargo.bins.map((name) => `--bin=${name}`)),
    ...(cargo.examples === true ? [] : cargo.examples.map((name) => `--example=${name}`)),
    ...(target === undefined ? [] : [`--target=${target}`]),
  ];
}

/** Lints and hiding are left to our own passes: rustdoc's JSON would lack what is re-exported from a hidden module. */
function rustdocFlags({ crate }: Options): string[] {
  return [
    '-Zunstable-options',
    '--output-format=json',
    '--cap-lints=allow',
    '--document-hidden-items',
    ...crate.cfg.map((cfg) => `--cfg=${cfg}`),
  ];
}
