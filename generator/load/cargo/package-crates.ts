// Describes the targets of resolved packages as Cargo would describe them to the compiler.
import type { Cache } from '../../../platform/cache.js';
import type { Environment } from '../../../platform/environment.js';
import { append } from '../../../platform/grouping.js';
import { sha256 } from '../../../platform/hash.js';
import { lazy, memoized } from '../../../platform/lazy.js';
import type { CrateSource, PendingBuildScript } from '../../frontend/resolve/crate-source.js';
import type { Blindspot } from '../../model/diagnostics.js';
import type { Library } from '../../model/library.js';
import type { CrateOptions } from '../../options/options.js';
import { compilerSettings, type Crates } from '../plan/crates.js';
import { DependencyCache } from '../plan/dependency-cache.js';
import type { Fingerprint } from '../plan/unit.js';
import { standardLibrary } from '../std/index.js';
import { certainCfgs } from './build-script.js';
import { linkedDependencies, type PackageNode } from './features.js';
import { isPublished } from './locate.js';
import type { Dependency } from './package.js';
import { reachable, type Project } from './project.js';
import type { BuildScriptOutput } from './run-cargo.js';
import { cfgTest, scriptSources } from './script-effects.js';
import type { Target } from './targets.js';
import { matchesSpec } from './workspace.js';

const STANDARD_NAMES = ['core', 'alloc', 'std', 'proc_macro', 'test'];

/** A cfg or a variable that a crate's source reads, and that its build script may set. */
export interface ScriptUse {
  readonly kind: 'cfg' | 'env';
  /** As written in source: `cfg(has_atomics)`, `env!("OUT_DIR")`. */
  readonly text: string;
}

interface Settings {
  /** Of the build scripts that have run. */
  readonly scriptOutputs?: readonly BuildScriptOutput[];
  /** Finding them in dependencies takes time, so it is done only when something reads `blindspotsOf`. */
  readonly reportsAttributeMacros?: boolean;
  /** For the answers of published dependencies. One that is not read has no `blindspotsOf` and no `scriptUses`. */
  readonly cache?: Cache;
}

interface TargetFingerprint extends Pick<Target, 'root' | 'crateName'> {
  readonly hash: string;
}

export class PackageCrates {
  private readonly libraries = new Map<PackageNode, Library>();
  private readonly uses = new Map<PackageNode, Map<string, ScriptUse>>();
  private readonly blindspots = new Map<PackageNode, Blindspot[]>();
  private readonly cache: DependencyCache | undefined;
  private readonly env: Environment;
  private readonly libraryFingerprint = memoized((node: PackageNode) => {
    const { library } = node.package;
    return library && this.targetFingerprint(node, library, this.project.rustflags);
  });

  constructor(
    private readonly project: Project,
    private readonly crates: Crates,
    private readonly roots: readonly PackageNode[],
    private readonly settings: Settings = {},
  ) {
    this.env = { ...project.config.environment(), ...(project.docsRs && { DOCS_RS: '1' }) };
    const cached = settings.cache ? this.publishedThroughout() : new Set<PackageNode>();
    const describeCached = (): unknown => [...cached].map((node) => this.libraryFingerprint(node)?.hash);
    this.cache = settings.cache && new DependencyCache(settings.cache, crates, describeCached);
    const externs = new Map<PackageNode, Map<string, Library | undefined>>();
    for (const node of reachable(roots)) {
      const { library: target, folder } = node.package;
      if (!target) continue;
      const linked = new Map<string, Library | undefined>();
      externs.set(node, linked);
      const source = { ...this.describe(node, target, project.rustflags), externs: linked };
      const blindspot = (found: Blindspot): void => append(this.blindspots, node, found);
      const library = crates.fromSource(source, { report: () => undefined, blindspot });
      this.libraries.set(
        node,
        this.cache && cached.has(node) ? this.cache.add(library, target.root) : library,
      );
      if (!isPublished(folder, crates.files)) crates.own.add(target.crateName);
    }
    for (const [node, linked] of externs) {
      for (const [name, library] of this.externsOf(node, node.package.library)) linked.set(name, library);
    }
  }

  saveToCache(): void {
    this.cache?.save();
  }

  /** The packages that come from a registry, as does all that they link. The others change too often to cache. */
  private publishedThroughout(): Set<PackageNode> {
    const nodes = reachable(this.roots);
    const published = new Set(nodes.filter((node) => isPublished(node.package.folder, this.crates.files)));
    return new Set([...published].filter((node) => reachable([node]).every((each) => published.has(each))));
  }

  /** The package's library as a dependency. */
  library(node: PackageNode): Library | undefined {
    return this.libraries.get(node);
  }

  /** Of several libraries with this name, the one nearest to the roots. */
  libraryNamed(name: string): Library | undefined {
    return [...this.libraries.values()].find((library) => library.name === name);
  }

  nodesOf(crateKeys: Iterable<string>): PackageNode[] {
    const keys = new Set(crateKeys);
    return [...this.libraries].flatMap(([node, { key }]) => (keys.has(key) ? node : []));
  }

  /** The node and the packages that it links. A proc macro's own build has no bearing on the docs of its users. */
  usedBy(node: PackageNode): PackageNode[] {
    const isLinked = ({ forHost, package: { library } }: PackageNode): boolean =>
      forHost === node.forHost && library?.type !== 'proc-macro';
    return reachable([node]).filter((each) => each === node || isLinked(each));
  }

  /** What has been found so far in a dependency, which is read only as far as names lead into it. */
  blindspotsOf(node: PackageNode): readonly Blindspot[] {
    return this.blindspots.get(node) ?? [];
  }

  /** Empty when the package has no build script, or when it ran. */
  scriptUses(node: PackageNode): ScriptUse[] {
    return [...(this.uses.get(node)?.values() ?? [])];
  }

  scriptRan(node: PackageNode): boolean {
    return this.scriptOutput(node) !== undefined;
  }

  source(node: PackageNode, target: Target, flags: CrateOptions): CrateSource {
    return { ...this.describe(node, target, flags), externs: this.externsOf(node, target) };
  }

  fingerprint(node: PackageNode, target: Target, flags: CrateOptions): Fingerprint {
    const linked = reachable([node]).flatMap((each) => this.libraryFingerprint(each) ?? []);
    const all = [this.targetFingerprint(node, target, flags), ...linked];
    return {
      rootFiles: [...new Set(all.map(({ root }) => root))],
      crateNames: all.map(({ crateName }) => crateName),
      settings: all.map(({ hash }) => hash),
    };
  }

  private targetFingerprint(node: PackageNode, target: Target, flags: CrateOptions): TargetFingerprint {
    const { files, env } = this.crates;
    const { buildScript, dependencies } = node.package;
    const source = this.source(node, target, flags);
    const settings = {
      ...source,
      externs: [...source.externs].map(([name, library]) => [name, library?.key]),
      // The run's own variables count only when the source reads them.
      env: Object.entries(source.env).filter(([name, value]) => env[name] !== value),
      script: buildScript && scriptSources(buildScript, files).map((file) => files.digest(file)),
      scriptHasDependencies: dependencies.some(({ kind }) => kind === 'build'),
    };
    return { root: target.root, crateName: target.crateName, hash: sha256(JSON.stringify(settings)) };
  }

  private describe(node: PackageNode, target: Target, flags: CrateOptions): Omit<CrateSource, 'externs'> {
    const { buildScript } = node.package;
    const features = [...node.features].sort().map((feature) => `feature="${feature}"`);
    const settings = compilerSettings(flags);
    const output = buildScript === undefined ? undefined : this.scriptOutput(node);
    const scriptCfgs = output?.cfgs ?? (buildScript ? certainCfgs(this.crates.files.text(buildScript)) : []);
    return {
      ...settings,
      name: target.crateName,
      key: this.keyOf(node, target),
      rootFile: this.crates.files.shown(target.root),
      edition: target.edition,
      crateType: target.type,
      version: flags.version ?? node.package.version,
      cfg: [...features, ...scriptCfgs, ...settings.cfg],
      pendingBuildScript: buildScript && !output ? this.pendingScript(node, buildScript) : undefined,
      reportsAttributeMacros: this.settings.reportsAttributeMacros,
      generatedFolder: output?.outDir,
      target: node.forHost ? undefined : this.project.triple,
      env: {
        ...this.env,
        ...node.package.env,
        ...(output && { OUT_DIR: output.outDir, ...output.env }),
        CARGO_CRATE_NAME: target.crateName,
        CARGO_BIN_NAME: target.type === 'bin' ? target.name : undefined,
        CARGO_PRIMARY_PACKAGE: this.roots.includes(node) ? '1' : undefined,
      },
      findCrate: standardLibrary,
    };
  }

  private scriptOutput(node: PackageNode): BuildScriptOutput | undefined {
    return this.settings.scriptOutputs?.find(({ packageId }) => matchesSpec(node.package, packageId));
  }

  private pendingScript(node: PackageNode, script: string): PendingBuildScript {
    const uses = this.uses.get(node) ?? new Map<string, ScriptUse>();
    this.uses.set(node, uses);
    const test = lazy(() => cfgTest(node.package, script, this.crates.files));
    return {
      maySetCfg: (name, value) => test()(name, value),
      noteUse: (kind, text) => void uses.set(text, { kind, text }),
    };
  }

  /** A package that only shares its name with one of std's crates must not share its key. */
  private keyOf(node: PackageNode, { crateName, root }: Target): string {
    const { files } = this.crates;
    if (
      STANDARD_NAMES.includes(crateName) &&
      files.isFile(root) &&
      !files.text(root).includes('staged_api')
    ) {
      this.crates.keyFor(crateName, 'standard');
    }
    return this.crates.keyFor(crateName, `${root} ${node.forHost}`);
  }

  private externsOf(node: PackageNode, target: Target | undefined): Map<string, Library | undefined> {
    const externs = new Map<string, Library | undefined>();
    for (const [dependency, found] of linkedDependencies(node, target)) {
      if (!found || found.package.library)
        externs.set(externName(dependency, found), found && this.library(found));
    }
    if (target?.type === 'proc-macro') externs.set('proc_macro', standardLibrary('proc_macro'));
    const own = node.package.library;
    if (own && target !== own) externs.set(own.crateName, this.library(node));
    return externs;
  }
}

function externName(dependency: Dependency, found: PackageNode | undefined): string {
  const own = dependency.package === undefined ? found?.package.library?.crateName : undefined;
  return own ?? dependency.name.replaceAll('-', '_');
}
