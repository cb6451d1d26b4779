// `npm run bench -- gate`: `docproof ci` must pass on healthy crates, with both generators, also after a comment is edited.
//
// Usage: tsx bench/gate.ts [--generator NAME]... [--no-render] [CRATE...]
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { readDiffReport } from '../checks/review/report/folder.js';
import { setUpCrate } from './crate-setup.js';
import { rounded } from './figures.js';
import { DOCPROOF, measure } from './measure.js';

const PLAIN = [
  'bitflags',
  'byteorder',
  'cfg-if',
  'either',
  'fnv',
  'heck',
  'itoa',
  'lazy-static',
  'scopeguard',
  'smallvec',
  'termcolor',
];
const WITH_BUILD_SCRIPTS = ['anyhow', 'crc32fast', 'log', 'memoffset', 'semver', 'slab'];
const PROC_MACROS_AND_THEIR_USERS = ['const-random', 'proc-macro-hack', 'tokio-macros'];

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    generator: { type: 'string', multiple: true, default: ['builtin', 'rustdoc'] },
    'no-render': { type: 'boolean', default: false },
  },
});
const names =
  positionals.length > 0 ? positionals : [...PLAIN, ...WITH_BUILD_SCRIPTS, ...PROC_MACROS_AND_THEIR_USERS];

let [runs, failures] = [0, 0];
for (const name of names) {
  const { folder } = setUpCrate(name);
  const git = (...args: string[]): void => {
    execFileSync('git', ['-c', 'user.name=Bench', '-c', 'user.email=bench@example.com', ...args], {
      cwd: folder,
      stdio: 'pipe',
    });
  };
  git('init', '--initial-branch=main');
  git('add', '--all');
  git('commit', '--message=Import');
  for (const generator of values.generator) runCi(name, 'untouched', folder, generator);
  git('switch', '--create', 'edit');
  editDocComment(folder);
  git('commit', '--all', '--message=Edit a comment');
  for (const generator of values.generator) runCi(name, 'edited', folder, generator);
}
console.log(`${runs - failures} of ${runs} runs passed, on ${names.length} crates`);
process.exitCode = failures > 0 ? 1 : 0;

function runCi(name: string, state: 'untouched' | 'edited', folder: string, generator: string): void {
  const flags = [`--generator=${generator}`, ...(values['no-render'] ? ['--no-render'] : [])];
  const { status, stdout, stderr, cpuSeconds } = measure([...DOCPROOF, 'ci', ...flags], { cwd: folder });
  // A run that did not notice the edit would pass for the wrong reason.
  const hasPassed =
    status === 0 &&
    readDiffReport(join(folder, '.docproof', 'diff')).changes.length > 0 === (state === 'edited');
  runs++;
  if (!hasPassed) failures++;
  console.log(
    `${hasPassed ? 'pass' : 'FAIL'}  ${name}, ${state}, ${generator} (${rounded(cpuSeconds)} CPU seconds)`,
  );
  if (!hasPassed) console.log((stdout + stderr).slice(-3000));
}

/** Adds a word to the last line of prose in the doc comments of the crate's root. */
function editDocComment(folder: string): void {
  const manifest = readFileSync(join(folder, 'Cargo.toml'), 'utf8');
  const file = join(folder, /^\[lib\][^[]*^path = "(.*)"/m.exec(manifest)?.[1] ?? 'src/lib.rs');
  const lines = readFileSync(file, 'utf8').split('\n');
  const at = lines.findLastIndex((line) => /^\s*\/\/[/!] [A-Z][a-z]* [a-z]+ /.test(line));
  if (at < 0) throw new Error(`${file} has no doc comment to edit`);
  lines[at] = (lines[at] ?? '').replace(/[A-Z][a-z]* /, '$&really ');
  writeFileSync(file, lines.join('\n'));
}
