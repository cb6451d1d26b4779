// Documents a generated crate with rustdoc and with our generator, and reads the facts of each result.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { folderSite, memorySite, type Site } from '../../checks/site.js';
import { runRustdoc } from '../../generator/index.js';
import type { AuxiliaryCrate } from '../../generator/options/auxiliary-crate.js';
import { MemoryStore } from '../../generator/storage/memory-store.js';
import { writeAtomically } from '../../platform/atomic-write.js';
import { sha256 } from '../../platform/hash.js';
import { lazy } from '../../platform/lazy.js';
import { packageFile } from '../../platform/package-files.js';
import { scratchFolder } from '../../platform/scratch.js';
import { emptyFacts, type Facts } from '../oracle/facts.js';
import { searchFacts } from '../oracle/search-facts.js';
import { siteFacts } from '../oracle/site-facts.js';
import { warningFacts } from '../oracle/warning-facts.js';
import { COMPILE_FLAGS, CRATE_NAME, DEPENDENCY_NAME, printCrate, type GeneratedCrate } from './tree.js';

export type Outcome = { readonly facts: Facts } | { readonly rejected: string };

const CACHE = join(tmpdir(), 'docproof-generated-oracle');
/** Raise it when the facts that are read from a site change. */
const CACHE_VERSION = 3;
const CORE_STUB = packageFile('bench', 'generated', 'core-stub.rs');
const ENVIRONMENT = { ...process.env, RUSTC_BOOTSTRAP: '1' };
const LIBRARY_FLAGS = [...COMPILE_FLAGS, '--crate-type=lib'];
const TOP_FILE = `${CRATE_NAME}.rs`;
const DEPENDENCY_FILE = `${DEPENDENCY_NAME}.rs`;

/** A toolchain's programs are run directly, because rustup's proxy takes as long as they do. */
export class Toolchain {
  readonly version: string;

  private constructor(private readonly folder: string) {
    this.version = spawnSync(join(folder, 'rustdoc'), ['--version'], { encoding: 'utf8' }).stdout.trim();
  }

  /** rustup's toolchain of this name, or without a name the one on PATH. */
  static find(name?: string): Toolchain | undefined {
    const env = { ...process.env, RUSTUP_AUTO_INSTALL: '0' };
    const run = spawnSync('rustc', [...(name === undefined ? [] : [`+${name}`]), '--print=sysroot'], {
      encoding: 'utf8',
      env,
    });
    const folder = run.status === 0 ? join(run.stdout.trim(), 'bin') : undefined;
    return folder !== undefined && existsSync(join(folder, 'rustdoc')) ? new Toolchain(folder) : undefined;
  }

  /** Results are kept by content. */
  async document(crate: GeneratedCrate): Promise<Outcome> {
    const inputs = [CACHE_VERSION, this.version, stubText(), sourcesOf(crate), crate.flags, crate.queries];
    const entry = join(CACHE, sha256(JSON.stringify(inputs)));
    if (existsSync(entry)) return JSON.parse(gunzipSync(readFileSync(entry)).toString());
    const outcome = await inFolder(crate, (folder) => this.documentIn(folder, crate));
    mkdirSync(CACHE, { recursive: true });
    writeAtomically(entry, gzipSync(JSON.stringify(outcome)));
    return outcome;
  }

  /** rustdoc accepts some crates that rustc does not, and a difference on one of those means nothing. */
  compileError(crate: GeneratedCrate): Promise<string | undefined> {
    return inFolder(
      crate,
      async (folder) => this.compileDependency(folder, crate) ?? this.compile(TOP_FILE, folder, crate),
    );
  }

  private async documentIn(folder: string, crate: GeneratedCrate): Promise<Outcome> {
    const rejected = this.compileDependency(folder, crate);
    if (rejected !== undefined) return { rejected };
    const args = [...docFlags(crate), ...this.flagsFor(TOP_FILE, crate), `--emit=${this.pagesOnly()}`];
    const { ok, stderr } = this.run('rustdoc', args, folder);
    if (!ok) return { rejected: /"message":"([^"]*)"[^\n]*"level":"error/.exec(stderr)?.[1] ?? stderr };
    const staticFolder = join(folder, 'doc', 'static.files');
    // 1.95 leaves an empty one.
    rmSync(staticFolder, { recursive: true, force: true });
    symlinkSync(this.staticFiles(), staticFolder, 'junction');
    return { facts: await factsOf(folderSite(join(folder, 'doc')), stderr, crate) };
  }

  private compileDependency(folder: string, crate: GeneratedCrate): string | undefined {
    return crate.dependency.length > 0 ? this.compile(DEPENDENCY_FILE, folder, crate) : undefined;
  }

  /** Returns the errors, if there are any. */
  private compile(file: string, folder: string, crate: GeneratedCrate): string | undefined {
    const args = [
      file,
      ...this.flagsFor(file, crate),
      '--emit=metadata',
      '-Awarnings',
      '--error-format=short',
    ];
    const { ok, stderr } = this.run('rustc', args, folder);
    return ok ? undefined : stderr;
  }

  private flagsFor(file: string, { library, dependency }: GeneratedCrate): string[] {
    const flags = [...LIBRARY_FLAGS];
    if (library === 'stub')
      flags.push('-L', dirname(this.compiledStub()), `--extern=core=${this.compiledStub()}`);
    if (file === TOP_FILE && dependency.length > 0)
      flags.push(`--extern=${DEPENDENCY_NAME}=lib${DEPENDENCY_NAME}.rmeta`);
    return flags;
  }

  private readonly compiledStub = lazy(() => {
    const folder = scratchFolder('core-stub');
    const { ok, stderr } = this.run(
      'rustc',
      [CORE_STUB, ...LIBRARY_FLAGS, '--crate-name=core', '--emit=metadata'],
      folder,
    );
    if (!ok) throw new Error(`${this.version} cannot compile ${CORE_STUB}:\n${stderr}`);
    return join(folder, 'libcore.rmeta');
  });

  /** Written once. The search needs their scripts. */
  private readonly staticFiles = lazy(() => {
    const folder = scratchFolder('static-files');
    this.run('rustdoc', [CORE_STUB, ...LIBRARY_FLAGS], folder);
    return join(folder, 'doc', 'static.files');
  });

  private readonly pagesOnly = lazy(() =>
    this.run('rustdoc', ['-Zunstable-options', '--help'], dirname(CORE_STUB)).stdout.includes(
      'html-non-static-files',
    )
      ? 'html-non-static-files'
      : 'invocation-specific',
  );

  private run(
    program: string,
    args: readonly string[],
    cwd: string,
  ): { ok: boolean; stdout: string; stderr: string } {
    const { status, stdout, stderr } = spawnSync(join(this.folder, program), args, {
      cwd,
      env: ENVIRONMENT,
      encoding: 'utf8',
      timeout: 120_000,
    });
    return { ok: status === 0, stdout, stderr };
  }
}

/** In this process, with the site in memory. A failure or a crash is a fact like any warning. */
export function documentOurs(crate: GeneratedCrate): Promise<Facts> {
  return inFolder(crate, async (cwd) => {
    const stub: AuxiliaryCrate[] =
      crate.library === 'stub'
        ? [{ root: CORE_STUB, flags: [...LIBRARY_FLAGS, '--crate-name=core'], externName: 'core' }]
        : [];
    const dependency = {
      root: join(cwd, DEPENDENCY_FILE),
      flags: LIBRARY_FLAGS,
      externName: DEPENDENCY_NAME,
      crates: stub,
    };
    const crates = crate.dependency.length > 0 ? [...stub, dependency] : stub;
    const output = new MemoryStore(join(cwd, 'doc'));
    try {
      const { exitCode, stderr } = await runRustdoc([...docFlags(crate), ...LIBRARY_FLAGS], {
        cwd,
        env: ENVIRONMENT,
        output,
        crates,
      });
      return exitCode === 0 ? await factsOf(memorySite(output), stderr, crate) : failure(stderr);
    } catch (error) {
      return failure(String(error));
    }
  });
}

function failure(message: string): Facts {
  return { ...emptyFacts(), warnings: { failure: message } };
}

const stubText = lazy(() => readFileSync(CORE_STUB, 'utf8'));

function docFlags({ flags }: GeneratedCrate): string[] {
  return [TOP_FILE, '-o', 'doc', '-Zunstable-options', '--error-format=json', ...flags];
}

/** By file name, the dependency first. */
export function sourcesOf({ items, dependency, library }: GeneratedCrate): Record<string, string> {
  return {
    ...(dependency.length > 0 && { [DEPENDENCY_FILE]: printCrate(dependency, library) }),
    [TOP_FILE]: printCrate(items, library),
  };
}

async function inFolder<T>(crate: GeneratedCrate, work: (folder: string) => Promise<T>): Promise<T> {
  const folder = scratchFolder('generated');
  for (const [file, text] of Object.entries(sourcesOf(crate))) writeFileSync(join(folder, file), text);
  try {
    return await work(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

async function factsOf(site: Site, stderr: string, { queries }: GeneratedCrate): Promise<Facts> {
  return {
    ...siteFacts(site, CRATE_NAME),
    ...(queries && (await searchFacts(site, CRATE_NAME, queries))),
    warnings: warningFacts(stderr),
  };
}
