// What a build script could do, judged from its text: which cfgs it may set, and which files it may read.
import { dirname, join, resolve } from 'node:path';
import { isInside } from '../../../platform/paths.js';
import type { InputFiles } from '../../storage/input-files.js';
import type { Package } from './package.js';

/** The compiler and Cargo decide these. */
const BUILT_IN_CFG =
  /^(target_\w+|unix|windows|test|doc|doctest|debug_assertions|panic|proc_macro|miri|clippy|false)$/;

/** Errs towards true: a script that builds a cfg's name, or calls a library, may set any. */
export function cfgTest(
  owner: Package,
  script: string,
  files: InputFiles,
): (name: string, value: string | undefined) => boolean {
  const text = scriptSources(script, files)
    .map((file) => files.text(file))
    .join('\n');
  const setsCfgs = text.includes('rustc-cfg');
  const computesNames = /rustc-cfg=?(?:[^"]*\{|")|\binclude!/.test(text);
  const callsLibraries = owner.dependencies.some(({ kind }) => kind === 'build');
  return (name, value) => {
    if (BUILT_IN_CFG.test(name)) return false;
    if (name === 'feature')
      return /feature\s*=\s*\\?"/.test(text.replace(/cfg!?\(.*/g, '')) && value !== undefined;
    const isMentioned = new RegExp(`\\b${name}\\b`, 'u').test(text);
    if (name === 'docsrs') return isMentioned;
    return callsLibraries || computesNames || (setsCfgs && isMentioned);
  };
}

/** Its own sources, and each existing file or folder that a string in them names. `boundary` is the workspace. */
export function scriptInputs(
  { folder }: Package,
  script: string,
  boundary: string,
  files: InputFiles,
): string[] {
  const sources = scriptSources(script, files);
  const named = sources.flatMap((source) => {
    const strings = [...files.text(source).matchAll(/"((?:[^"\\\n]|\\.)+)"/g)].map(([, text = '']) =>
      pathIn(text),
    );
    return strings.flatMap((path) => [resolve(folder, path), resolve(dirname(source), path)]);
  });
  const existing = named.filter((path) => {
    const isPlausible = !isInside(path, folder) && (isInside(boundary, path) || files.isFile(path));
    return isPlausible && (files.isFile(path) || files.isFolder(path));
  });
  return [...new Set([...sources, ...existing])];
}

/** Of a pattern or a format string, such as `proto/{}.proto`, the folder before the part that varies. */
function pathIn(text: string): string {
  const path = text.replace(/^cargo::?rerun-if-changed=/, '').replace(/^(\{\w*\})?\//, '');
  return path.replace(/[^/]*[{*\0].*$/s, '').slice(0, MAX_PATH_LENGTH);
}

const MAX_PATH_LENGTH = 240;

/** The script, and the files of the modules that it declares. */
export function scriptSources(script: string, files: InputFiles): string[] {
  const sources = new Set([script]);
  for (const source of sources) {
    const text = files.text(source);
    const folders = [dirname(source), source.replace(/\.rs$/, '')];
    const modules = [...text.matchAll(/\bmod\s+(?:r#)?(\w+)\s*;/g)].flatMap(([, name = '']) =>
      folders.flatMap((folder) => [join(folder, `${name}.rs`), join(folder, name, 'mod.rs')]),
    );
    const byPath = [...text.matchAll(/#\[path\s*=\s*"([^"]+)"/g)].map(([, path = '']) =>
      resolve(dirname(source), path),
    );
    for (const file of [...modules, ...byPath]) if (files.isFile(file)) sources.add(file);
  }
  return [...sources];
}
