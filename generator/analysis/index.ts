// From a library to the documented crate. Re-exports are inlined, then the passes run.
import type { DocumentedCrate } from '../model/crate.js';
import type { Reporter } from '../model/diagnostics.js';
import type { Library } from '../model/library.js';
import { World } from '../model/world.js';
import type { DocumentOptions } from '../options/options.js';
import { inlineCrate } from './inline/index.js';
import { runPasses } from './pass-table.js';

export function documentCrate(
  library: Library,
  options: DocumentOptions,
  reporter: Reporter,
): { crate: DocumentedCrate; world: World } {
  const world = new World(library);
  const crate = inlineCrate(world, options);
  runPasses(crate, { world, options, reporter });
  return { crate, world };
}
