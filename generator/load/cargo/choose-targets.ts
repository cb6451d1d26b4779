// Picks the crates that `cargo doc` would document, out of the selected packages and those that they use.
import { UsageError } from '../../../platform/errors.js';
import type { CargoOptions, Options, WarningHandling } from '../../options/options.js';
import { linkedDependencies, type PackageNode } from './features.js';
import { matchesCargoGlob } from '../../../platform/glob.js';
import { reachable } from './project.js';
import type { Target } from './targets.js';

export interface Choice {
  readonly node: PackageNode;
  readonly target: Target;
}

/** Crates with the same name would share a folder of the site, so only the one nearest to the roots is chosen. */
export function chooseTargets(roots: readonly PackageNode[], { cargo, action }: Options): Choice[] {
  if (action === 'test') return testedTargets(roots);
  const asked = roots.flatMap((node) => ownTargets(node, cargo).map((target) => ({ node, target })));
  for (const [noun, names] of Object.entries({ binary: cargo.bins, example: cargo.examples })) {
    const isMissing = (name: string): boolean => !asked.some(({ target }) => isNamed(target, name));
    const unknown = names === true ? undefined : names.find(isMissing);
    if (unknown !== undefined)
      throw new UsageError(`no ${noun} \`${unknown}\` here, or its required features are off`);
  }
  if (asked.length === 0) {
    const names = roots.map((node) => node.package.name).join(', ') || 'this workspace';
    throw new UsageError(`nothing to document in ${names}: no src/lib.rs or src/main.rs, or \`doc = false\``);
  }
  asked.push(...namedDependencies(roots, cargo));
  const byName = new Map<string, Choice>();
  for (const choice of action === 'document' ? withLibraries(asked, cargo.noDeps) : asked) {
    if (!byName.has(choice.target.crateName)) byName.set(choice.target.crateName, choice);
  }
  return [...byName.values()];
}

function namedDependencies(roots: readonly PackageNode[], { withDependencies = [] }: CargoOptions): Choice[] {
  if (withDependencies.length === 0) return [];
  return reachable(roots).flatMap((node) => {
    const target = node.package.library;
    return target && withDependencies.includes(target.crateName) ? { node, target } : [];
  });
}

/**
 * Adds the libraries that the targets depend on. A binary's own library is added even under `--no-deps`. The
 * dependencies of a library with `doc = false` are not followed.
 */
function withLibraries(asked: readonly Choice[], noDeps: boolean): Choice[] {
  const chosen = [...asked];
  const seen = new Set<PackageNode>();
  for (const { node, target } of chosen) {
    const used = noDeps ? [] : linkedDependencies(node, target).flatMap(([, found]) => found ?? []);
    for (const next of [node, ...used]) {
      const { library } = next.package;
      if (library?.documented && !seen.has(next)) chosen.push({ node: next, target: library });
      seen.add(next);
    }
  }
  return chosen;
}

function isNamed({ name }: Target, pattern: string): boolean {
  return matchesCargoGlob(name, pattern);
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
      (target) =>
        (wanted === true || wanted.some((name) => isNamed(target, name))) &&
        target.requiredFeatures.every((it) => isEnabled(node, it)),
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

/**
 * The targets that `-Zrustdoc-scrape-examples` reads. As in Cargo, a package with dev-dependencies has to ask for one of
 * its examples before the others are read, and a library or a binary always has to ask.
 */
export function scrapedTargets(node: PackageNode): Target[] {
  const { library, dependencies } = node.package;
  const examples = node.package.examples();
  const byDefault =
    dependencies.every(({ kind }) => kind !== 'dev') || examples.some(({ scraped }) => scraped);
  return [...(library ? [library] : []), ...node.package.binaries(), ...examples].filter(
    ({ scraped, isExample, requiredFeatures }) =>
      (scraped ?? (isExample === true && byDefault)) && requiredFeatures.every((it) => isEnabled(node, it)),
  );
}

function isEnabled(node: PackageNode, feature: string): boolean {
  const [owner, inner] = feature.split('/');
  if (inner === undefined) return node.features.has(feature);
  return [...node.dependencies].some(([{ name }, found]) => name === owner && found?.features.has(inner));
}

/** A binary's private items have pages, so cargo lets its docs link to them. */
const PRIVATE_LINKS = { level: 'allow', name: 'rustdoc::private_intra_doc_links' } as const;

/** The run's options, with what cargo adds for one target. */
export function unitOptions(
  options: Options,
  node: PackageNode,
  target: Target,
  primary: boolean,
  warnings: WarningHandling | 'capped',
): Options {
  const { document, crate, cargo } = options;
  const isAskedFor = primary || (cargo.withDependencies?.includes(target.crateName) ?? false);
  return {
    ...options,
    messages: { ...options.messages, warnings: warnings === 'capped' ? 'allow' : warnings },
    crate: { ...crate, edition: target.edition, version: primary ? crate.version : undefined },
    document: {
      ...document,
      documentPrivate: isAskedFor && (document.documentPrivate || target.type === 'bin'),
      // Pages that are rendered from JSON need the hidden traits of dependencies, to decide blanket impls.
      documentHidden: (primary || document.jsonOutput === true) && document.documentHidden,
      lintLevels: [
        ...(target.type === 'bin' ? [PRIVATE_LINKS] : []),
        ...node.package.lints,
        ...document.lintLevels,
      ],
      // Cargo declares cfgs of its own, and so may a build script.
      checkCfg: [],
      capLints: warnings === 'capped' ? 'allow' : document.capLints,
    },
  };
}
