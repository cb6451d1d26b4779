// Sorts the pages of two sites into those that differ, those that may look different, and the rest.
import { UsageError } from '../../../platform/errors.js';
import { shortHash } from '../../../platform/hash.js';
import { lazy } from '../../../platform/lazy.js';
import { compareText } from '../../../platform/order.js';
import { isRedirect } from '../../redirect-page.js';
import { matchesWildcards } from '../../../platform/glob.js';
import type { Status } from '../findings/kind.js';
import type { Counts, FileChange, NoiseKind } from '../model/result.js';
import { implListMarkup, isImplList, maskPage, withoutSoftBreaks, withSortedSets } from './noise.js';
import { isAsset, type Side, type Sides } from './side.js';

export interface PageComparison {
  /** Added, removed, or with other HTML. */
  readonly edited: readonly EditedPage[];
  /** With the same HTML, but loading a file that changed. */
  readonly withChangedAssets: readonly ComparedPage[];
  /** Neither their HTML nor any file that they load has changed. */
  readonly same: readonly string[];
  readonly counts: Omit<Counts, 'rendered'>;
}

export interface ComparedPage {
  readonly path: string;
  readonly assets: ChangedAssets;
}

export interface EditedPage extends ComparedPage {
  readonly status: Status;
}

export interface ChangedAssets {
  readonly names: readonly string[];
  /** A hash of their contents on both sides. Empty when none changed. */
  readonly digest: string;
}

export const NO_ASSETS: ChangedAssets = { names: [], digest: '' };

const STYLESHEET_LINK = /<link rel="stylesheet" href="[^"]*">/g;
const NOISE_KINDS: readonly NoiseKind[] = ['hashes', 'versions', 'sourceLines'];

export function comparePages(
  sides: Sides,
  files: readonly FileChange[],
  ignore: readonly string[],
  onPage?: (done: number, total: number) => void,
): PageComparison {
  const { base, head } = sides;
  const all = [...new Set([...base.pages(), ...head.pages()])].sort(compareText);
  const paths = all.filter((path) => !isIgnored(path, ignore));
  if (paths.length === 0)
    throw new UsageError(`every page is ignored (by ${ignore.join(', ')}), so there is nothing to compare`);
  const mayLoadChanged = assetFilter(files);
  const edited: EditedPage[] = [];
  const withChangedAssets: ComparedPage[] = [];
  const same: string[] = [];
  const identical: string[] = [];
  const noise = { hashes: 0, versions: 0, sourceLines: 0 };
  let noisy = 0;
  for (const [done, path] of paths.entries()) {
    onPage?.(done, paths.length);
    if (!base.files.has(path) || !head.files.has(path)) {
      edited.push({ path, status: head.files.has(path) ? 'added' : 'removed', assets: NO_ASSETS });
      continue;
    }
    if (base.isIdentical(head, path) && !mayLoadChanged(() => head.bytes(path))) {
      identical.push(path);
      continue;
    }
    const [before, after] = [base.text(path), head.text(path)];
    const { isSame, differingNoise } = compareHtml(before, after);
    const needsScan =
      mayLoadChanged(() => after) ||
      differingNoise.includes('hashes') ||
      stylesheets(before) !== stylesheets(after);
    const assets = needsScan ? changedAssets(sides, path) : NO_ASSETS;
    if (!isSame) edited.push({ path, status: 'changed', assets });
    else if (assets.names.length > 0) withChangedAssets.push({ path, assets });
    else if (!isRedirect(after)) same.push(path);
    const kinds = isSame ? differingNoise : [];
    for (const kind of kinds) noise[kind]++;
    if (kinds.length > 0) noisy++;
  }
  // Only rendering asks for these, and telling a redirect takes reading the page.
  const allSame = lazy(() =>
    [...same, ...identical.filter((path) => !isRedirect(head.text(path)))].sort(compareText),
  );
  return {
    edited,
    withChangedAssets,
    get same() {
      return allSame();
    },
    counts: { pages: paths.length, ignored: all.length - paths.length, noisy, noise },
  };
}

export function isIgnored(path: string, ignore: readonly string[]): boolean {
  return ignore.some((pattern) => matchesWildcards(path, pattern));
}

/** The page's HTML as it is compared; empty when the side has no such page. */
export function comparableHtml(side: Side, path: string): string {
  return side.files.has(path) ? maskPage(side.text(path)).text : '';
}

export function changedAssets({ base, head }: Sides, page: string): ChangedAssets {
  const [before, after] = [base.assetsOf(page), head.assetsOf(page)];
  const all = [...new Set([...after.keys(), ...before.keys()])];
  const changed = all.filter(
    (name) => before.get(name) !== after.get(name) && !hasSameImplementors({ base, head }, name),
  );
  const isReordered = [...before.keys()].join() !== [...after.keys()].join();
  const names = changed.length === 0 && isReordered ? all.filter((name) => name.endsWith('.css')) : changed;
  if (names.length === 0) return NO_ASSETS;
  return { names, digest: shortHash(names.map((name) => `${before.get(name)} ${after.get(name)}`).join()) };
}

/** A trait's script lists implementors in the order of the source, and its page shows them sorted. */
function hasSameImplementors({ base, head }: Sides, path: string): boolean {
  if (!isImplList(path) || path.includes('type.impl/') || !base.files.has(path) || !head.files.has(path))
    return false;
  const [before, after] = [base, head].map((side) => implListMarkup(path, side.text(path)).sort().join());
  return before === after;
}

function compareHtml(before: string, after: string): { isSame: boolean; differingNoise: NoiseKind[] } {
  if (before === after) return { isSame: true, differingNoise: [] };
  const [base, head] = [maskPage(before), maskPage(after)];
  return {
    isSame: withoutSoftBreaks(withSortedSets(base.text)) === withoutSoftBreaks(withSortedSets(head.text)),
    differingNoise: NOISE_KINDS.filter((kind) => base.noise[kind] !== head.noise[kind]),
  };
}

function stylesheets(html: string): string | undefined {
  return html.match(STYLESHEET_LINK)?.join();
}

/** Spares most pages a scan when only lists of impls changed, as they do with many edits of the source. */
function assetFilter(files: readonly FileChange[]): (page: () => string | Buffer) => boolean {
  const assets = files.map(({ path }) => path).filter(isAsset);
  if (assets.length === 0) return () => false;
  if (assets.some((path) => !isImplList(path))) return () => true;
  return (page) => {
    const html = page();
    return html.includes('.impl/') || html.includes('implementors/');
  };
}
