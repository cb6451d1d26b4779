// The manifest: what the generator wrote into a site. It is a folder, `.site/manifest/`, so that sites made apart
// can be copied together. It holds `static.json`, `cross-crate.json` and one `crate.NAME.json` a crate:
//
//   {"version": 1, "crate": "shapes", "complete": true, "files": [
//   {"path": "shapes/index.html", "category": "page", "size": 4310, "sha256": "9f86…"}
//   ]}
//
// `crate` is left out of the first two. `path` is from the site's root, with forward slashes, and sorts the list.
// `size` is in bytes. The categories are `static`; `cross-crate`, `search` and `theme`; and for a crate `page`,
// `redirect`, `source`, `data` and `image`. An image may be in the lists of several crates. Nothing below `.site/`
// is listed.
//
// While a group is being written, `complete` is false and its entries have a `path` alone: every file that it had or
// will have. A run that finds this knows what an interrupted one may have left.
import { sha256 } from '../../platform/hash.js';
import { checkVersion, isRecord, parseJson } from '../../platform/json.js';
import { compareText } from '../../platform/order.js';
import { BOOKKEEPING, type FileGroup, type FileName } from './store.js';

const VERSION = 1;

export interface ManifestEntry {
  readonly path: string;
  readonly category: string;
  readonly size: number;
  readonly sha256: string;
}

export function manifestPath(group: FileGroup): string {
  return `${BOOKKEEPING.manifest}/${group.kind === 'crate' ? `crate.${group.crate}` : group.kind}.json`;
}

export function manifestEntry({ path, category }: FileName, bytes: Uint8Array): ManifestEntry {
  return { path, category, size: bytes.length, sha256: sha256(bytes) };
}

export function completeManifest(group: FileGroup, entries: readonly ManifestEntry[]): string {
  return manifestText(
    group,
    true,
    entries.toSorted((a, b) => compareText(a.path, b.path)),
  );
}

export function unfinishedManifest(group: FileGroup, paths: ReadonlySet<string>): string {
  return manifestText(
    group,
    false,
    [...paths].sort().map((path) => ({ path })),
  );
}

/** Throws a `FileError`. */
export function manifestPaths(text: string, file: string): string[] {
  const { files } = checkVersion(parseJson(text, file), file, 'site manifest', VERSION);
  const entries: unknown[] = Array.isArray(files) ? files : [];
  return entries.flatMap((entry) => (isRecord(entry) && typeof entry.path === 'string' ? entry.path : []));
}

function manifestText(group: FileGroup, complete: boolean, entries: readonly { path: string }[]): string {
  const head = JSON.stringify({
    version: VERSION,
    crate: group.kind === 'crate' ? group.crate : undefined,
    complete,
  });
  // A quote within a path is escaped, so this finds only the ends of entries.
  const lines = JSON.stringify(entries).slice(1, -1).replaceAll('},{"path":', '},\n{"path":');
  return `${head.slice(0, -1)},"files":[\n${lines}\n]}\n`;
}
