// Times `docproof diff` on one changed comment in tokio, beside rendering every page.
//
// Usage: npx tsx bench/diff-every-page.ts [SAMPLE]. Rendering every page takes long, so by default one page in 25 is rendered
// and the time is scaled up. With a SAMPLE of 1, all are.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readDiffReport } from '../checks/review/report/folder.js';
import type { DiffReport } from '../checks/review/model/result.js';
import { scratchFolder } from '../platform/scratch.js';
import { docproofDoc, setUpCrate } from './crate-setup.js';
import { DOCPROOF, measure, type Measurement } from './measure.js';

const TARGET = { seconds: 15, ratio: 20 };

const sample = Number(process.argv[2] ?? 25);
const crate = setUpCrate('tokio');
const [base, head] = [scratchFolder('base'), scratchFolder('head')];
docproofDoc(crate, base);
const file = join(crate.folder, 'src/net/tcp/stream.rs');
writeFileSync(
  file,
  readFileSync(file, 'utf8').replace(
    'Opens a TCP connection to a remote host.',
    'Connects to a remote host by TCP.',
  ),
);
docproofDoc(crate, head);

const changed = diff([]);
const fixed = diff(['--no-render']);
const every = diff(['--render-all', '--shard', `${sample}/${sample}`]);
const everySeconds = sample === 1 ? every.seconds : fixed.seconds + (every.seconds - fixed.seconds) * sample;

console.log(`reported: ${changed.report.pages.map(({ path }) => path).join(', ')}`);
console.log(
  `one changed comment: ${changed.seconds.toFixed(1)} s, ${changed.peakMegabytes.toFixed(0)} MB (${fixed.seconds.toFixed(1)} s without rendering)`,
);
console.log(
  `every page: ${everySeconds.toFixed(0)} s, from ${every.report.counts.rendered} rendered (1 in ${sample})`,
);
console.log(`ratio: ${(everySeconds / changed.seconds).toFixed(0)} times faster`);

process.exitCode = Number(changed.seconds > TARGET.seconds || everySeconds / changed.seconds < TARGET.ratio);

function diff(flags: readonly string[]): Measurement & { report: DiffReport } {
  const out = scratchFolder('report');
  const run = measure([...DOCPROOF, 'diff', base, head, '-o', out, ...flags], { cwd: out });
  if (run.stderr !== '') throw new Error(run.stderr);
  return { ...run, report: readDiffReport(out) };
}
