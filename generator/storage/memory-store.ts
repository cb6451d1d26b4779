// Output kept in memory. Files are listed, and their content is made, only when they are first asked for.
import { basename, dirname, join, relative } from 'node:path';
import { lazy } from '../../platform/lazy.js';
import { compareText } from '../../platform/order.js';
import { withSlashes } from '../../platform/paths.js';
import { diskRecords } from './disk-store.js';
import { completeManifest, manifestEntry, manifestPath } from './manifest.js';
import type { Content, FileGroup, FileName, OutputFile, Store, StoredRecord } from './store.js';

type Whole = string | Uint8Array;

interface MemoryFile extends FileName {
  readonly render: () => Whole;
}

interface MemoryGroup {
  /** The site's path relative to the root: `''`, or a path with a final slash. */
  readonly prefix: string;
  readonly group: FileGroup;
  readonly files: () => ReadonlyMap<string, MemoryFile>;
}

export class MemoryStore implements Store {
  private readonly groups = new Map<string, MemoryGroup>();
  private readonly singleFiles = new Map<string, () => string>();

  /** `root` is the absolute path that this store simulates. Nothing is written there. */
  constructor(readonly root: string) {}

  /** The files below `root`, with `/` between their parts. A group is listed only when the caller gets that far. */
  *keys(): Iterable<string> {
    const seen = new Set<string>();
    for (const path of this.allPaths()) {
      if (!path.startsWith('../') && !seen.has(path)) yield path;
      seen.add(path);
    }
  }

  has(path: string): boolean {
    return this.find(path) !== undefined;
  }

  get(path: string): Whole | undefined {
    return this.find(path)?.();
  }

  locked<T>(_site: string, work: () => Promise<T>): Promise<T> {
    return work();
  }

  replace(site: string, group: FileGroup): Promise<void> {
    const prefix = this.keyOf(site) === '' ? '' : `${this.keyOf(site)}/`;
    const files = lazy(() => new Map(group.files().map((file) => [file.path, renderedOnce(file)])));
    this.groups.set(prefix + manifestPath(group), { prefix, group, files });
    this.write(join(site, manifestPath(group)), () => {
      const entries = [...files().values()].map((file) => manifestEntry(file, Buffer.from(file.render())));
      return completeManifest(group, entries);
    });
    return Promise.resolve();
  }

  /** Only detects crates' folders and the folders of single files, which is all that the generator asks about. */
  hasFolder(path: string): boolean {
    const key = this.keyOf(path);
    const groups = [...this.groups.values()];
    if (groups.some(({ prefix, group }) => group.kind === 'crate' && prefix + group.crate === key))
      return true;
    return [...this.singleFiles.keys()].some((single) => single.startsWith(`${key}/`));
  }

  write(path: string, content: () => string): void {
    this.singleFiles.set(this.keyOf(path), lazy(content));
  }

  writeRecord(path: string, content: () => string): void {
    this.write(path, content);
  }

  remove(path: string): void {
    this.singleFiles.delete(this.keyOf(path));
  }

  /** Falls back to the disk for a folder outside the root that has no files in memory. */
  records(folder: string): StoredRecord[] {
    const held = [...this.singleFiles].flatMap(([key, text]) => {
      const path = join(this.root, key);
      return dirname(path) === folder && key.endsWith('.json')
        ? { name: basename(key, '.json'), path, text }
        : [];
    });
    const below = !this.keyOf(folder).startsWith('..');
    return held.length > 0 || below ? held.sort((a, b) => compareText(a.name, b.name)) : diskRecords(folder);
  }

  private *allPaths(): Iterable<string> {
    for (const { prefix, files } of this.groups.values())
      for (const path of files().keys()) yield prefix + path;
    yield* this.singleFiles.keys();
  }

  private find(path: string): (() => Whole) | undefined {
    for (const { prefix, group, files } of this.groups.values()) {
      const within = path.slice(prefix.length);
      const file = path.startsWith(prefix) && group.mayHold(within) ? files().get(within) : undefined;
      if (file) return file.render;
    }
    return this.singleFiles.get(path);
  }

  private keyOf(path: string): string {
    return withSlashes(relative(this.root, path));
  }
}

function renderedOnce(file: OutputFile): MemoryFile {
  return { path: file.path, category: file.category, render: lazy(() => whole(file.render())) };
}

function whole(content: Content): Whole {
  return typeof content === 'string' || content instanceof Uint8Array ? content : content.join('');
}
