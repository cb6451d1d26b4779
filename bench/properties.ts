// `npm run bench:properties [-- RUNS [SEED]]`: every property test, with many more cases than CI has time for.
import { spawnSync } from 'node:child_process';
import { globSync } from 'tinyglobby';
import { packageFile } from '../platform/package-files.js';
import { readText } from '../platform/text-file.js';

const [runs = '3000', seed = String(Date.now() % 2 ** 31)] = process.argv.slice(2);
const files = globSync('{checks,cli,generator,platform}/**/*.test.ts', { cwd: packageFile() }).filter(
  (file) => readText(packageFile(file)).includes('propertySettings('),
);

console.log(`${files.length} files; to repeat this run: npm run bench:properties -- ${runs} ${seed}`);
const vitest = [packageFile('node_modules', 'vitest', 'vitest.mjs'), 'run', '--testTimeout=3600000'];
const { status } = spawnSync(process.execPath, [...vitest, ...files], {
  cwd: packageFile(),
  env: { ...process.env, DOCPROOF_PROPERTY_RUNS: runs, DOCPROOF_PROPERTY_SEED: seed },
  stdio: 'inherit',
});
process.exitCode = status ?? 1;
