// `npm start`: runs our own fixtures with the built-in generator, and says where the docs and the report are.
// With arguments, as in `npm start -- doc path/to/crate`, it runs that command instead.
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { packageFile } from '../platform/package-files.js';
import { buildPackage } from './bundle.js';

const SITES = join('.docproof', 'sites');
const REPORT = join('.docproof', 'report.html');
const MAIN_JOB = [
  'test',
  'fixtures',
  '--strict',
  '--out',
  SITES,
  '--reporter',
  'pretty',
  '--reporter',
  `html=${REPORT}`,
];

await buildPackage();
const given = process.argv.slice(2);
const args = [packageFile('dist', 'docproof.js'), ...(given.length > 0 ? given : MAIN_JOB)];
// npm runs scripts from the package's folder, and a user's paths start where they typed the command.
const cwd = given.length > 0 ? process.env.INIT_CWD : undefined;
process.exitCode = spawnSync(process.execPath, args, { stdio: 'inherit', cwd }).status ?? 1;
if (given.length === 0)
  console.log(`\nReport: ${packageFile(REPORT)}\nDocs:   ${packageFile(SITES)} (one site a fixture)`);
