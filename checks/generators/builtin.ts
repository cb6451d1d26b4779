// Our own generator, run in this process. A fixture's site stays in memory unless a folder is asked for.
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join, resolve } from 'node:path';
import { getHeapStatistics } from 'node:v8';
import type { RunHost } from '../../generator/driver/host.js';
import { ParsedFiles } from '../../generator/frontend/syntax/parsed-files.js';
import { runRustdoc } from '../../generator/index.js';
import { listPackages } from '../../generator/list-packages.js';
import type { AuxiliaryCrate } from '../../generator/options/auxiliary-crate.js';
import { MemoryStore } from '../../generator/storage/memory-store.js';
import { scratchFolder } from '../../platform/scratch.js';
import { folderSite, memorySite } from '../site.js';
import { type BuildRecord, readBuildRecord } from './build-record.js';
import type { Build, Crate, Generator, JsonRequest, PackageBuild, PackageRequest } from './generator.js';
import { KEEP_WARNINGS } from './package-request.js';
import { documentArguments, runSequentially } from './steps.js';

export { standardSourceFolder } from '../../generator/load/std/prose.js';

const MAX_HEAP_WITH_SYNTAX_TREES = 512 << 20;
let parsed = new ParsedFiles();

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
      // With this spelling, one command line both documents a crate and merges others.
      const [args = []] = documentArguments(run, cwd, { merging: 'parts' });
      return { ...(await runRustdoc(args, host)), step, complete: true };
    });
    return { ...result, site: output ? memorySite(output) : folderSite(cwd), workingFolder: cwd };
  },

  documentPackage,
  listPackages: (request) => listPackages(packageArguments(request), packageHost(request)),
};

async function documentPackage(request: PackageRequest, outDir: string): Promise<PackageBuild> {
  const cwd = resolve(request.folder);
  const recordFile = join(scratchFolder('record'), 'record.json');
  const args = [...packageArguments(request), '--build-record', recordFile, '-o', resolve(outDir)];
  const result = await runRustdoc(args, packageHost(request));
  for (const name of result.inputVariables) request.tracing?.onVariable(name);
  const record = existsSync(recordFile) ? readBuildRecord(recordFile) : undefined;
  return {
    ...result,
    site: folderSite(outDir),
    step: `the built-in generator on ${basename(cwd)}`,
    complete: true,
    workingFolder: cwd,
    record,
    documentJson: (json, jsonDir) => documentPackage(asJsonRequest(request, json, record), jsonDir),
  };
}

function packageArguments(request: PackageRequest): string[] {
  return [resolve(request.folder), ...buildFlags(request), ...request.cargoFlags, ...request.docFlags];
}

function packageHost({ folder, onlyPackages, beforeCargo, tracing }: PackageRequest): RunHost {
  const env = { ...process.env, ...KEEP_WARNINGS, ...(tracing && { DOCPROOF_NO_CACHE: '1' }) };
  return { cwd: resolve(folder), env, onlyPackages, beforeCargo, parsed: tracing && parsedFiles() };
}

/** The pages, the JSON and the other side are mostly made from the same files, so a thread parses each only once. */
function parsedFiles(): ParsedFiles {
  if (getHeapStatistics().used_heap_size > MAX_HEAP_WITH_SYNTAX_TREES) parsed = new ParsedFiles();
  return parsed;
}

/** With the pages' record, `auto` compiles only the crates that it compiled for them, and reuses that build. */
function asJsonRequest(pages: PackageRequest, json: JsonRequest, like?: BuildRecord): PackageRequest {
  const usedToolchain = like?.packages.some(({ frontEnd }) => frontEnd !== 'source');
  return {
    ...pages,
    like,
    frontEnd: usedToolchain ? 'auto' : 'builtin',
    docFlags: [
      ...pages.docFlags,
      ...json.docFlags,
      ...(json.omitsBlanketImpls ? ['-Zomit-blanket-impls'] : []),
    ],
    cargoFlags: [...pages.cargoFlags, ...json.dependencies.map((name) => `--with-dependency=${name}`)],
  };
}

/** A flag that the user already gives is not repeated. */
function buildFlags(request: PackageRequest): string[] {
  const { docsRs, frontEnd, targetDir, like, cargoFlags, docFlags, tracing } = request;
  const likeFile = like && join(scratchFolder('record'), 'like.json');
  if (likeFile !== undefined) writeFileSync(likeFile, JSON.stringify(like));
  const values = { '--front-end': frontEnd, '--target-dir': targetDir, '--build-like': likeFile };
  const flags = Object.entries(values).flatMap(([flag, value]) =>
    value === undefined ? [] : `${flag}=${value}`,
  );
  if (docsRs) flags.push('--docs-rs');
  if (tracing) flags.push('--jobs=1');
  const given = new Set([...cargoFlags, ...docFlags].map((flag) => flag.split('=')[0]));
  return flags.filter((flag) => !given.has(flag.split('=')[0]));
}

function auxiliaries({ dependencies }: Crate): AuxiliaryCrate[] {
  return dependencies.map(({ crate, externName }) => ({
    root: crate.root,
    flags: crate.flags,
    env: crate.env,
    externName,
    crates: auxiliaries(crate),
  }));
}
