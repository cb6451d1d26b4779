// Decides what `cargo doc` would document in a Cargo project, and with which flags.
import { join } from 'node:path';
import { UsageError } from '../../../platform/errors.js';
import type { Library } from '../../model/library.js';
import type { CargoOptions, Options } from '../../options/options.js';
import type { PlanRequest } from '../plan/request.js';
import type { Plan } from '../plan/unit.js';
import { Build } from './build.js';
import { docsRsBuilds } from './docs-rs.js';
import { PackageCrates } from './package-crates.js';
import { Project } from './project.js';
import { CargoError } from './run-cargo.js';

export async function planPackages(input: string, request: PlanRequest): Promise<Plan> {
  const project = new Project(input, request.options.crate.target, request);
  const options = request.withFlags(project.rustdocflags);
  const builds = await prepareBuilds(project, options, request);
  for (const note of builds.flatMap((build) => build.notes())) request.note(note);
  // Crates with the same name would share a folder of the site. Units are listed with the first choice last.
  const units = new Map(
    builds.toReversed().flatMap((build) => build.units().map((unit) => [unit.name, unit])),
  );
  const [only, second] = builds;
  const otherCrates = [...request.crates.documentedApart.keys()];
  return {
    units: [...units.values()],
    otherCrates,
    options: only && !second && otherCrates.length === 0 ? only.options : options,
    saveToCache: () => builds.forEach((build) => build.saveToCache()),
    defaultOutput: join(project.targetFolder(options.cargo), project.triple ?? '', 'doc'),
  };
}

async function prepareBuilds(project: Project, options: Options, request: PlanRequest): Promise<Build[]> {
  try {
    if (options.cargo.docsRs) return await docsRsBuilds(project, options, request);
    return [await new Build(project, options, request).prepare()];
  } catch (error) {
    if (error instanceof CargoError) request.print(error.output);
    throw error;
  }
}

/** For `--extern NAME=PACKAGE`: the library with its default features. */
export function packageLibrary(input: string, { options, crates }: PlanRequest): Library {
  const project = new Project(input, options.crate.target, { crates });
  const roots = project.select(DEFAULT_SELECTION);
  const library =
    roots.length === 1 && roots[0] && new PackageCrates(project, crates, roots).library(roots[0]);
  if (library) return library;
  throw new UsageError(`--extern needs a package with a library, and ${input} is not one`);
}

const DEFAULT_SELECTION: CargoOptions = {
  packages: [],
  workspace: false,
  exclude: [],
  features: [],
  allFeatures: false,
  noDefaultFeatures: false,
  noDeps: true,
  lib: true,
  bins: [],
  examples: [],
  frontEnd: 'builtin',
  docsRs: false,
};
