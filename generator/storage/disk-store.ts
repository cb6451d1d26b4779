// Writes output to disk. It holds the site's lock, removes stale files, and is safe to interrupt at any point.
import { existsSync, readdirSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { writeAtomically } from '../../platform/atomic-write.js';
import { codeOf, FileError, fileError } from '../../platform/errors.js';
import { isFolder } from '../../platform/file-kind.js';
import { groupBy } from '../../platform/grouping.js';
import { readText } from '../../platform/text-file.js';
import { lockFolder, type Lock } from './lock.js';
import {
  completeManifest,
  manifestPath,
  readManifest,
  type RecordedFile,
  unfinishedManifest,
} from './manifest.js';
import { OverwriteWarnings } from './overwrites.js';
import { isInside, removeIfEmpty, SiteFolder } from './site-folder.js';
import {
  BOOKKEEPING,
  type FileGroup,
  type OutputFile,
  type OwnFileTest,
  type Store,
  type StoredRecord,
} from './store.js';
import { prepareWriter, writeFiles } from './writer-thread.js';

export interface DiskObserver {
  warn(message: string, notes: readonly string[]): void;
  note(message: string): void;
  progress(done: number, total: number): void;
}

export class DiskStore implements Store {
  private lock: Lock | undefined;
  private readonly overwrites = new OverwriteWarnings((message, notes) => this.observer.warn(message, notes));

  constructor(
    private readonly observer: DiskObserver,
    private readonly jobs?: number,
  ) {}

  prepare(): void {
    prepareWriter(this.jobs);
  }

  async locked<T>(site: string, work: () => Promise<T>): Promise<T> {
    const lock = await lockFolder(site, () =>
      this.observer.note(`waiting for another run to finish with ${site}`),
    );
    this.lock = lock;
    try {
      removeTemporaryFiles(site);
      return await work();
    } finally {
      this.lock = undefined;
      lock.release();
    }
  }

  async replace(site: string, group: FileGroup): Promise<void> {
    const folder = new SiteFolder(site);
    const manifest = join(site, manifestPath(group));
    const all: readonly OutputFile[] = group.files();
    const outside = all.find((file) => !isInside(file.path));
    if (outside) throw new FileError(outside.path, `cannot write: this path leads out of ${site}`);

    if (group.kind === 'crate') this.checkCrateName(site, group.crate, folder);

    const recorded = readManifest(manifest);
    const paths = new Set(all.map((file) => file.path));
    const stale = recorded.map(({ path }) => path).filter((path) => isInside(path) && !paths.has(path));
    const removed = this.unclaimed(site, manifest, stale);
    const records = { own: recorded, all: () => recordedFiles(site) };
    this.overwrites.checkGroup(site, group, [...paths, ...removed], records);
    writeAtomically(manifest, unfinishedManifest(group, new Set([...stale, ...paths])));
    // Stale files are removed first: on a case-insensitive disk, a new file may be an old one renamed.
    folder.remove(removed);

    const files = this.withoutCaseCollisions(all, () => folder.ignoresCase(manifestPath(group)));
    for (const { path } of files) folder.makeFolder(path.slice(0, Math.max(0, path.lastIndexOf('/'))) || '.');
    const entries = await writeFiles(folder, files, this.jobs, (done) => {
      this.lock?.renew();
      if (group.kind === 'crate') this.observer.progress(done, files.length);
    });
    writeAtomically(manifest, completeManifest(group, entries));
  }

  hasFolder(path: string): boolean {
    return isFolder(path);
  }

  write(path: string, content: () => string, isOwn?: OwnFileTest): void {
    const text = content();
    this.overwrites.checkFile(path, text, isOwn);
    writeAtomically(path, text);
  }

  writeRecord(path: string, content: () => string): void {
    writeAtomically(path, content());
  }

  remove(path: string): void {
    if (!existsSync(path)) return;
    try {
      rmSync(path);
    } catch (error) {
      throw fileError(path, 'remove', error);
    }
    removeIfEmpty(dirname(path));
  }

  records(folder: string): StoredRecord[] {
    return diskRecords(folder);
  }

  /** Returns the stale files that no other group's manifest lists. */
  private unclaimed(site: string, manifest: string, stale: string[]): string[] {
    if (!stale.some((path) => path.startsWith('doc.files/'))) return stale;
    const claimed = new Set(recordedFiles(site, manifest).map(({ path }) => path));
    return stale.filter((path) => !claimed.has(path));
  }

  /** Warns of two crates whose names differ only in case: on a case-insensitive disk they share one folder. */
  private checkCrateName(site: string, crate: string, folder: SiteFolder): void {
    const own = `crate.${crate}.json`;
    const other = namesIn(join(site, BOOKKEEPING.manifest)).find(
      (name) => name !== own && name.toLowerCase() === own.toLowerCase(),
    );
    if (other === undefined) return;
    const outcome = folder.ignoresCase(`${BOOKKEEPING.manifest}/${other}`)
      ? `this disk ignores case, so the pages of \`${crate}\` replace the other's`
      : 'they would overwrite each other on a disk that ignores case';
    const name = other.slice('crate.'.length, -'.json'.length);
    this.observer.warn(
      `the names of the crates \`${name}\` and \`${crate}\` differ only in letter case; ${outcome}`,
      [],
    );
  }

  private withoutCaseCollisions(
    files: readonly OutputFile[],
    ignoresCase: () => boolean,
  ): readonly OutputFile[] {
    if (new Set(files.map(({ path }) => path.toLowerCase())).size === files.length) return files;
    const byLowerCase = groupBy(files, (file) => file.path.toLowerCase());
    const collisions = [...byLowerCase.values()].filter((alike) => alike.length > 1);

    const dropping = ignoresCase();
    this.warnOfCaseCollisions(collisions, dropping);
    return dropping ? [...byLowerCase.values()].flatMap((alike) => alike.slice(0, 1)) : files;
  }

  private warnOfCaseCollisions(collisions: readonly OutputFile[][], dropping: boolean): void {
    const pairs = collisions.map((alike) => alike.map((file) => file.path).join(' and '));
    const shown =
      dropping || pairs.length <= 5 ? pairs : [...pairs.slice(0, 4), `and ${pairs.length - 4} more`];
    const outcome = dropping
      ? 'this disk ignores case, so only the first of each was written'
      : 'they would overwrite each other on a disk that ignores case';
    this.observer.warn(`the names of some pages differ only in letter case; ${outcome}`, shown);
  }
}

export function diskRecords(folder: string): StoredRecord[] {
  return namesIn(folder)
    .filter((name) => name.endsWith('.json'))
    .map((name) => {
      const path = join(folder, name);
      return { name: name.slice(0, -'.json'.length), path, text: () => readText(path) };
    });
}

/** The entries of all of a site's manifests, other than the one at `except`. */
function recordedFiles(site: string, except?: string): RecordedFile[] {
  const manifests = diskRecords(join(site, BOOKKEEPING.manifest));
  return manifests.flatMap(({ path }) => (path === except ? [] : readManifest(path)));
}

/** Removes the temporary files of a killed run, and rejects symbolic links in place of the record folders. */
function removeTemporaryFiles(site: string): void {
  const folder = new SiteFolder(site);
  for (const records of Object.values(BOOKKEEPING).filter((path) => existsSync(join(site, path)))) {
    folder.makeFolder(records);
    const temporary = namesIn(join(site, records)).filter((name) => name.endsWith('.tmp'));
    folder.remove(temporary.map((name) => `${records}/${name}`));
  }
  if (existsSync(join(site, '.site'))) folder.makeFolder('.site');
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder).sort();
  } catch (error) {
    if (codeOf(error) === 'ENOENT') return [];
    throw fileError(folder, 'read', error);
  }
}
