// `npm run build:std [FOLDER]`: remakes data/std from the source of Rust's standard library.
import { writeAtomically } from '../platform/atomic-write.js';
import { packageFile } from '../platform/package-files.js';
import { buildStandardIndex } from '../generator/load/std/build.js';
import { standardSourceFolder } from '../generator/load/std/prose.js';

const folder = process.argv[2] ?? standardSourceFolder();
if (folder === undefined) {
  console.error(
    "std's source was not found. Run `rustup component add rust-src`, or name its `library` folder.",
  );
  process.exit(2);
}

const packs = buildStandardIndex(folder, {
  report: ({ level, message, span }) =>
    console.error(`${level}: ${span?.crate}/${span?.file}:${span?.line}: ${message}`),
  blindspot: ({ kind, name, span }) =>
    console.error(`not seen: ${kind} ${name} in ${span?.crate}/${span?.file}:${span?.line}`),
});
for (const [name, bytes] of packs) {
  writeAtomically(packageFile('data', 'std', `${name}.pack`), bytes);
  console.log(`${name}: ${Math.round(bytes.length / 1024)} kB`);
}
