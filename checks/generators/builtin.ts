// Our own generator, run in this process. A fixture's site stays in memory unless a folder is asked for.
import { mkdirSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join, resolve } from 'node:path';
import { runRustdoc } from '../../generator/index.js';
import type { AuxiliaryCrate } from '../../generator/options/auxiliary-crate.js';
import { MemoryStore } from '../../generator/storage/memory-store.js';
import { folderSite, memorySite } from '../site.js';
import type { Build, Crate, Generator } from './generator.js';
import { documentArguments, runSequentially } from './steps.js';

const MEMORY_ROOT = join(tmpdir(), 'docproof-site-in-memory');

export const builtinGenerator: Generator = {
  name: 'builtin',

  async document(runs, outDir): Promise<Build> {
    const cwd = outDir === undefined ? MEMORY_ROOT : resolve(outDir);
    const output = outDir === undefined ? new MemoryStore(cwd) : undefined;
    if (!output) mkdirSync(cwd, { recursive: true });
    const result = await runSequentially(runs, async (run) => {
      const host = {
        cwd,
        output,
        env: { ...process.env, RUSTC_BOOTSTRAP: '1', ...run.crate.env },
        crates: auxiliaries(run.crate),
      };
      const step = `the built-in generator on ${basename(run.crate.root)}`;
      return { ...(await runRustdoc(documentArguments(run, cwd), host)), step, complete: true };
    });
    return { ...result, site: output ? memorySite(output) : folderSite(cwd), workingFolder: cwd };
  },

  async documentPackage({ folder, docFlags, cargoFlags }, outDir): Promise<Build> {
    const cwd = resolve(folder);
    const result = await runRustdoc([cwd, ...cargoFlags, ...docFlags, '-o', resolve(outDir)], {
      cwd,
      env: process.env,
    });
    const step = `the built-in generator on ${basename(cwd)}`;
    return { ...result, site: folderSite(outDir), step, complete: true, workingFolder: cwd };
  },
};

function auxiliaries({ dependencies }: Crate): AuxiliaryCrate[] {
  return dependencies.map(({ crate, externName }) => ({
    root: crate.root,
    flags: crate.flags,
    env: crate.env,
    externName,
    crates: auxiliaries(crate),
  }));
}
