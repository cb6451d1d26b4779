// Times the upstream HTML fixtures beside rustdoc and htmldocck.py: all of them, the checks alone, and one from cold.
//
//   npx tsx bench/fixtures.ts [--filter TEXT] [--sample N]
//
// With `--sample N`, the peer and the checks alone run on every Nth fixture. The peer's time for all is scaled up from
// those, and docproof still runs all, because its workers take a while to warm up.
import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { availableParallelism } from 'node:os';
import { scratchFolder } from '../platform/scratch.js';
import { shellCommand } from '../platform/shell-words.js';
import { median, rounded } from './figures.js';
import { channelEnvironment, filterFlags, fixtureSites, HTML_SUITE } from './fixture-sites.js';
import { DOCPROOF, measure, type Measurement, succeeded } from './measure.js';
import { htmldocck, python } from './peers.js';

const PYTHON = python();
const COLD_FIXTURE = join(HTML_SUITE, 'structfields.rs');
const COLD_RUNS = 5;

const { filter, sample } = parseArgs({
  options: { filter: { type: 'string' }, sample: { type: 'string', default: '1' } },
}).values;
const sampling = Number(sample) > 1 ? ['--shard', `1/${sample}`] : [];
const env = { ...channelEnvironment(), RUSTC_BOOTSTRAP: '1' };
const checker = htmldocck();
const sites = scratchFolder('sites');
const test = [...DOCPROOF, 'test', HTML_SUITE, ...filterFlags(filter)];

// The peer's sites are built through our runner, so our own checking time is taken off its total again.
const peerBuild = measure([...test, ...sampling, '--generator', 'rustdoc', '--out', sites]);
const ourCheck = measure([...test, ...sampling, '--sites', sites], { env });
const peerCheck = checkWithPeer();
const ourWhole = measure(test, { env });
const [peerCold, ourCold] = [
  typical(coldPeer),
  typical(() => measure([...DOCPROOF, 'test', COLD_FIXTURE], { env })),
];

console.table({
  'generate and check (wall s)': row(
    (peerBuild.seconds - ourCheck.seconds + peerCheck.seconds) * Number(sample),
    ourWhole.seconds,
    ourWhole,
    30,
  ),
  'check only (CPU s)': row(peerCheck.cpuSeconds, ourCheck.cpuSeconds, ourCheck, 8),
  'one fixture, cold (wall s)': row(peerCold.seconds, ourCold.seconds, ourCold, 1),
});
for (const [name, run] of Object.entries({ rustdoc: peerBuild, builtin: ourWhole, 'check only': ourCheck })) {
  console.log(`${name}: ${run.stdout.trimEnd().split('\n').at(-1)}`);
}

function checkWithPeer(): Measurement {
  const list = join(scratchFolder('list'), 'arguments');
  writeFileSync(
    list,
    fixtureSites(sites, filter)
      .filter(({ site }) => sampling.length === 0 || existsSync(site))
      .map(({ site, fixture }) => `${site}\0${fixture}\0`)
      .join(''),
  );
  return measure(
    ['xargs', '-0', '-a', list, '-n', '2', '-P', String(availableParallelism()), PYTHON, checker],
    { env },
  );
}

function coldPeer(): Measurement {
  const site = scratchFolder('cold');
  const steps = [
    ['rustdoc', COLD_FIXTURE, '-o', site],
    [PYTHON, checker, site, COLD_FIXTURE],
  ];
  return measure(['sh', '-c', steps.map((step) => shellCommand(step)).join(' && ')], { env });
}

function typical(run: () => Measurement): Measurement {
  const runs = Array.from({ length: COLD_RUNS }, () => succeeded(run(), COLD_FIXTURE));
  return median(runs, ({ seconds }) => seconds);
}

function row(peer: number, ours: number, run: Measurement, target: number): Record<string, number> {
  if (peer / ours < target) process.exitCode = 1;
  return {
    peer: rounded(peer),
    docproof: rounded(ours),
    ratio: rounded(peer / ours),
    target,
    'peak MB': Math.round(run.peakMegabytes),
  };
}
