// Decides what `cargo doc` would document in a Cargo project, and with which flags.
import { join } from 'node:path';
import { UsageError } from '../../../platform/errors.js';
import { isInside } from '../../../platform/paths.js';
import type { Blindspot, Reporter } from '../../model/diagnostics.js';
import type { Library } from '../../model/library.js';
import type { CargoOptions, Options } from '../../options/options.js';
import { documentationCfg } from '../plan/crates.js';
import type { PlanRequest } from '../plan/request.js';
import type { LibraryUnit, Plan } from '../plan/unit.js';
import { chooseTargets } from './choose-targets.js';
import { compileToJson } from './compile.js';
import type { PackageNode } from './features.js';
import { isPublished } from './locate.js';
import { PackageCrates } from './package-crates.js';
import { Project } from './project.js';
import type { Target } from './targets.js';

export async function planPackages(input: string, request: PlanRequest): Promise<Plan> {
  const { crates } = request;
  const project = new Project(input, request.options.crate.target, crates);
  const options = request.withFlags(project.rustdocflags);
  const roots = project.select(options.cargo);
  const chosen = chooseTargets(roots, options);
  const packageCrates = new PackageCrates(project, crates, roots);
  const compiled =
    options.cargo.frontEnd === 'rustc' ? await compileToJson(project, options, request) : undefined;

  const units = chosen.map(({ node, target }): LibraryUnit => {
    const primary = roots.includes(node);
    const isOwn = !isPublished(node.package.folder, crates.files);
    const own = unitOptions(options, node, target, primary, isOwn);
    const fromSource = (reporter: Reporter): Library => {
      const source = packageCrates.source(node, target, own.crate);
      return crates.fromSource({ ...source, cfg: [...source.cfg, ...documentationCfg(own)] }, reporter);
    };
    const fromJson = compiled?.(target.crateName);
    return {
      kind: 'library',
      name: target.crateName,
      options: own,
      primary,
      open: fromJson ?? fromSource,
      folder:
        isOwn && isInside(project.workspace.root, node.package.folder)
          ? project.workspace.root
          : node.package.folder,
      manifest: join(node.package.folder, 'Cargo.toml'),
      blindspots: fromJson ? [] : blindspotsOf(node),
    };
  });
  return {
    units: units.toReversed(),
    options,
    defaultOutput: join(targetFolder(project, options, request), 'doc'),
  };
}

/** For `--extern NAME=PACKAGE`: the library with its default features. */
export function packageLibrary(input: string, { options, crates }: PlanRequest): Library {
  const project = new Project(input, options.crate.target, crates);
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
};

/** A binary's private items have pages, so cargo lets its docs link to them. */
const PRIVATE_LINKS = { level: 'allow', name: 'rustdoc::private_intra_doc_links' } as const;

function unitOptions(
  options: Options,
  node: PackageNode,
  target: Target,
  primary: boolean,
  isOwn: boolean,
): Options {
  const { document, crate } = options;
  return {
    ...options,
    crate: { ...crate, edition: target.edition, version: primary ? crate.version : undefined },
    document: {
      ...document,
      documentPrivate: primary && (document.documentPrivate || target.type === 'bin'),
      documentHidden: primary && document.documentHidden,
      lintLevels: [
        ...(target.type === 'bin' ? [PRIVATE_LINKS] : []),
        ...node.package.lints,
        ...document.lintLevels,
      ],
      capLints: primary || isOwn ? document.capLints : 'allow',
    },
  };
}

function blindspotsOf(node: PackageNode): Blindspot[] {
  const missing = [...node.dependencies].filter(([, found]) => !found);
  return [
    ...(node.package.buildScript ? [{ kind: 'build-script', name: node.package.name } as const] : []),
    ...missing.map(
      ([dependency]) => ({ kind: 'dependency', name: dependency.name.replaceAll('-', '_') }) as const,
    ),
  ];
}

/** A registry package's folder must not be modified, so its docs go below the working directory. */
function targetFolder(
  { config, workspace, triple }: Project,
  options: Options,
  { crates }: PlanRequest,
): string {
  const home = isPublished(workspace.root, crates.files) ? crates.files.cwd : workspace.root;
  return join(options.cargo.targetDir ?? config.targetFolder() ?? join(home, 'target'), triple ?? '');
}
