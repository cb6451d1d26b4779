// Compares the two sites' lists of files, with their sizes.
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { groupBy } from '../../../platform/grouping.js';
import { compareText } from '../../../platform/order.js';
import { isPage } from '../../links/file-scan.js';
import { statusOf } from '../findings/kind.js';
import type { FileChange, FileSummary } from '../model/result.js';
import { isSearchIndex, type Side, type Sides } from './side.js';

/** The totals count every file. The changes leave out the pages, which have a list of their own. */
export function compareFiles({ base, head }: Sides): FileSummary {
  const [before, after] = [filesByName(base), filesByName(head)];
  const names = [...new Set([...before.keys(), ...after.keys()])].sort(compareText);
  const changes = names.flatMap((path): FileChange[] => {
    const [oldFiles = [], newFiles = []] = [before.get(path), after.get(path)];
    if (contentOf(base, oldFiles) === contentOf(head, newFiles)) return [];
    const status = statusOf(oldFiles.length > 0, newFiles.length > 0);
    return [{ path, status, before: sizeOf(base, oldFiles), after: sizeOf(head, newFiles) }];
  });
  return { before: totalOf(base), after: totalOf(head), changes };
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
