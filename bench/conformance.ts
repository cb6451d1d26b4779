// `npm run conformance [-- [--update] [SUITE...]]`: runs rust-lang/rust's suites, and holds the failures to the list in
// .ci/known-failures.txt. The list may only shrink: `--update` removes lines, and never adds one.
// The browser scripts on the list are run only with `--update`, because a script that fails may first wait for 30 s.
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join, relative } from 'node:path';
import { parseArgs } from 'node:util';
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

interface Run {
  readonly suite: string;
  readonly options?: readonly string[];
  /** The release of rustdoc to run in place of the built-in generator. Another one words its diagnostics differently. */
  readonly rustdoc?: string;
}

const RUNS: readonly Run[] = [
  { suite: 'rustdoc-gui', options: ['--front-end', 'auto'] },
  { suite: 'rustdoc-html' },
  { suite: 'rustdoc-js' },
  { suite: 'rustdoc-json' },
  { suite: 'rustdoc-ui', options: ['--ignore-wording'] },
  { suite: 'more/rustdoc-html' },
  { suite: 'more/rustdoc-js' },
  { suite: 'more/rustdoc-ui', options: ['--ignore-wording'] },
  { suite: 'more/rustdoc-ui', options: ['--generator', 'rustdoc'], rustdoc: '1.95' },
];

/** Its page comes from a build script, which `--front-end auto` runs with cargo. */
const NEEDS_CARGO = 'rustdoc-gui/huge-collection-of-constants.goml';

/** It waits for the spinner of a search that never ends. Ours shows an error instead, so it passes only by a race. */
const RACY = 'rustdoc-gui/search-throbber.goml';

/** It expects to be refused the root folder, where a run as root would leave files. */
const WRITES_TO_ROOT = 'more/rustdoc-ui/issues/issue-98690.rs';

/** The list must hold whether or not std's source is on the machine. */
const ENVIRONMENT = { ...process.env, RUST_SRC_PATH: '' };

/** Whether each case that was run has failed, by its name on the list. */
function verdictsOf(run: Run): [string, boolean][] {
  const { suite, options = [], rustdoc } = run;
  const title = suite + suffixOf(run);
  if (rustdoc !== undefined && !hasRustdoc(rustdoc)) {
    console.log(`${title}: not run, because that release is not the one on the PATH`);
    return [];
  }
  const folder = upstreamSuite(suite);
  const nameOf = (path: string): string => `${suite}/${withSlashes(relative(folder, path))}`;
  const cases = casesIn(folder);
  const wanted = cases.filter((path) => !isLeftOut(nameOf(path), path));
  // A filter keeps the folder as `{{src-base}}`.
  const filters = wanted.length === cases.length ? [] : wanted.map((path) => `--filter=${withSlashes(path)}`);
  const [node = 'node', ...command] = DOCPROOF;
  const { status, stdout } = spawnSync(
    node,
    [...command, 'test', folder, ...filters, '--reporter', 'json', ...options],
    {
      env: ENVIRONMENT,
      encoding: 'utf8',
      maxBuffer: 1 << 28,
      stdio: ['ignore', 'pipe', 'inherit'],
    },
  );
  if (status !== 0 && status !== 1) throw new Error(`docproof test ${suite} exited with ${status}`);
  const { tests }: Report = JSON.parse(stdout);
  const count = (wantedStatus: string): number => tests.filter((test) => test.status === wantedStatus).length;
  const leftOut = cases.length - wanted.length;
  const notes = [
    `${count('passed')} of ${tests.length + leftOut} pass`,
    ...(count('skipped') > 0 ? [`${count('skipped')} are for other platforms`] : []),
    ...(leftOut > 0 ? [`${leftOut} not run`] : []),
  ];
  console.log(`${title}: ${notes.join('; ')}`);
  return tests.map((test) => [nameOf(test.file) + suffixOf(run), test.status === 'failed']);
}

function suffixOf({ rustdoc }: Run): string {
  return rustdoc === undefined ? '' : ` with rustdoc ${rustdoc}`;
}

function hasRustdoc(release: string): boolean {
  if (findProgram('rustdoc') === undefined) return false;
  return spawnSync('rustdoc', ['--version'], { encoding: 'utf8' }).stdout.startsWith(`rustdoc ${release}.`);
}

function casesIn(folder: string): string[] {
  const paths = readdirSync(folder, { recursive: true, encoding: 'utf8' }).map((name) => join(folder, name));
  const scripts = paths.filter((path) => path.endsWith('.goml') && !isLibrary(readText(path)));
  if (scripts.length > 0) return scripts;
  return paths.filter((path) => /\.(rs|js)$/.test(path) && !withSlashes(path).includes('/auxiliary/'));
}

function isLeftOut(name: string, path: string): boolean {
  if (name === RACY || name === WRITES_TO_ROOT) return true;
  if (name === NEEDS_CARGO) return findProgram('cargo') === undefined;
  if (name.endsWith('.goml')) return known.has(name) && !update;
  const runsDoctests = name.startsWith('more/') && /^\/\/@.*--test(\s|$)/m.test(readText(path));
  return runsDoctests && findProgram('rustc') === undefined;
}

/** A line is a case, then a colon and the cause. */
function caseOn(line: string): string | undefined {
  return line === '' || line.startsWith('#') ? undefined : line.split(':')[0];
}

const {
  values: { update },
  positionals: suites,
} = parseArgs({ options: { update: { type: 'boolean' } }, allowPositionals: true });
const unknownSuite = suites.find((name) => !RUNS.some(({ suite }) => suite === name));
if (unknownSuite !== undefined) throw new Error(`there is no suite ${unknownSuite}`);
const lines = readText(LIST).split('\n');
const known = new Set(lines.flatMap((line) => caseOn(line) ?? []));
const runs = RUNS.filter(({ suite }) => suites.length === 0 || suites.includes(suite));
const verdicts = runs.flatMap(verdictsOf);
const broken = verdicts.flatMap(([name, hasFailed]) => (hasFailed && !known.has(name) ? name : []));
const mended = verdicts.flatMap(([name, hasFailed]) => (!hasFailed && known.has(name) ? name : []));

for (const name of broken) console.error(`newly failing: ${name}`);
if (update) writeAtomically(LIST, lines.filter((line) => !mended.includes(caseOn(line) ?? '')).join('\n'));
else for (const name of mended) console.error(`passes now, so remove it with --update: ${name}`);
process.exitCode = broken.length > 0 || (mended.length > 0 && !update) ? 1 : 0;
