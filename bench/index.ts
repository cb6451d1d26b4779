// `npm run bench [NAME...]`: the speed benchmarks, each beside its peer. docs/performance.md has the method.
import { spawnSync } from 'node:child_process';
import { packageFile } from '../platform/package-files.js';

const SPEED = ['fixtures', 'doc-speed', 'doc-reuse', 'std-site', 'growth/index', 'growth/interrupts', 'diff'];

const names = process.argv.length > 2 ? process.argv.slice(2) : SPEED;
const missed = names.filter((name) => {
  console.log(`\n== ${name}`);
  const args = ['--import', 'tsx', packageFile('bench', `${name}.ts`)];
  return spawnSync(process.execPath, args, { stdio: 'inherit' }).status !== 0;
});
if (missed.length > 0) console.log(`\nFailed, or missed a target: ${missed.join(', ')}`);
process.exitCode = missed.length > 0 ? 1 : 0;
