// Lists a crate's files: a page for every item, redirects from where items are defined, and source pages.
import { append } from '../../../../platform/grouping.js';
import { compareText } from '../../../../platform/order.js';
import { isHidden } from '../../../model/attributes.js';
import type { Catalog } from '../../../model/catalog.js';
import type { ItemKind } from '../../../model/ids.js';
import type { Item, ModuleItem } from '../../../model/items.js';
import { CrateContext } from '../context/crate-context.js';
import { pageFile } from '../context/kinds.js';
import type { HtmlOptions } from '../context/options.js';
import type { SiteFile } from './output.js';
import { allItemsPage } from './all-items.js';
import { examplesHelpPage } from './examples-help.js';
import { itemPage } from './item-page.js';
import { suffixed } from './layout.js';
import { redirectPage } from './redirect.js';
import { sourcePage } from './source-page.js';
import { listedItems } from '../sections/module-items.js';
import { EXAMPLES_HELP_PAGE, exampleSourcePath } from '../sections/scraped-examples.js';

/** Nothing is rendered until a file's `render` is called. */
export function crateFiles(catalog: Catalog, options: HtmlOptions): SiteFile[] {
  const context = new CrateContext(catalog, options);
  const { root, name } = catalog.crate;
  const listing: Listing = { context, files: new Map(), redirects: new Map() };
  listModule(root, [], listing);
  add(listing, `${name}/all.html`, 'page', () => allItemsPage(context.folder([name])));
  listRedirects(listing);
  listSources(listing);
  listExamples(listing);
  return [...listing.files.values()];
}

interface Listing {
  readonly context: CrateContext;
  readonly files: Map<string, SiteFile>;
  /** Maps the site path of each redirect to the site path of its target. */
  readonly redirects: Map<string, string>;
}

function add(
  { files }: Listing,
  path: string,
  category: SiteFile['category'],
  render: SiteFile['render'],
): void {
  files.set(path, { path, category, render });
}

/** `around` holds the ancestor modules. A stripped module gets only redirects, and a hidden one none for its own index. */
function listModule(module: ModuleItem, around: readonly ModuleItem[], listing: Listing): void {
  const modules = [...around, module].slice(1);
  const path = [listing.context.crate.name, ...modules.map(({ name }) => name)];
  const stripped = modules.some((each) => each.stripped);
  const { context } = listing;
  const hidden = stripped && !context.options.documentHidden && modules.some(isHidden);
  const folder = path.join('/');
  if (!hidden) listPage(module, path, `${folder}/index.html`, stripped, listing);
  if (!stripped) {
    const file = suffixed(`${folder}/sidebar-items`, 'js', context.options);
    add(listing, file, 'data', () => sidebarItems(module, context.options));
  }
  for (const item of module.items) {
    if (!hasPage(item)) continue;
    if (item.kind === 'mod') listModule(item, [...around, module], listing);
    else
      listPage(
        item,
        path,
        `${folder}/${pageFile(item.kind, item.name)}`,
        stripped || item.stripped === true,
        listing,
      );
  }
}

function hasPage(item: Item): boolean {
  return item.kind !== 'import' && item.kind !== 'externcrate' && item.name !== '_';
}

function listPage(
  item: Item,
  folder: readonly string[],
  file: string,
  stripped: boolean,
  listing: Listing,
): void {
  const { context, redirects } = listing;
  if (!stripped) {
    add(listing, file, 'page', () => itemPage(item, context.folder(folder)));
  } else {
    const place = context.catalog.placeOf(item.id);
    if (!place?.item) return;
    redirects.set(
      file,
      [...place.path.slice(0, -1), pageFile(place.kind, place.path.at(-1) ?? '')].join('/'),
    );
  }
  // Old links have a `!` in the name of a macro's page.
  if (item.kind === 'macro') redirects.set(file.replace(/\.html$/, '!.html'), file);
}

function listRedirects(listing: Listing): void {
  const { crate, options } = listing.context;
  const redirects = [...listing.redirects].filter(([from]) => !listing.files.has(from));
  if (!options.redirectMap) {
    for (const [from, to] of redirects)
      add(listing, from, 'redirect', () => redirectPage(redirectUrl(from, to)));
  } else if (redirects.length > 0) {
    add(listing, `${crate.name}/redirect-map.json`, 'data', () =>
      JSON.stringify(Object.fromEntries(redirects)),
    );
  }
}

function redirectUrl(from: string, to: string): string {
  return from.endsWith('!.html')
    ? to.slice(to.lastIndexOf('/') + 1)
    : '../'.repeat(from.split('/').length - 1) + to;
}

function listSources(listing: Listing): void {
  const { context } = listing;
  const { key, name, sources } = context.crate;
  for (const source of sources) {
    const page = context.sourcePageOf(key, source.file);
    if (page === undefined) continue;
    const path = `src/${name}/${page}.html`;
    add(listing, path, 'source', () => sourcePage(source, context.folder(path.split('/').slice(0, -1))));
  }
}

function listExamples(listing: Listing): void {
  const { context, files } = listing;
  const { name, examples } = context.crate;
  if (!examples) return;
  add(listing, `${name}/${EXAMPLES_HELP_PAGE}`, 'page', () => examplesHelpPage(context.folder([name])));
  for (const example of context.showsSource ? examples : []) {
    const path = exampleSourcePath(example);
    if (!files.has(path))
      add(listing, path, 'source', () => sourcePage(example, context.folder(path.split('/').slice(0, -1))));
  }
}

/** The names in a module by kind, from which the pages' script lists an item's siblings. */
function sidebarItems(module: ModuleItem, options: HtmlOptions): string {
  const names = new Map<ItemKind, string[]>();
  for (const item of listedItems(module)) if (item.kind !== 'import') append(names, item.kind, item.name);
  if (!options.sortModulesByAppearance) for (const list of names.values()) list.sort(compareText);
  const byKind = Object.fromEntries([...names].sort(([a], [b]) => compareText(a, b)));
  return `window.SIDEBAR_ITEMS = ${JSON.stringify(byKind)};`;
}
