// Lists every place where a file has a reference that does not resolve.
import type { Site } from '../site.js';
import { type Batch, targetFrom } from './batch.js';
import { readAsDeclared } from './declared-encoding.js';
import { scanFile } from './file-scan.js';
import type { Occurrence } from './problem.js';
import type { SiteMap } from './site-map.js';
import { type ReferenceKind, splitTarget } from './target.js';

/** A batch keeps no offsets, to stay small, so the few files that have a broken reference are scanned again. */
export function brokenReferences({ references, files }: Batch, map: SiteMap, site: Site): Occurrence[] {
  const isBroken = references.map((reference) => map.errorOf(reference) !== undefined);
  return files.flatMap(({ path, references: indices }) => {
    const broken = Array.from(indices.filter((index) => isBroken[index])).flatMap(
      (at) => references[at] ?? [],
    );
    return broken.length === 0
      ? []
      : occurrencesIn(path, new Set(broken.map(({ target }) => target)), map, site);
  });
}

function occurrencesIn(page: string, targets: ReadonlySet<string>, map: SiteMap, site: Site): Occurrence[] {
  const found: Occurrence[] = [];
  const fragments = new Set([...targets].map((target) => splitTarget(target)[1]));
  const reference = (kind: ReferenceKind, written: string, offset: number): void => {
    // Comparing fragments first saves resolving most URLs. Only white space can make a fragment differ.
    const fragment = written.includes('#') ? written.slice(written.indexOf('#') + 1) : '';
    if (!fragments.has(fragment) && !/[\0- ]/.test(fragment)) return;
    const target = targetFrom(page, written);
    const error = target !== undefined && targets.has(target) && map.errorOf({ kind, target });
    if (error) found.push({ ...error, page, written, offset });
  };
  scanFile(page, readAsDeclared(site, page), {
    reference,
    theme: (url, offset) => reference('stylesheet', url, offset),
    id: () => undefined,
    fault: () => undefined,
  });
  return found;
}
