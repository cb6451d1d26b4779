// Runs the search, and keeps the input field, the URL and the displayed results in sync.
import type { SearchRow } from '../../search/api.js';
import { element, eventWithin, onPlainClick } from '../dom.js';
import { closeOverlays } from '../overlays.js';
import { fromRoot, pageVariable } from '../page.js';
import { isOn } from '../preferences.js';
import { buildToolbar } from '../toolbar.js';
import { SearchDisplay } from './display.js';
import { loadEngine } from './engine.js';
import { SearchForm } from './form.js';
import {
  entryState,
  recordPage,
  recordSearch,
  requestInUrl,
  searchUrl,
  updateEntry,
  urlAsksForFirstResult,
} from './history.js';
import { moveThroughResults } from './keyboard.js';
import { exampleSearches, loadFailure } from './messages.js';
import { ResultTabs } from './tabs.js';

const TYPING_PAUSE_MS = 150;

export class Search {
  private readonly form = new SearchForm();
  private readonly output = element('div', { class: 'search-out' });
  private readonly display: SearchDisplay;
  private tabs: ResultTabs | undefined;
  private typingTimer: number | undefined;
  /** Incremented for each search, so that an outdated search does not update the page. */
  private latestRun = 0;
  /** The URL of the search whose results are complete in `output`. */
  private completed: string | undefined;
  private pageFragment = '';

  constructor() {
    const link = element(
      'a',
      { href: searchUrl({ query: '', crate: '' }) },
      element('span', { class: 'label' }, 'Search'),
    );
    onPlainClick(link, () => (this.display.isShown ? this.close() : this.open()));
    const section = element('section', { id: 'search' }, this.form.heading, this.output);
    const toolbar = buildToolbar(element('div', { id: 'search-button', tabindex: '-1' }, link));
    this.display = new SearchDisplay(section, toolbar);
    section.addEventListener('keydown', (event) => moveThroughResults(event, this.form.input, this.tabs));
    this.listen();
    this.followUrl();
  }

  open(): void {
    closeOverlays();
    if (!this.display.isShown) {
      this.pageFragment = location.hash;
      this.record();
      this.restore();
    }
    this.form.input.focus();
    this.form.input.select();
  }

  close(): void {
    if (!this.display.isShown) return;
    recordPage(this.pageFragment);
    this.leave();
  }

  private listen(): void {
    const { form, input, filter } = this.form;
    input.addEventListener('input', () => {
      this.startWaiting();
      this.typingTimer = window.setTimeout(() => this.submit(), TYPING_PAUSE_MS);
    });
    form.addEventListener('submit', (event) => {
      event.preventDefault();
      this.submit();
    });
    filter.addEventListener('change', () => this.submit());
    window.addEventListener('popstate', () => this.followUrl());
    // The sidebar's links point into the page that the search is covering.
    document.addEventListener('click', (event) => {
      const fragment = eventWithin(event, 'a[href^="#"]')?.getAttribute('href');
      if (!fragment || !this.display.isShown || eventWithin(event, '.skip-main-content')) return;
      event.preventDefault();
      this.close();
      location.replace(fragment);
    });
  }

  private followUrl(): void {
    const request = requestInUrl();
    if (!request) return this.leave();
    this.form.request = request;
    this.restore();
    if (!request.query) this.form.input.focus();
  }

  private restore(): void {
    this.display.show(this.form.request.query);
    if (this.completed === searchUrl(this.form.request)) this.tabs?.select(entryState().tab ?? 0);
    else void this.run();
  }

  private submit(): void {
    this.record();
    this.display.show(this.form.request.query);
    void this.run();
  }

  private record(): void {
    recordSearch(this.form.request, { tab: this.tabs?.selected });
  }

  private leave(): void {
    this.abandonRun();
    this.display.hide();
  }

  private abandonRun(): void {
    clearTimeout(this.typingTimer);
    this.latestRun++;
  }

  private startWaiting(): void {
    this.abandonRun();
    this.completed = undefined;
    this.form.busy = true;
    this.tabs?.markStale();
  }

  private async run(): Promise<void> {
    this.startWaiting();
    const run = this.latestRun;
    const isCurrent = (): boolean => run === this.latestRun;
    try {
      await this.showResults(isCurrent);
      if (isCurrent()) this.completed = searchUrl(this.form.request);
    } catch (error) {
      if (isCurrent()) this.showOnly(loadFailure(error));
    }
    if (isCurrent()) this.form.busy = false;
  }

  private async showResults(isCurrent: () => boolean): Promise<void> {
    const query = this.form.request.query.trim();
    if (!query) this.showOnly(exampleSearches());
    const engine = await loadEngine();
    this.form.offerCrates(await engine.crates());
    if (!query) return;
    const results = await engine.search(query, {
      filterCrate: this.form.request.crate || undefined,
      currentCrate: pageVariable('current-crate'),
    });
    const rows = await results.rows('others');
    if (!isCurrent() || followResult(rows)) return;
    const tabs = new ResultTabs({ query, results, engine, onSelect: (tab) => updateEntry({ tab }) });
    this.tabs = tabs;
    this.output.replaceChildren(tabs.element);
    await tabs.fill(rows, entryState().tab ?? 0, isCurrent);
  }

  private showOnly(message: HTMLElement): void {
    this.tabs = undefined;
    this.output.replaceChildren(message);
  }
}

/** Navigates to a result when the URL or the settings ask for that. Returns true when this page is replaced. */
function followResult([first, second]: readonly SearchRow[]): boolean {
  if (!first) return false;
  if (urlAsksForFirstResult()) {
    location.replace(fromRoot(first.href));
    return true;
  }
  if (!second && isOn('go-to-only-result') && !entryState().followed) {
    updateEntry({ followed: true });
    location.assign(fromRoot(first.href));
  }
  return false;
}
