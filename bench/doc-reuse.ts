// Times what `docproof doc` saves by not starting from nothing on one thread: an edit under `--serve`, cached
// dependencies, and a workspace's crates on threads. Each row also checks that the bytes are those of a plain run.
// Needs Linux, for the CPU time of a single thread.
//
//   npx tsx bench/doc-reuse.ts [serve] [cache] [threads] [--runs N]
import { execFileSync, spawn } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { scratchFolder } from '../platform/scratch.js';
import { type BenchCrate, docproofDoc, lockCrate, setUpCrate } from './crate-setup.js';
import { BRANCHES } from './diff-branches.js';
import { median, rounded } from './figures.js';
import { DOCPROOF, fastest, type Measurement } from './measure.js';

type Times = Pick<Measurement, 'seconds' | 'cpuSeconds'>;

interface Row {
  readonly plain: Times;
  readonly reusing: Times;
  readonly target?: number;
}

const EDITED_FILE = 'src/sync/mutex.rs';
const EDITED_WORDS = 'An asynchronous `Mutex`-like type';
const EDITED_PAGE = 'tokio/sync/struct.Mutex.html';
const EDITS = 5;
/** Long enough for the site to be saved, as it is between a person's edits. */
const PAUSE_MS = 3000;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { runs: { type: 'string', default: '2' } },
});
const runs = Number(values.runs);
process.env.DOCPROOF_CACHE_DIR = scratchFolder('cache');
process.env.DOCPROOF_NO_CACHE = '';

const ROWS: Readonly<Record<string, () => Row | Promise<Row>>> = {
  serve: editWhileServing,
  cache: () => {
    const crate = { ...lockedCrate('tokio'), flags: ['--features=full'] };
    docproofDoc(crate, scratchFolder('site'));
    return compare(crate, ['--no-cache', '--jobs=1'], []);
  },
  threads: () => {
    const folder = join(scratchFolder('workspace'), 'futures');
    BRANCHES.workspace(folder);
    return compare({ name: 'futures', folder, flags: ['--no-cache'] }, ['--jobs=1'], []);
  },
};

const table: Record<string, unknown> = {};
for (const [name, measureRow] of Object.entries(ROWS)) {
  if (positionals.length > 0 && !positionals.includes(name)) continue;
  const { plain, reusing, target } = await measureRow();
  const ratio = plain.seconds / reusing.seconds;
  if (ratio < (target ?? 0)) process.exitCode = 1;
  table[name] = {
    'plain s': rounded(plain.seconds),
    'plain CPU s': rounded(plain.cpuSeconds),
    'now s': rounded(reusing.seconds),
    'now CPU s': rounded(reusing.cpuSeconds),
    ratio: rounded(ratio),
    target: target ?? '',
  };
}
console.table(table);

function lockedCrate(name: string): BenchCrate {
  const crate = setUpCrate(name);
  lockCrate(crate);
  return crate;
}

function compare(crate: BenchCrate, plainFlags: readonly string[], flags: readonly string[]): Row {
  const plain = timeDoc(crate, plainFlags);
  const reusing = timeDoc(crate, flags);
  execFileSync('diff', ['-rq', plain.site, reusing.site], { stdio: 'inherit' });
  return { plain, reusing };
}

function timeDoc(crate: BenchCrate, flags: readonly string[]): Times & { site: string } {
  let site = '';
  const times = fastest(runs, () => docproofDoc(crate, (site = scratchFolder('site')), flags));
  return { ...times, site };
}

/** From saving the file to having the new page. The CPU time is that of the server's main thread. */
async function editWhileServing(): Promise<Row> {
  const crate = lockedCrate('tokio');
  const [node = '', ...program] = DOCPROOF;
  const args = [...program, 'doc', ...crate.flags, '--serve', '-o', scratchFolder('site')];
  const server = spawn(node, args, { cwd: crate.folder, stdio: ['ignore', 'ignore', 'pipe'] });
  try {
    const url = await new Promise<URL>((resolve, reject) => {
      server.on('exit', () => reject(new Error('doc --serve stopped')));
      createInterface(server.stderr).on('line', (line) => {
        if (line.startsWith('Serving ')) resolve(new URL('/', line.slice('Serving '.length)));
      });
    });
    const builds = (await fetch(new URL('.builds', url))).body?.getReader();
    await builds?.read();
    const cpuSeconds = (): number =>
      Number.parseInt(readFileSync(`/proc/${server.pid}/schedstat`, 'utf8')) / 1e9;
    const file = join(crate.folder, EDITED_FILE);
    const edits: Times[] = [];
    let page = '';
    for (let edit = 0; edit < EDITS; edit++) {
      await sleep(PAUSE_MS);
      const [start, cpuAtStart] = [performance.now(), cpuSeconds()];
      writeFileSync(file, readFileSync(file, 'utf8').replace(EDITED_WORDS, `$& after edit ${edit},`));
      await builds?.read();
      page = await (await fetch(new URL(EDITED_PAGE, url))).text();
      edits.push({ seconds: (performance.now() - start) / 1000, cpuSeconds: cpuSeconds() - cpuAtStart });
      if (!page.includes(`after edit ${edit}`)) throw new Error(`${EDITED_PAGE} does not show the edit`);
    }
    await builds?.cancel();
    server.kill();
    console.log(`Each edit, in s (CPU s): ${edits.map(describe).join(', ')}`);
    const plain = timeDoc(crate, ['--no-cache']);
    if (!page.startsWith(readFileSync(join(plain.site, EDITED_PAGE), 'utf8')))
      throw new Error(`${EDITED_PAGE} differs from that of a fresh build`);
    return { plain, reusing: median(edits, ({ seconds }) => seconds), target: 5 };
  } finally {
    server.kill();
  }
}

function describe({ seconds, cpuSeconds }: Times): string {
  return `${rounded(seconds)} (${rounded(cpuSeconds)})`;
}
