// Makes the JSON of small crates with the built-in generator, so that the tests need no Rust.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolder } from '../../platform/scratch.js';
import { builtinGenerator } from '../generators/builtin.js';
import { type Crate, docRuns, type Generator } from '../generators/generator.js';
import { asRustdocJson } from '../rustdoc-json/read.js';
import { API_JSON_FLAGS, type ApiCrate, type ApiEntry, compareApis } from './index.js';

export interface CrateOptions {
  readonly name?: string;
  readonly type?: string;
  /** The default is the built-in one. */
  readonly generator?: Generator;
  readonly flags?: readonly string[];
  /** The source of each dependency, by name. */
  readonly dependencies?: Readonly<Record<string, string>>;
}

export async function crateOf(source: string, options: CrateOptions = {}): Promise<ApiCrate> {
  const file = `${options.name ?? 'k'}.json`;
  const build = await (options.generator ?? builtinGenerator).document(
    docRuns(written(source, options), options.flags ?? API_JSON_FLAGS),
  );
  if (build.exitCode !== 0) throw new Error(build.stderr);
  return { json: asRustdocJson(JSON.parse(build.site.text(file)), file).crate };
}

export async function entriesOf(
  before: string,
  after: string,
  options?: CrateOptions,
): Promise<readonly ApiEntry[]> {
  return compareApis([await crateOf(before, options)], [await crateOf(after, options)]).entries;
}

/** Each entry as `rule title`. */
export function brief(entries: readonly ApiEntry[]): string[] {
  return entries.map(({ rule, title }) => `${rule} ${title}`);
}

function written(source: string, { name = 'k', type = 'lib', dependencies = {} }: CrateOptions): Crate {
  const root = join(scratchFolder('api'), 'lib.rs');
  writeFileSync(root, source);
  return {
    root,
    flags: ['--crate-name', name, '--crate-type', type, '--edition', '2021', '--cap-lints', 'allow'],
    docFlags: [],
    env: {},
    siteFolder: '',
    dependencies: Object.entries(dependencies).map(([externName, text]) => ({
      crate: written(text, { name: externName }),
      externName,
      documented: false,
    })),
  };
}
