// Bundles the command, the exports and every `*.worker.ts` into dist/.
import { chmod, readdir, readFile, rm, writeFile } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { build, type Plugin } from 'esbuild';
import { glob } from 'tinyglobby';
import { bundleSiteAssets } from './bundle-site-assets.js';

/** Every run loads these, and Node takes longer to find their many small files than to run them. */
const INLINED =
  /^(commander|entities|htmlparser2|markdown-it|picocolors|proper-lockfile|semver|smol-toml|tinyglobby)(\/|$)/;

const keepExternal: Plugin = {
  name: 'keep-external',
  setup: (builder) =>
    builder.onResolve({ filter: /^[^./]/ }, ({ path, kind, importer }) => {
      const isInlined = kind === 'entry-point' || INLINED.test(path) || importer.includes('node_modules');
      return isInlined ? undefined : { path, external: true };
    }),
};

export async function buildPackage(): Promise<void> {
  await rm('dist', { recursive: true, force: true });
  await Promise.all([bundleForNode(), bundleSiteAssets(), bundleReportViewer()]);
}

async function bundleForNode(): Promise<void> {
  const workers = await glob(['{checks,generator}/**/*.worker.ts']);
  const { metafile } = await build({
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
    plugins: [keepExternal],
    banner: {
      js: "import { createRequire as makeRequire } from 'node:module'; const require = makeRequire(import.meta.url);",
    },
    metafile: true,
    logLevel: 'warning',
  });
  await writeFile('dist/THIRD-PARTY-NOTICES.txt', await noticesFor(Object.keys(metafile.inputs)));
  await chmod('dist/docproof.js', 0o755);
}

async function noticesFor(inputs: readonly string[]): Promise<string> {
  const folders = new Set(
    inputs.flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []),
  );
  const notices = [...folders].sort().map(async (folder) => {
    const licence = (await readdir(folder)).find((name) => /^licen[cs]e/i.test(name));
    if (licence === undefined) throw new Error(`${folder} has no licence file, so it cannot be bundled`);
    return `${basename(folder)}\n\n${await readFile(join(folder, licence), 'utf8')}`;
  });
  return ['The files in this folder include the following packages.', ...(await Promise.all(notices))].join(
    '\n\n---\n\n',
  );
}

/** The script and styles that each report of `docproof diff` carries inside it. */
async function bundleReportViewer(): Promise<void> {
  await build({
    entryPoints: ['checks/review/report/viewer/main.ts', 'checks/review/report/viewer/style.css'],
    outdir: 'dist/viewer',
    bundle: true,
    minify: true,
    logLevel: 'warning',
  });
}
