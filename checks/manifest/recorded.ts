// Compares a site with the list of files that our generator recorded in `.site/manifest/`.
import { FileError } from '../../platform/errors.js';
import { sha256 } from '../../platform/hash.js';
import { checkVersion, isRecord, parseJson } from '../../platform/json.js';
import type { Problem } from '../links/problem.js';
import type { Site } from '../site.js';

const FOLDER = '.site/manifest';
const VERSION = 1;

interface RecordedFile {
  readonly path: string;
  readonly category: string;
  readonly sha256: unknown;
}

/** True for the metadata files of generators and web hosts, such as `.site/`, `.lock` and `.nojekyll`. */
export function isBookkeeping(path: string): boolean {
  return path.startsWith('.');
}

/** Finds nothing in a site without a record, such as rustdoc's. */
export function checkRecordedFiles(
  site: Site,
  isIncluded: (path: string) => boolean = () => true,
): Problem[] {
  const { files, problems } = recordedFiles(site);
  if (files.length === 0 || problems.length > 0) return problems;
  const present = new Set(site.files());
  const recorded = new Set(files.map(({ path }) => path));
  // `--output-format json` writes beside the pages, and is no part of the site.
  const isCrateJson = (path: string): boolean =>
    /^[^/]+\.json$/.test(path) && recorded.has(path.replace(/\.json$/, '/all.html'));
  const problem = (kind: Problem['kind'], path: string): Problem => ({ kind, page: path, target: path });
  const problemsOf = (file: RecordedFile): Problem[] => {
    if (!present.has(file.path)) return [problem('missing-file', file.path)];
    return sha256(site.bytes(file.path)) === file.sha256 ? [] : [problem('changed-file', file.path)];
  };
  return [
    ...files.filter(({ path }) => isIncluded(path)).flatMap(problemsOf),
    ...[...present]
      .filter((path) => !recorded.has(path) && !isBookkeeping(path) && !isCrateJson(path))
      .map((path) => problem('extra-file', path)),
  ];
}

export function recordedFiles(site: Site): { files: RecordedFile[]; problems: Problem[] } {
  const files: RecordedFile[] = [];
  const problems: Problem[] = [];
  for (const page of site
    .list(FOLDER)
    .filter((name) => name.endsWith('.json'))
    .map((name) => `${FOLDER}/${name}`)) {
    try {
      const record = checkVersion(parseJson(site.text(page), page), page, 'site manifest', VERSION);
      if (record.complete === false)
        problems.push({ kind: 'unfinished-site', page, target: page, detail: 'generate the site again' });
      for (const entry of Array.isArray(record.files) ? record.files.filter(isRecord) : []) {
        const { path, category } = entry;
        if (typeof path === 'string' && typeof category === 'string')
          files.push({ path, category, sha256: entry.sha256 });
      }
    } catch (error) {
      if (!(error instanceof FileError)) throw error;
      problems.push({ kind: 'unreadable-file', page, target: page, detail: error.reason });
    }
  }
  return { files, problems };
}
