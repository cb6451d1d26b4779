// Finds the re-exported dependencies that the branch touched, and whose items could not be compared.
import type { Unchecked } from '../findings/unchecked.js';
import type { BuiltApi } from '../builds/build-api.js';
import { dependencyOrigin } from './declared-dependencies.js';
import { type Builds, changedFiles, fingerprintOf } from './edited-sources.js';

export function undocumentedDependencies(
  builds: Builds,
  apis: readonly (BuiltApi | undefined)[],
): Unchecked[] {
  // A dependency that is not on this machine has a finding of its own.
  const missing = new Set(
    builds.flatMap(({ packages }) =>
      packages.flatMap((built) => built.missingDependencies).map(({ name }) => name.replaceAll('-', '_')),
    ),
  );
  const names = new Set(apis.flatMap((api) => api?.undocumented ?? []).filter((name) => !missing.has(name)));
  return [...names].flatMap((name) => {
    const origins = builds.map(({ packages, tree }) => {
      const manifests = packages.flatMap(({ manifest }) =>
        manifest === undefined ? [] : tree.pathOf(manifest),
      );
      return dependencyOrigin(tree, manifests, name);
    });
    const changed = changedFiles(
      builds,
      origins.flatMap(({ folders }) => folders),
    );
    const states = origins.map(({ declarations }, side) =>
      JSON.stringify([declarations, apis[side]?.undocumented?.includes(name) ?? false]),
    );
    if (changed.size === 0 && states[0] === states[1]) return [];
    const reason =
      `the re-exported dependency \`${name}\` changed, and could not be documented, so its items were not ` +
      `compared; to see why, run \`cargo doc -p ${name}\``;
    const [file = 'Cargo.toml'] = changed.keys();
    return [{ reason, file, fingerprint: fingerprintOf([name, states, [...changed]]) }];
  });
}
