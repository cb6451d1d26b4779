// Installs the checkout's dependencies when they are missing or older than the lock file. Plain JavaScript, because
// it runs before anything that could compile TypeScript is there.
import { spawnSync } from 'node:child_process';
import { lstatSync } from 'node:fs';
import process from 'node:process';

const entry = (path) => lstatSync(path, { throwIfNoEntry: false });
const changed = (path) => entry(path)?.mtimeMs ?? 0;

// A linked folder belongs to another checkout, and `npm ci` would empty it.
const isLinked = entry('node_modules')?.isSymbolicLink() ?? false;

if (!isLinked && changed('node_modules/.package-lock.json') < changed('package-lock.json')) {
  const install = spawnSync('npm ci --include=dev --ignore-scripts', {
    shell: true,
    stdio: ['ignore', 2, 2],
  });
  process.exitCode = install.status ?? 1;
}
