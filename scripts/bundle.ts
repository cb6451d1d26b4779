// Bundles the command, the exports and every `*.worker.ts` into dist/.
import { mkdir, readdir, readFile, rm, writeFile } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { build, type BuildOptions, type Plugin } from 'esbuild';
import { glob } from 'tinyglobby';
import { writeBuildId } from './build-id.js';
import { bundleProgram } from './bundle-program.js';
import { bundleSiteAssets } from './bundle-site-assets.js';
import { keepBytecode } from './keep-bytecode.js';

/**
 * Packages to bundle. Most runs load these, and Node takes longer to find their many small files than to run them. An ES
 * module with a default export must be listed too, because `require` would return its namespace instead of that export.
 */
const INLINED =
  /^(commander|diff|entities|htmlparser2|markdown-it|p-limit|picocolors|pixelmatch|semver|smol-toml|tinyglobby)(\/|$)/;

const keepExternal: Plugin = {
  name: 'keep-external',
  setup: (builder) =>
    builder.onResolve({ filter: /^[^./]/ }, ({ path, kind, importer }) => {
      const isInlined = kind === 'entry-point' || INLINED.test(path) || importer.includes('node_modules');
      return isInlined ? undefined : { path, external: true };
    }),
};

/** `npm run coverage` needs source maps, and V8 counts nothing in functions that come from kept bytecode. */
const FOR_COVERAGE = Boolean(process.env.NODE_V8_COVERAGE);

const FOR_NODE: BuildOptions = {
  outdir: 'dist',
  bundle: true,
  platform: 'node',
  target: 'node20',
  plugins: [keepExternal],
  sourcemap: FOR_COVERAGE && 'external',
  logLevel: 'warning',
};

/** The entry points that need most of our code, keyed by their names in dist/. */
const IN_PROGRAM = {
  docproof: 'cli/main.ts',
  'crate.worker': 'generator/driver/crate.worker.ts',
  'test.worker': 'checks/runner/test.worker.ts',
  'build.worker': 'checks/review/builds/build.worker.ts',
};

export async function buildPackage(): Promise<void> {
  await rm('dist', { recursive: true, force: true });
  await declareModuleTypes();
  const [inProgram, inExports] = await Promise.all([
    bundleProgram(IN_PROGRAM, FOR_NODE),
    bundleExports(),
    bundleSmallWorkers(),
    bundleSiteAssets(),
    bundleReportViewer(),
  ]);
  await writeFile('dist/THIRD-PARTY-NOTICES.txt', await noticesFor([...inProgram, ...inExports]));
  // The sample run uses no cache, because this build has no id yet.
  if (!FOR_COVERAGE) await keepBytecode('dist');
  await writeBuildId();
}

/** The command is CommonJS, which spares it starting Node's loader of ES modules. The exports end in `.mjs`. */
async function declareModuleTypes(): Promise<void> {
  await mkdir('dist/types', { recursive: true });
  await writeFile('dist/package.json', '{ "type": "commonjs" }\n');
  await writeFile('dist/types/package.json', '{ "type": "module" }\n');
}

async function bundleSmallWorkers(): Promise<void> {
  const entryPoints = await glob('{checks,cli,generator}/**/*.worker.ts', {
    ignore: Object.values(IN_PROGRAM),
  });
  await build({ ...FOR_NODE, entryPoints, entryNames: '[name]', format: 'cjs' });
}

/** Returns the paths of the bundled input files. */
async function bundleExports(): Promise<string[]> {
  const { metafile } = await build({
    ...FOR_NODE,
    entryPoints: { index: 'index.ts', vitest: 'vitest.ts', playwright: 'gui-tests/index.ts' },
    outExtension: { '.js': '.mjs' },
    splitting: true,
    format: 'esm',
    banner: {
      js: "import { createRequire as makeRequire } from 'node:module'; const require = makeRequire(import.meta.url);",
    },
    metafile: true,
  });
  return Object.keys(metafile.inputs);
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
    minify: !FOR_COVERAGE,
    sourcemap: FOR_COVERAGE && 'external',
    logLevel: 'warning',
  });
}
