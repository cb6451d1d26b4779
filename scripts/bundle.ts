// Bundles the command, the exports and every `*.worker.ts` into dist/.
import { chmod, rm } from 'node:fs/promises';
import { basename } from 'node:path';
import { build } from 'esbuild';
import { glob } from 'tinyglobby';
import { bundleSiteAssets } from './bundle-site-assets.js';

export async function buildPackage(): Promise<void> {
  await rm('dist', { recursive: true, force: true });
  await Promise.all([bundleForNode(), bundleSiteAssets()]);
}

async function bundleForNode(): Promise<void> {
  const workers = await glob(['{checks,generator}/**/*.worker.ts']);
  await build({
    entryPoints: {
      docproof: 'cli/main.ts',
      index: 'index.ts',
      vitest: 'vitest.ts',
      playwright: 'gui-tests/index.ts',
      ...Object.fromEntries(workers.map((path) => [basename(path, '.ts'), path])),
    },
    outdir: 'dist',
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    target: 'node20',
    packages: 'external',
    logLevel: 'warning',
  });
  await chmod('dist/docproof.js', 0o755);
}
