// Deferred changes to a site whose files can be read before they are saved. Each is rendered once, on first use.
import { join } from 'node:path';
import { lazy, memoized } from '../../platform/lazy.js';
import { DeferredStore } from './deferred-store.js';
import { manifestPath, readManifest } from './manifest.js';
import type { Content, FileGroup, OutputFile } from './store.js';

const filesByPath = memoized(
  (group: FileGroup) => new Map<string, OutputFile>(group.files().map((file) => [file.path, file])),
);

export class UnsavedSite extends DeferredStore {
  override replace(site: string, group: FileGroup): Promise<void> {
    return super.replace(site, renderedOnce(group));
  }

  /** `path` is relative to the site's root. `removed` is a file that saving would remove. */
  file(path: string): Uint8Array | 'removed' | undefined {
    const replaced = this.changes().filter((change) => change.kind === 'replace');
    const holders = replaced.filter(({ group }) => group.mayHold(path));
    for (const { group } of holders) {
      const file = filesByPath(group).get(path);
      if (file) return bytesOf(file.render());
    }
    const wasListed = holders.some(({ site, group }) =>
      readManifest(join(site, manifestPath(group))).some((file) => file.path === path),
    );
    // Another crate may show the same image.
    return wasListed && !path.startsWith('doc.files/') ? 'removed' : undefined;
  }
}

function renderedOnce<Group extends FileGroup>(group: Group): Group {
  const once = (file: OutputFile): OutputFile => ({ ...file, render: lazy(() => bytesOf(file.render())) });
  return { ...group, files: lazy(() => group.files().map(once)) };
}

function bytesOf(content: Content): Uint8Array {
  if (content instanceof Uint8Array) return content;
  return Buffer.from(typeof content === 'string' ? content : content.join(''));
}
