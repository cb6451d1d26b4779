// Hashes what a build by cargo may read. Build scripts and proc macros can read anything, so this takes in the whole
// checkout, the environment, the toolchain, Cargo's configuration and the dependencies.
import { existsSync, readdirSync, readFileSync, readlinkSync, realpathSync, rmSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, isAbsolute, join, resolve } from 'node:path';
import { codeOf } from '../../../platform/errors.js';
import { isFile } from '../../../platform/file-kind.js';
import { sha256 } from '../../../platform/hash.js';
import { isRecord } from '../../../platform/json.js';
import { ancestors, isInside } from '../../../platform/paths.js';
import { runProgram } from '../../../platform/processes.js';
import type { PartJob } from './job.js';
import { Relocation } from './relocation.js';

/** These differ in every job of a CI system, or in every shell. Each counts only when a source file names it. */
const VOLATILE_VARIABLE =
  /^(?:GITHUB_|ACTIONS_|RUNNER_|INPUT_|CI_|GITLAB_|SSH_|XDG_SESSION_|TERM_|TMUX|SYSTEMD_|DOCPROOF_|npm_)|^(?:INVOCATION_ID|JOURNAL_STREAM|WINDOWID|HOSTNAME|PWD|OLDPWD|SHLVL|_)$/;
const MAX_METADATA_BYTES = 1 << 28;

/** Undefined when something that the build may read cannot be listed. Such a build is never reused. */
export async function toolchainInput(job: PartJob): Promise<string | undefined> {
  const { checkout, request, generator } = job;
  // Any other generator is a program that may have been rebuilt since.
  if (checkout === undefined || (generator !== 'builtin' && generator !== 'rustdoc')) return undefined;
  const [versions, dependencies] = await Promise.all([
    toolVersions(request.folder),
    dependenciesOf(request.folder, checkout),
  ]);
  if (versions === undefined || dependencies === undefined) return undefined;
  try {
    const names = new Set<string>();
    const trees = [checkout, ...dependencies.folders].map((folder) => hashTree(folder, folder, names));
    if (trees.includes(undefined)) return undefined;
    const variables = Object.entries(process.env).filter(
      ([name]) => !VOLATILE_VARIABLE.test(name) || names.has(name),
    );
    const parts = [versions, dependencies.graph, trees, variables.sort(), filesOutside(job, checkout)];
    return sha256(JSON.stringify([...parts, generator === 'builtin' && request.targetDir]));
  } catch (error) {
    if (codeOf(error) === undefined) throw error;
    return undefined;
  }
}

/** A compiler that was built locally has the same version after each change. */
async function toolVersions(cwd: string): Promise<string | undefined> {
  const { CARGO = 'cargo', RUSTC = 'rustc', RUSTDOC = 'rustdoc' } = process.env;
  const runs = await Promise.all([CARGO, RUSTC, RUSTDOC].map((tool) => ask([tool, '-vV'], cwd)));
  return runs.includes(undefined) || runs.join().includes('-dev') ? undefined : runs.join();
}

/** Cargo's resolution, and the folders outside the checkout whose files may change under the same version. */
async function dependenciesOf(
  cwd: string,
  checkout: string,
): Promise<{ graph: string; folders: string[] } | undefined> {
  const { CARGO = 'cargo' } = process.env;
  const root = await ask([CARGO, 'locate-project', '--workspace', '--message-format=plain'], cwd);
  if (root === undefined) return undefined;
  const lockFile = join(dirname(root.trimEnd()), 'Cargo.lock');
  const isLocked = existsSync(lockFile);
  const flags = ['--format-version=1', '--offline', '--all-features', ...(isLocked ? ['--locked'] : [])];
  const graph = await ask([CARGO, 'metadata', ...flags], cwd);
  if (!isLocked) rmSync(lockFile, { force: true });
  const metadata: unknown = JSON.parse(graph ?? 'null');
  if (graph === undefined || !isRecord(metadata) || !Array.isArray(metadata.packages)) return undefined;
  const outside = metadata.packages
    .filter(isRecord)
    .map(({ source, manifest_path: manifest }) => ({ source, folder: dirname(String(manifest)) }))
    .filter(({ folder }) => !isInside(checkout, folder));
  const editable = outside.filter(({ folder }) => !existsSync(join(folder, '.cargo-ok')));
  // A path dependency may read the files around it, and without a lock file the build may download newer releases.
  if (editable.some(({ source }) => source === null) || (!isLocked && editable.length < outside.length))
    return undefined;
  return {
    graph: new Relocation(checkout).portableJson(graph),
    folders: editable.map(({ folder }) => folder),
  };
}

async function ask(command: readonly string[], cwd: string): Promise<string | undefined> {
  const env = { RUSTUP_AUTO_INSTALL: '0' };
  const { exitCode, stdout } = await runProgram(command, { cwd, env, maxOutputBytes: MAX_METADATA_BYTES });
  return exitCode === 0 ? stdout : undefined;
}

/** Adds to `names` each string in a Rust file that could name a variable. Undefined when a link leaves `root`. */
function hashTree(folder: string, root: string, names: Set<string>): string | undefined {
  const hashes: string[] = [];
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    const path = join(folder, entry.name);
    let hash: string | undefined;
    if (entry.isDirectory()) hash = hashTree(path, root, names);
    else if (entry.isSymbolicLink()) {
      const isContained = existsSync(path) && isInside(root, realpathSync(path));
      // A link that dangles within a packaged dependency, as that of a licence often does, is harmless.
      hash = isContained || !existsSync(path) ? readlinkSync(path) : undefined;
    } else {
      const bytes = readFileSync(path);
      hash = sha256(bytes);
      if (entry.name.endsWith('.rs'))
        for (const [name] of bytes.toString('latin1').matchAll(/(?<=")\w{2,}(?=")/g)) names.add(name);
    }
    if (hash === undefined) return undefined;
    hashes.push(`${entry.name} ${hash}`);
  }
  return sha256(JSON.stringify(hashes.sort()));
}

/** Cargo's configuration, and each file that it, a flag or a variable of flags names, such as a header. */
function filesOutside({ request }: PartJob, checkout: string): string[] {
  const home = process.env.CARGO_HOME ?? join(homedir(), '.cargo');
  const configs = [...ancestors(request.folder).map((folder) => join(folder, '.cargo')), home]
    .flatMap((folder) => [join(folder, 'config'), join(folder, 'config.toml')])
    .filter(isFile);
  const flags = [
    ...request.cargoFlags,
    ...request.docFlags,
    ...Object.entries(process.env).flatMap(([name, value = '']) =>
      /RUST(?:DOC)?FLAGS$/.test(name) ? value : [],
    ),
    ...configs.map((file) => readFileSync(file, 'utf8')),
  ];
  const named = flags
    .flatMap((text) => [
      text,
      text.replace(/^[^=]*=/, ''),
      ...text.split(/[\s\p{Cc}="'@,[\]]+/u),
      ...text.split('"'),
    ])
    .filter((word) => isAbsolute(word) || word.startsWith('..'))
    .map((word) => resolve(request.folder, word));
  return [...new Set([...configs, ...named])]
    .filter((file) => !isInside(checkout, file) && isFile(file))
    .map((file) => `${file} ${sha256(readFileSync(file))}`);
}
