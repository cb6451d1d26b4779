// Maps what ran in dist/, in any process or thread, back to the TypeScript source.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import type { Profiler } from 'node:inspector';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { mergeScriptCovs } from '@bcoe/v8-coverage';
import { convert } from 'ast-v8-to-istanbul';
import { parseAstAsync } from 'vitest/node';
import { packageFile } from '../../platform/package-files.js';
import type { IstanbulCoverage } from './lines.js';

/** `folder` is where `NODE_V8_COVERAGE` pointed. Gives one result a bundle. */
export async function coverageOfBundles(folder: string): Promise<IstanbulCoverage[]> {
  const results: IstanbulCoverage[] = [];
  for (const coverage of mergeRuns(folder)) {
    const path = fileURLToPath(coverage.url);
    if (!existsSync(`${path}.map`)) continue;
    const code = readFileSync(path, 'utf8');
    const sourceMap = JSON.parse(readFileSync(`${path}.map`, 'utf8'));
    results.push(await convert({ code, sourceMap, coverage, ast: parseAstAsync(code) }));
  }
  if (results.length === 0) throw new Error(`${folder} holds no run of a bundle that has a source map`);
  return results;
}

/** Merges as it reads, because the runs together do not fit in memory. */
function mergeRuns(folder: string): Iterable<Profiler.ScriptCoverage> {
  const dist = `${pathToFileURL(packageFile('dist')).href}/`;
  const merged = new Map<string, Profiler.ScriptCoverage>();
  for (const name of readdirSync(folder)) {
    for (const script of readRun(join(folder, name)).filter(({ url }) => url.startsWith(dist))) {
      const earlier = merged.get(script.url);
      merged.set(script.url, earlier ? mergeScriptCovs([earlier, script]) : script);
    }
  }
  return merged.values();
}

function readRun(file: string): Profiler.ScriptCoverage[] {
  try {
    return JSON.parse(readFileSync(file, 'utf8')).result;
  } catch (error) {
    // A process that a test kills can leave half a file.
    if (error instanceof SyntaxError) return [];
    throw error;
  }
}
