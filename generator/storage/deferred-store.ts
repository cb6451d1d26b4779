// A store that holds its changes back until they are applied to another store. It reads as if they had been made.
import { basename, dirname, join } from 'node:path';
import { isFolder } from '../../platform/file-kind.js';
import { lazy } from '../../platform/lazy.js';
import { compareText } from '../../platform/order.js';
import { diskRecords } from './disk-store.js';
import { manifestPath } from './manifest.js';
import type { FileGroup, OwnFileTest, Store, StoredRecord } from './store.js';

/** One call that would have changed a store. Nothing is rendered until the change is applied. */
export type Change =
  | { readonly kind: 'replace'; readonly site: string; readonly group: FileGroup }
  | {
      readonly kind: 'write';
      readonly path: string;
      readonly content: () => string;
      readonly isOwn?: OwnFileTest;
    }
  | { readonly kind: 'record'; readonly path: string; readonly content: () => string }
  | { readonly kind: 'remove'; readonly path: string };

export class DeferredStore implements Store {
  /** The answers of `hasFolder` that came from below, on which the changes may depend. */
  readonly foldersAsked = new Map<string, boolean>();
  /** By the path of the file, or of the group's manifest. */
  private readonly byPath = new Map<string, Change>();

  /** Without `below`, what has not been changed is read from the disk. */
  constructor(private readonly below?: Store) {}

  /** In the order in which they were made, without those that a later one superseded. */
  changes(): Change[] {
    return [...this.byPath.values()];
  }

  clear(): void {
    this.byPath.clear();
    this.foldersAsked.clear();
  }

  locked<T>(_site: string, work: () => Promise<T>): Promise<T> {
    return work();
  }

  replace(site: string, group: FileGroup): Promise<void> {
    this.add(join(site, manifestPath(group)), { kind: 'replace', site, group });
    return Promise.resolve();
  }

  hasFolder(path: string): boolean {
    const isPending = (change: Change): boolean =>
      change.kind === 'replace' &&
      change.group.kind === 'crate' &&
      join(change.site, change.group.crate) === path;
    if (this.changes().some(isPending)) return true;
    const exists = this.below?.hasFolder(path) ?? isFolder(path);
    this.foldersAsked.set(path, exists);
    return exists;
  }

  write(path: string, content: () => string, isOwn?: OwnFileTest): void {
    this.add(path, { kind: 'write', path, content: lazy(content), isOwn });
  }

  writeRecord(path: string, content: () => string): void {
    this.add(path, { kind: 'record', path, content: lazy(content) });
  }

  remove(path: string): void {
    this.add(path, { kind: 'remove', path });
  }

  records(folder: string): StoredRecord[] {
    const stored = this.below?.records(folder) ?? diskRecords(folder);
    const records = new Map(stored.map((record) => [record.path, record]));
    for (const [path, change] of this.byPath) {
      if (dirname(path) !== folder || !path.endsWith('.json')) continue;
      if (change.kind === 'remove') records.delete(path);
      else if (change.kind !== 'replace')
        records.set(path, { name: basename(path, '.json'), path, text: change.content });
    }
    return [...records.values()].sort((a, b) => compareText(a.path, b.path));
  }

  private add(path: string, change: Change): void {
    this.byPath.delete(path);
    this.byPath.set(path, change);
  }
}

/** Changes that include a site's pages are made together, under the site's lock. */
export async function applyChanges(changes: readonly Change[], store: Store): Promise<void> {
  const apply = async (): Promise<void> => {
    for (const change of changes) {
      if (change.kind === 'replace') await store.replace(change.site, change.group);
      else if (change.kind === 'write') store.write(change.path, change.content, change.isOwn);
      else if (change.kind === 'record') store.writeRecord(change.path, change.content);
      else store.remove(change.path);
    }
  };
  const site = changes.find((change) => change.kind === 'replace')?.site;
  await (site === undefined ? apply() : store.locked(site, apply));
}
