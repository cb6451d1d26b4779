// A documentation site as the checks see it: read-only files, on disk or in memory.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, posix, resolve } from 'node:path';
import { decodeText } from '../platform/encoding.js';
import { FileError, fileError, UsageError } from '../platform/errors.js';
import { isFile, isFolder } from '../platform/file-kind.js';
import { append } from '../platform/grouping.js';
import { lazy } from '../platform/lazy.js';
import { scratchFolder } from '../platform/scratch.js';
import { readText } from '../platform/text-file.js';

/** Paths are relative to the site's root, with `/` between their parts. The root itself is `''` or `.`. */
export interface Site {
  /** Every file, sorted. */
  files(): readonly string[];
  hasFile(path: string): boolean;
  /** Faster than searching `files`, for which a site in memory has to build its search index. */
  hasFileWhere?(test: (path: string) => boolean): boolean;
  hasFolder(path: string): boolean;
  /** The sorted names of a folder's files and folders; none when it is missing. */
  list(folder: string): readonly string[];
  /** Throws a `FileError` when the file is missing. */
  bytes(path: string): Uint8Array;
  /** Decoded, with `\n` line ends. Throws a `FileError` when the file is missing or is not text. */
  text(path: string): string;
  /** The absolute path of a folder that holds the site. A site in memory is written out on the first call. */
  onDisk(): string;
}

/** The backing store of an in-memory site, such as a `Map`. `get` may render a page lazily. */
export interface SiteFiles {
  keys(): Iterable<string>;
  has(path: string): boolean;
  get(path: string): string | Uint8Array | undefined;
}

/** Opens a folder that the user named. Throws a `UsageError` when it does not exist. */
export function openSite(folder: string): Site {
  const site = folderSite(folder);
  if (site.hasFolder('')) return site;
  throw new UsageError(
    site.hasFile('')
      ? `${folder} is a file; a site is the folder that a generator wrote, such as target/doc`
      : `${folder}: no such folder; a site is a generator's output, so run \`docproof doc\` or \`cargo doc\` first`,
  );
}

export function folderSite(folder: string): Site {
  const root = resolve(folder);
  const site: Site = {
    files: lazy(() => filesBelow(root, '').sort()),
    hasFile: (path) => isFile(join(root, path)),
    hasFolder: (path) => isFolder(join(root, path)),
    list: (path) => (site.hasFolder(path) ? readdirSync(join(root, path)).sort() : []),
    bytes(path) {
      try {
        return readFileSync(join(root, path));
      } catch (error) {
        throw fileError(join(root, path), 'read', error);
      }
    },
    text: (path) => readText(join(root, path)),
    onDisk: () => root,
  };
  return site;
}

export function memorySite(source: SiteFiles): Site {
  const content = (path: string): string | Uint8Array => {
    const found = source.get(normalize(path));
    if (found === undefined) throw new FileError(path, 'cannot read: no such file or folder');
    return found;
  };
  const namesByFolder = lazy(() => folderTable(site.files()));
  const site: Site = {
    files: lazy(() => [...source.keys()].sort()),
    hasFile: (path) => source.has(normalize(path)),
    hasFileWhere(test) {
      for (const path of source.keys()) if (test(path)) return true;
      return false;
    },
    hasFolder: (path) => normalize(path) === '' || namesByFolder().has(normalize(path)),
    list: (path) => [...(namesByFolder().get(normalize(path)) ?? [])].sort(),
    bytes(path) {
      const found = content(path);
      return typeof found === 'string' ? Buffer.from(found) : found;
    },
    text(path) {
      const found = content(path);
      return typeof found === 'string' ? found.replaceAll('\r\n', '\n') : decodeText(found, path).text;
    },
    onDisk: lazy(() => copySite(site, scratchFolder('site'))),
  };
  return site;
}

/** Writes every file of `site` below `folder`, and returns the folder. */
export function copySite(site: Site, folder: string): string {
  const made = new Set<string>();
  for (const path of site.files()) {
    const target = join(folder, path);
    const bytes = site.bytes(path);
    try {
      if (!made.has(dirname(target))) mkdirSync(dirname(target), { recursive: true });
      made.add(dirname(target));
      writeFileSync(target, bytes);
    } catch (error) {
      throw fileError(target, 'write', error);
    }
  }
  return folder;
}

/** From each folder to the names in it. The root is `''`. */
function folderTable(files: readonly string[]): Map<string, string[]> {
  const table = new Map<string, string[]>();
  const add = (path: string): void => {
    const slash = path.lastIndexOf('/');
    const folder = path.slice(0, Math.max(0, slash));
    if (folder !== '' && !table.has(folder)) add(folder);
    append(table, folder, path.slice(slash + 1));
  };
  files.forEach(add);
  return table;
}

function normalize(path: string): string {
  const clean = posix.normalize(path).replace(/\/$/, '');
  return clean === '.' ? '' : clean;
}

// Links to folders are not followed: they may form a loop.
function filesBelow(root: string, prefix: string): string[] {
  if (!isFolder(join(root, prefix))) return [];
  return readdirSync(join(root, prefix), { withFileTypes: true }).flatMap((entry) => {
    const path = prefix + entry.name;
    if (entry.isDirectory()) return filesBelow(root, `${path}/`);
    return entry.isFile() || isFile(join(root, path)) ? [path] : [];
  });
}
