// The search engine: parses a query, finds candidates by name or by type, and ranks them. It does not use the DOM.
import type { SearchEngine, SearchResults, SearchRow, SearchScope } from './api.js';
import { dumpIndex } from './dump.js';
import { findByAlias, findByName, loadNameSearch } from './find-names.js';
import { findBySignature } from './find-signatures.js';
import { parseQuery } from './parse-query.js';
import { lastSegment, passesFilter, type Element, type Query } from './query.js';
import { rank, type Candidate, type Hit, type Preferences } from './rank.js';
import { IndexReader, type LoadShard } from './read-index.js';
import { hasArguments, resolveTypes } from './resolve-types.js';
import { rowOf } from './rows.js';

/** A query whose first shards have loaded. */
type Search = (scope: SearchScope) => SearchResults;

export function createEngine(load: LoadShard, suffix = ''): SearchEngine {
  let opened: IndexReader | undefined;
  let opening: Promise<IndexReader> | undefined;
  const open = async (): Promise<IndexReader> =>
    (opened ??= await (opening ??= IndexReader.open(load, suffix).finally(() => (opening = undefined))));
  // A page that opens with a search asks for it twice: see browser/search/head-start.ts.
  let latest: { text: string; search: Promise<Search> } | undefined;
  const prepareOnce = (index: IndexReader, text: string): Promise<Search> => {
    if (latest?.text !== text) {
      latest = { text, search: prepare(index, parseQuery(text)) };
      latest.search.catch(() => (latest = undefined));
    }
    return latest.search;
  };
  return {
    crates: async () => (await open()).root.crates,
    search: async (text, scope = {}) => (await prepareOnce(await open(), text))(scope),
    describe: async (rows) =>
      (await open()).rows(
        'desc',
        rows.map(({ id }) => id),
      ),
    parse: parseQuery,
    dump: async () => dumpIndex(await open()),
  };
}

async function prepare(index: IndexReader, query: Query): Promise<Search> {
  const [name] = !query.hasArrow && query.inputs.length === 1 ? query.inputs : [];
  const isEmpty = query.inputs.length + query.outputs.length === 0;
  // Every row needs the paths, so they load together with the rest.
  const [byName, types, aliased] = await Promise.all([
    name && loadNameSearch(index, name, query.quoted || hasArguments(name)),
    isEmpty ? resolveTypes(query, []) : index.all('type').then((rows) => resolveTypes(query, rows)),
    findByAlias(index, query.text),
    index.all('path'),
  ]);
  const error = query.error ?? types.error;
  const rows = async (batches: AsyncIterable<Candidate[]>, preferences: Preferences): Promise<SearchRow[]> =>
    (await rank(index, batches, preferences)).map(toRow);
  const byType = !name && !isEmpty && !error;
  const typeMode = query.inputs.length === 0 ? 'return' : 'signature';
  return (scope) => ({
    mode: byType ? typeMode : 'name',
    error: aliased.length > 0 ? undefined : error,
    correction: types.correction,
    proposal: types.proposal,
    unknownType: types.unknown,
    async rows(tab) {
      if (tab === 'others') {
        if (byType) return rows(withFirst(aliased, findBySignature(index, types)), scope);
        if (!name || !byName || error) return rows(withFirst(aliased, []), scope);
        return rows(withFirst(aliased, findByName(byName)), {
          ...scope,
          ...namePreferences(name, query, aliased),
        });
      }
      if (!name || error) return [];
      const wanted = tab === 'in_args' ? types : { ...types, inputs: [], outputs: types.inputs };
      return rows(findBySignature(index, wanted), scope);
    },
  });
}

function namePreferences(element: Element, query: Query, aliased: readonly Candidate[]): Preferences {
  const typed = element.name.slice(element.name.length - lastSegment(element).length);
  const isAliased = (hit: Hit): boolean =>
    aliased.some(({ id, alias }) => id === hit.id && alias === hit.alias);
  const isQuoted = ({ alias, entry }: Hit): boolean =>
    (alias ?? entry.name).toLowerCase() === lastSegment(element);
  return {
    spelling: typed,
    admits: (hit) =>
      isAliased(hit) || (passesFilter(element.filter, hit.entry.kind) && (!query.quoted || isQuoted(hit))),
  };
}

/** Adds candidates to the first batch. */
async function* withFirst(
  first: Candidate[],
  batches: AsyncIterable<Candidate[]> | Iterable<Candidate[]>,
): AsyncGenerator<Candidate[]> {
  let waiting = first;
  for await (const batch of batches) {
    yield [...waiting, ...batch];
    waiting = [];
  }
  if (waiting.length > 0) yield waiting;
}

function toRow({ entry, alias, show }: Hit): SearchRow {
  return { ...rowOf(entry), alias, signature: show?.() };
}
