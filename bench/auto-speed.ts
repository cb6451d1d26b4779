// Times `docproof doc --front-end auto` against `cargo doc --no-deps`, each from a clean build.
//
//   npx tsx bench/auto-speed.ts [CRATE...]
import { AUTO_CRATE_NAMES, cargoDoc, docproofDoc, setUpCrate } from './crate-setup.js';
import { geometricMean } from './figures.js';

const names = process.argv.length > 2 ? process.argv.slice(2) : AUTO_CRATE_NAMES;
const ratios = names.map((name) => {
  const theirs = cargoDoc(setUpCrate(name));
  const ours = docproofDoc(setUpCrate(name), 'site', ['--front-end=auto']);
  const note = /^note: (.*)/m.exec(ours.stderr)?.[1];
  console.log(
    `${name}: ${ours.cpuSeconds.toFixed(1)} CPU s against ${theirs.cpuSeconds.toFixed(1)}; ${note}`,
  );
  return { wall: ours.seconds / theirs.seconds, cpu: ours.cpuSeconds / theirs.cpuSeconds };
});
const wall = geometricMean(ratios.map((ratio) => ratio.wall));
const cpu = geometricMean(ratios.map((ratio) => ratio.cpu));
console.log(`Our time over cargo's, by geometric mean: ${wall.toFixed(2)} wall, ${cpu.toFixed(2)} CPU.`);
if (wall > 1) process.exitCode = 1;
