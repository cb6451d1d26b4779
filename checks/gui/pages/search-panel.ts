// The search field and its results.
import type { Locator, Page } from 'playwright-core';

export class SearchPanel {
  readonly button: Locator;
  readonly input: Locator;
  readonly crateFilter: Locator;
  readonly tabs: Locator;
  readonly selectedTab: Locator;
  /** The selected tab's rows, and the parts of each. */
  readonly rows: Locator;
  readonly kinds: Locator;
  readonly paths: Locator;
  readonly summaries: Locator;
  readonly signatures: Locator;
  readonly correction: Locator;
  readonly error: Locator;
  readonly noResults: Locator;

  constructor(private readonly page: Page) {
    this.button = page.locator('#search-button > a');
    this.input = page.locator('.search-input');
    this.crateFilter = page.locator('#crate-search');
    this.tabs = page.locator('#search-tabs > button');
    this.selectedTab = page.locator('#search-tabs > .selected');
    this.rows = page.locator('.search-results.active > a');
    this.kinds = this.rows.locator('.typename');
    this.paths = this.rows.locator('.path');
    this.summaries = this.rows.locator('.desc');
    this.signatures = this.rows.locator('.type-signature');
    this.correction = page.locator('#results > .active .search-corrections');
    this.error = page.locator('#search .error');
    this.noResults = page.locator('.search-failed.active');
  }

  async open(): Promise<void> {
    if (!(await this.input.isVisible())) await this.button.click();
    await this.input.waitFor();
  }

  async run(query: string): Promise<void> {
    await this.open();
    await this.input.fill(query);
    await this.finished(query);
  }

  /** Waits until every tab has the results for `query`. */
  async finished(query: string): Promise<void> {
    await this.page.waitForFunction(showsResultsFor, query);
  }

  /** Whether every tab has the results for `query` now. */
  hasFinished(query: string): Promise<boolean> {
    return this.page.evaluate(showsResultsFor, query);
  }

  tab(title: string): Locator {
    return this.tabs.filter({ hasText: title });
  }

  /** The number in a tab's title. */
  async count(title: string): Promise<number> {
    return Number((await this.tab(title).locator('.count').innerText()).replace(/\D/g, ''));
  }
}

/** Runs in the page. */
function showsResultsFor(query: string): boolean {
  const title = `"${query}" Search - Rust`.replace(/\s+/g, ' ');
  const firstTab = document.querySelector('#search-tabs > button');
  const isLoading = document.querySelector('.search-form.loading, #search-tabs .loading') !== null;
  return document.title === title && firstTab !== null && firstTab.checkVisibility() && !isLoading;
}
