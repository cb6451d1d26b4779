// Decides what `cargo doc` would document in a Cargo project, and with which flags.
import { join } from 'node:path';
import { UsageError } from '../../../platform/errors.js';
import type { Blindspot, Reporter } from '../../model/diagnostics.js';
import type { Library } from '../../model/library.js';
import type { CargoOptions, Options } from '../../options/options.js';
import { documentationCfg } from '../crates.js';
import type { PlanRequest } from '../index.js';
import type { LibraryUnit, Plan } from '../unit.js';
import { compileToJson } from './compile.js';
import type { PackageNode } from './features.js';
import { isPublished } from './locate.js';
import { PackageCrates } from './package-crates.js';
import { Project, reachable } from './project.js';
import type { Target } from './targets.js';

export function planPackages(input: string, request: PlanRequest): Plan {
  const { crates } = request;
  const project = new Project(input, request.options.crate.target, crates);
  const options = request.withFlags(project.rustdocflags);
  const roots = project.select(options.cargo);
  const chosen = chooseTargets(roots, options);
  const packageCrates = new PackageCrates(project, crates, roots);
  const compiled = options.cargo.frontEnd === 'rustc' ? compileToJson(project, options, request) : undefined;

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
        isOwn && node.package.folder.startsWith(project.workspace.root)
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

interface Choice {
  readonly node: PackageNode;
  readonly target: Target;
}

/** One folder of the site holds one crate, so of several with one name the nearest is taken. */
function chooseTargets(roots: readonly PackageNode[], { cargo, action }: Options): Choice[] {
  if (action === 'test') return testedTargets(roots);
  const asked = roots.flatMap((node) => ownTargets(node, cargo).map((target) => ({ node, target })));
  for (const [noun, names] of Object.entries({ binary: cargo.bins, example: cargo.examples })) {
    const unknown =
      names === true ? undefined : names.find((name) => !asked.some((it) => it.target.name === name));
    if (unknown !== undefined)
      throw new UsageError(`no ${noun} \`${unknown}\` here, or its required features are off`);
  }
  if (asked.length === 0) {
    const names = roots.map((node) => node.package.name).join(', ') || 'this workspace';
    throw new UsageError(`nothing to document in ${names}: no src/lib.rs or src/main.rs, or \`doc = false\``);
  }
  const used = cargo.noDeps || action !== 'document' ? [] : reachable(roots).slice(roots.length);
  const libraries = used.flatMap((node) =>
    node.package.library?.documented ? { node, target: node.package.library } : [],
  );
  const byName = new Map<string, Choice>();
  for (const choice of [...asked, ...libraries]) {
    if (!byName.has(choice.target.crateName)) byName.set(choice.target.crateName, choice);
  }
  return [...byName.values()];
}

/** Cargo runs the doctests of libraries only. */
function testedTargets(roots: readonly PackageNode[]): Choice[] {
  const libraries = roots.flatMap((node) =>
    node.package.library ? { node, target: node.package.library } : [],
  );
  if (libraries.length === 0) throw new UsageError('only a library has doctests, and there is none here');
  return libraries.filter(({ target }) => target.doctested);
}

function ownTargets(node: PackageNode, { lib, bins, examples }: CargoOptions): Target[] {
  const libraries = node.package.library ? [node.package.library] : [];
  const available = (targets: readonly Target[], wanted: CargoOptions['bins'] = true): Target[] =>
    targets.filter(
      ({ name, requiredFeatures }) =>
        (wanted === true || wanted.includes(name)) && requiredFeatures.every((it) => isEnabled(node, it)),
    );
  if (!lib && [bins, examples].every((wanted) => wanted !== true && wanted.length === 0)) {
    const all = [...libraries, ...available([...node.package.binaries(), ...node.package.examples()])];
    return all.filter((target) => target.documented);
  }
  return [
    ...(lib ? libraries : []),
    ...available(node.package.binaries(), bins),
    ...available(node.package.examples(), examples),
  ];
}

function isEnabled(node: PackageNode, feature: string): boolean {
  const [owner, inner] = feature.split('/');
  if (inner === undefined) return node.features.has(feature);
  return [...node.dependencies].some(([{ name }, found]) => name === owner && found?.features.has(inner));
}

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

/** A package from a registry is not ours to write in: its docs go below the working directory. */
function targetFolder(
  { config, workspace, target }: Project,
  options: Options,
  { crates }: PlanRequest,
): string {
  const home = isPublished(workspace.root, crates.files) ? crates.files.cwd : workspace.root;
  return join(options.cargo.targetDir ?? config.targetFolder() ?? join(home, 'target'), target ?? '');
}
