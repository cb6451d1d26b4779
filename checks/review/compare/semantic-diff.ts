// Compares what readers depend on: items, search entries, new problems, and URLs that stop working.
import { join } from 'node:path';
import { FileError } from '../../../platform/errors.js';
import { shortHash } from '../../../platform/hash.js';
import { hasAnchor } from '../../links/anchors.js';
import { diffDumps } from '../../search/dump-diff.js';
import { type DumpEntry, dumpSearchIndex } from '../../search/dump.js';
import type { EntryChange } from '../../search/entry-change.js';
import { hasSearchIndex } from '../../search/open.js';
import { folderSite } from '../../site.js';
import type { BrokenUrl } from '../findings/broken-urls.js';
import type { Unchecked } from '../findings/unchecked.js';
import type { FileChange, SemanticDiff } from '../model/result.js';
import { compareItems } from './items.js';
import { newProblems, type Verification } from './new-problems.js';
import { type EditedPage, isIgnored } from './pages.js';
import { isSearchIndex, isSourcePage, type Scan, type Side, type Sides } from './side.js';

export async function compareSemantics(
  sides: Sides,
  pages: readonly EditedPage[],
  files: readonly FileChange[],
  ignore: readonly string[],
  verification: Verification = {},
): Promise<SemanticDiff> {
  const problems = pages.length + files.length > 0 ? await newProblems(sides, verification) : [];
  return {
    items: compareItems(sides, pages),
    broken: pages.flatMap((page) => brokenUrls(sides, page)),
    problems: problems.filter(({ page }) => !isIgnored(page, ignore)),
    ...(await compareSearch(sides, files)),
    warnings: [],
  };
}

function brokenUrls({ base, head }: Sides, { path, status }: EditedPage): BrokenUrl[] {
  const before = status === 'added' ? undefined : destination(base, path);
  if (!before) return [];
  const after = destination(head, path);
  if (!after) return [{ page: path, ...(base.scan(path).redirect !== undefined && { wasRedirect: true }) }];
  // The anchors of a source page are its line numbers, and those of another site are not known.
  if (isSourcePage(path) || after.redirect !== undefined) return [];
  const lost = [...before.ids].filter((id) => !hasAnchor(id, (wanted) => after.ids.has(wanted)));
  return lost.map((anchor) => ({ page: path, anchor }));
}

/** The page at which a reader arrives, or the redirect that leaves the site. */
function destination(side: Side, start: string): Scan | undefined {
  const seen = new Set<string>();
  for (let path = start; side.files.has(path) && !seen.has(path);) {
    seen.add(path);
    const scan = side.scan(path);
    if (scan.redirect === undefined || URL.canParse(scan.redirect)) return scan;
    path = scan.redirect;
  }
  return undefined;
}

async function compareSearch(
  { base, head }: Sides,
  files: readonly FileChange[],
): Promise<Pick<SemanticDiff, 'search' | 'unchecked'>> {
  const indexes = files.map(({ path }) => path).filter(isSearchIndex);
  const search: EntryChange[][] = [];
  const unchecked: Unchecked[] = [];
  for (const root of new Set(indexes.map((path) => path.replace(/[^/]+\/?$/, '')))) {
    try {
      const [before, after] = [await entriesOf(base, root), await entriesOf(head, root)];
      search.push(diffDumps(before, after));
    } catch (error) {
      if (!(error instanceof FileError)) throw error;
      const digests = [base, head].map((side) =>
        [...side.files]
          .filter((path) => path.startsWith(root) && isSearchIndex(path))
          .map((path) => side.digest(path)),
      );
      unchecked.push({
        reason: `the search index changed, and could not be read (${error.reason}); try a search on both sites`,
        file: root + error.file,
        fingerprint: shortHash(JSON.stringify(digests)),
      });
    }
  }
  return { search: search.flat(), unchecked };
}

async function entriesOf(side: Side, root: string): Promise<DumpEntry[]> {
  const site = root === '' ? side.site : folderSite(join(side.site.onDisk(), root));
  return hasSearchIndex(site) ? dumpSearchIndex(site) : [];
}
