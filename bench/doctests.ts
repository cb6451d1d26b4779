// Runs real crates' doctests with `docproof doc --test` and with `cargo test --doc`, and compares names, counts and time.
//
//   npx tsx bench/doctests.ts [CRATE...]
import { setUpCrate } from './crate-setup.js';
import { DOCPROOF, measure, type Measurement, succeeded } from './measure.js';

const given = process.argv.slice(2);

const rows = (given.length > 0 ? given : ['semver', 'itertools']).map((name) => {
  const crate = setUpCrate(name);
  const features = crate.flags.filter((flag) => flag !== '--no-deps');
  const run = (command: readonly string[]): Measurement =>
    measure([...command, ...features], { cwd: crate.folder });
  // Both then start from a library that is already built.
  succeeded(run(['cargo', 'build']), `cargo build on ${name}`);
  const ours = run([...DOCPROOF, 'doc', '--test']);
  const theirs = run(['cargo', 'test', '--doc']);
  const [ourLines, theirLines] = [verdictsOf(ours), verdictsOf(theirs)];
  const differing = [
    ...theirLines.filter((line) => !ourLines.includes(line)).map((line) => `only cargo: ${line}`),
    ...ourLines.filter((line) => !theirLines.includes(line)).map((line) => `only ours:  ${line}`),
  ];
  for (const line of differing) console.log(line);
  if (countsOf(ours) !== countsOf(theirs)) process.exitCode = 1;
  const row = {
    cargo: countsOf(theirs),
    ours: countsOf(ours),
    'lines that differ': differing.length,
    'time, cargo / ours': Number((theirs.seconds / ours.seconds).toFixed(1)),
    'CPU, cargo / ours': Number((theirs.cpuSeconds / ours.cpuSeconds).toFixed(1)),
  };
  return [name, row];
});
console.table(Object.fromEntries(rows));
console.log(`Target: the same counts: ${process.exitCode ? 'missed' : 'met'}.`);

function verdictsOf({ stdout }: Measurement): string[] {
  return stdout.split('\n').filter((line) => /^test .* \.\.\. /.test(line));
}

function countsOf({ stdout, stderr }: Measurement): string {
  const counts = /\d+ passed; \d+ failed; \d+ ignored/.exec(stdout)?.[0];
  if (counts === undefined) throw new Error(`the doctests did not run:\n${stderr.slice(-3000)}`);
  return counts;
}
