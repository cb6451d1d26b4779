// `npx tsx compatibility/record.ts VERSION [COMMAND]`: runs a release's `dist/docproof.js` in a copy of
// `releases/VERSION/project/`, and keeps each file that it writes in `releases/VERSION/written/`.
import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, readFileSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { globSync } from 'tinyglobby';
import { packageFile } from '../platform/package-files.js';
import { scratchFolder } from '../platform/scratch.js';
import { type Run, SCENARIO, splitLine } from './scenario.js';

/** Sites that the tests build again, second copies of the static files, and what only git and GitHub read. */
const NOT_KEPT = ['scratch/**', 'kept/**/static.files/**', '**/.gitignore', '.github/**'];

const [version, command = packageFile('dist', 'docproof.js')] = process.argv.slice(2);
if (version === undefined) throw new Error('usage: tsx compatibility/record.ts VERSION [COMMAND]');
const project = packageFile('compatibility', 'releases', version, 'project');
const written = packageFile('compatibility', 'releases', version, 'written');
if (existsSync(written)) throw new Error(`${written} exists, and a release's files are never written again`);

const cwd = scratchFolder('record');
cpSync(project, cwd, { recursive: true });
SCENARIO.forEach(run);

const files = globSync('**', { cwd, dot: true, ignore: NOT_KEPT }).filter(isNewOrChanged);
const withPath = files.filter((file) => readFileSync(join(cwd, file)).includes(basename(cwd)));
if (withPath.length > 0) throw new Error(`these hold a path of this machine: ${withPath.join(', ')}`);
for (const file of files) cpSync(join(cwd, file), join(written, file));
console.log(`Kept ${files.length} files in ${written}.`);

function run({ line, status = 0 }: Run): void {
  const env = { ...process.env, RUST_SRC_PATH: '' };
  const result = spawnSync(process.execPath, [resolve(command), ...splitLine(line)], {
    cwd,
    env,
    encoding: 'utf8',
  });
  if (result.status !== status)
    throw new Error(
      `docproof ${line} gave ${result.status}, not ${status}:\n${result.stdout}${result.stderr}`,
    );
}

function isNewOrChanged(file: string): boolean {
  const original = join(project, file);
  return !existsSync(original) || !readFileSync(original).equals(readFileSync(join(cwd, file)));
}
