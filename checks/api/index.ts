// Compares the public APIs of two sets of crates, from rustdoc's JSON. It reads no file and runs no program.
import { compareText } from '../../platform/order.js';
import { Changes, IMPACTS, inOrder } from './changes.js';
import { compareImpls } from './compare-impls.js';
import { ItemComparer } from './compare-items.js';
import { comparePackages } from './compare-packages.js';
import { comparePaths } from './compare-paths.js';
import { crateName, isFromStd } from './model/definitions.js';
import type { ApiComparison, ApiEntry, VersionVerdict } from './model/entry.js';
import type { ApiCrate } from './model/input.js';
import { Surface } from './model/surface.js';
import { readSides } from './types/side.js';
import { judgeVersion } from './version.js';

export { crateName } from './model/definitions.js';
export type * from './model/entry.js';
export { importPaths } from './import-paths.js';
export { API_JSON_FLAGS, type ApiCrate } from './model/input.js';

/** Crates are paired by name. Write their JSON with `API_JSON_FLAGS`. */
export function compareApis(before: readonly ApiCrate[], after: readonly ApiCrate[]): ApiComparison {
  const changes = new Changes(readSides(before, after));
  const { pairs, loneItems } = comparePaths(changes);
  const items = new ItemComparer(changes);
  items.compareAll(pairs);
  compareImpls(changes, items, loneItems);

  const [old, current] = [comparedCrates(before), comparedCrates(after)];
  const ofPackages = [...old].flatMap(([name, crate]) => {
    const successor = current.get(name);
    return successor ? comparePackages(crate, successor) : [];
  });
  const entries = inOrder([...changes.entries(), ...ofPackages]);
  const impacts = new Set(entries.flatMap(({ crates, impact }) => crates.map((name) => `${name} ${impact}`)));
  const versions = [...new Set([...old.keys(), ...current.keys()])].sort(compareText).map((name) => {
    const highest = IMPACTS.find((impact) => impacts.has(`${name} ${impact}`));
    return judgeVersion(name, highest, versionOf(old.get(name)), versionOf(current.get(name)));
  });
  return { entries, versions, unchecked: items.unchecked };
}

/** What `compareApis` finds when both sides are the same, without the cost of reading their JSON. */
export function unchangedApis(crates: readonly { name: string; version?: string }[]): ApiComparison {
  const versions = crates
    .toSorted((a, b) => compareText(a.name, b.name))
    .map(({ name, version }) => judgeVersion(name, undefined, version, version));
  return { entries: [], versions, unchecked: [] };
}

/** True when every crate that the entry affects takes a version step that allows breaking changes. */
export function isAllowedByVersion({ crates }: ApiEntry, versions: readonly VersionVerdict[]): boolean {
  return crates.every((name) =>
    versions.some(({ crate, allowsBreaking }) => crate === name && allowsBreaking),
  );
}

/**
 * The names of the crates whose items these ones re-export, and whose JSON is not among them. Add those with
 * `isDependency`, and ask again. Without them, a re-export is compared only by the path that it leads to.
 */
export function missingReexportedCrates(crates: readonly ApiCrate[]): string[] {
  const surface = new Surface(crates);
  const names = new Set<string>();
  for (const definition of surface.exports.keys()) {
    for (const path of surface.publicExports(definition)) {
      for (const target of [definition, ...(surface.scopeOf(path)?.opaqueGlobs.keys() ?? [])]) {
        const isPrimitive = target.path.length === 1 && target.kind !== 'module';
        if (!target.local && !target.isStripped && !isFromStd(target) && !isPrimitive)
          names.add(target.path[0] ?? '');
      }
    }
  }
  for (const crate of crates) names.delete(crateName(crate));
  return [...names].sort(compareText);
}

function comparedCrates(crates: readonly ApiCrate[]): Map<string, ApiCrate> {
  return new Map(
    crates.filter(({ isDependency }) => !isDependency).map((crate) => [crateName(crate), crate]),
  );
}

function versionOf(crate: ApiCrate | undefined): string | undefined {
  return crate?.version ?? crate?.json.crate_version ?? undefined;
}
