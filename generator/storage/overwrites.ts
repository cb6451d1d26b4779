// Warns before a run replaces or removes a file that docproof did not write, or that was edited after it did.
import { lstatSync, readFileSync, type Stats } from 'node:fs';
import { join } from 'node:path';
import { fileError } from '../../platform/errors.js';
import { isFile } from '../../platform/file-kind.js';
import { groupBy } from '../../platform/grouping.js';
import { sha256 } from '../../platform/hash.js';
import { lazy } from '../../platform/lazy.js';
import { displayPath } from '../../platform/paths.js';
import { counted } from '../../platform/plural.js';
import type { RecordedFile } from './manifest.js';
import type { FileGroup, OwnFileTest } from './store.js';

const MAX_NAMED_FILES = 10;
const RUSTDOC_GENERATOR_TAG = '<meta name="generator" content="rustdoc"';
/** What rustdoc's search reads, in current and in older releases. */
const SEARCH_FILE = /^(search\.index\/|(crates|search-index)[^/]*\.js$)/;
const ADVICE = 'to keep such files, write to another folder with `-o DIR`';

/** What a site's manifests say about its files. */
export interface SiteRecords {
  /** The manifest of the group that is being replaced. */
  readonly own: readonly RecordedFile[];
  readonly all: () => readonly RecordedFile[];
}

export class OverwriteWarnings {
  private hasWarnedOfRustdocPages = false;

  constructor(private readonly warn: (message: string, notes: readonly string[]) => void) {}

  /** `paths` are those that the group is about to write or remove. */
  checkGroup(site: string, group: FileGroup, paths: Iterable<string>, records: SiteRecords): void {
    const foreign = foreignFiles(site, paths, records);
    if (foreign.length === 0) return;
    const landmarks = group.kind === 'crate' ? [`${group.crate}/index.html`] : ['settings.html', 'help.html'];
    const isRustdocs = landmarks.some(
      (page) => foreign.includes(page) && bytesOf(join(site, page)).includes(RUSTDOC_GENERATOR_TAG),
    );
    const folder = displayPath(site);
    if (isRustdocs && group.kind === 'crate') return this.warnOfRustdocPages(folder);
    const count = counted(foreign.length, 'file');
    if (isRustdocs && foreign.some((path) => SEARCH_FILE.test(path))) {
      return this.warn(
        `the search of \`cargo doc\` in ${folder} no longer works: replacing ${count} that rustdoc's crates share`,
        [
          ...fileNotes(foreign),
          'to restore it, run `cargo clean --doc` and `cargo doc`, and give docproof another folder with `-o DIR`',
        ],
      );
    }
    this.warn(`replacing ${count} in ${folder} that docproof has no record of writing`, [
      ...fileNotes(foreign),
      ADVICE,
    ]);
  }

  /** For a file that is in no manifest. */
  checkFile(path: string, content: string, isOwn: OwnFileTest | undefined): void {
    if (!isFile(path) || statsOf(path)?.size === 0) return;
    const existing = bytesOf(path).toString();
    if (existing === content || isOwn?.(existing)) return;
    this.warn(`replacing ${displayPath(path)}, which docproof does not recognize as its own output`, []);
  }

  /** Once a run, because a folder of `cargo doc`'s may hold hundreds of crates. */
  private warnOfRustdocPages(folder: string): void {
    if (this.hasWarnedOfRustdocPages) return;
    this.hasWarnedOfRustdocPages = true;
    this.warn(`replacing the pages that rustdoc wrote in ${folder}, for each crate that this run documents`, [
      ADVICE,
    ]);
  }
}

/** The paths at which there is a file that differs from what every manifest records. */
function foreignFiles(site: string, paths: Iterable<string>, records: SiteRecords): string[] {
  const own = new Map(records.own.map((file) => [file.path, file]));
  // Crates share images, and on a case-insensitive disk a page may exist under its former spelling.
  const all = lazy(() => groupBy(records.all(), (file) => file.path.toLowerCase()));
  return [...paths].filter((path) => {
    const file = `${site}/${path}`;
    const stats = statsOf(file);
    if (!stats?.isFile()) return false;
    const recorded = own.get(path);
    if (recorded && isUnchanged(file, stats, recorded)) return false;
    const others = all().get(path.toLowerCase()) ?? [];
    return !others.some((other) => isUnchanged(file, stats, other));
  });
}

function isUnchanged(path: string, stats: Stats, recorded: RecordedFile): boolean {
  // An interrupted run records no hashes, and may have left any of its files half written.
  if (recorded.sha256 === undefined) return true;
  if (stats.size !== recorded.size) return false;
  // As in git's index, only a file that may have changed after it was recorded is hashed.
  return stats.ctimeMs < recorded.recordedAtMs || sha256(bytesOf(path)) === recorded.sha256;
}

function fileNotes(paths: readonly string[]): string[] {
  const named = paths.toSorted().slice(0, MAX_NAMED_FILES);
  return paths.length > named.length ? [...named, `and ${paths.length - named.length} more`] : named;
}

/** A path that cannot be examined cannot be written either, and the write reports why. */
function statsOf(path: string): Stats | undefined {
  try {
    return lstatSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

function bytesOf(path: string): Buffer {
  try {
    return readFileSync(path);
  } catch (error) {
    throw fileError(path, 'read', error);
  }
}
