// Stores a search in the URL, and its remaining state in the history entry.

export interface SearchRequest {
  readonly query: string;
  /** Empty for all crates. */
  readonly crate: string;
}

export interface EntryState {
  readonly tab?: number;
  /** True once this search has jumped to its only result, so that going back does not jump again. */
  readonly followed?: boolean;
}

const PARAMETERS = ['search', 'filter-crate', 'go_to_first'];

export function requestInUrl(): SearchRequest | undefined {
  const parameters = new URLSearchParams(location.search);
  const query = parameters.get('search');
  return query === null ? undefined : { query, crate: parameters.get('filter-crate') ?? '' };
}

export function urlAsksForFirstResult(): boolean {
  return new URLSearchParams(location.search).get('go_to_first') === 'true';
}

/** One visit to the search is one entry, however much the reader types. */
export function recordSearch(request: SearchRequest, state: EntryState): void {
  if (requestInUrl()) history.replaceState(state, '', searchUrl(request));
  else history.pushState(state, '', searchUrl(request));
}

export function recordPage(fragment: string): void {
  history.pushState(null, '', urlWith([]) + fragment);
}

export function entryState(): EntryState {
  return history.state ?? {};
}

export function updateEntry(change: EntryState): void {
  history.replaceState({ ...entryState(), ...change }, '');
}

export function searchUrl({ query, crate }: SearchRequest): string {
  const filter = crate ? [`filter-crate=${encodeURIComponent(crate)}`] : [];
  return urlWith([`search=${encodeURIComponent(query)}`, ...filter]);
}

/** Preserves unrelated query parameters, which the host may need. */
function urlWith(parameters: readonly string[]): string {
  const others = new URLSearchParams(location.search);
  for (const name of PARAMETERS) others.delete(name);
  const query = [others.toString(), ...parameters].filter(Boolean).join('&');
  return location.href.replace(/[?#].*/s, '') + (query && `?${query}`);
}
