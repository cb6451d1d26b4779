// Documents core, alloc and std from their source.
import { join } from 'node:path';
import { DOCPROOF, measure, succeeded } from './measure.js';
import { stdSource } from './peers.js';

const CRATES = { core: [], alloc: ['core'], std: ['core', 'alloc', 'std_detect'] };
const FLAGS = ['--edition', '2024', '--cap-lints', 'allow', '--cfg', 'feature="backtrace"'];
const ENVIRONMENT = { RUSTC_BOOTSTRAP: '1', STD_ENV_ARCH: 'x86_64' };

/** Prints each crate's time and memory, and returns `site`. */
export function documentStd(site: string): string {
  const library = stdSource();
  const rootOf = (name: string): string => join(library, name, 'src', 'lib.rs');
  for (const [name, needs] of Object.entries(CRATES)) {
    const externs = needs.map((need) => `--extern=${need}=${rootOf(need)}`);
    const run = measure(
      [...DOCPROOF, 'doc', rootOf(name), '--crate-name', name, ...FLAGS, ...externs, '-o', site],
      {
        env: ENVIRONMENT,
      },
    );
    succeeded(run, `documenting ${name}`);
    console.log(`${name}: ${run.seconds.toFixed(1)} s, ${Math.round(run.peakMegabytes)} MB`);
  }
  return site;
}
