// `npm start`: runs our own fixtures, reviews a prepared change to the example package, and says where the reports are.
// With arguments, as in `npm start -- doc path/to/crate`, it runs that command instead.
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { findBrowser } from '../checks/browser/find-browser.js';
import { packageFile } from '../platform/package-files.js';
import { buildPackage } from './bundle.js';

const SITES = join('.docproof', 'sites');
const TEST_REPORT = join('.docproof', 'report.html');
const REVIEW = join('.docproof', 'example');

await buildPackage();
const given = process.argv.slice(2);
// npm runs scripts from the package's folder, and a user's paths start where they typed the command.
process.exitCode = given.length > 0 ? docproof(given, process.env.INIT_CWD) : await demonstrate();

async function demonstrate(): Promise<number> {
  const reporters = ['--reporter', 'pretty', '--reporter', `html=${TEST_REPORT}`];
  const testStatus = docproof(['test', 'fixtures', '--strict', '--out', SITES, ...reporters]);
  const isCaught = await reviewExample();
  console.log(`\nTest report:    ${packageFile(TEST_REPORT)}`);
  console.log(`Fixtures' docs: ${packageFile(SITES)} (one site a fixture)`);
  if (!isCaught) {
    console.error('The review of the example did not report its change.');
    return 1;
  }
  console.log(`Example review: ${packageFile(REVIEW, 'index.html')}`);
  console.log('\nThe example breaks on purpose. docs/tutorial.md goes through it step by step.');
  return testStatus;
}

/** True when `diff` exits 1, as it should for a change that nobody approved. */
async function reviewExample(): Promise<boolean> {
  console.log('\nReviewing a prepared change to examples/shapes, which renames a method:\n');
  const hasBrowser = (await findBrowser()) !== undefined;
  if (!hasBrowser) console.log('No Chrome or Chromium was found, so the report has no pictures.\n');
  const sides = [join('examples', 'shapes'), join('examples', 'shapes-changed')];
  const status = docproof([
    'diff',
    ...sides,
    ...['--ignore', 'src/*', '--out', REVIEW],
    ...(hasBrowser ? [] : ['--no-render']),
  ]);
  return status === 1;
}

function docproof(args: readonly string[], cwd?: string): number {
  const program = packageFile('dist', 'docproof.js');
  return spawnSync(process.execPath, [program, ...args], { stdio: 'inherit', cwd }).status ?? 1;
}
