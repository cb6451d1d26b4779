// Detects which generator wrote a site's search index, and loads the site's own search scripts.
import { FileError } from '../../platform/errors.js';
import { memoized } from '../../platform/lazy.js';
import type { Site } from '../site.js';
import { docproofSearch } from './docproof-search.js';
import { rustdocSearch } from './rustdoc-search.js';
import type { SiteSearch } from './search.js';

const ROOT_FILE = /^root(.*)\.js$/s;
const KNOWN_FORMATS = 'docproof reads its own index and that of rustdoc 1.95';

/** Rejects with a `FileError` when the site has no index, or one in a format that we do not know. */
export const openSearch = memoized(start);

/** Whether the site has an index of any format. */
export function hasSearchIndex(site: Site): boolean {
  return rootFile(site) !== undefined || singleFileIndex(site) !== undefined;
}

/** The name of the site's index, when it has only the single file that older releases of rustdoc write. */
export function olderSearchIndex(site: Site): string | undefined {
  return rootFile(site) === undefined ? singleFileIndex(site) : undefined;
}

async function start(site: Site): Promise<SiteSearch> {
  const name = rootFile(site);
  if (name === undefined) {
    const old = singleFileIndex(site);
    if (old)
      throw new FileError(old, `this is the single-file search index of an older rustdoc; ${KNOWN_FORMATS}`);
    throw new FileError(
      'search.index',
      'the site has no search index; a site is the folder that holds static.files/',
    );
  }
  const path = `search.index/${name}`;
  const root = site.text(path);
  if (root.startsWith('docproofShard=')) return docproofSearch(site, ROOT_FILE.exec(name)?.[1] ?? '');
  if (root.startsWith('rr_(')) return rustdocSearch(site, path);
  throw new FileError(
    path,
    `unknown search index format, which starts with ${JSON.stringify(root.slice(0, 24))}; ${KNOWN_FORMATS}`,
  );
}

function rootFile(site: Site): string | undefined {
  return site.hasFile('search.index/root.js')
    ? 'root.js'
    : site.list('search.index').find((name) => ROOT_FILE.test(name));
}

function singleFileIndex(site: Site): string | undefined {
  return site.list('').find((name) => /^search-index.*\.js$/.test(name));
}
