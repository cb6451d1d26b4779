// Runs rustdoc's GUI scripts with docproof and with browser-ui-test, on one site, one browser and the same cores.
//
//   npx tsx bench/goml.ts [FILTER]
//
// BROWSER_UI_TEST names the peer's folder in a node_modules; without it, the peer is installed in a temporary one.
import { execFileSync } from 'node:child_process';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { requireBrowser } from '../checks/browser/find-browser.js';
import { scratchFolder } from '../platform/scratch.js';
import { guiScripts, guiSite } from './goml-suite.js';
import { DOCPROOF, measure, type Measurement } from './measure.js';

const scripts = guiScripts(process.argv[2]);
const [site, browser, peer] = [guiSite(), await requireBrowser(), browserUiTest()];
const jobs = ['--jobs', String(availableParallelism())];
const cwd = scratchFolder('goml');

const ours = measure([...DOCPROOF, 'test', ...scripts, '--site', site, ...jobs], { cwd });
const theirs = measure(
  [
    ...[process.execPath, join(peer, 'src', 'index.js'), ...jobs, '--display-format', 'compact'],
    ...['--executable-path', browser, '--allow-file-access-from-files', '--variable', 'DOC_PATH', site],
    ...scripts.flatMap((script) => ['--test-file', script]),
  ],
  { cwd },
);

console.log(`${scripts.length} scripts, ${jobs[1]} jobs, ${browser}`);
print('docproof', ours);
print('browser-ui-test', theirs);
console.log(`docproof is ${(theirs.seconds / ours.seconds).toFixed(1)} times as fast (target: 2)`);
if (ours.status !== 0) process.exitCode = 1;

// GNU time misses the processes that the browser does not wait for, so only the wall clock is comparable.
function print(name: string, { seconds, status, stdout }: Measurement): void {
  console.log(
    `${name.padEnd(16)} ${seconds.toFixed(1).padStart(7)} s  ${status === 0 ? 'all passed' : 'FAILED'}`,
  );
  if (status !== 0) console.log(stdout.trimEnd().split('\n').slice(-30).join('\n'));
}

function browserUiTest(): string {
  if (process.env.BROWSER_UI_TEST) return process.env.BROWSER_UI_TEST;
  const prefix = scratchFolder('peer');
  execFileSync('npm', [
    'install',
    '--prefix',
    prefix,
    '--ignore-scripts',
    '--silent',
    'browser-ui-test@0.24',
  ]);
  return join(prefix, 'node_modules', 'browser-ui-test');
}
