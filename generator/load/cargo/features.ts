// Works out which dependencies are used and with which features, as Cargo's feature resolver does.
import { UsageError } from '../../../platform/errors.js';
import type { CargoOptions } from '../../options/options.js';
import type { Dependency, Package } from './package.js';
import type { Target } from './targets.js';

/** A package with its resolved features and dependencies. */
export interface PackageNode {
  readonly package: Package;
  /** Built for a proc macro or a build script: resolver 2 keeps such a copy's features apart. */
  readonly forHost: boolean;
  readonly features: Set<string>;
  /** The dependencies that its targets link on this platform. A dependency that is not on this machine has no node. */
  readonly dependencies: Map<Dependency, PackageNode | undefined>;
}

export interface FeatureContext {
  readonly find: (dependent: Package, dependency: Dependency) => Package | undefined;
  readonly isPlatform: (platform: string, onHost: boolean) => boolean;
  /** Resolver 1 unifies features over every platform and kind of dependency. */
  readonly usesResolver1: boolean;
}

/** One node for each of `roots`, in order. Throws a `UsageError` for a feature that none of them has. */
export function resolveFeatures(
  roots: readonly Package[],
  options: Pick<CargoOptions, 'features' | 'allFeatures' | 'noDefaultFeatures' | 'examples'>,
  context: FeatureContext,
): PackageNode[] {
  const unknown = options.features.find((spec) => roots.every((root) => featureOf(root, spec) === undefined));
  if (unknown !== undefined) throw unknownFeature(roots, unknown);
  const withExamples = options.examples === true || options.examples.length > 0;
  const resolver = new FeatureResolver(new Set(roots), withExamples, context);
  const nodes = roots.map((root) => {
    const state = resolver.stateOf(root, false);
    resolver.enable(state, [
      ...(options.noDefaultFeatures ? [] : ['default']),
      ...(options.allFeatures ? root.features.keys() : []),
      ...options.features.flatMap((spec) => featureOf(root, spec) ?? []),
    ]);
    return state.node;
  });
  resolver.finish();
  for (const spec of options.features) checkDependencyFeature(nodes, spec);
  return nodes;
}

/** Only an example sees the dev-dependencies. */
export function linkedDependencies(
  node: PackageNode,
  target: Target | undefined,
): [Dependency, PackageNode | undefined][] {
  return [...node.dependencies].filter(([{ kind }]) => kind === 'normal' || target?.isExample);
}

function checkDependencyFeature(roots: readonly PackageNode[], spec: string): void {
  const [owner, feature] = spec.split(/\??\//);
  if (feature === undefined || feature === 'default') return;
  for (const [{ name }, found] of roots.flatMap((root) => [...root.dependencies])) {
    if (name === owner && found && !found.package.features.has(feature))
      throw unknownFeature([found.package], feature);
  }
}

function unknownFeature(packages: readonly Package[], feature: string): UsageError {
  const known = [...new Set(packages.flatMap(({ features }) => [...features.keys()]))].sort().join(', ');
  const subject = packages.length === 1 ? `${packages[0]?.name} has no` : 'none of these packages has a';
  const hint = known ? `; the features are ${known}` : '';
  return new UsageError(`${subject} feature \`${feature}\`${hint}`);
}

/** `FEATURE`, `DEPENDENCY/FEATURE` or `PACKAGE/FEATURE`, as this package would write it. */
export function featureOf(root: Package, spec: string): string | undefined {
  const [owner, feature] = spec.split(/\??\//);
  if (feature === undefined) return root.features.has(spec) || spec === 'default' ? spec : undefined;
  if (root.dependencies.some(({ name }) => name === owner)) return spec;
  return owner === root.name && root.features.has(feature) ? feature : undefined;
}

interface State {
  readonly node: PackageNode;
  readonly followed: Map<Dependency, State | undefined>;
  /** Features for dependencies by name, which apply if and when those are followed. */
  readonly requests: Map<string, Set<string>>;
}

class FeatureResolver {
  private readonly states = [new Map<Package, State>(), new Map<Package, State>()] as const;
  /** A queue in place of recursion: a chain of packages may be thousands long. */
  private readonly pending: (() => void)[] = [];

  constructor(
    private readonly roots: ReadonlySet<Package>,
    private readonly withExamples: boolean,
    private readonly context: FeatureContext,
  ) {}

  finish(): void {
    for (const step of this.pending) step();
  }

  stateOf(found: Package, forHost: boolean): State {
    const states = this.states[forHost ? 1 : 0];
    const known = states.get(found);
    if (known) return known;
    const node: PackageNode = { package: found, forHost, features: new Set(), dependencies: new Map() };
    const state: State = { node, followed: new Map(), requests: new Map() };
    states.set(found, state);
    this.pending.push(() => {
      for (const dependency of found.dependencies) if (!dependency.optional) this.follow(state, dependency);
    });
    return state;
  }

  enable(state: State, specs: Iterable<string>): void {
    for (const spec of specs) this.pending.push(() => this.enableOne(state, spec));
  }

  private enableOne(state: State, spec: string): void {
    const { features, package: owner } = state.node;
    const [, name, weak, feature] = /^(.*?)(\?)?\/(.*)$/.exec(spec) ?? [];
    if (name !== undefined && feature !== undefined) return this.request(state, name, feature, weak === '?');
    if (spec.startsWith('dep:')) return this.followNamed(state, spec.slice('dep:'.length));
    const implied = owner.features.get(spec);
    if (!implied || features.has(spec)) return;
    features.add(spec);
    this.enable(state, implied);
  }

  private request(state: State, name: string, feature: string, weak: boolean): void {
    state.requests.set(name, (state.requests.get(name) ?? new Set<string>()).add(feature));
    for (const [dependency, child] of state.followed) {
      if (child && dependency.name === name) this.enable(child, [feature]);
    }
    const optional = state.node.package.dependencies.some(
      (dependency) =>
        dependency.name === name && dependency.optional && this.affectsFeatures(state, dependency),
    );
    if (optional && !weak) this.enable(state, [`dep:${name}`, name]);
  }

  private followNamed(state: State, name: string): void {
    for (const dependency of state.node.package.dependencies) {
      if (dependency.name === name) this.follow(state, dependency);
    }
  }

  private follow(state: State, dependency: Dependency): void {
    if (state.followed.has(dependency) || !this.affectsFeatures(state, dependency)) return;
    const found = this.context.find(state.node.package, dependency);
    const forHost = state.node.forHost || found?.library?.type === 'proc-macro';
    const child =
      found && this.stateOf(found, forHost && !this.context.usesResolver1 && !this.roots.has(found));
    state.followed.set(dependency, child);
    if (this.isLinked(state, dependency)) state.node.dependencies.set(dependency, child?.node);
    if (!child) return;
    const requested = state.requests.get(dependency.name) ?? [];
    this.enable(child, [
      ...(dependency.defaultFeatures ? ['default'] : []),
      ...dependency.features,
      ...requested,
    ]);
  }

  private isLinked({ node }: State, { kind, platform }: Dependency): boolean {
    const isUsed = kind === 'normal' || (kind === 'dev' && this.withExamples && this.roots.has(node.package));
    const onHost = node.forHost || node.package.library?.type === 'proc-macro';
    return isUsed && (platform === undefined || this.context.isPlatform(platform, onHost));
  }

  /** Whether the dependency takes part in feature unification. */
  private affectsFeatures(state: State, dependency: Dependency): boolean {
    if (!this.context.usesResolver1) return this.isLinked(state, dependency);
    return dependency.kind !== 'dev' || this.roots.has(state.node.package);
  }
}
