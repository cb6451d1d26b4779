// Compares our docs of generated crates with rustdoc's, and shrinks each difference of an unlisted kind to a fixture.
//
//   npx tsx bench/generated/index.ts [--seed TEXT] [--count N] [--only N,N] [--shrink N] [--out DIR] [--toolchain NAME]
//   npx tsx bench/generated/index.ts --sample
//
// --seed       names the series of crates (a random one)
// --count N    how many crates to compare, besides those that rustc or rustdoc rejects (100)
// --only       compare only the crates with these numbers
// --shrink N   shrink the first N crates that differ (3), and write each as a fixture in DIR (.docproof/generated)
// --toolchain  rustup's name for the oracle (nightly)
// --sample     the few crates that CI compares: with the nightly, or else the rustdoc on PATH, or else not at all
//
// rustdoc's results are cached by content, so a run that is repeated or resumed costs only our generator's time.
import { randomUUID } from 'node:crypto';
import { parseArgs } from 'node:util';
import { describeDifference } from '../oracle/compare.js';
import { Toolchain } from './document.js';
import { writeFixture } from './fixture.js';
import { generateCrate } from './generate.js';
import { judge, shapeOf, shrinkTo } from './judge.js';

const { values: flags } = parseArgs({
  options: {
    seed: { type: 'string', default: randomUUID().slice(0, 8) },
    count: { type: 'string', default: '100' },
    only: { type: 'string' },
    shrink: { type: 'string', default: '3' },
    out: { type: 'string', default: '.docproof/generated' },
    toolchain: { type: 'string', default: 'nightly' },
    sample: { type: 'boolean' },
  },
});

// On these crates we agree with both 1.95 and the nightly.
if (flags.sample) Object.assign(flags, { seed: 'sample', only: '1,2,4,7,8,12,14,15' });

const oracle = Toolchain.find(flags.toolchain) ?? (flags.sample ? Toolchain.find() : undefined);
if (!oracle) {
  console.log(
    flags.sample
      ? 'Skipped: there is no rustdoc.'
      : `error: run \`rustup toolchain install ${flags.toolchain}\``,
  );
  process.exit(flags.sample ? 0 : 2);
}
console.log(`Seed ${flags.seed}, against ${oracle.version}.`);

const only = flags.only?.split(',').map(Number);
const totals = { compared: 0, rejected: 0, differing: 0 };
const knownCounts = new Map<string, number>();
for (let index = 0; only ? index < only.length : totals.compared < Number(flags.count); index++)
  await tryCrate(only?.[index] ?? index, oracle);

for (const [name, count] of knownCounts)
  console.log(`${String(count).padStart(5)} with a known difference: ${name}`);
console.log(
  `${totals.compared} crates compared, and ${totals.differing} differ in a way that is not listed. ` +
    `rustc or rustdoc rejected ${totals.rejected} more.`,
);
if (totals.differing > 0 || totals.compared === 0) process.exitCode = 1;

async function tryCrate(number: number, toolchain: Toolchain): Promise<void> {
  const crate = generateCrate(`${flags.seed}/${number}`);
  const { rejected, known, unlisted } = await judge(crate, toolchain);
  if (rejected !== undefined) {
    totals.rejected++;
    console.log(`Crate ${number} is rejected: ${rejected.split('\n')[0]}`);
    return;
  }
  totals.compared++;
  for (const name of known) knownCounts.set(name, (knownCounts.get(name) ?? 0) + 1);
  const [first] = unlisted;
  if (!first) return;
  console.log(
    `Crate ${number} differs: ${[...new Set(unlisted.map(shapeOf))].join(', ')}\n  ${describeDifference(first)}`,
  );
  if (++totals.differing > Number(flags.shrink)) return;
  const small = await shrinkTo(first, crate, toolchain);
  const name = `${flags.seed.replace(/\W/g, '_')}_${number}`;
  console.log(
    `  Shrunk to ${writeFixture(flags.out, name, small, (await judge(small, toolchain)).unlisted)}`,
  );
}
