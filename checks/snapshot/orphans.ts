// Finds snapshot files that nothing checks any more.
import { readdirSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { groupBy } from '../../platform/grouping.js';
import { stemOf } from '../../platform/paths.js';
import type { Fixture } from '../fixture/fixture.js';
import { mentions } from '../mentions.js';
import type { Failure } from '../report/result.js';

const SNAPSHOT = /\.(?:[^.]+\.(?:html|json|txt)|stderr|stdout|manifest|snap)$/;
const OWNER = /\.(?:rs|js|goml)$/i;

/** The snapshots named after a fixture that none of its checks asked for. A file that the fixture mentions is an input, not a snapshot. */
export function unusedSnapshots(path: string, fixture: Fixture, used: ReadonlySet<string>): Failure[] {
  const folder = dirname(path);
  return (snapshotsByOwner(folder).get(stemOf(path)) ?? [])
    .filter((name) => !used.has(join(folder, name)) && !fixture.lines.some((line) => line.includes(name)))
    .map((name) => ({ line: 1, source: '', message: `no check uses the snapshot ${name}; delete it` }));
}

/** The paths of the snapshots in a folder whose fixture is gone, and that no other test names. */
export function orphanedSnapshots(folder: string): string[] {
  const names = snapshotsByOwner(folder).get(undefined) ?? [];
  if (names.length === 0) return [];
  const sources = readdirSync(folder)
    .filter((name) => OWNER.test(name))
    .map((name) => join(folder, name));
  return names
    .filter((name) => !sources.some((source) => mentions(source, [name])))
    .map((name) => join(folder, name));
}

type Listing = Map<string | undefined, string[]>;
const listings = new Map<string, { changed: number; listing: Listing }>();

// Every fixture in a folder needs this listing, so it is cached until the folder changes.
function snapshotsByOwner(folder: string): Listing {
  const changed = statSync(folder).mtimeMs;
  const known = listings.get(folder);
  if (known?.changed === changed) return known.listing;
  const names = readdirSync(folder).sort();
  const stems = new Set(names.filter((name) => OWNER.test(name)).map((name) => name.replace(OWNER, '')));
  const snapshots = names.filter((name) => SNAPSHOT.test(name) && !/^(\.|docproof\.config\.)/.test(name));
  const listing = groupBy(snapshots, (name) =>
    [...name.matchAll(/\./g)].map((dot) => name.slice(0, dot.index)).findLast((stem) => stems.has(stem)),
  );
  listings.set(folder, { changed, listing });
  return listing;
}
