// Verifies a whole site: its references, its HTML, its search entries and its files.
import { posix } from 'node:path';
import { FileError, UsageError } from '../../platform/errors.js';
import { lazy } from '../../platform/lazy.js';
import { compareText } from '../../platform/order.js';
import { isJsonFile } from '../../platform/json-file.js';
import { checkManifestFile } from '../manifest/manifest-file.js';
import { checkRecordedFiles } from '../manifest/recorded.js';
import { hasSearchIndex, openSearch } from '../search/open.js';
import { fullName, type EntryLink } from '../search/search.js';
import { openSite, type Site } from '../site.js';
import type { Batch } from '../links/batch.js';
import { isPage, isScannable } from '../links/file-scan.js';
import { applyIgnoreList, parseIgnoreEntry, readIgnoreFile } from '../links/ignore.js';
import type { Problem, VerifyReport } from '../links/problem.js';
import { provenanceAt } from '../links/provenance.js';
import { scanFiles } from '../links/scan.js';
import { SiteMap, type LinkError } from '../links/site-map.js';
import { targetOf } from '../links/target.js';

export interface VerifySettings {
  /** Folders of the site. Only their files are verified, though links from them are followed anywhere. */
  readonly only?: readonly string[];
  /** Each `KIND [PAGE [TARGET]]`, with `*` for any text. */
  readonly ignore?: readonly string[];
  /** A file of such entries, one a line. */
  readonly ignoreFile?: string;
  /** A file that lists what the site should hold, with any size budgets. */
  readonly manifest?: string;
  /** Rewrites `manifest` to match the site. */
  readonly bless?: boolean;
  /** The project's `.docproof`, where a `manifest` that differs is left for `docproof review`. */
  readonly stateDir?: string;
  readonly onProgress?: (done: number, total: number) => void;
}

/** `source` is a site or its folder. Wrong use rejects with a `UsageError`. */
export async function verifySite(
  source: Site | string,
  settings: VerifySettings = {},
): Promise<VerifyReport> {
  if (typeof source === 'string' && isJsonFile(source))
    return (await import('./rustdoc-json.js')).verifyRustdocJson(source, settings);
  const site = typeof source === 'string' ? openSite(source) : source;
  const ignoreList = [
    ...(settings.ignore ?? []).map((entry) => parseIgnoreEntry(entry, 'ignore')),
    ...(settings.ignoreFile === undefined ? [] : readIgnoreFile(settings.ignoreFile)),
  ];
  const isIncluded = folderFilter(site, settings.only);
  const paths = site.files().filter((path) => isScannable(path) && isIncluded(path));
  if (!paths.some(isPage))
    throw new UsageError(`${typeof source === 'string' ? source : 'the site'} holds no page to verify`);
  const listed =
    settings.manifest === undefined
      ? []
      : checkManifestFile(site, settings.manifest, settings.bless ?? false, settings.stateDir);

  let done = 0;
  const [batches, entries] = await Promise.all([
    scanFiles(site, paths, (count) => settings.onProgress?.((done += count), paths.length)),
    searchEntries(site),
  ]);
  const map = new SiteMap(site, batches);
  const found = [
    ...batches.flatMap((batch) => [...batch.problems, ...brokenReferences(batch, map, site)]),
    ...(Array.isArray(entries)
      ? deadSearchEntries(
          entries.filter(({ href }) => isIncluded(href)),
          map,
        )
      : [entries]),
    ...[...emptyFolders(site, isIncluded), ...checkRecordedFiles(site)].filter(({ page }) =>
      isIncluded(page),
    ),
    ...listed,
  ];
  const { problems, ignored } = applyIgnoreList(distinct(found), ignoreList);
  return { version: 1, problems, pages: paths.filter(isPage).length, ignored };
}

function folderFilter(site: Site, folders: readonly string[] = []): (path: string) => boolean {
  const missing = folders.find((folder) => !site.hasFolder(folder));
  if (missing !== undefined) throw new UsageError(`the site has no folder ${missing}`);
  const prefixes = folders.map((folder) => posix.join('/', folder.replaceAll('\\', '/'), '/').slice(1));
  return (path) => prefixes.length === 0 || prefixes.some((prefix) => path.startsWith(prefix));
}

function brokenReferences({ references, files }: Batch, map: SiteMap, site: Site): Problem[] {
  const errors = references.map((reference) => map.errorOf(reference));
  if (!errors.some(Boolean)) return [];
  return files.flatMap(({ path, references: indices, offsets }) => {
    const text = lazy(() => site.text(path));
    const problems: Problem[] = [];
    indices.forEach((index, nth) => {
      const fault = errors[index];
      if (fault && !isRustdocsOwn(path, fault))
        problems.push({ ...fault, page: path, ...provenanceAt(path, text(), offsets[nth] ?? 0) });
    });
    return problems;
  });
}

/** rustdoc's help and settings pages link to an index page that only a nightly flag writes, so no user could mend it. */
function isRustdocsOwn(page: string, { kind, target }: LinkError): boolean {
  return (
    kind === 'dead-link' && target === 'index.html' && (page === 'help.html' || page === 'settings.html')
  );
}

async function searchEntries(site: Site): Promise<EntryLink[] | Problem> {
  try {
    if (!hasSearchIndex(site)) return [];
    const search = await openSearch(site);
    return await (search.links?.() ?? search.entries());
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
    return { kind: 'unreadable-file', page: 'search.index', target: error.file, detail: error.reason };
  }
}

function deadSearchEntries(entries: readonly EntryLink[], map: SiteMap): Problem[] {
  return entries.flatMap((entry): Problem[] => {
    const target = targetOf(entry.href, '.');
    const isDead = target !== undefined && map.errorOf({ kind: 'link', target }) !== undefined;
    return isDead
      ? [{ kind: 'dead-search-entry', page: 'search.index', target: entry.href, item: fullName(entry) }]
      : [];
  });
}

/** The outermost folders that have no file below them. */
function emptyFolders(site: Site, isIncluded: (path: string) => boolean): Problem[] {
  const files = new Set(site.files());
  const nonEmpty = new Set(['.']);
  for (const file of files) {
    for (let folder = posix.dirname(file); !nonEmpty.has(folder); folder = posix.dirname(folder))
      nonEmpty.add(folder);
  }
  return [...nonEmpty]
    .filter((folder) => isIncluded(`${folder}/`))
    .flatMap((folder) => site.list(folder).map((name) => (folder === '.' ? name : `${folder}/${name}`)))
    .filter(
      (path) =>
        !files.has(path) &&
        !nonEmpty.has(path) &&
        site.hasFolder(path) &&
        site.list(path).every((name) => site.hasFolder(`${path}/${name}`)),
    )
    .map((path) => ({ kind: 'empty-folder', page: `${path}/`, target: `${path}/` }));
}

/** Removes duplicates, and sorts by kind, page and target. */
function distinct(problems: readonly Problem[]): Problem[] {
  const byKey = new Map(
    problems.toReversed().map((problem) => [`${problem.kind}\0${problem.page}\0${problem.target}`, problem]),
  );
  return [...byKey].sort(([a], [b]) => compareText(a, b)).map(([, problem]) => problem);
}
