// Times `docproof doc` beside `cargo doc --no-deps` on real crates: from clean, and with the dependencies built.
// Against the first, docproof has no cache. Against the second, its cache holds the dependencies and never the crate.
//
//   npx tsx bench/doc-speed.ts [CRATE...] [--runs N]
import { rmSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { scratchFolder } from '../platform/scratch.js';
import { cargoDoc, docproofDoc, lockCrate, setUpCrate } from './crate-setup.js';
import { geometricMean, rounded } from './figures.js';
import { fastest } from './measure.js';

const CRATES = ['serde_json', 'syn', 'tokio', 'itertools', 'libc'];

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { runs: { type: 'string', default: '3' } },
});
const runs = Number(values.runs);
process.env.DOCPROOF_CACHE_DIR = scratchFolder('cache');
process.env.DOCPROOF_NO_CACHE = '';

const results = (positionals.length > 0 ? positionals : CRATES).map((name) => {
  const crate = setUpCrate(name);
  const target = join(crate.folder, 'target');
  lockCrate(crate);
  const clean = fastest(runs, () => {
    rmSync(target, { recursive: true, force: true });
    return cargoDoc(crate);
  });
  const built = fastest(runs, () => {
    rmSync(join(target, 'doc'), { recursive: true });
    utimesSync(join(crate.folder, 'src', 'lib.rs'), new Date(), new Date());
    return cargoDoc(crate);
  });
  const ours = fastest(runs, () => docproofDoc(crate, scratchFolder('site'), ['--no-cache']));
  docproofDoc(crate, scratchFolder('site'));
  const cached = fastest(runs, () => docproofDoc(crate, scratchFolder('site')));
  return { name, clean, built, ours, cached };
});

const rows = results.map(({ name, clean, built, ours, cached }) => [
  name,
  {
    'ours s': rounded(ours.seconds),
    'ours CPU s': rounded(ours.cpuSeconds),
    'ours MB': Math.round(ours.peakMegabytes),
    'ours cached s': rounded(cached.seconds),
    'cargo clean s': rounded(clean.seconds),
    'cargo built s': rounded(built.seconds),
    'cargo MB': Math.round(clean.peakMegabytes),
    '× clean': rounded(clean.seconds / ours.seconds),
    '× built': rounded(built.seconds / cached.seconds),
  },
]);
console.table(Object.fromEntries(rows));

const mean = geometricMean(results.map(({ clean, ours }) => clean.seconds / ours.seconds));
const slower = results.filter(({ built, cached }) => cached.seconds >= built.seconds).map(({ name }) => name);
console.log(`From clean: ${rounded(mean)} times as fast as cargo doc, by geometric mean (target: 3).`);
console.log(
  `With dependencies built: ${slower.length === 0 ? 'faster on each' : `slower on ${slower.join(', ')}`}.`,
);
console.log('cargo doc also type-checks, and docproof does not.');
if (mean < 3 || slower.length > 0) process.exitCode = 1;
