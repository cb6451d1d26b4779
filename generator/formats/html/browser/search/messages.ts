// The messages that the search shows: examples, no results, errors and corrections.
import type { SearchResults } from '../../search/api.js';
import { element } from '../dom.js';
import { searchUrl } from './history.js';

const EXAMPLES = ['fn:new', '&str -> bool', 'Option<T>, (T -> U) -> Option<U>'];

export function exampleSearches(): HTMLElement {
  const links = EXAMPLES.map((query) =>
    element('li', {}, element('a', { href: searchUrl({ query, crate: '' }) }, query)),
  );
  return element(
    'div',
    { class: 'search-examples' },
    element('p', {}, 'Search by name, by kind or by type. For example:'),
    element('ul', {}, ...links),
  );
}

export function noResults(query: string): HTMLElement {
  const href = `https://doc.rust-lang.org/std/?search=${encodeURIComponent(query)}`;
  return element(
    'div',
    { class: 'search-failed' },
    element('p', { class: 'verdict' }, 'No results'),
    element(
      'p',
      {},
      'Try a shorter name, or the same search in ',
      element('a', { href }, 'the standard library'),
      '.',
    ),
  );
}

export function queryError(parts: readonly string[]): HTMLElement {
  const message = parts.map((part, index) => (index % 2 === 1 ? element('code', {}, part) : part));
  return element('h3', { class: 'error' }, 'Query parser error: "', ...message, '".');
}

export function correctionNotice({ correction, proposal }: SearchResults): HTMLElement | undefined {
  const text = proposal
    ? `Type "${proposal.from}" not found and used as generic parameter. Consider searching for "${proposal.to}" instead.`
    : correction &&
      `Type "${correction.from}" not found. Showing results for closest type name "${correction.to}" instead.`;
  return text ? element('h3', { class: 'search-corrections' }, text) : undefined;
}

export function loadFailure(error: unknown): HTMLElement {
  const cause = error instanceof Error ? error.message : String(error);
  return element('h3', { class: 'error' }, `The search did not run. ${cause}`);
}
