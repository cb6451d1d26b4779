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
import { existsSync, statSync } from 'node:fs';
import { sha256 } from '../../platform/hash.js';
import { checkVersion, isRecord, parseJson } from '../../platform/json.js';
import { compareText } from '../../platform/order.js';
import { readText } from '../../platform/text-file.js';
import { BOOKKEEPING, type FileGroup, type FileName } from './store.js';

const VERSION = 1;

export interface ManifestEntry {
  readonly path: string;
  readonly category: string;
  readonly size: number;
  readonly sha256: string;
}

export function manifestPath(group: FileGroup): string {
  const name = group.kind === 'crate' ? `crate.${group.crate}` : group.kind;
  return `${BOOKKEEPING.manifest}/${name}.json`;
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

/** An entry as it is read back. That of an unfinished manifest has no size or hash. */
export interface RecordedFile {
  readonly path: string;
  readonly size?: number;
  readonly sha256?: string;
  /** When the manifest was written. */
  readonly recordedAtMs: number;
}

/** A missing manifest has no entries. Throws a `FileError`. */
export function readManifest(file: string): RecordedFile[] {
  if (!existsSync(file)) return [];
  const { files } = checkVersion(parseJson(readText(file), file), file, 'site manifest', VERSION);
  const recordedAtMs = statSync(file).mtimeMs;
  const entries: unknown[] = Array.isArray(files) ? files : [];
  return entries.filter(isRecord).flatMap(({ path, size, sha256 }) => {
    if (typeof path !== 'string') return [];
    const isComplete = typeof size === 'number' && typeof sha256 === 'string';
    return isComplete ? { path, size, sha256, recordedAtMs } : { path, recordedAtMs };
  });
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
