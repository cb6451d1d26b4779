// Documents core, alloc and std from source, with each one's time and peak memory, and compares std's item pages
// with the toolchain's. Given a folder, it keeps the site, for the search cases on std and for bench/search.ts.
//
//   npx tsx bench/std-site.ts [FOLDER]
//   docproof test UPSTREAM/rustdoc-js-std --site FOLDER --crate-name std
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { globSync } from 'tinyglobby';
import { isRedirect } from '../checks/redirect-page.js';
import { scratchFolder } from '../platform/scratch.js';
import { toolchainDocs } from './peers.js';
import { documentStd } from './std-setup.js';

const TARGET_PERCENT = 95;

function itemPages(site: string): string[] {
  const pages = globSync('std/**/*.html', { cwd: site });
  return pages.filter((page) => !isRedirect(readFileSync(join(site, page), 'utf8')));
}

const ours = new Set(itemPages(documentStd(process.argv[2] ?? scratchFolder('std'))));
const theirs = itemPages(toolchainDocs());
const missing = theirs.filter((page) => !ours.has(page)).sort();
const percent = 100 * (1 - missing.length / theirs.length);
console.log(
  `std: ${percent.toFixed(1)}% of the toolchain's ${theirs.length} item pages (target: ${TARGET_PERCENT}%); we have ${ours.size}`,
);
for (const page of missing.slice(0, 20)) console.log(`  missing ${page}`);
process.exitCode = percent < TARGET_PERCENT ? 1 : 0;
