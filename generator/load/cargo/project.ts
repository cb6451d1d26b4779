// A Cargo project as one run sees it: its workspace, its configuration, and the packages that the flags select.
import { basename, join } from 'node:path';
import type { Environment } from '../../../platform/environment.js';
import { UsageError } from '../../../platform/errors.js';
import { lazy } from '../../../platform/lazy.js';
import { isInside } from '../../../platform/paths.js';
import { holds, parseCfgFlag, hostTriple, targetCfg } from '../../frontend/expand/index.js';
import { Arguments } from '../../options/arguments.js';
import type { CargoOptions, CrateOptions } from '../../options/options.js';
import { crateOptions } from '../../options/parse.js';
import { lexText } from '../../frontend/syntax/index.js';
import { compilerSettings } from '../plan/crates.js';
import type { PlanRequest } from '../plan/request.js';
import { cargoMetadata } from './cargo-metadata.js';
import { CargoConfig } from './config.js';
import { resolveFeatures, type FeatureContext, type PackageNode } from './features.js';
import { isPublished, Locator } from './locate.js';
import type { Dependency, Package } from './package.js';
import { manifestFolder, Manifests, matchesSpec, Workspace } from './workspace.js';

export class Project {
  readonly folder: string;
  readonly workspace: Workspace;
  readonly config: CargoConfig;
  /** The value for cargo's `--target`: a triple, `host-tuple` or a `.json` file. Undefined for the host. */
  readonly target: string | undefined;
  /** The triple that `target` names, which is also the name of its output folder. */
  readonly triple: string | undefined;
  /** The options from `RUSTFLAGS`, which apply to a crate when it is compiled as a dependency. */
  readonly rustflags: CrateOptions;
  readonly rustdocflags: readonly string[];
  /** The variables to add when cargo is run. */
  readonly cargoEnvironment: Environment;
  /** The dependencies that were found, and left out because of `--build-like`. */
  readonly withheld = new Set<Dependency>();
  private readonly context: FeatureContext;

  /** `docsRs` is set for a build with the docs.rs settings, and holds its `rustc-args`. */
  constructor(
    input: string,
    target: string | undefined,
    private readonly request: Pick<PlanRequest, 'crates' | 'buildLike'>,
    readonly docsRs?: { readonly rustcArgs: readonly string[] },
    private readonly manifests = new Manifests(request.crates.files),
  ) {
    const { files, env } = request.crates;
    this.folder = manifestFolder(input, files);
    this.workspace = new Workspace(manifests, this.folder);
    this.config = new CargoConfig(this.folder, env, files);
    this.target = target ?? this.config.target();
    this.triple = this.target === 'host-tuple' ? hostTriple() : this.target && basename(this.target, '.json');
    const triple = this.triple ?? hostTriple();
    const configured = this.config.flags('rustflags', triple, platformTest(triple, []));
    const rustflags = [...configured, ...(docsRs?.rustcArgs ?? [])];
    // docs.rs builds on nightly, and RUSTC_BOOTSTRAP lets a stable toolchain accept the same features.
    this.cargoEnvironment = docsRs
      ? { DOCS_RS: '1', RUSTC_BOOTSTRAP: '1', CARGO_ENCODED_RUSTFLAGS: rustflags.join('\x1f') }
      : {};
    this.rustflags = crateOptions(new Arguments(rustflags, 'ignore'));
    const isPlatform = platformTest(triple, compilerSettings(this.rustflags).cfg);
    const isHost = this.triple === undefined ? isPlatform : platformTest(hostTriple(), []);
    this.rustdocflags = this.config.flags('rustdocflags', triple, isPlatform);
    const answer = lazy(() => cargoMetadata(this.workspace.root, triple, env));
    const locator = new Locator(manifests, this.workspace, this.config, answer);
    const missing =
      request.buildLike?.packages.flatMap(({ missingDependencies }) => missingDependencies) ?? [];
    const missingEarlier = new Set(missing.map(({ dependent, name }) => `${dependent} ${name}`));
    this.context = {
      find: (dependent, dependency) => {
        const found = locator.find(dependent, dependency);
        if (!found || !missingEarlier.has(`${dependent.name} ${dependency.name.replaceAll('-', '_')}`))
          return found;
        this.withheld.add(dependency);
        return undefined;
      },
      isPlatform: (platform, onHost) => (onHost ? isHost : isPlatform)(platform),
      usesResolver1: this.workspace.usesResolver1,
    };
  }

  withDocsRs(target: string | undefined, rustcArgs: readonly string[]): Project {
    return new Project(this.folder, target, this.request, { rustcArgs }, this.manifests);
  }

  /** Cargo's target directory. A registry package's folder must not be modified, so it gets the working directory's. */
  targetFolder({ targetDir }: CargoOptions): string {
    const { files } = this.request.crates;
    const home = isPublished(this.workspace.root, files) ? files.cwd : this.workspace.root;
    return files.absolute(targetDir ?? this.config.targetFolder() ?? join(home, 'target'));
  }

  /** True for a package from a registry or from git, whose lints Cargo caps, unless the run started in it. */
  capsLints({ folder }: Package): boolean {
    const { root } = this.workspace;
    if (folder === root) return false;
    const isCheckout = isInside(join(this.config.home, 'git'), folder) && !isInside(root, folder);
    return isCheckout || isPublished(folder, this.request.crates.files);
  }

  /** Every package that the build scripts of `packages` may link, with any features. `local` follows only paths. */
  buildDependencies(packages: readonly Package[], scope: 'all' | 'local'): Package[] {
    const found = new Set<Package>();
    const follow = (dependent: Package, kinds: readonly Dependency['kind'][]): void => {
      for (const dependency of dependent.dependencies) {
        if (!kinds.includes(dependency.kind) || (scope === 'local' && dependency.path === undefined))
          continue;
        const next = this.context.find(dependent, dependency);
        if (next) found.add(next);
      }
    };
    for (const dependent of packages) follow(dependent, ['build']);
    for (const dependent of found) follow(dependent, ['normal', 'build']);
    return [...found];
  }

  /** `-p` may name a member, or any package that the members use. */
  select(options: CargoOptions): PackageNode[] {
    if (options.packages.length === 0 || options.workspace) {
      return resolveFeatures(this.workspace.selected(options), options, this.context);
    }
    const members = this.workspace.members();
    const wanted = members.filter((member) => options.packages.some((spec) => matchesSpec(member, spec)));
    const others = options.packages.filter((spec) => !wanted.some((member) => matchesSpec(member, spec)));
    if (others.length === 0) return resolveFeatures(wanted, options, this.context);
    const used = reachable(resolveFeatures(members, options, this.context));
    const unknown = others.find((spec) => !used.some((node) => matchesSpec(node.package, spec)));
    if (unknown !== undefined) {
      const names = members.map((member) => member.name).join(', ');
      throw new UsageError(`no package \`${unknown}\` here; the workspace has ${names}`);
    }
    return used.filter((node) => options.packages.some((spec) => matchesSpec(node.package, spec)));
  }
}

/** The nodes themselves first, then nearer dependencies before farther ones. */
export function reachable(nodes: readonly PackageNode[]): PackageNode[] {
  const seen = new Set(nodes);
  for (const node of seen)
    for (const dependency of node.dependencies.values()) if (dependency) seen.add(dependency);
  return [...seen];
}

/** Whether the key of a `[target.…]` table, which is a triple or `cfg(…)`, covers the target. */
function platformTest(triple: string, extraCfg: readonly string[]): (platform: string) => boolean {
  const cfg = targetCfg(triple);
  for (const option of extraCfg.flatMap((flag) => parseCfgFlag(flag) ?? []))
    cfg.add(option.name, option.value);
  return (platform) => {
    const condition = /^cfg\s*\((.*)\)$/s.exec(platform.trim())?.[1];
    if (condition === undefined) return platform === triple;
    const tokens = lexText(condition);
    return tokens[0] !== undefined && holds(tokens, tokens[0], cfg, []);
  };
}
