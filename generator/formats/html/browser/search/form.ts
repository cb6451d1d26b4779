// The search field and the crate filter.
import { element } from '../dom.js';
import type { SearchRequest } from './history.js';

const ALL_CRATES = 'all crates';

export class SearchForm {
  readonly input = element('input', {
    class: 'search-input',
    name: 'search',
    type: 'search',
    'aria-label': 'Search the documentation',
    placeholder: 'Search by name or by type…',
    autocomplete: 'off',
    autocapitalize: 'off',
    spellcheck: 'false',
  });
  readonly form = element('form', { class: 'search-form', role: 'search' }, this.input);
  readonly filter = element('select', { id: 'crate-search', 'aria-label': 'Crate to search in' });
  private readonly switcher = element('div', { class: 'search-switcher' }, 'Search results');
  readonly heading = element(
    'div',
    { class: 'main-heading search-results-main-heading' },
    element('nav', { class: 'sub', 'aria-label': 'Search' }, this.form),
    this.switcher,
  );
  /** Stored separately from the `<select>`, whose options exist only once the index has loaded. */
  private crate = '';

  constructor() {
    this.filter.addEventListener('change', () => {
      this.crate = this.filter.value === ALL_CRATES ? '' : this.filter.value;
    });
  }

  get request(): SearchRequest {
    return { query: this.input.value, crate: this.crate };
  }

  set request({ query, crate }: SearchRequest) {
    this.input.value = query;
    this.crate = crate;
    this.filter.value = crate || ALL_CRATES;
  }

  set busy(busy: boolean) {
    this.form.classList.toggle('loading', busy);
  }

  /** A filter for a crate that the site lacks, as in an old link, is dropped. */
  offerCrates(crates: readonly string[]): void {
    if (!crates.includes(this.crate)) this.crate = '';
    if (crates.length > 1 && !this.filter.isConnected) {
      this.filter.append(...[ALL_CRATES, ...crates].map((name) => element('option', { value: name }, name)));
      this.switcher.append('\u00a0in\u00a0', element('div', { id: 'crate-search-div' }, this.filter));
    }
    this.filter.value = this.crate || ALL_CRATES;
  }
}
