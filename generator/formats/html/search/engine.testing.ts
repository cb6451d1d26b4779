// Runs the engine on index files in memory.
import { runInNewContext } from 'node:vm';
import { createEngine } from './engine.js';
import type { SearchFile } from './index.js';

/** `loaded` lists the files that the engine has asked for. */
export function engineOver(files: readonly SearchFile[], suffix = '') {
  const contents = new Map(files.map(({ path, content }) => [path, content]));
  const loaded: string[] = [];
  const engine = createEngine(async (path) => {
    loaded.push(path);
    const content = contents.get(path);
    if (content === undefined) throw new Error(`no ${path}`);
    return JSON.parse(content.replace('docproofShard=', ''));
  }, suffix);
  return { engine, loaded, contents };
}

/** What a browser gets from running the file. */
export function shardValue(content: string): unknown {
  return JSON.parse(runInNewContext(`${content};JSON.stringify(docproofShard)`));
}
