// Finds and loads `docproof.config.ts`, `.js` or `.json`. Each command reads its own section.
import { existsSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { messageOf, UsageError } from '../../platform/errors.js';
import { isRecord } from '../../platform/json.js';
import { packageFile } from '../../platform/package-files.js';
import { displayPath } from '../../platform/paths.js';
import { readText } from '../../platform/text-file.js';
import { ConfigSection } from './section.js';
import { readJson } from '../stored.js';

export interface Project {
  /** The config file's folder, or else the working folder. */
  readonly root: string;
  /** `<root>/.docproof`. */
  readonly stateDir: string;
  /** The top level of the config; empty when there is no file. */
  readonly config: ConfigSection;
}

const FILE_NAMES = ['ts', 'mts', 'js', 'mjs', 'cjs', 'json'].map(
  (extension) => `docproof.config.${extension}`,
);
const SECTIONS = ['$schema', 'generator', 'test', 'verify', 'gui', 'diff'];

/** Searches `start` and its ancestors, up to the repository's root. An invalid config throws a `UsageError`. */
export async function loadProject(start = '.'): Promise<Project> {
  const file = findConfig(resolve(start));
  const root = file === undefined ? resolve(start) : dirname(file);
  const values = file === undefined ? {} : await readConfig(file);
  return {
    root,
    stateDir: join(root, '.docproof'),
    config: new ConfigSection(values, file ?? '', '', SECTIONS),
  };
}

function findConfig(folder: string): string | undefined {
  const found = FILE_NAMES.map((name) => join(folder, name)).filter((file) => existsSync(file));
  if (found.length > 1)
    throw new UsageError(`${folder} holds ${found.map((file) => basename(file)).join(' and ')}; keep one`);
  const isTop = dirname(folder) === folder || existsSync(join(folder, '.git'));
  return found[0] ?? (isTop ? undefined : findConfig(dirname(folder)));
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
