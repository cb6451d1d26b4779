// Switches between the page's content and the search results.
import { element, find } from '../dom.js';
import { OPENING_SEARCH } from './head-start.js';

export class SearchDisplay {
  private readonly page = find('#main-content');
  private readonly stage = element('section', { id: 'alternative-display', class: 'content hidden' });
  private readonly wings = element('section', { id: 'not-displayed', class: 'hidden' });
  private readonly pageTitle = document.title;
  private readonly toolbarHome: HTMLElement | null;
  private pageScroll = 0;

  constructor(
    private readonly search: HTMLElement,
    private readonly toolbar: HTMLElement,
  ) {
    this.toolbarHome = toolbar.parentElement;
    this.wings.append(search);
    this.page?.after(this.stage, this.wings);
  }

  get isShown(): boolean {
    return this.search.parentElement === this.stage;
  }

  show(query: string): void {
    document.title = `"${query}" Search - Rust`;
    if (this.isShown) return;
    // Asking for the position would make the browser lay out the page.
    this.pageScroll = document.documentElement.classList.contains(OPENING_SEARCH) ? 0 : window.scrollY;
    find('.main-heading', this.search)?.append(this.toolbar);
    this.swap(true);
    window.scrollTo(0, 0);
  }

  hide(): void {
    if (!this.isShown) return;
    document.title = this.pageTitle;
    this.toolbarHome?.append(this.toolbar);
    this.swap(false);
    window.scrollTo(0, this.pageScroll);
  }

  private swap(searching: boolean): void {
    (searching ? this.stage : this.wings).append(this.search);
    this.stage.classList.toggle('hidden', !searching);
    this.page?.classList.toggle('hidden', searching);
    find('#search-button .label', this.toolbar)?.replaceChildren(searching ? 'Exit' : 'Search');
    find('#toggle-all-docs', this.toolbar)?.toggleAttribute('disabled', searching);
  }
}
