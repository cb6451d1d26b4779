// Compares what the packages of the two sides promise besides their items.
import { makeEntry } from './changes.js';
import { crateName } from './model/definitions.js';
import type { ApiEntry, ItemState, Status } from './model/entry.js';
import type { ApiCrate } from './model/input.js';
import { CRATE_RULES, FEATURE_RULES } from './rules/package.js';
import { applyAll } from './rules/table.js';

export function comparePackages(before: ApiCrate, after: ApiCrate): ApiEntry[] {
  const name = crateName(after);
  const common = { paths: [name], module: name, crates: [name], members: [] };
  const entries = applyAll(CRATE_RULES, { before, after }).map((finding) => {
    const [old, current] = [before, after].map((crate) => inManifest(crate, `crate ${name}`));
    return makeEntry(finding, {
      ...common,
      title: name,
      kind: 'crate',
      status: 'changed',
      before: old,
      after: current,
    });
  });
  if (!before.features || !after.features) return entries;
  for (const feature of new Set([...Object.keys(before.features), ...Object.keys(after.features)])) {
    const [old, current] = [featureState(before, feature), featureState(after, feature)];
    let status: Status = old ? 'changed' : 'added';
    if (!current) status = 'removed';
    for (const finding of applyAll(FEATURE_RULES, {
      name: feature,
      before: before.features,
      after: after.features,
    })) {
      entries.push(
        makeEntry(finding, {
          ...common,
          title: `feature "${feature}"`,
          kind: 'feature',
          status,
          before: old,
          after: current,
        }),
      );
    }
  }
  return entries;
}

function featureState(crate: ApiCrate, name: string): ItemState | undefined {
  if (!crate.features || !Object.hasOwn(crate.features, name)) return undefined;
  const enabled = crate.features[name]?.map((entry) => JSON.stringify(entry)) ?? [];
  return inManifest(crate, `${name} = [${enabled.join(', ')}]`);
}

function inManifest({ manifest }: ApiCrate, signature: string): ItemState {
  return { signature, docs: '', source: manifest === undefined ? undefined : { file: manifest, line: 1 } };
}
