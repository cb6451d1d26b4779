// `docproof verify` on the toolchain's std, core and alloc docs, beside a bare streaming parse of the same files on
// the same cores. Usage: npx tsx bench/verify.ts
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { fileURLToPath } from 'node:url';
import { Parser } from 'htmlparser2';
import { globSync } from 'tinyglobby';
import type { VerifyReport } from '../checks/links/problem.js';
import { groupBy } from '../platform/grouping.js';
import { DOCPROOF, measure } from './measure.js';
import { toolchainDocs } from './peers.js';

const FOLDERS = ['std', 'core', 'alloc'].flatMap((crate) => [crate, `src/${crate}`]);
const site = toolchainDocs();
const cores = availableParallelism();

function parseShare(share: number): void {
  const pages = globSync(
    FOLDERS.map((folder) => `${folder}/**/*.html`),
    { cwd: site, absolute: true },
  ).sort();
  for (const page of pages.filter((_, nth) => nth % cores === share))
    new Parser({}).end(readFileSync(page, 'utf8'));
}

async function compare(): Promise<void> {
  const start = performance.now();
  await Promise.all(
    Array.from({ length: cores }, (_, share) =>
      once(fork(fileURLToPath(import.meta.url), [String(share)]), 'exit'),
    ),
  );
  const bare = (performance.now() - start) / 1000;
  const ours = measure([
    ...DOCPROOF,
    'verify',
    site,
    ...FOLDERS.flatMap((folder) => ['--only', folder]),
    '--reporter',
    'json',
  ]);
  const { pages, problems }: VerifyReport = JSON.parse(ours.stdout);
  console.log(`${pages} pages: bare parse ${bare.toFixed(1)} s, verify ${ours.seconds.toFixed(1)} s`);
  console.log(
    `ratio ${(ours.seconds / bare).toFixed(2)} (target: at most 1.5), peak ${ours.peakMegabytes.toFixed(0)} MB (target: under 1024)`,
  );
  for (const [kind, found] of groupBy(problems, ({ kind }) => kind))
    console.log(`  ${kind}: ${found.length}`);
  if (ours.seconds > 1.5 * bare || ours.peakMegabytes >= 1024) process.exitCode = 1;
}

if (process.argv[2] === undefined) await compare();
else parseShare(Number(process.argv[2]));
