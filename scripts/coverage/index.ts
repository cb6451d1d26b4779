// `npm run coverage`: runs `npm test`, and prints how many lines of the generator and of the suite it ran.
// With `--report-only`, prints the figures of the last run again.
import { spawnSync } from 'node:child_process';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { parseArgs } from 'node:util';
import { packageFile } from '../../platform/package-files.js';
import { withSlashes } from '../../platform/paths.js';
import { coverageOfBundles } from './bundles.js';
import { countLines, type FileLines } from './lines.js';

const REQUIRED_PERCENT = 90;
const FOLDERS = ['generator/', 'checks/'];
const FILES_LISTED = 15;

// vitest.config.ts says which files count, and writes its results to `unit/` here.
const OUTPUT = packageFile('.docproof', 'coverage');
const V8_OUTPUT = join(OUTPUT, 'v8');
const UNCOVERED_LIST = join(OUTPUT, 'uncovered.txt');

const { values } = parseArgs({ options: { 'report-only': { type: 'boolean' } } });
const testsPassed = values['report-only'] === true || runTests();
const unitTests = JSON.parse(readFileSync(join(OUTPUT, 'unit', 'coverage-final.json'), 'utf8'));
const files = countLines(unitTests, await coverageOfBundles(V8_OUTPUT))
  .map((file) => ({ ...file, path: withSlashes(relative(packageFile(), file.path)) }))
  .sort((a, b) => b.uncovered.length - a.uncovered.length);

writeUncoveredList();
const percents = FOLDERS.map(reportFolder);
console.log(`\nEvery uncovered line is listed in ${relative('.', UNCOVERED_LIST)}.`);
if (!testsPassed) fail('`npm test` failed, so these figures may be too low.');
if (!percents.every((percent) => percent >= REQUIRED_PERCENT)) fail(`a total is under ${REQUIRED_PERCENT}%.`);

function runTests(): boolean {
  rmSync(OUTPUT, { recursive: true, force: true });
  const env = { ...process.env, NODE_V8_COVERAGE: V8_OUTPUT };
  return spawnSync('npm test', { shell: true, stdio: 'inherit', cwd: packageFile(), env }).status === 0;
}

function writeUncoveredList(): void {
  const withGaps = files.filter(({ uncovered }) => uncovered.length > 0);
  writeFileSync(
    UNCOVERED_LIST,
    withGaps.map((file) => `${file.path}: ${file.uncovered.join(' ')}\n`).join(''),
  );
}

/** Gives the folder's percentage. */
function reportFolder(folder: string): number {
  const inFolder = files.filter(({ path }) => path.startsWith(folder));
  const total = sum(inFolder, (file) => file.total);
  const covered = total - sum(inFolder, (file) => file.uncovered.length);
  const percent = (100 * covered) / total;
  console.log(`\n${folder} ${percent.toFixed(2)}% (${covered} of ${total} lines). Most lines uncovered:`);
  for (const file of inFolder.slice(0, FILES_LISTED))
    console.log(`${`${file.uncovered.length} of ${file.total}`.padStart(12)}  ${file.path}`);
  return percent;
}

function sum(list: readonly FileLines[], count: (file: FileLines) => number): number {
  return list.reduce((total, file) => total + count(file), 0);
}

function fail(message: string): void {
  console.error(`error: ${message}`);
  process.exitCode = 1;
}
