// Finds the files of the head in which `verify` may find something that it does not find in the base.
import { posix } from 'node:path';
import { FileError } from '../../../platform/errors.js';
import { isImplScript, isScannable } from '../../links/file-scan.js';
import { splitTarget, targetOf } from '../../links/target.js';
import { hasSearchIndex, openSearch } from '../../search/open.js';
import { isSearchIndex, isSourcePage, type Side, type Sides } from './side.js';

/** Beyond this share of changed files, finding the scope saves less than it costs. */
const MAX_CHANGED_SHARE = 0.3;
const MAX_CHANGED_SOURCES = 20;

/**
 * A file that is the same on both sides has the same problems, unless something that it may refer to was taken away.
 * Undefined when every file must be verified.
 */
export async function filesToVerify(sides: Sides): Promise<ReadonlySet<string> | undefined> {
  const { base, head } = sides;
  if ([...base.files].some((path) => !head.files.has(path) && !isSearchIndex(path))) return undefined;
  const changed = [...head.files].filter((path) => !base.isIdentical(head, path));
  const scannable = changed.filter(isScannable);
  if (scannable.length > head.files.size * MAX_CHANGED_SHARE) return undefined;
  const edited = scannable.filter((path) => base.files.has(path));
  if (edited.some((path) => !isSourcePage(path) && mayBreakReferences(sides, path))) return undefined;

  // A source page loses anchors with its lines, and it tells whose fault a problem on another page is.
  const sources = [...new Set(edited.filter(isSourcePage).map((path) => posix.basename(path)))];
  if (sources.length > MAX_CHANGED_SOURCES || sources.some((name) => /[^\w.-]/.test(name))) return undefined;
  const targets = changed.some(isSearchIndex) ? await pagesOfNewEntries(sides) : [];
  if (!targets) return undefined;
  const linking =
    sources.length === 0 ? [] : [...head.files].filter((path) => mentionsAny(head, path, sources));
  return new Set([...changed, ...linking, ...targets]);
}

/** A page also has the anchors of the impl scripts that it loads. */
function mayBreakReferences({ base, head }: Sides, path: string): boolean {
  const [before, after] = [base.scan(path), head.scan(path)];
  const loaded = new Set(after.loads);
  return (
    before.redirect !== after.redirect ||
    [...before.ids].some((id) => !after.ids.has(id)) ||
    before.loads.some((file) => isImplScript(file) && !loaded.has(file))
  );
}

function mentionsAny(side: Side, path: string, names: readonly string[]): boolean {
  if (!isScannable(path)) return false;
  const bytes = side.bytes(path);
  // A file with zero bytes may be UTF-16, in which no name would be found.
  return bytes.subarray(0, 64).includes(0) || names.some((name) => bytes.includes(name));
}

/** The pages, present or not, of the search entries that only the head has. Undefined when an index cannot be read. */
async function pagesOfNewEntries({ base, head }: Sides): Promise<string[] | undefined> {
  const linksOf = async ({ site }: Side): Promise<string[]> => {
    const search = hasSearchIndex(site) ? await openSearch(site) : undefined;
    return ((await (search?.links?.() ?? search?.entries())) ?? []).map(({ href }) => href);
  };
  try {
    const known = new Set(await linksOf(base));
    return (await linksOf(head))
      .filter((href) => !known.has(href))
      .map((href) => splitTarget(targetOf(href, '.') ?? '')[0]);
  } catch (error) {
    if (error instanceof FileError) return undefined;
    throw error;
  }
}
