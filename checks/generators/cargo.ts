// Documents Cargo packages with `cargo doc`, building outside the package.
import {
  cpSync,
  existsSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  rmSync,
  symlinkSync,
  unlinkSync,
} from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { UsageError } from '../../platform/errors.js';
import { isFolder } from '../../platform/file-kind.js';
import { isRecord, parseJson } from '../../platform/json.js';
import { lazy } from '../../platform/lazy.js';
import { asOneProgram, findProgram, type ProgramOutput, runProgram } from '../../platform/processes.js';
import { scratchFolder } from '../../platform/scratch.js';
import { folderSite } from '../site.js';
import type { BuildRecord, PackageRecord } from './build-record.js';
import { CargoMessages } from './cargo-messages.js';
import { type CargoPackage, selectPackages, stringsOf, takeFlag } from './cargo-metadata.js';
import type { JsonBuild, JsonRequest, PackageBuild, PackageRequest } from './generator.js';
import { KEEP_WARNINGS } from './package-request.js';

/** One run of `cargo doc`. */
interface Invocation {
  readonly flags: readonly string[];
  readonly rustdocFlags: readonly string[];
  readonly env: Readonly<Record<string, string>>;
}

interface Documented {
  readonly output: ProgramOutput;
  readonly packages: readonly PackageRecord[];
}

export async function cargoDoc(
  command: readonly string[],
  request: PackageRequest,
  outDir: string,
): Promise<PackageBuild> {
  const cargo = findProgram(process.env.CARGO ?? 'cargo');
  const cwd = resolve(request.folder);
  if (cargo === undefined) {
    throw new UsageError(
      `cargo is needed to document ${cwd}, and was not found; install Rust from https://rustup.rs`,
    );
  }
  const listed = await runProgram([cargo, 'metadata', '--no-deps', '--format-version=1'], { cwd });
  const parsed = listed.exitCode === 0 ? parseJson(listed.stdout, 'the output of cargo metadata') : {};
  const metadata = isRecord(parsed) ? parsed : {};
  const lockFile = join(
    typeof metadata.workspace_root === 'string' ? metadata.workspace_root : cwd,
    'Cargo.lock',
  );
  const wasLocked = existsSync(lockFile);

  const { packages, otherFlags } = selectPackages(metadata, request.cargoFlags);
  const runner = new CargoRunner(cargo, command, request, outDir);
  const documented =
    request.docsRs && packages.length > 0
      ? await runner.documentEach(packages, otherFlags)
      : await runner.document(packages, request.cargoFlags);
  const removeNewLockFile = (): void => {
    if (!wasLocked) rmSync(lockFile, { force: true });
  };
  removeNewLockFile();
  runner.copyTargetDocs();
  const record: BuildRecord = { format: 'docproof-build', version: 1, packages: documented.packages };
  return {
    ...documented.output,
    site: folderSite(outDir),
    step: `cargo doc on ${basename(cwd)}`,
    complete: true,
    inputFiles: [],
    workingFolder: cwd,
    record,
    documentJson: async (json, jsonDir) => ({
      ...(await runner.documentJson(json, resolve(jsonDir)).finally(removeNewLockFile)),
      record,
    }),
  };
}

class CargoRunner {
  private readonly targetDir = scratchFolder('target');
  /** The runs that wrote the pages, each with what cargo said. */
  private readonly succeeded: { invocation: Invocation; messages: CargoMessages }[] = [];

  constructor(
    private readonly cargo: string,
    private readonly rustdoc: readonly string[],
    private readonly request: PackageRequest,
    private outDir: string,
  ) {
    mkdirSync(outDir, { recursive: true });
    this.linkDocs('');
  }

  /** docs.rs builds each package by itself, so that one package's features do not reach another. */
  async documentEach(packages: readonly CargoPackage[], flags: readonly string[]): Promise<Documented> {
    const records: PackageRecord[] = [];
    let output: ProgramOutput = { exitCode: 0, stdout: '', stderr: '' };
    for (const member of packages) {
      const documented = await this.documentWithFallback(member, [...flags, `--package=${member.id}`]);
      records.push(...documented.packages);
      output = { ...documented.output, stderr: output.stderr + documented.output.stderr };
      if (output.exitCode !== 0) break;
    }
    return { output, packages: records };
  }

  async document(
    packages: readonly CargoPackage[],
    flags: readonly string[],
    rustdocFlags: readonly string[] = [],
    extraEnv: Readonly<Record<string, string>> = {},
  ): Promise<Documented> {
    const invocation = { flags, rustdocFlags, env: extraEnv };
    const { output, messages } = await this.run(invocation);
    if (output.exitCode === 0) this.succeeded.push({ invocation, messages });
    const host = await this.hostTarget();
    const records = packages.map(({ id, name, version, manifest, library }): PackageRecord => {
      const artifact = messages.documentedArtifact(id);
      const [index = ''] = stringsOf(artifact?.filenames);
      // The index page is TARGET_DIR/[TRIPLE/]doc/CRATE/index.html.
      const above = dirname(dirname(dirname(index)));
      const target = dirname(above) === this.targetDir ? basename(above) : host;
      return {
        ...SEEN_BY_RUSTC,
        name,
        version,
        manifest,
        library: messages.documentedLibrary(id) ? library : undefined,
        diagnostics: messages.lints(id, library?.sourceRoot ?? this.request.folder),
        target,
        features: stringsOf(artifact?.features),
        docsRs: false,
      };
    });
    return { output, packages: records };
  }

  /** Repeats the runs that wrote the pages. They share their build folder, so that only rustdoc runs again. */
  async documentJson(
    { docFlags, dependencies }: JsonRequest,
    outDir: string,
  ): Promise<Omit<JsonBuild, 'record'>> {
    this.moveDocs(outDir);
    let failure: ProgramOutput | undefined;
    for (const { invocation, messages } of this.succeeded) {
      const added = dependencies.flatMap((name) => messages.packageOfCrate(name) ?? []);
      // Selecting a dependency alone would lose the features that the documented packages turn on in it.
      const selected = added.length === 0 ? [] : [...messages.documentedPackages(), ...added];
      const { output } = await this.run({
        flags: [...invocation.flags, ...selected.map((id) => `--package=${id}`)],
        rustdocFlags: [...invocation.rustdocFlags, '-Zunstable-options', ...docFlags],
        env: invocation.env,
      });
      if (output.exitCode !== 0) failure ??= output;
    }
    this.copyTargetDocs();
    return failure ?? { exitCode: 0, stderr: '' };
  }

  private async run(invocation: Invocation): Promise<{ output: ProgramOutput; messages: CargoMessages }> {
    const { docFlags, folder } = this.request;
    const env = {
      RUSTC_BOOTSTRAP: '1',
      RUSTDOC: asOneProgram([...this.rustdoc, ...invocation.rustdocFlags], this.targetDir),
      // Even when empty, this would override RUSTDOCFLAGS and the package's own `build.rustdocflags`.
      ...(docFlags.length > 0 && { CARGO_ENCODED_RUSTDOCFLAGS: docFlags.join('\x1f') }),
      ...KEEP_WARNINGS,
      ...invocation.env,
    };
    const flags = ['--message-format=json', ...takeFlag(invocation.flags, '--message-format').rest];
    const command = [this.cargo, 'doc', '--target-dir', this.targetDir, ...flags];
    const { exitCode, stdout, stderr } = await runProgram(command, { cwd: folder, env });
    const messages = new CargoMessages(stdout);
    return { output: { exitCode, stdout: '', stderr: messages.withDiagnostics(stderr) }, messages };
  }

  /** Makes later runs write to another folder. */
  private moveDocs(outDir: string): void {
    this.outDir = outDir;
    for (const target of ['', ...readdirSync(this.targetDir).filter((name) => name !== 'doc')]) {
      const docs = join(this.targetDir, target, 'doc');
      if (!isFolder(docs)) continue;
      if (lstatSync(docs).isSymbolicLink()) unlinkSync(docs);
      else rmSync(docs, { recursive: true });
      this.linkDocs(target);
    }
  }

  /** Under `--target` or `build.target`, cargo writes to `TRIPLE/doc`. Only proc macros stay in `doc`. */
  copyTargetDocs(): void {
    const found = readdirSync(this.targetDir)
      .filter((name) => name !== 'doc')
      .map((name) => join(this.targetDir, name, 'doc'))
      .find((folder) => isFolder(folder) && !lstatSync(folder).isSymbolicLink());
    if (found) cpSync(found, this.outDir, { recursive: true });
  }

  private async documentWithFallback(member: CargoPackage, flags: readonly string[]): Promise<Documented> {
    let docsRsFailure = this.request.like?.packages.find(({ name }) => name === member.name)?.docsRsFailure;
    if (docsRsFailure === undefined) {
      const documented = await this.documentAsDocsRs(member, flags);
      const { exitCode, stderr } = documented.output;
      if (exitCode === 0) return documented;
      docsRsFailure = /^error(?:\[\w+\])?: (.*)/m.exec(stderr)?.[1] ?? `cargo exited with ${exitCode}`;
    }
    const { output, packages } = await this.document([member], flags);
    return { output, packages: packages.map((record) => ({ ...record, docsRsFailure })) };
  }

  private async documentAsDocsRs(member: CargoPackage, flags: readonly string[]): Promise<Documented> {
    const { target, cargoFlags, rustcFlags, rustdocFlags } = member.docsRs;
    const allFlags = [...flags, ...cargoFlags.filter((flag) => flag !== '--no-deps')];
    const notes: string[] = [];
    if (takeFlag(allFlags, '--target').values.length === 0 && target !== (await this.hostTarget())) {
      if (await this.isInstalled(target)) {
        allFlags.push(`--target=${target}`);
        this.linkDocs(target);
      } else {
        notes.push(
          `docs.rs builds it for ${target}, which is not installed; run: rustup target add ${target}`,
        );
      }
    }
    const env: Record<string, string> = { DOCS_RS: '1' };
    // The variable overrides Cargo's configuration, whereas `--config` adds to it.
    if (process.env.RUSTFLAGS !== undefined) env.RUSTFLAGS = [process.env.RUSTFLAGS, ...rustcFlags].join(' ');
    else if (rustcFlags.length > 0)
      allFlags.push('--config', `build.rustflags=${JSON.stringify(rustcFlags)}`);
    const { output, packages } = await this.document([member], allFlags, rustdocFlags, env);
    return { output, packages: packages.map((record) => ({ ...record, docsRs: true, notes })) };
  }

  /** Makes cargo write the docs of a target straight into the site. */
  private linkDocs(target: string): void {
    const link = join(this.targetDir, target, 'doc');
    mkdirSync(dirname(link), { recursive: true });
    if (!existsSync(link)) symlinkSync(this.outDir, link, 'junction');
  }

  private readonly hostTarget = lazy(async (): Promise<string> => {
    const { stdout } = await runProgram([this.cargo, '-vV'], { cwd: this.request.folder });
    return /^host: (\S+)/m.exec(stdout)?.[1] ?? 'the host';
  });

  private async isInstalled(target: string): Promise<boolean> {
    const command = [process.env.RUSTC ?? 'rustc', '--print=target-libdir', `--target=${target}`];
    const { exitCode, stdout } = await runProgram(command, { cwd: this.request.folder });
    return exitCode === 0 && isFolder(stdout.trim());
  }
}

/** cargo runs every build script and proc macro, and fails without a dependency, so nothing is left unseen. */
const SEEN_BY_RUSTC = {
  frontEnd: 'rustc',
  files: [],
  notes: [],
  buildScripts: [],
  procMacros: [],
  missingDependencies: [],
  unexpanded: [],
  inactive: [],
} as const;
