// Compares the two sites' lists of files, with their sizes.
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { groupBy } from '../../../platform/grouping.js';
import { compareText } from '../../../platform/order.js';
import { isPage, isScannable } from '../../links/file-scan.js';
import { statusOf } from '../findings/kind.js';
import type { FileChange, FileSummary } from '../model/result.js';
import { isGeneratorFile, isImplList } from './noise.js';
import { isAsset, isSearchIndex, type Side, type Sides } from './side.js';

/** The totals count every file. The changes leave out the pages, which have a list of their own. */
export function compareFiles({ base, head }: Sides): FileSummary {
  const [before, after] = [filesByName(base), filesByName(head)];
  const names = [...new Set([...before.keys(), ...after.keys()])].sort(compareText);
  const changes = names.flatMap((path): FileChange[] => {
    const [oldFiles = [], newFiles = []] = [before.get(path), after.get(path)];
    if (oldFiles.length === newFiles.length && oldFiles.every((file) => base.isIdentical(head, file)))
      return [];
    if (contentOf(base, oldFiles) === contentOf(head, newFiles)) return [];
    const status = statusOf(oldFiles.length > 0, newFiles.length > 0);
    return [{ path, status, before: sizeOf(base, oldFiles), after: sizeOf(head, newFiles) }];
  });
  return { before: totalOf(base), after: totalOf(head), changes };
}

/**
 * The changed files that no page loads directly, such as a download, or a theme that a script loads by name. No
 * comparison of pages covers them. `digest` is a hash of the file on both sides.
 */
export function unloadedFiles(
  { base, head }: Sides,
  changes: readonly FileChange[],
): (FileChange & { readonly digest: string })[] {
  const candidates = changes.filter(
    ({ path }) => isAsset(path) && !isGeneratorFile(path) && !isImplList(path),
  );
  if (candidates.length === 0) return [];
  const loaded = new Set([...loadedNames(base), ...loadedNames(head)]);
  const [before, after] = [filesByName(base), filesByName(head)];
  return candidates
    .filter(({ path }) => !loaded.has(path))
    .map((change) => ({
      ...change,
      digest: `${contentOf(base, before.get(change.path) ?? [])} ${contentOf(head, after.get(change.path) ?? [])}`,
    }));
}

function loadedNames(side: Side): string[] {
  const reached = new Set(side.pages());
  // A set's iterator also visits what is added during the loop.
  for (const path of reached)
    if (side.files.has(path) && isScannable(path))
      for (const file of side.scan(path).loads) reached.add(file);
  return Array.from(reached, (path) => side.nameOf(path));
}

function filesByName(side: Side): Map<string, string[]> {
  return groupBy(
    [...side.files].filter((path) => !isPage(path)),
    (path) => (isSearchIndex(path) ? path.replace(/(search\.(?:index|desc)\/).*/s, '$1') : side.nameOf(path)),
  );
}

function contentOf(side: Side, paths: readonly string[]): string {
  return paths
    .map((path) => side.digest(path))
    .sort()
    .join();
}

function totalOf(side: Side): FileSummary['before'] {
  return { count: side.files.size, bytes: sizeOf(side, [...side.files]) };
}

function sizeOf({ site }: Side, paths: readonly string[]): number {
  return paths.reduce((sum, path) => sum + statSync(join(site.onDisk(), path)).size, 0);
}
