// Turns a run's inputs (packages, root files and JSON files) into the list of crates to document.
import { basename } from 'node:path';
import { FileError, UsageError } from '../../platform/errors.js';
import type { Library } from '../model/library.js';
import type { Options } from '../options/options.js';
import type { InputFiles } from '../storage/input-files.js';
import { LooseCrates } from './loose-crates.js';
import type { PlanRequest } from './plan/request.js';
import type { Plan } from './plan/unit.js';

/** Throws a `UsageError` or a `FileError`. */
export async function planRun(request: PlanRequest): Promise<Plan> {
  const { options, crates } = request;
  const inputs = options.inputs.length > 0 || !needsInput(options) ? options.inputs : ['.'];
  if (
    inputs.length === 0 &&
    options.output.merge === 'finalize' &&
    options.output.includePartsDirs.length === 0
  ) {
    throw new UsageError('--merge=finalize has nothing to merge; give it --include-parts-dir, or a crate');
  }
  if (inputs.includes('-'))
    throw new UsageError('standard input is not read; save the source as a file, and name that');
  const missing = inputs.find((input) => !crates.files.isFile(input) && !crates.files.isFolder(input));
  if (missing !== undefined) throw new UsageError(new FileError(missing, 'no such file or folder').message);
  if (inputs.length > 1 && options.crate.name !== undefined) {
    throw new UsageError('--crate-name goes with one input');
  }

  const packages = inputs.filter((input) => isPackage(input, crates.files));
  const files = inputs.filter((input) => !packages.includes(input));
  if (packages.length === 0) refuseCargoFlags(options);
  const plans: Plan[] = [];
  for (const input of packages)
    plans.push(await (await import('./cargo/index.js')).planPackages(input, request));
  const loose = new LooseCrates(crates, options, request.auxiliary, await externPackages(request));
  return {
    units: [...plans.flatMap((plan) => plan.units), ...(files.length > 0 ? loose.units(files) : [])],
    otherCrates: plans.flatMap((plan) => plan.otherCrates ?? []),
    options: plans[0]?.options ?? options,
    saveToCache: () => plans.forEach((plan) => plan.saveToCache?.()),
    defaultOutput: plans[0]?.defaultOutput ?? 'doc',
  };
}

function needsInput({ output }: Options): boolean {
  const onlyStatic = output.emit.staticFiles && !output.emit.invocationFiles && !output.emit.depInfo;
  return output.merge !== 'finalize' && output.includePartsDirs.length === 0 && !onlyStatic;
}

function isPackage(path: string, files: InputFiles): boolean {
  return basename(path) === 'Cargo.toml' || files.isFolder(path);
}

function refuseCargoFlags({ cargo }: Options): void {
  const given = Object.entries({
    '--package': cargo.packages.length > 0,
    '--workspace': cargo.workspace,
    '--features': cargo.features.length > 0,
    '--all-features': cargo.allFeatures,
    '--docs-rs': cargo.docsRs,
    [`--front-end ${cargo.frontEnd}`]: cargo.frontEnd !== 'builtin',
  }).find(([, isGiven]) => isGiven)?.[0];
  if (given === undefined) return;
  const hint = given.includes('features') ? `; for a single crate, write --cfg 'feature="NAME"'` : '';
  throw new UsageError(`${given} needs a Cargo package as the input${hint}`);
}

async function externPackages(request: PlanRequest): Promise<Map<string, Library>> {
  const libraries = new Map<string, Library>();
  for (const { path } of request.options.crate.externs) {
    if (path === undefined || !isPackage(path, request.crates.files)) continue;
    libraries.set(path, (await import('./cargo/index.js')).packageLibrary(path, request));
  }
  return libraries;
}
