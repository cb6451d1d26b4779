// One selection of packages with its resolved features: chooses each crate's front end, and runs cargo if one needs it.
import { join } from 'node:path';
import { openCache } from '../../../platform/cache.js';
import { UsageError } from '../../../platform/errors.js';
import { lazy } from '../../../platform/lazy.js';
import { isInside } from '../../../platform/paths.js';
import { hostTriple } from '../../frontend/expand/index.js';
import type { Blindspot, Reporter } from '../../model/diagnostics.js';
import type { Library } from '../../model/library.js';
import type { Options } from '../../options/options.js';
import type { FrontEndUsed, LibraryRecord, PackageBuild, PackageRecord } from '../plan/build-record.js';
import { documentationCfg } from '../plan/crates.js';
import type { PlanRequest } from '../plan/request.js';
import type { LibraryUnit } from '../plan/unit.js';
import { chooseTargets, scrapedTargets, unitOptions, type Choice } from './choose-targets.js';
import { CompiledCrates } from './compiled-crates.js';
import type { PackageNode } from './features.js';
import { isPublished } from './locate.js';
import { PackageCrates } from './package-crates.js';
import { packageFacts } from './package-facts.js';
import { Probe } from './probe.js';
import { reachable, type Project } from './project.js';
import { findCargo, runCargo, type CargoResult, type CargoTask } from './run-cargo.js';
import { toolchainNeed, type ToolchainNeed } from './toolchain-need.js';

type Origin = Partial<Pick<PackageBuild, 'docsRs' | 'docsRsFailure' | 'notes'>>;

export class Build {
  private readonly roots: readonly PackageNode[];
  private readonly chosen: readonly Choice[];
  private crates: PackageCrates;
  private readonly probes = new Map<Choice, Probe>();
  /** For each crate that needs more than its source. */
  private readonly needs = new Map<Choice, ToolchainNeed>();
  private compiled: CompiledCrates | undefined;
  private toolchainFailure: string | undefined;

  /** Throws a `UsageError` for an unknown package, feature or target. */
  constructor(
    private readonly project: Project,
    readonly options: Options,
    private readonly request: PlanRequest,
    private readonly origin: Origin = {},
  ) {
    this.roots = project.select(options.cargo);
    this.chosen = chooseTargets(this.roots, options);
    this.crates = this.createCrates([]);
  }

  /** Runs the toolchain, if the front end asks for it. Throws a `CargoError` when the code does not compile. */
  async prepare(): Promise<this> {
    const { frontEnd } = this.options.cargo;
    if (frontEnd === 'rustc') await this.compileEverything();
    if (frontEnd === 'auto') await this.compileWhatIsNeeded();
    return this;
  }

  /** The first error in a crate that is read from source. */
  sourceError(): string | undefined {
    const fromSource = this.chosen.filter((choice) => this.frontEndOf(choice) !== 'rustc');
    const diagnostics = fromSource.flatMap((choice) => this.probe(choice).complete().diagnostics);
    return diagnostics.find(({ level }) => level === 'error')?.message;
  }

  /** What to tell the user about how the crates were built. */
  notes(): string[] {
    const notes = [...(this.origin.notes ?? [])];
    if (this.options.cargo.frontEnd !== 'auto') return notes;
    return [...notes, this.toolchainSummary()];
  }

  saveToCache(): void {
    this.crates.saveToCache();
  }

  /** Dependencies come first. */
  units(): LibraryUnit[] {
    return this.chosen.map((choice) => this.unit(choice)).reverse();
  }

  private createCrates(scriptOutputs: CargoResult['scripts']): PackageCrates {
    const { cargo, output } = this.options;
    const reportsAttributeMacros = cargo.frontEnd === 'auto' || output.buildRecord !== undefined;
    const needsAllReads = reportsAttributeMacros || cargo.docsRs || output.emit.depInfo !== undefined;
    return new PackageCrates(this.project, this.request.crates, this.roots, {
      scriptOutputs,
      reportsAttributeMacros,
      cache: needsAllReads ? undefined : openCache(this.request.crates.env),
    });
  }

  private async compileEverything(): Promise<void> {
    const cargo = findCargo(this.request.crates);
    if (cargo === undefined) {
      throw new UsageError(
        '--front-end rustc needs cargo on PATH; install Rust, or use the built-in front end',
      );
    }
    const { failure, json } = await this.run(cargo, { kind: 'json', withDependencies: true });
    if (failure) throw failure;
    this.compiled = new CompiledCrates(json, this.project, this.request.crates.files);
    for (const choice of this.chosen)
      this.needs.set(choice, { frontEnd: 'rustc', reason: '--front-end rustc was given' });
  }

  /** Code that a build script generates may use a proc macro, so the crates are probed again after the scripts ran. */
  private async compileWhatIsNeeded(): Promise<void> {
    this.findNeeds();
    this.toolchainFailure = this.chosen.map((choice) => this.earlier(choice)?.toolchainFailure).find(Boolean);
    if (this.needs.size === 0 || this.toolchainFailure !== undefined) return;
    const cargo = findCargo(this.request.crates);
    if (cargo === undefined) {
      this.toolchainFailure = 'cargo is not on PATH';
      return;
    }
    if (this.needingRustc().length === 0) await this.runBuildScripts(cargo);
    if (this.needingRustc().length > 0 && this.toolchainFailure === undefined)
      await this.compileToJson(cargo);
  }

  private findNeeds(): void {
    for (const choice of this.chosen) {
      const own = toolchainNeed(choice.node, this.probe(choice), this.crates);
      const earlier = this.earlier(choice)?.frontEnd ?? 'source';
      if (own && (own.frontEnd === 'rustc' || earlier !== 'rustc')) this.needs.set(choice, own);
      else if (earlier !== 'source' && !this.needs.has(choice)) {
        this.needs.set(choice, { frontEnd: earlier, reason: 'the build that --build-like names did so' });
      }
    }
  }

  private async runBuildScripts(cargo: string): Promise<void> {
    const packages = reachable(this.roots).map((node) => node.package);
    const linkedByScripts = new Set(this.project.buildDependencies(packages, 'all').map(({ name }) => name));
    const skipped = packages.map(({ name }) => name).filter((name) => !linkedByScripts.has(name));
    const result = await this.run(cargo, { kind: 'build-scripts', skipped });
    if (!this.takeScriptOutputs(result)) return;
    // A script that the docs do not need may fail, as that of a `-sys` package does without its library.
    if (result.failure && this.lacksNeededScript()) throw result.failure;
    this.findNeeds();
    if (result.failure && this.lacksNeededScript()) throw result.failure;
  }

  private lacksNeededScript(): boolean {
    return [...this.needs.values()].some(({ scripts = [] }) =>
      scripts.some((node) => !this.crates.scriptRan(node)),
    );
  }

  private async compileToJson(cargo: string): Promise<void> {
    const withDependencies = this.needingRustc().some(
      (choice) => this.needs.get(choice)?.withDependencies === true || !this.roots.includes(choice.node),
    );
    const result = await this.run(cargo, { kind: 'json', withDependencies });
    if (!this.takeScriptOutputs(result)) return;
    if (result.failure) throw result.failure;
    const { crates } = this;
    this.compiled = new CompiledCrates(result.json, this.project, this.request.crates.files, crates);
  }

  /** Returns false when cargo could not start the build, in which case source alone is read. */
  private takeScriptOutputs({ failure, scripts }: CargoResult): boolean {
    if (failure && !failure.startedBuild) {
      this.toolchainFailure = `cargo cannot build it offline: ${failure.summary}`;
      return false;
    }
    this.crates = this.createCrates(scripts);
    this.probes.clear();
    return true;
  }

  private async run(cargo: string, task: CargoTask): Promise<CargoResult> {
    await this.request.beforeCargo?.();
    const { project, options } = this;
    const { crates } = this.request;
    const packages = reachable(this.roots).map((node) => node.package);
    const all = new Set([...packages, ...project.buildDependencies(packages, 'local')]);
    const localPackages = [...all].filter(({ folder }) => !isPublished(folder, crates.files));
    const isNamed = (options.cargo.targetDir ?? project.config.targetFolder()) !== undefined;
    const isKept = isNamed || options.cargo.frontEnd === 'auto';
    const buildFolder = isKept ? join(project.targetFolder(options.cargo), 'docproof') : undefined;
    return runCargo(task, { cargo, project, options, crates, buildFolder, localPackages });
  }

  private needingRustc(): Choice[] {
    return this.chosen.filter((choice) => this.needs.get(choice)?.frontEnd === 'rustc');
  }

  private earlier({ node, target }: Choice): PackageRecord | undefined {
    const records = this.request.buildLike?.packages ?? [];
    return records.find(({ name, crate }) => name === node.package.name && crate === target.crateName);
  }

  private frontEndOf(choice: Choice): FrontEndUsed {
    const need = this.needs.get(choice);
    if (!need || this.toolchainFailure !== undefined) return 'source';
    return need.frontEnd === 'rustc' && this.compiled?.has(choice.target.crateName)
      ? 'rustc'
      : 'build-scripts';
  }

  private toolchainSummary(): string {
    const [first] = [...this.needingRustc(), ...this.needs.keys()];
    const names = [...new Set(this.roots.map((node) => node.package.name))].join(', ');
    if (!first) return `compiled nothing, because source alone is exact for ${names}`;
    if (this.toolchainFailure === undefined) {
      const others = this.needs.size - 1;
      return others === 0
        ? this.compiledLine(first)
        : `${this.compiledLine(first)} (and likewise for ${others} more)`;
    }
    const reason = this.needs.get(first)?.reason;
    return `read source alone, because ${this.toolchainFailure}; the docs may be incomplete, since ${reason}`;
  }

  private compiledLine(choice: Choice): string {
    const { name } = choice.node.package;
    const reason = this.needs.get(choice)?.reason;
    if (this.frontEndOf(choice) === 'rustc') return `compiled ${name} to rustdoc's JSON, because ${reason}`;
    return `ran only the build scripts for ${name}, because ${reason}`;
  }

  private probe(choice: Choice): Probe {
    const { output, document } = this.options;
    const settings = {
      wantsInactive: output.buildRecord !== undefined,
      documentHidden: document.documentHidden,
    };
    const probe =
      this.probes.get(choice) ?? new Probe((reporter) => this.fromSource(choice, reporter), settings);
    this.probes.set(choice, probe);
    return probe;
  }

  private optionsOf({ node, target }: Choice): Options {
    const warnings = this.project.capsLints(node.package) ? 'capped' : this.project.config.warnings();
    return unitOptions(this.options, node, target, this.roots.includes(node), warnings);
  }

  private fromSource(choice: Choice, reporter: Reporter): Library {
    const options = this.optionsOf(choice);
    const source = this.crates.source(choice.node, choice.target, options.crate);
    const cfg = [...source.cfg, ...documentationCfg(options)];
    return this.request.crates.fromSource({ ...source, cfg }, reporter);
  }

  private open(choice: Choice, reporter: Reporter): Library {
    if (this.compiled && this.frontEndOf(choice) === 'rustc') {
      if (reporter.inactive) this.probe(choice).reportInactive(reporter);
      this.probes.delete(choice);
      return this.compiled.open(choice.target.crateName, reporter);
    }
    return this.probes.get(choice)?.open(reporter) ?? this.fromSource(choice, reporter);
  }

  private unit(choice: Choice): LibraryUnit {
    const { node, target } = choice;
    const { folder } = node.package;
    return {
      kind: 'library',
      name: target.crateName,
      options: this.optionsOf(choice),
      primary: this.roots.includes(node),
      open: (reporter) => this.open(choice, reporter),
      folder: this.sourceRootOf(node),
      manifest: join(folder, 'Cargo.toml'),
      rootFile: target.root,
      blindspots: this.frontEndOf(choice) === 'rustc' ? [] : this.blindspotsOf(node),
      docsRs: this.origin.docsRs,
      describeBuild: () => this.describe(choice),
      dependencyBlindspots: () => this.dependencyBlindspots(choice),
      examples: () => this.examples(choice),
      fingerprint: this.isFromSourceAlone(choice)
        ? lazy(() => this.crates.fingerprint(node, target, this.optionsOf(choice).crate))
        : undefined,
    };
  }

  private isFromSourceAlone(choice: Choice): boolean {
    const { crate, examples } = this.options;
    const showsExamples = examples.files.length > 0 || crate.unstable.includes('rustdoc-scrape-examples');
    return this.frontEndOf(choice) !== 'rustc' && !showsExamples;
  }

  private examples({ node, target: documented }: Choice): { library: Library; sourceFolder: string }[] {
    const { crate } = this.options;
    const isWanted = crate.unstable.includes('rustdoc-scrape-examples') && this.roots.includes(node);
    if (!isWanted || documented !== node.package.library) return [];
    const others = [
      ...this.chosen.map(({ target }) => target),
      ...this.roots.filter((root) => root !== node).flatMap(scrapedTargets),
    ];
    return scrapedTargets(node).map((target) => {
      // Two crates of one name would write their source pages to the same folder.
      const isTaken = target !== documented && others.some(({ crateName }) => crateName === target.crateName);
      return {
        library: this.request.crates.fromSource(this.crates.source(node, target, crate)),
        sourceFolder: isTaken ? `${documented.crateName}-${target.crateName}` : target.crateName,
      };
    });
  }

  private sourceRootOf({ package: { folder } }: PackageNode): string {
    const { root } = this.project.workspace;
    const isMember = !isPublished(folder, this.request.crates.files) && isInside(root, folder);
    return isMember ? root : folder;
  }

  private libraryRecord({ node, target }: Choice): LibraryRecord | undefined {
    if (target !== node.package.library) return undefined;
    return {
      crate: target.crateName,
      edition: String(target.edition),
      rustVersion: node.package.env.CARGO_PKG_RUST_VERSION || undefined,
      declaredFeatures: Object.fromEntries(node.package.features),
      sourceRoot: this.sourceRootOf(node),
    };
  }

  private blindspotsOf(node: PackageNode): Blindspot[] {
    const { name, buildScript } = node.package;
    const isExact = this.options.cargo.frontEnd === 'auto' && this.toolchainFailure === undefined;
    const missing = [...node.dependencies].flatMap(([dependency, found]): Blindspot[] =>
      found ? [] : [{ kind: 'dependency', name: dependency.name.replaceAll('-', '_') }],
    );
    return buildScript && !isExact ? [{ kind: 'build-script', name }, ...missing] : missing;
  }

  private dependencyBlindspots(choice: Choice): Blindspot[] {
    if (this.frontEndOf(choice) === 'rustc') return [];
    const { files } = this.request.crates;
    const local = this.crates
      .usedBy(choice.node)
      .filter((node) => node !== choice.node && !isPublished(node.package.folder, files));
    return local.flatMap((node) => this.crates.blindspotsOf(node));
  }

  private describe(choice: Choice): PackageBuild {
    const { project, crates } = this;
    const { node } = choice;
    const { name, version, folder } = node.package;
    const frontEnd = this.frontEndOf(choice);
    const toolchainFailure = this.needs.has(choice) ? this.toolchainFailure : undefined;
    return {
      name,
      version,
      folder,
      manifest: join(folder, 'Cargo.toml'),
      library: this.libraryRecord(choice),
      features: [...node.features].sort(),
      target: project.triple ?? hostTriple(),
      docsRs: this.origin.docsRs ?? false,
      docsRsFailure: this.origin.docsRsFailure,
      frontEnd,
      compiled: frontEnd === 'source' ? undefined : this.compiledLine(choice),
      toolchainFailure,
      notes: toolchainFailure === undefined ? (this.origin.notes ?? []) : this.notes(),
      ...packageFacts(node, frontEnd === 'rustc', { project, crates, files: this.request.crates.files }),
    };
  }
}
