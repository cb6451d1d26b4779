// Starts a search that the URL asks for while the page is still being parsed.
import { rootPath } from '../../search/format.js';
import { element } from '../dom.js';
import { fromRoot, pageVariable } from '../page.js';
import { loadEngine } from './engine.js';
import { requestInUrl } from './history.js';

/** On the root element until main.js has run. It hides the content, which the results will replace, so that it is not laid out. */
export const OPENING_SEARCH = 'opening-search';

export function startSearchInUrl(): void {
  const query = requestInUrl()?.query.trim();
  if (!query) return;
  const href = fromRoot(rootPath(pageVariable('resource-suffix')));
  document.head.append(element('link', { rel: 'preload', as: 'script', href }));
  // This only loads the index. main.js searches again, and reports a failure.
  loadEngine()
    .then((engine) => engine.search(query))
    .catch(() => undefined);
  // With a fragment, the browser first scrolls to the place to which the reader returns from the search.
  if (location.hash) return;
  const { classList } = document.documentElement;
  classList.add(OPENING_SEARCH);
  document.addEventListener('DOMContentLoaded', () => classList.remove(OPENING_SEARCH));
}
