// `npm run conformance [-- --update]`: runs the built-in generator on rust-lang/rust's suites, and holds the failures
// to the list in .ci/known-failures.txt. The list may only shrink: `--update` removes lines, and never adds one.
import { spawnSync } from 'node:child_process';
import { relative } from 'node:path';
import { DOCPROOF } from './measure.js';
import { upstreamSuite } from './peers.js';
import type { Report } from '../checks/report/result.js';
import { writeAtomically } from '../platform/atomic-write.js';
import { packageFile } from '../platform/package-files.js';
import { withSlashes } from '../platform/paths.js';
import { readText } from '../platform/text-file.js';

const LIST = packageFile('.ci', 'known-failures.txt');
const SUITES: Readonly<Record<string, readonly string[]>> = {
  'rustdoc-html': [],
  'rustdoc-js': [],
  'rustdoc-json': [],
  'rustdoc-ui': ['--ignore-wording'],
};

/** The list must hold whether or not std's source is on the machine. */
const ENVIRONMENT = { ...process.env, RUST_SRC_PATH: '' };

function failuresOf(suite: string, options: readonly string[]): string[] {
  const folder = upstreamSuite(suite);
  const [node = 'node', ...command] = DOCPROOF;
  const args = [...command, 'test', folder, '--reporter', 'json', ...options];
  const run = spawnSync(node, args, {
    env: ENVIRONMENT,
    encoding: 'utf8',
    maxBuffer: 1 << 28,
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  if (run.status !== 0 && run.status !== 1)
    throw new Error(`docproof test ${suite} exited with ${run.status}`);
  const { tests }: Report = JSON.parse(run.stdout);
  console.log(
    `${suite}: ${tests.filter(({ status }) => status === 'passed').length} of ${tests.length} pass`,
  );
  return tests
    .filter(({ status }) => status === 'failed')
    .map(({ file }) => `${suite}/${withSlashes(relative(folder, file))}`);
}

/** A line is a file, then a colon and the cause. */
function fileOn(line: string): string | undefined {
  return line === '' || line.startsWith('#') ? undefined : line.split(':')[0];
}

const lines = readText(LIST).split('\n');
const known = new Set(lines.flatMap((line) => fileOn(line) ?? []));
const failing = new Set(Object.entries(SUITES).flatMap(([suite, options]) => failuresOf(suite, options)));
const broken = [...failing].filter((file) => !known.has(file));
const mended = [...known].filter((file) => !failing.has(file));
const updating = process.argv.includes('--update');

for (const file of broken) console.error(`newly failing: ${file}`);
if (updating) writeAtomically(LIST, lines.filter((line) => !mended.includes(fileOn(line) ?? '')).join('\n'));
else for (const file of mended) console.error(`passes now, so remove it with --update: ${file}`);
process.exitCode = broken.length > 0 || (mended.length > 0 && !updating) ? 1 : 0;
