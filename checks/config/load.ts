// Finds and loads the settings: `docproof.config.ts`, `.js` or `.json`, and the metadata in Cargo.toml.
import { existsSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { messageOf, UsageError } from '../../platform/errors.js';
import { isRecord } from '../../platform/json.js';
import { packageFile } from '../../platform/package-files.js';
import { ancestors, displayPath } from '../../platform/paths.js';
import { readText } from '../../platform/text-file.js';
import { readCargoMetadata } from './cargo-metadata.js';
import { ConfigSection, type ConfigSource } from './section.js';
import { BUILD_SETTINGS } from './types.js';
import { readJson } from '../stored.js';

export interface Project {
  /** The folder of the nearest file that has settings, or else the working folder. */
  readonly root: string;
  /** `<root>/.docproof`. */
  readonly stateDir: string;
  /** The top level of the config; empty when nothing is set. */
  readonly config: ConfigSection;
}

const FILE_NAMES = ['ts', 'mts', 'js', 'mjs', 'cjs', 'json'].map(
  (extension) => `docproof.config.${extension}`,
);
const TOP_LEVEL = ['$schema', ...BUILD_SETTINGS, 'cache', 'test', 'verify', 'gui', 'diff', 'ci'];

/** Searches `start` and its ancestors, up to the repository's root. An invalid config throws a `UsageError`. */
export async function loadProject(start = '.'): Promise<Project> {
  const folders = foldersUpToRepository(resolve(start));
  const nearest = async (
    read: (folder: string) => Promise<ConfigSource | undefined>,
  ): Promise<ConfigSource[]> => {
    for (const folder of folders) {
      const source = await read(folder);
      if (source) return [source];
    }
    return [];
  };
  // The settings of a package do not reach the packages in folders below it.
  const manifest = folders.map((folder) => join(folder, 'Cargo.toml')).find((file) => existsSync(file));
  const ofPackage = manifest === undefined ? undefined : await readCargoMetadata(manifest, 'package');
  const sources = [
    ...(await nearest(readConfigIn)),
    ...(ofPackage ? [ofPackage] : []),
    ...(await nearest((folder) => readCargoMetadata(join(folder, 'Cargo.toml'), 'workspace'))),
  ].sort((a, b) => dirname(b.file).length - dirname(a.file).length);
  const root = sources[0] ? dirname(sources[0].file) : resolve(start);
  return { root, stateDir: join(root, '.docproof'), config: new ConfigSection(sources, TOP_LEVEL) };
}

function foldersUpToRepository(start: string): string[] {
  const folders = ancestors(start);
  const top = folders.findIndex((folder) => existsSync(join(folder, '.git')));
  return top < 0 ? folders : folders.slice(0, top + 1);
}

async function readConfigIn(folder: string): Promise<ConfigSource | undefined> {
  const found = FILE_NAMES.map((name) => join(folder, name)).filter((file) => existsSync(file));
  if (found.length > 1)
    throw new UsageError(`${folder} holds ${found.map((file) => basename(file)).join(' and ')}; keep one`);
  const [file] = found;
  return file === undefined
    ? undefined
    : { values: await readConfig(file), file, prefix: '', isManifest: false };
}

async function readConfig(file: string): Promise<Record<string, unknown>> {
  let config: unknown;
  try {
    config = file.endsWith('.json') ? readJson(file) : await evaluate(file);
  } catch (error) {
    const reason = messageOf(error).split('\nRequire stack')[0] ?? '';
    throw new UsageError(reason.startsWith(file) ? reason : `${displayPath(file)}: cannot load: ${reason}`);
  }
  if (!isRecord(config))
    throw new UsageError(
      `${displayPath(file)}: the config must be an object, as in \`export default { test: {} }\``,
    );
  return config;
}

// Node 20 cannot run TypeScript. Going through our own reader also lets the file be saved in any encoding.
async function evaluate(file: string): Promise<unknown> {
  const { createJiti } = await import('jiti');
  const alias = { docproof: packageFile('dist', 'index.mjs') };
  const jiti = createJiti(file, { alias, fsCache: false, moduleCache: false });
  const loaded: unknown = await jiti.evalModule(readText(file), {
    filename: file,
    async: true,
    forceTranspile: true,
  });
  return isRecord(loaded) && 'default' in loaded ? loaded.default : loaded;
}
