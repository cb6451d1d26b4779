// The sites that a test reads without building them: the one of `--site`, and the project's own docs.
import type { PackageDocs, PackageSite } from '../fixture/package-header.js';
import type { TestOptions } from '../fixture/test-file.js';
import { folderSite, type Site } from '../site.js';

/** Each is opened once in a worker, so that its tests share the search index and the pages that are loaded. */
const opened = new Map<string, Site>();
/** `--watch` builds into a new folder after every change. */
const MAX_OPENED = 16;

/** `packageName` is that of the test's `//@ package`, if it has one. */
export function givenDocs(packageName: string | undefined, options: TestOptions): PackageDocs | undefined {
  if (packageName !== undefined) return options.packages?.get(packageName);
  return options.site === undefined ? undefined : { folder: options.site, crate: options.crateName };
}

export function openGivenSite({ folder, jsonFolder }: PackageSite): Site {
  const key = `${folder}\0${jsonFolder}`;
  const known = opened.get(key);
  if (known) return known;
  const pages = folderSite(folder);
  const site = jsonFolder === undefined ? pages : withJson(pages, folderSite(jsonFolder));
  if (opened.size === MAX_OPENED) opened.clear();
  opened.set(key, site);
  return site;
}

/** The JSON can be read, but is not listed: a check of the site's files must not depend on which other tests run. */
function withJson(pages: Site, json: Site): Site {
  const holderOf = (path: string): Site => (/^[^/]+\.json$/.test(path) && json.hasFile(path) ? json : pages);
  return {
    ...pages,
    hasFile: (path) => holderOf(path).hasFile(path),
    bytes: (path) => holderOf(path).bytes(path),
    text: (path) => holderOf(path).text(path),
  };
}
