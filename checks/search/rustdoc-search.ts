// Drives the search scripts of a site that rustdoc 1.95 generated, through the entry points that they offer to Node.
import { FileError } from '../../platform/errors.js';
import type { Site } from '../site.js';
import { rustdocEntries, rustdocLinks, type RustdocIndex, type RustdocRow } from './rustdoc-entries.js';
import { withIndexErrors, SiteScripts } from './scripts.js';
import {
  type Answer,
  backquoted,
  displayFields,
  kindName,
  type Result,
  type SiteSearch,
  type Tab,
} from './search.js';

// The parts of the scripts' interface that we use.
interface Started {
  readonly docSearch: RustdocIndex & {
    execQuery(query: Query, filterCrate: string | null, currentCrate?: string): Promise<Tabs>;
  };
  readonly DocSearch: { parseQuery(query: string): Query };
}

interface Query {
  readonly error: readonly string[] | null;
  readonly correction: string | null;
  readonly proposeCorrectionFrom: string | null;
  readonly proposeCorrectionTo: string | null;
}

type Tabs = Readonly<Record<Tab, AsyncIterable<Found>>> & { readonly query: Query };

interface Found {
  readonly item: RustdocRow;
  readonly href: string;
  readonly desc: Promise<string | null>;
  readonly alias?: string;
  readonly displayTypeSignature: Promise<{
    readonly type: readonly string[];
    readonly whereClause: ReadonlyMap<string, readonly string[]>;
    readonly mappedNames: ReadonlyMap<string, string>;
  }> | null;
}

/** The functions that the index's files call, by name. */
type Callbacks = Readonly<Record<string, unknown>>;

export async function rustdocSearch(site: Site, rootFile: string): Promise<SiteSearch> {
  const scripts = new SiteScripts(site);
  const exportsOf = <T>(name: string): T => {
    const exports = {};
    const variables = { exports, module: { exports }, nonnull: (value: unknown) => value };
    return scripts.run<T>(scripts.staticScript(name), variables, 'module.exports');
  };
  const { Stringdex, RoaringBitmap } = exportsOf<Callbacks>('stringdex');
  const { initSearch } = exportsOf<{ initSearch?: (...args: unknown[]) => Promise<Started> }>('search');
  if (!initSearch || !Stringdex) {
    throw new FileError(
      rootFile,
      "this version of rustdoc's search is unknown; docproof knows that of rustdoc 1.95",
    );
  }

  // The scripts wait forever for a file that fails to load, so a load error rejects the current call directly.
  let fail: (error: unknown) => void = () => undefined;
  const guarded = <T>(work: () => Promise<T>): Promise<T> =>
    withIndexErrors(
      () =>
        new Promise<T>((resolve, reject) => {
          fail = reject;
          work().then(resolve, reject);
        }),
    );
  let callbacks: Callbacks = {};
  const load = (path: string): void => {
    try {
      scripts.run(path, callbacks);
    } catch (error) {
      fail(error);
    }
  };
  const { docSearch, DocSearch } = await guarded(() =>
    initSearch(Stringdex, RoaringBitmap, {
      loadRoot(given: Callbacks): void {
        callbacks = given;
        load(rootFile);
      },
      loadTreeByHash: (hash: string) => load(`search.index/${hash}.js`),
      loadDataByNameAndHash: (column: string, hash: string) => load(`search.index/${column}/${hash}.js`),
    }),
  );
  return {
    run: (query, { filterCrate = null, currentCrate } = {}) =>
      guarded(async () =>
        answer(await docSearch.execQuery(DocSearch.parseQuery(query), filterCrate, currentCrate)),
      ),
    parse: (text) => parsed(DocSearch.parseQuery(text)),
    entries: () => guarded(() => rustdocEntries(docSearch)),
    links: () => guarded(() => rustdocLinks(docSearch)),
  };
}

async function answer(tabs: Tabs): Promise<Answer> {
  const tab = async (name: Tab): Promise<Result[]> => {
    const results: Result[] = [];
    for await (const found of tabs[name]) results.push(await resultOf(found));
    return results;
  };
  const lists = {
    others: await tab('others'),
    in_args: await tab('in_args'),
    returned: await tab('returned'),
  };
  // Corrections are known only once the lists have been read.
  const { error, correction, proposeCorrectionFrom, proposeCorrectionTo } = tabs.query;
  return {
    ...lists,
    error: error && lists.others.length === 0 ? backquoted(error) : undefined,
    correction: correction ?? undefined,
    proposeCorrectionFrom: proposeCorrectionFrom ?? undefined,
    proposeCorrectionTo: proposeCorrectionTo ?? undefined,
  };
}

async function resultOf({ item, href, desc, alias, displayTypeSignature }: Found): Promise<Result> {
  const signature = await displayTypeSignature;
  return {
    crate: item.crate,
    kind: kindName(item.ty),
    path: item.parent ? `${item.modulePath}::${item.parent.name}` : item.modulePath,
    exactPath: item.exactModulePath,
    name: item.name,
    href: href.replace(/^\.\.\//, ''),
    desc: (await desc) ?? '',
    alias,
    ...(signature && displayFields(signature.type, signature.whereClause, signature.mappedNames)),
  };
}

/** As plain data, with each `Map` of bindings as a list of pairs. */
function parsed(query: Query): Record<string, unknown> {
  const plain: Record<string, unknown> = JSON.parse(
    JSON.stringify(query, (key, value: Iterable<unknown>) => {
      if (key === 'bindingName') return undefined;
      return key === 'bindings' ? [...value] : value;
    }),
  );
  return { ...plain, error: query.error && backquoted(query.error) };
}
