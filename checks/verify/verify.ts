// Verifies a whole site: its references, its HTML, its search entries and its files.
import { posix } from 'node:path';
import { FileError, UsageError } from '../../platform/errors.js';
import { compareText } from '../../platform/order.js';
import { isJsonFile } from '../../platform/json-file.js';
import { counted } from '../../platform/plural.js';
import { checkManifestFile } from '../manifest/manifest-file.js';
import { checkRecordedFiles } from '../manifest/recorded.js';
import { hasSearchIndex, olderSearchIndex, openSearch } from '../search/open.js';
import { fullName, type EntryLink } from '../search/search.js';
import { openSite, type Site } from '../site.js';
import { Baseline } from '../baseline.js';
import { brokenReferences } from '../links/broken-references.js';
import { isPage, isScannable } from '../links/file-scan.js';
import { applyIgnoreList, type IgnoreEntry, parseIgnoreEntry, readIgnoreFile } from '../links/ignore.js';
import type { Problem, ProblemKind, VerifyReport } from '../links/problem.js';
import { scanFiles } from '../links/scan.js';
import { SiteMap } from '../links/site-map.js';
import { splitTarget, targetOf } from '../links/target.js';
import { Attribution } from './attribution.js';
import { baselineEntry } from './baseline-entry.js';
import { isMissingIndexPage } from './rustdoc-quirks.js';

/** These say that the run itself is wrong, so a baseline cannot accept them. */
const NEVER_IN_BASELINE: readonly ProblemKind[] = ['unused-ignore', 'unfinished-site'];

const MISSING_INDEX: Problem = {
  kind: 'dead-script',
  page: 'search.index',
  target: 'search.index/root.js',
  detail: 'the site has a search box and no search index',
};

export interface VerifySettings {
  /** Folders of the site. Only their files are verified, though links from them are followed anywhere. */
  readonly only?: readonly string[];
  /** Each `KIND [PAGE [TARGET]]`, with `*` for any text. */
  readonly ignore?: readonly string[];
  /** A file of such entries, one a line. */
  readonly ignoreFile?: string;
  /** A file that lists what the site should hold, with any size budgets. */
  readonly manifest?: string;
  /** A file of accepted problems. Only those that it does not list are reported. */
  readonly baseline?: string;
  /** Rewrites `manifest` and `baseline` to match the site. */
  readonly bless?: boolean;
  /**
   * Folders in or below the Cargo project that the site documents; the first that fits is used. With a project,
   * problems get a `location`, and those on the pages of its dependencies count as `upstream`.
   */
  readonly projectFolders?: readonly string[];
  /** The project's `.docproof`, where a `manifest` that differs is left for `docproof review`. */
  readonly stateDir?: string;
  readonly onProgress?: (done: number, total: number) => void;
}

/** `source` is a site or its folder. Wrong use rejects with a `UsageError`. */
export function verifySite(source: Site | string, settings: VerifySettings = {}): Promise<VerifyReport> {
  return verifyFiles(source, undefined, settings);
}

/** Verifies only `files` and the search entries that lead to them, or else all. Links from them are followed anywhere. */
export async function verifyFiles(
  source: Site | string,
  files: ReadonlySet<string> | undefined,
  settings: VerifySettings,
): Promise<VerifyReport> {
  if (typeof source === 'string' && isJsonFile(source))
    return (await import('./rustdoc-json.js')).verifyRustdocJson(source, settings);
  const site = typeof source === 'string' ? openSite(source) : source;
  const ignoreList = ignoreEntriesOf(settings);
  const isInFolders = folderFilter(site, settings.only);
  const isIncluded = (path: string): boolean => isInFolders(path) && (files?.has(path) ?? true);
  const paths = site.files().filter((path) => isScannable(path) && isIncluded(path));
  if (!files && !paths.some(isPage))
    throw new UsageError(`${typeof source === 'string' ? source : 'the site'} holds no page to verify`);
  const isPartial = (settings.only ?? []).length > 0;
  const baseline = openBaseline(settings, isPartial);
  const listed =
    settings.manifest === undefined
      ? []
      : checkManifestFile(site, settings.manifest, settings.bless ?? false, settings.stateDir);
  const found = await findProblems(site, paths, { isInFolders, isIncluded }, settings);

  const kept = applyIgnoreList([...found, ...listed], ignoreList).problems;
  const unusedIgnores = kept.filter(({ kind }) => kind === 'unused-ignore').length;
  const ignored = distinct([...found, ...listed]).length - (distinct(kept).length - unusedIgnores);
  const own = kept.filter(({ origin }) => origin === undefined);
  // A manifest is updated by its own blessing, and a budget in it has to stay a limit.
  const ofManifest = new Set(listed);
  const acceptable = own.filter(
    (problem) => !ofManifest.has(problem) && !NEVER_IN_BASELINE.includes(problem.kind),
  );
  const { accepted = [], obsolete = [] } = baseline?.apply(acceptable, baselineEntry) ?? {};
  const isAccepted = new Set(accepted);
  return {
    version: 1,
    problems: distinct(own.filter((problem) => !isAccepted.has(problem))),
    upstream: distinct(kept.filter(({ origin }) => origin !== undefined)),
    notes: notesOn(site, isPartial ? 0 : obsolete.length),
    pages: paths.filter(isPage).length,
    ignored: Math.max(0, ignored),
    baselined: distinct(accepted).length,
  };
}

export function ignoreEntriesOf({ ignore = [], ignoreFile }: VerifySettings): IgnoreEntry[] {
  return [
    ...ignore.map((entry) => parseIgnoreEntry(entry, 'ignore')),
    ...(ignoreFile === undefined ? [] : readIgnoreFile(ignoreFile)),
  ];
}

/** Every occurrence of every problem. The same broken link may be on one page twice, in different items' docs. */
async function findProblems(
  site: Site,
  paths: readonly string[],
  { isInFolders, isIncluded }: Record<'isInFolders' | 'isIncluded', (path: string) => boolean>,
  { onProgress, projectFolders = [] }: VerifySettings,
): Promise<Problem[]> {
  let done = 0;
  const [batches, entries] = await Promise.all([
    scanFiles(site, paths, (count) => onProgress?.((done += count), paths.length)),
    searchEntries(site),
  ]);
  const map = new SiteMap(site, batches);
  const inSearch = Array.isArray(entries)
    ? deadSearchEntries(
        entries.filter(({ href }) => isIncluded(splitTarget(targetOf(href, '.') ?? href)[0])),
        map,
      )
    : [entries];
  const occurrences = [
    ...batches.flatMap((batch) => [...batch.problems, ...brokenReferences(batch, map, site)]),
    ...inSearch,
    ...[...emptyFolders(site, isInFolders), ...checkRecordedFiles(site, isIncluded)].filter(({ page }) =>
      isInFolders(page),
    ),
  ];
  const attribution = new Attribution(site, projectFolders);
  return occurrences
    .filter((occurrence) => !isMissingIndexPage(occurrence))
    .sort((a, b) => compareText(a.page, b.page))
    .flatMap((occurrence) => attribution.problemOf(occurrence) ?? []);
}

function openBaseline({ baseline, bless = false }: VerifySettings, isPartial: boolean): Baseline | undefined {
  if (baseline === undefined) return undefined;
  if (bless && isPartial)
    throw new UsageError('a baseline is for the whole site, so it cannot be blessed with --only');
  return new Baseline(baseline, 'verify', bless);
}

function notesOn(site: Site, obsoleteEntries: number): string[] {
  const notes: string[] = [];
  const olderIndex = olderSearchIndex(site);
  if (olderIndex !== undefined)
    notes.push(`${olderIndex} is the search index of an older rustdoc, so its entries were not checked`);
  if (obsoleteEntries > 0) {
    const entries = counted(
      obsoleteEntries,
      'entry of the baseline matches',
      'entries of the baseline match',
    );
    notes.push(`${entries} no problem any more; --bless updates the file`);
  }
  return notes;
}

function folderFilter(site: Site, folders: readonly string[] = []): (path: string) => boolean {
  const prefixes = folders.map((folder) => {
    if (!site.hasFolder(folder)) throw new UsageError(`the site has no folder ${folder}`);
    const prefix = posix.join('/', folder.replaceAll('\\', '/'), '/').slice(1);
    if (!site.files().some((path) => path.startsWith(prefix) && isScannable(path)))
      throw new UsageError(`the folder ${folder} of the site holds no page to verify`);
    return prefix;
  });
  return (path) => prefixes.length === 0 || prefixes.some((prefix) => path.startsWith(prefix));
}

async function searchEntries(site: Site): Promise<EntryLink[] | Problem> {
  try {
    if (olderSearchIndex(site) !== undefined) return [];
    if (!hasSearchIndex(site)) return offersSearch(site) ? MISSING_INDEX : [];
    const search = await openSearch(site);
    return await (search.links?.() ?? search.entries());
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
    return { kind: 'unreadable-file', page: 'search.index', target: error.file, detail: error.reason };
  }
}

/** Whichever run writes the list of crates writes the index too. The search script then asks for it by name. */
function offersSearch(site: Site): boolean {
  const hasScript = site.list('static.files').some((name) => /^search-.*\.js$/.test(name));
  return hasScript && site.list('').some((name) => /^crates.*\.js$/.test(name));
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
