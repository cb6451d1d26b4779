// Runs rustdoc, or any program that takes its flags, as the generator. Auxiliary crates are compiled for it with rustc.
import { existsSync, mkdirSync, rmSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { messageOf, UsageError } from '../../platform/errors.js';
import { stemOf } from '../../platform/paths.js';
import { findProgram, type ProgramOutput, runProgram } from '../../platform/processes.js';
import { scratchFolder } from '../../platform/scratch.js';
import { splitWords } from '../../platform/shell-words.js';
import { folderSite, type Site } from '../site.js';
import { cargoDoc } from './cargo.js';
import { type FlagSpellings, spellingsIn } from './flag-spellings.js';
import type { Build, Crate, Generator } from './generator.js';
import { documentArguments, runSequentially, type StepResult } from './steps.js';

const UNSTABLE_FEATURES = { RUSTC_BOOTSTRAP: '1' };

export function commandGenerator(name: string, spellings: FlagSpellings = {}): Generator {
  const command = resolveCommand(name);
  return {
    name,
    async document(runs, outDir): Promise<Build> {
      const cwd = outDir === undefined ? scratchFolder('site') : resolve(outDir);
      mkdirSync(cwd, { recursive: true });
      const libraries = new Libraries(command);
      const result = await runSequentially(runs, async (run) => {
        const { crate } = run;
        const failed = await libraries.compileDependencies(crate);
        if (failed) return failed;
        const commands = documentArguments(run, cwd, spellings).map((args) => [
          ...command,
          ...args,
          ...libraries.flagsFor(crate),
        ]);
        const output = await runAll(commands, cwd, crate);
        const isCoverage = commands.flat().includes('--show-coverage');
        const report = isCoverage ? writtenReport(folderSite(join(cwd, crate.siteFolder))) : undefined;
        const step = `${name} on ${basename(crate.root)}`;
        return { ...output, stdout: report ?? output.stdout, step, complete: true, inputFiles: [] };
      });
      return { ...result, site: folderSite(cwd), workingFolder: cwd };
    },
    documentPackage: (request, outDir) => cargoDoc(command, request, resolve(outDir)),
  };
}

/** Reads from a command's `--help` which spellings it takes. One that prints no help is given flags as they are written. */
export async function askSpellings(name: string): Promise<FlagSpellings> {
  const cwd = scratchFolder('help');
  try {
    return spellingsIn(
      (await runProgram([...resolveCommand(name), '--help'], { cwd, env: UNSTABLE_FEATURES })).stdout,
    );
  } finally {
    rmSync(cwd, { recursive: true, force: true });
  }
}

/** Stops at the first command that fails. */
async function runAll(commands: readonly string[][], cwd: string, crate: Crate): Promise<ProgramOutput> {
  let all: ProgramOutput = { exitCode: 0, stdout: '', stderr: '' };
  for (const command of commands) {
    const { exitCode, stdout, stderr } = await runProgram(command, { cwd, env: environmentOf(crate) });
    all = { exitCode, stdout: all.stdout + stdout, stderr: all.stderr + stderr };
    if (exitCode !== 0) break;
  }
  return all;
}

/** With `-o`, newer releases write the coverage table to `CRATE.txt`, where older ones print it. */
function writtenReport(folder: Site): string | undefined {
  const file = folder.hasFolder('') ? folder.list('').find((name) => name.endsWith('.txt')) : undefined;
  return file === undefined ? undefined : Buffer.from(folder.bytes(file)).toString();
}

// Generators run with the site as their working folder, so the paths in the command are made absolute.
function resolveCommand(name: string): string[] {
  let words: string[];
  try {
    words = existsSync(name)
      ? [name]
      : splitWords(process.platform === 'win32' ? name.replaceAll('\\', '/') : name);
  } catch (error) {
    throw new UsageError(`--generator ${name}: ${messageOf(error)}`);
  }
  const [program = '', ...args] = words;
  const found = findProgram(program);
  if (found === undefined) {
    const advice =
      program === 'rustdoc'
        ? 'install Rust from https://rustup.rs, or use --generator builtin'
        : "give `builtin`, `rustdoc`, or a program that takes rustdoc's flags";
    throw new UsageError(`the generator \`${program}\` was not found, or is not executable; ${advice}`);
  }
  return [found, ...args.map((arg) => (/[./]/.test(arg) && existsSync(arg) ? resolve(arg) : arg))];
}

function environmentOf(crate: Crate): Crate['env'] {
  return { ...UNSTABLE_FEATURES, ...crate.env };
}

/** A rustdoc reads only the libraries of its own release, so this is the rustc beside it, with its `+toolchain`. */
function compilerFor([rustdoc = '', first = '']: readonly string[]): string[] | undefined {
  const named = process.env.RUSTC;
  const isRustdoc = named === undefined && stemOf(rustdoc) === 'rustdoc';
  const beside = isRustdoc ? findProgram(join(dirname(rustdoc), 'rustc')) : undefined;
  const rustc = beside ?? findProgram(named ?? 'rustc');
  if (rustc === undefined) return undefined;
  return isRustdoc && first.startsWith('+') ? [rustc, first] : [rustc];
}

/** The compiled auxiliary crates of one build. */
class Libraries {
  private folder: string | undefined;
  private readonly artifacts = new Map<string, string>();

  constructor(private readonly generator: readonly string[]) {}

  /** Returns the step that failed, or `undefined` when all compiled. */
  async compileDependencies({ dependencies }: Crate): Promise<StepResult | undefined> {
    for (const { crate } of dependencies) {
      if (this.artifacts.has(crate.root)) continue;
      const failed = (await this.compileDependencies(crate)) ?? (await this.compile(crate));
      if (failed) return failed;
    }
    return undefined;
  }

  flagsFor({ dependencies }: Crate): string[] {
    if (this.folder === undefined) return [];
    const externs = dependencies.flatMap(({ crate, externName }) =>
      externName === undefined ? [] : ['--extern', `${externName}=${this.artifacts.get(crate.root)}`],
    );
    const hasModifier = dependencies.some(({ externName }) => externName?.includes(':'));
    return ['-L', this.folder, ...externs, ...(hasModifier ? ['-Zunstable-options'] : [])];
  }

  private async compile(crate: Crate): Promise<StepResult | undefined> {
    const rustc = compilerFor(this.generator);
    if (rustc === undefined) {
      throw new UsageError(
        `rustc is needed to compile ${crate.root}, and was not found; install Rust from https://rustup.rs`,
      );
    }
    const folder = (this.folder ??= scratchFolder('libraries'));
    const before = folderSite(folder).list('');
    const args = [
      crate.root,
      '--out-dir',
      folder,
      '--cap-lints',
      'allow',
      ...crate.flags,
      ...this.flagsFor(crate),
    ];
    const output = await runProgram([...rustc, ...args], { cwd: folder, env: environmentOf(crate) });
    if (output.exitCode !== 0)
      return { ...output, step: `rustc on ${basename(crate.root)}`, complete: false, inputFiles: [] };
    const made = folderSite(folder)
      .list('')
      .filter((file) => !before.includes(file));
    const library = made.find((file) => /\.(rlib|so|dylib|dll|rmeta)$/.test(file));
    this.artifacts.set(crate.root, join(folder, library ?? ''));
    return undefined;
  }
}
