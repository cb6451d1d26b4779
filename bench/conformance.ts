// `npm run conformance [-- --update]`: runs the built-in generator on rust-lang/rust's suites, and holds the failures
// to the list in .ci/known-failures.txt. The list may only shrink: `--update` removes lines, and never adds one.
// The browser scripts on the list are run only with `--update`, because a script that fails may first wait for 30 s.
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join, relative } from 'node:path';
import { DOCPROOF } from './measure.js';
import { upstreamSuite } from './peers.js';
import { isLibrary } from '../checks/goml/library.js';
import type { Report } from '../checks/report/result.js';
import { writeAtomically } from '../platform/atomic-write.js';
import { packageFile } from '../platform/package-files.js';
import { withSlashes } from '../platform/paths.js';
import { findProgram } from '../platform/processes.js';
import { readText } from '../platform/text-file.js';

const LIST = packageFile('.ci', 'known-failures.txt');
const SUITES: Readonly<Record<string, readonly string[]>> = {
  'rustdoc-gui': ['--front-end', 'auto'],
  'rustdoc-html': [],
  'rustdoc-js': [],
  'rustdoc-json': [],
  'rustdoc-ui': ['--ignore-wording'],
};

/** Its page comes from a build script, which `--front-end auto` runs with cargo. */
const NEEDS_CARGO = 'rustdoc-gui/huge-collection-of-constants.goml';

/** It waits for the spinner of a search that never ends. Ours shows an error instead, so it passes only by a race. */
const RACY = 'rustdoc-gui/search-throbber.goml';

/** The list must hold whether or not std's source is on the machine. */
const ENVIRONMENT = { ...process.env, RUST_SRC_PATH: '' };

function failuresOf(suite: string, options: readonly string[]): string[] {
  const folder = upstreamSuite(suite);
  const [node = 'node', ...command] = DOCPROOF;
  const leftOut = scriptsAmong(suite, updating ? neverRun : [...known, ...neverRun]);
  const paths = leftOut.length === 0 ? [folder] : scriptsIn(folder).filter((path) => !leftOut.includes(path));
  const args = [...command, 'test', ...paths, '--reporter', 'json', ...options];
  const run = spawnSync(node, args, {
    env: ENVIRONMENT,
    encoding: 'utf8',
    maxBuffer: 1 << 28,
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  if (run.status !== 0 && run.status !== 1)
    throw new Error(`docproof test ${suite} exited with ${run.status}`);
  const { tests }: Report = JSON.parse(run.stdout);
  const passed = tests.filter(({ status }) => status === 'passed').length;
  const note = leftOut.length > 0 ? `; ${leftOut.length} were not run` : '';
  console.log(`${suite}: ${passed} of ${tests.length + leftOut.length} pass${note}`);
  const failed = tests.filter(({ status }) => status === 'failed').map(({ file }) => file);
  return [...failed, ...leftOut].map((file) => `${suite}/${withSlashes(relative(folder, file))}`);
}

function scriptsIn(folder: string): string[] {
  const paths = readdirSync(folder).map((name) => join(folder, name));
  return paths.filter((path) => path.endsWith('.goml') && !isLibrary(readText(path)));
}

function scriptsAmong(suite: string, files: readonly string[]): string[] {
  const folder = upstreamSuite(suite);
  return scriptsIn(folder).filter((path) => files.includes(`${suite}/${relative(folder, path)}`));
}

/** A line is a file, then a colon and the cause. */
function fileOn(line: string): string | undefined {
  return line === '' || line.startsWith('#') ? undefined : line.split(':')[0];
}

const updating = process.argv.includes('--update');
const lines = readText(LIST).split('\n');
const known = new Set(lines.flatMap((line) => fileOn(line) ?? []));
const neverRun = findProgram('cargo') === undefined ? [RACY, NEEDS_CARGO] : [RACY];
const failing = new Set(Object.entries(SUITES).flatMap(([suite, options]) => failuresOf(suite, options)));
const broken = [...failing].filter((file) => !known.has(file) && !neverRun.includes(file));
const mended = [...known].filter((file) => !failing.has(file));

for (const file of broken) console.error(`newly failing: ${file}`);
if (updating) writeAtomically(LIST, lines.filter((line) => !mended.includes(fileOn(line) ?? '')).join('\n'));
else for (const file of mended) console.error(`passes now, so remove it with --update: ${file}`);
process.exitCode = broken.length > 0 || (mended.length > 0 && !updating) ? 1 : 0;
