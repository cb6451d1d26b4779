// A typical workload. The build runs it so that V8 compiles the functions that belong in the bytecode cache.
// The cache saves 11% of the CPU time of `doc` on serde_json (bench/speed-tricks.ts).
import { globSync } from 'tinyglobby';
import type { TestOptions } from '../checks/fixture/test-file.js';
import { runFixture } from '../checks/kinds/fixture.js';
import { runRustdoc } from '../generator/index.js';
import { packageFile } from '../platform/package-files.js';
import { clearScratch, scratchFolder } from '../platform/scratch.js';

const FIXTURES = '{doc-links,impls,macros,markdown,pages,reexports,traits}/*.rs';

export async function rehearse(): Promise<void> {
  const site = scratchFolder('rehearsal');
  const cwd = packageFile('gui-tests', 'crates');
  await runRustdoc(['--workspace', '--jobs=1', '-o', site], { cwd, env: {} });

  const suite = packageFile('fixtures');
  const options: TestOptions = {
    generator: 'builtin',
    bless: false,
    strict: false,
    ignoreWording: false,
    jobs: 1,
    timeoutSeconds: 60,
    variables: {},
    stateDir: site,
  };
  for (const path of globSync(FIXTURES, { cwd: suite, absolute: true }))
    await runFixture({ path, file: path, suite }, options);
  clearScratch();
}
