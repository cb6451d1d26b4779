// A Cargo project as one run sees it: its workspace, its configuration, and the packages that the flags select.
import { basename } from 'node:path';
import { UsageError } from '../../../platform/errors.js';
import { lazy } from '../../../platform/lazy.js';
import { holds, parseCfgFlag, hostTriple, targetCfg } from '../../frontend/expand/index.js';
import { Arguments } from '../../options/arguments.js';
import type { CargoOptions, CrateOptions } from '../../options/options.js';
import { crateOptions } from '../../options/parse.js';
import { lexText } from '../../frontend/syntax/index.js';
import { compilerSettings, type Crates } from '../plan/crates.js';
import { cargoMetadata } from './cargo-metadata.js';
import { CargoConfig } from './config.js';
import { resolveFeatures, type FeatureContext, type PackageNode } from './features.js';
import { Locator } from './locate.js';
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
  private readonly context: FeatureContext;

  constructor(input: string, target: string | undefined, { files, env }: Crates) {
    const manifests = new Manifests(files);
    this.folder = manifestFolder(input, files);
    this.workspace = new Workspace(manifests, this.folder);
    this.config = new CargoConfig(this.folder, env, files);
    this.target = target ?? this.config.target();
    this.triple = this.target === 'host-tuple' ? hostTriple() : this.target && basename(this.target, '.json');
    const triple = this.triple ?? hostTriple();
    const rustflags = this.config.flags('rustflags', triple, platformTest(triple, []));
    this.rustflags = crateOptions(new Arguments(rustflags, 'ignore'));
    const isPlatform = platformTest(triple, compilerSettings(this.rustflags).cfg);
    const isHost = this.triple === undefined ? isPlatform : platformTest(hostTriple(), []);
    this.rustdocflags = this.config.flags('rustdocflags', triple, isPlatform);
    const answer = lazy(() => cargoMetadata(this.workspace.root, triple, env));
    const locator = new Locator(manifests, this.workspace, this.config, answer);
    this.context = {
      find: (dependent, dependency) => locator.find(dependent, dependency),
      isPlatform: (platform, onHost) => (onHost ? isHost : isPlatform)(platform),
      usesResolver1: this.workspace.usesResolver1,
    };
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
