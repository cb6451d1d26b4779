// Runs `docproof gui` on the untouched sites of real crates, from both generators. Exits 1 if one fails.
// `npx tsx bench/gui-crates.ts [--sites FOLDER] [--repeat N] [CRATE...]`; the folder keeps the sites and their reports.
import { cpSync, existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { scratchFolder } from '../platform/scratch.js';
import { cargoDoc, docproofDoc, setUpCrate } from './crate-setup.js';
import { DOCPROOF, measure } from './measure.js';

const CRATES = 'anyhow bitflags bytes either http itoa log once_cell semver unicode-width'.split(' ');

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { sites: { type: 'string' }, repeat: { type: 'string', default: '1' } },
});
const sites = resolve(values.sites ?? scratchFolder('sites'));

let [runs, passed] = [0, 0];
for (const name of positionals.length > 0 ? positionals : CRATES) {
  for (const site of sitesOf(name)) {
    for (let round = 0; round < Number(values.repeat); round++) {
      const run = measure([...DOCPROOF, 'gui', site, '--reporter', `json=${site}.json`], { cwd: sites });
      const summary = /^No problems.*/m.exec(run.stdout)?.[0] ?? run.stdout + run.stderr;
      console.log(`${site}: ${summary}`);
      runs++;
      if (run.status === 0) passed++;
    }
  }
}
console.log(`\n${passed} of ${runs} runs passed`);
process.exitCode = passed === runs ? 0 : 1;

function sitesOf(name: string): string[] {
  const [ours, rustdocs] = [`${name}-builtin`, `${name}-rustdoc`];
  if (!existsSync(join(sites, rustdocs))) {
    const crate = setUpCrate(name);
    docproofDoc(crate, join(sites, ours));
    cargoDoc(crate);
    cpSync(join(crate.folder, 'target', 'doc'), join(sites, rustdocs), { recursive: true });
  }
  return [ours, rustdocs];
}
