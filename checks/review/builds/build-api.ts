// Gets the rustdoc JSON of a side's libraries, and of the dependencies whose items they re-export.
import { existsSync, rmSync } from 'node:fs';
import { join, relative } from 'node:path';
import { FileError } from '../../../platform/errors.js';
import { withSlashes } from '../../../platform/paths.js';
import { scratchFolder } from '../../../platform/scratch.js';
import { API_JSON_FLAGS, type ApiCrate, missingReexportedCrates } from '../../api/index.js';
import type { JsonBuild, PackageBuild } from '../../generators/generator.js';
import { readRustdocJson } from '../../rustdoc-json/read.js';

export interface BuiltApi {
  readonly crates: readonly ApiCrate[];
  readonly notes: readonly string[];
  /** The re-exported dependencies that gave no JSON. */
  readonly undocumented?: readonly string[];
  /** Why the JSON could not be had. `crates` is then empty. */
  readonly failure?: string;
}

type DocumentJson = PackageBuild['documentJson'];

/** The run that wrote the pages has reported the lints, and private items would add to them. */
const JSON_REQUEST = { docFlags: [...API_JSON_FLAGS, '--cap-lints', 'allow'], omitsBlanketImpls: true };

interface ApiRequest {
  /** Where the package is built. */
  readonly folder: string;
  /** The same place, as the report names it. */
  readonly shownFolder: string;
  /** The crates whose JSON the caller gets elsewhere. */
  readonly otherCrates: readonly string[];
}

export async function buildApi(
  documentJson: DocumentJson,
  { folder, shownFolder, otherCrates }: ApiRequest,
): Promise<BuiltApi> {
  const shown = (path: string): string =>
    withSlashes(relative('.', join(shownFolder, relative(folder, path))));
  const outDir = scratchFolder('json');
  try {
    const built = await documentJson({ ...JSON_REQUEST, dependencies: [] }, outDir);
    if (built.exitCode !== 0) return { crates: [], notes: [], failure: firstError(built) };
    const notes: string[] = [];
    const crates = (built.record?.packages ?? []).flatMap(({ library, version, manifest }): ApiCrate[] => {
      if (!library) return [];
      const { crate: json, warning } = readRustdocJson(join(outDir, `${library.crate}.json`));
      if (warning !== undefined) notes.push(warning.replace(outDir, '').replace(/^[\\/]/, ''));
      const { edition, rustVersion, declaredFeatures: features, sourceRoot } = library;
      const paths = { manifest: manifest && shown(manifest), sourceRoot: shown(sourceRoot) };
      return [{ json, version, edition, rustVersion, features, ...paths }];
    });
    const roots = new Set(built.record?.packages.map(({ library }) => library?.sourceRoot));
    const shownRoot = (root: string): string => (roots.has(root) ? shown(root) : root);
    return await withReexportedCrates({ crates, notes }, documentJson, shownRoot, otherCrates);
  } catch (error) {
    if (error instanceof FileError) return { crates: [], notes: [], failure: error.reason };
    throw error;
  } finally {
    rmSync(outDir, { recursive: true, force: true });
  }
}

/** A facade's dependencies may be facades too, so this asks again until nothing new is missing. */
async function withReexportedCrates(
  own: BuiltApi,
  documentJson: DocumentJson,
  shownRoot: (root: string) => string,
  otherCrates: readonly string[],
): Promise<BuiltApi> {
  const [crates, notes] = [[...own.crates], [...own.notes]];
  const asked = new Set(otherCrates);
  const undocumented: string[] = [];
  for (;;) {
    const dependencies = missingReexportedCrates(crates).filter((name) => !asked.has(name));
    if (dependencies.length === 0) return { crates, notes, undocumented };
    const outDir = scratchFolder('json');
    const { record } = await documentJson({ ...JSON_REQUEST, dependencies }, outDir);
    for (const name of dependencies) {
      asked.add(name);
      const file = join(outDir, `${name}.json`);
      if (!existsSync(file)) {
        undocumented.push(name);
        notes.push(
          `\`${name}\` could not be documented, so what is re-exported from it was compared by path alone`,
        );
        continue;
      }
      const library = record?.packages.find((built) => built.library?.crate === name)?.library;
      crates.push({
        json: readRustdocJson(file).crate,
        isDependency: true,
        edition: library?.edition,
        sourceRoot: library ? shownRoot(library.sourceRoot) : crates[0]?.sourceRoot,
      });
    }
  }
}

function firstError({ exitCode, stderr }: JsonBuild): string {
  return /^error(?:\[\w+\])?: (.*)/m.exec(stderr)?.[1] ?? `the generator exited with ${exitCode}`;
}
