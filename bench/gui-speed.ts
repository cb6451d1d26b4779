// Times `docproof gui` on tokio's site against loading each of its pages once, which is scaled up from a sample.
// `npx tsx bench/gui-speed.ts [--sample N] [SITE...]`
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { openSite } from '../checks/site.js';
import { packageFile } from '../platform/package-files.js';
import { scratchFolder } from '../platform/scratch.js';
import { cargoDoc, docproofDoc, setUpCrate } from './crate-setup.js';
import { DOCPROOF, measure, type Measurement, succeeded } from './measure.js';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { sample: { type: 'string', default: '40' } },
});

for (const site of positionals.length > 0 ? positionals : tokioSites()) {
  const pages = openSite(site)
    .files()
    .filter((path) => path.endsWith('.html'));
  const step = Math.max(1, Math.floor(pages.length / Number(values.sample)));
  const sample = pages.filter((_, position) => position % step === 0);
  const [start, loading] = [load(site, []), load(site, sample)];
  const run = succeeded(
    measure([...DOCPROOF, 'gui', resolve(site)], { cwd: scratchFolder('gui') }),
    'docproof gui',
  );
  console.log(`${site}: ${pages.length} pages, scaled up from ${sample.length}`);
  // Only wall time is compared: GNU time does not see the CPU time of the browser's renderers.
  const all = ((loading.seconds - start.seconds) / sample.length) * pages.length;
  console.log(
    `  gui ${run.seconds.toFixed(1)} s, loading ${all.toFixed(0)} s, ratio ${(run.seconds / all).toFixed(3)}`,
  );
}

function load(site: string, pages: readonly string[]): Measurement {
  const command = [
    process.execPath,
    '--import',
    'tsx',
    packageFile('bench', 'load-pages.ts'),
    site,
    ...pages,
  ];
  return succeeded(measure(command), 'loading the pages');
}

function tokioSites(): string[] {
  const crate = setUpCrate('tokio');
  const ours = scratchFolder('site');
  docproofDoc(crate, ours);
  cargoDoc(crate);
  return [ours, join(crate.folder, 'target', 'doc')];
}
