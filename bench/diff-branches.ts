// The branches and sites on which bench/diff.ts times `docproof diff`, made from Debian's copies of real crates.
import { execFileSync } from 'node:child_process';
import {
  appendFileSync,
  cpSync,
  existsSync,
  mkdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { parse, stringify } from 'smol-toml';
import { isRecord } from '../platform/json.js';
import { scratchFolder } from '../platform/scratch.js';
import { setUpCrate } from './crate-setup.js';
import { measure, succeeded } from './measure.js';

const BUF_TRAIT = 'src/buf/buf_impl.rs';
const ADDED_METHODS = 39;
const FUTURES_PARTS = ['channel', 'core', 'executor', 'io', 'macro', 'sink', 'task', 'util'];

/** Each fills a new folder, in which `docproof diff` then runs, and returns the two sides as its arguments. */
export const BRANCHES = {
  word: (folder: string) =>
    branch(folder, copyBytes, () => replaceIn(join(folder, BUF_TRAIT), 'Read bytes from', 'Take bytes from')),

  methods: (folder: string) =>
    branch(folder, copyBytes, () => {
      const methods = Array.from(
        { length: ADDED_METHODS },
        (_, index) =>
          `    /// Looks ${index} bytes ahead.\n    fn peek_${index}(&self) -> u8 {\n        0\n    }\n\n`,
      );
      replaceIn(join(folder, BUF_TRAIT), 'pub trait Buf {\n', `pub trait Buf {\n${methods.join('')}`);
    }),

  /** `futures` re-exports this function, so the change reaches two of the nine crates. */
  workspace: (folder: string) =>
    branch(folder, copyFutures, () =>
      replaceIn(
        join(folder, 'futures-executor/src/local_pool.rs'),
        'pub fn block_on<F: Future>(f: F)',
        'pub fn block_on<F: Future + Send>(f: F)',
      ),
    ),

  toolchains(folder: string): string[] {
    const crate = setUpCrate('http');
    mkdirSync(folder, { recursive: true });
    for (const [name, toolchain] of Object.entries({ old: [], new: ['+nightly'] })) {
      const target = scratchFolder('target');
      const command = ['cargo', ...toolchain, 'doc', '--no-deps', '--target-dir', target];
      succeeded(measure(command, { cwd: crate.folder }), command.join(' '));
      cpSync(join(target, 'doc'), join(folder, name), { recursive: true });
    }
    return ['old', 'new'];
  },

  untouched: (folder: string) =>
    branch(folder, copyBytes, () => {
      appendFileSync(join(folder, 'CHANGELOG.md'), '\nFaster CI.\n');
      appendFileSync(join(folder, 'tests/test_buf.rs'), '\n#[test]\nfn added() {}\n');
      mkdirSync(join(folder, '.github/workflows'), { recursive: true });
      writeFileSync(join(folder, '.github/workflows/test.yml'), 'on: push\n');
    }),
};

function branch(folder: string, copy: (folder: string) => void, edit: () => void): string[] {
  copy(folder);
  commitAll(folder);
  git(folder, 'checkout', '--quiet', '-b', 'change');
  edit();
  commitAll(folder);
  return ['main'];
}

/** Makes the folder a repository with the branch `main`, if it is none yet. */
export function commitAll(folder: string): void {
  if (!existsSync(join(folder, '.git'))) git(folder, 'init', '--quiet', '--initial-branch=main');
  git(folder, 'add', '--all', '--force');
  git(folder, 'commit', '--quiet', '--message', 'Commit');
}

function git(cwd: string, ...args: string[]): void {
  execFileSync('git', ['-c', 'user.name=Bench', '-c', 'user.email=bench@example.invalid', ...args], { cwd });
}

function copyBytes(folder: string): void {
  cpSync(setUpCrate('bytes').folder, folder, { recursive: true });
}

/** The published packages, joined into a workspace again. */
function copyFutures(folder: string): void {
  const members = ['futures', ...FUTURES_PARTS.map((part) => `futures-${part}`)];
  for (const name of members) {
    cpSync(setUpCrate(name).folder, join(folder, name), { recursive: true });
    rmSync(join(folder, '.cargo'), { recursive: true, force: true });
    renameSync(join(folder, name, '.cargo'), join(folder, '.cargo'));
    const file = join(folder, name, 'Cargo.toml');
    const manifest = parse(readFileSync(file, 'utf8'));
    for (const [dependency, entry] of Object.entries(
      isRecord(manifest.dependencies) ? manifest.dependencies : {},
    ))
      if (members.includes(dependency) && isRecord(entry)) entry.path = `../${dependency}`;
    writeFileSync(file, stringify(manifest));
  }
  writeFileSync(join(folder, 'Cargo.toml'), stringify({ workspace: { members } }));
}

function replaceIn(file: string, text: string, replacement: string): void {
  const before = readFileSync(file, 'utf8');
  if (!before.includes(text)) throw new Error(`${file} does not hold \`${text}\``);
  writeFileSync(file, before.replace(text, replacement));
}
