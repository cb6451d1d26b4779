// Describes the targets of resolved packages as Cargo would describe them to the compiler.
import type { Environment } from '../../../platform/environment.js';
import type { CrateSource } from '../../frontend/resolve/crate-source.js';
import type { Library } from '../../model/library.js';
import type { CrateOptions } from '../../options/options.js';
import { compilerSettings, type Crates } from '../plan/crates.js';
import { standardLibrary } from '../std/index.js';
import { certainCfgs } from './build-script.js';
import { linkedDependencies, type PackageNode } from './features.js';
import { isPublished } from './locate.js';
import type { Dependency } from './package.js';
import { reachable, type Project } from './project.js';
import type { Target } from './targets.js';

const STANDARD_NAMES = ['core', 'alloc', 'std', 'proc_macro', 'test'];

export class PackageCrates {
  private readonly libraries = new Map<PackageNode, Library>();
  private readonly env: Environment;

  constructor(
    private readonly project: Project,
    private readonly crates: Crates,
    private readonly roots: readonly PackageNode[],
  ) {
    this.env = project.config.environment();
    const externs = new Map<PackageNode, Map<string, Library | undefined>>();
    for (const node of reachable(roots)) {
      const { library: target, folder } = node.package;
      if (!target) continue;
      const linked = new Map<string, Library | undefined>();
      externs.set(node, linked);
      this.libraries.set(
        node,
        crates.fromSource({ ...this.describe(node, target, project.rustflags), externs: linked }),
      );
      if (!isPublished(folder, crates.files)) crates.own.add(target.crateName);
    }
    for (const [node, linked] of externs) {
      for (const [name, library] of this.externsOf(node, node.package.library)) linked.set(name, library);
    }
  }

  /** The package's library as a dependency. */
  library(node: PackageNode): Library | undefined {
    return this.libraries.get(node);
  }

  source(node: PackageNode, target: Target, flags: CrateOptions): CrateSource {
    return { ...this.describe(node, target, flags), externs: this.externsOf(node, target) };
  }

  private describe(node: PackageNode, target: Target, flags: CrateOptions): Omit<CrateSource, 'externs'> {
    const { buildScript } = node.package;
    const features = [...node.features].sort().map((feature) => `feature="${feature}"`);
    const settings = compilerSettings(flags);
    return {
      ...settings,
      name: target.crateName,
      key: this.keyOf(node, target),
      rootFile: this.crates.files.shown(target.root),
      edition: target.edition,
      crateType: target.type,
      version: flags.version ?? node.package.version,
      cfg: [
        ...features,
        ...(buildScript ? certainCfgs(this.crates.files.text(buildScript)) : []),
        ...settings.cfg,
      ],
      target: node.forHost ? undefined : this.project.triple,
      env: {
        ...this.env,
        ...node.package.env,
        CARGO_CRATE_NAME: target.crateName,
        CARGO_BIN_NAME: target.type === 'bin' ? target.name : undefined,
        CARGO_PRIMARY_PACKAGE: this.roots.includes(node) ? '1' : undefined,
      },
      findCrate: standardLibrary,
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
