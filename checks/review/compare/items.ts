// Says what happened to the documented items: added, removed, moved, or with another signature or text.
import { posix } from 'node:path';
import { append } from '../../../platform/grouping.js';
import { compareText } from '../../../platform/order.js';
import { diffLines } from '../../report/text-diff.js';
import type { ItemChange } from '../findings/items.js';
import { OWN_ITEM, type PageItem, pageItems } from './page-items.js';
import type { EditedPage } from './pages.js';
import type { Side, Sides } from './side.js';

type Items = ReadonlyMap<string, PageItem>;

interface ItemPage {
  readonly path: string;
  readonly own: PageItem;
  readonly items: Items;
}

export function compareItems({ base, head }: Sides, pages: readonly EditedPage[]): ItemChange[] {
  const changes: ItemChange[][] = [];
  const removedPages: ItemPage[] = [];
  const addedPages = new Map<string, ItemPage>();
  for (const { path } of pages) {
    const [before, after] = [itemPage(base, path), itemPage(head, path)];
    if (before && after) changes.push(changesOnPage(path, before.items, after.items));
    else if (before) removedPages.push(before);
    else if (after) addedPages.set(path, after);
  }
  const newPlaceOf = placeFinder(addedPages);
  for (const before of removedPages) {
    const redirect = head.files.has(before.path) ? head.scan(before.path).redirect : undefined;
    const after = newPlaceOf(before, redirect);
    if (after) {
      addedPages.delete(after.path);
      const { name, source } = after.own;
      changes.push([{ status: 'moved', item: name, page: after.path, before: before.own.name, source }]);
      changes.push(changesOnPage(after.path, withoutPaths(before), withoutPaths(after)));
    } else changes.push([removed(before.path, before.own)]);
  }
  return [...changes.flat(), ...Array.from(addedPages.values(), ({ path, own }) => added(path, own))];
}

function itemPage(side: Side, path: string): ItemPage | undefined {
  const items = side.files.has(path) ? pageItems(path, side.text(path)) : undefined;
  const own = items?.get(OWN_ITEM);
  return items && own && { path, own, items };
}

/**
 * An old page went to the first new page of the same name that has its signature or its docs, or that it redirects to.
 * Failing that, it went where it redirects to. The caller deletes each page that it takes from `addedPages`.
 */
function placeFinder(
  addedPages: ReadonlyMap<string, ItemPage>,
): (before: ItemPage, redirect?: string) => ItemPage | undefined {
  const keysOf = ({ path, own }: ItemPage): string[] =>
    [`signature ${own.signature}`, `docs ${own.docs}`].map((content) => `${fileNameOf(path)}/${content}`);
  const stacks = new Map<string, ItemPage[]>();
  for (const page of [...addedPages.values()].reverse())
    for (const key of keysOf(page)) append(stacks, key, page);
  const firstWith = (key: string): ItemPage[] => {
    const stack = stacks.get(key) ?? [];
    while (stack.length > 0 && !addedPages.has(stack.at(-1)?.path ?? '')) stack.pop();
    return stack.slice(-1);
  };
  return (before, redirect = '') => {
    const target = addedPages.get(redirect);
    const candidates = keysOf(before).flatMap(firstWith);
    if (target && fileNameOf(target.path) === fileNameOf(before.path)) candidates.push(target);
    return candidates.sort((a, b) => compareText(a.path, b.path))[0] ?? target;
  };
}

function fileNameOf(path: string): string {
  return posix.basename(path.replace(/\/index\.html$/, ''));
}

function withoutPaths({ own, items }: ItemPage): Items {
  const path = own.name.slice(own.name.indexOf(' '));
  return new Map(Array.from(items, ([key, item]) => [key.replace(path, ''), item]));
}

/** The members of an added or removed impl are not listed one by one. */
function changesOnPage(page: string, before: Items, after: Items): ItemChange[] {
  const isListed = ({ owner }: PageItem, others: Items): boolean => owner === undefined || others.has(owner);
  const lost = [...before].filter(([key, item]) => !after.has(key) && isListed(item, after));
  return [
    ...lost.map(([, item]) => removed(page, item)),
    ...[...after].flatMap(([key, item]) => {
      const old = before.get(key);
      if (old) return edits(page, old, item);
      return isListed(item, before) ? [added(page, item)] : [];
    }),
  ];
}

function edits(page: string, before: PageItem, after: PageItem): ItemChange[] {
  return (['signature', 'docs'] as const)
    .filter((part) => before[part] !== after[part])
    .map((part) => ({
      status: part,
      item: after.name,
      page,
      ...(part === 'signature' && { before: before.signature, after: after.signature }),
      lines: diffLines({ expected: before[part], actual: after[part] }),
      source: after.source,
    }));
}

function added(page: string, { name, signature, source }: PageItem): ItemChange {
  return { status: 'added', item: name, page, after: signature, source };
}

function removed(page: string, { name, signature }: PageItem): ItemChange {
  return { status: 'removed', item: name, page, before: signature };
}
