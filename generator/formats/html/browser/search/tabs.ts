// The tabs of one search's results, each with its count and its list.
import type { SearchEngine, SearchResults, SearchRow, SearchTab } from '../../search/api.js';
import { element } from '../dom.js';
import { correctionNotice, noResults, queryError } from './messages.js';
import { ResultList } from './result-list.js';

const TABS_BY_MODE: Record<SearchResults['mode'], readonly (readonly [SearchTab, string])[]> = {
  name: [
    ['others', 'In Names'],
    ['in_args', 'In Parameters'],
    ['returned', 'In Return Types'],
  ],
  signature: [['others', 'In Function Signatures']],
  return: [['others', 'In Function Return Types']],
};

/** A space as wide as a digit, so that a tab's title does not move when its count changes. */
const FIGURE_SPACE = '\u2007';

interface Tab {
  readonly name: SearchTab;
  readonly button: HTMLElement;
  readonly count: HTMLElement;
  panel: HTMLElement;
  list?: ResultList;
}

interface Search {
  readonly query: string;
  readonly results: SearchResults;
  readonly engine: SearchEngine;
  /** Called when the reader selects a tab. */
  onSelect(tab: number): void;
}

export class ResultTabs {
  readonly element: HTMLElement;
  selected = 0;
  private readonly tabs: readonly Tab[];

  constructor(private readonly search: Search) {
    const { mode, error } = search.results;
    const titles = error ? TABS_BY_MODE.name.slice(0, 1) : TABS_BY_MODE[mode];
    this.tabs = titles.map(([name, title], index) => {
      const count = element('span', { class: 'count loading' }, countText('…'));
      const button = element('button', { role: 'tab' }, title, count);
      button.addEventListener('click', () => this.choose(index));
      return { name, button, count, panel: element('div') };
    });
    this.element = element(
      'div',
      {},
      error && queryError(error),
      element('div', { id: 'search-tabs', role: 'tablist' }, ...this.tabs.map((tab) => tab.button)),
      element('div', { id: 'results' }, ...this.tabs.map((tab) => tab.panel)),
    );
  }

  get list(): ResultList | undefined {
    return this.tabs[this.selected]?.list;
  }

  /** The first tab is shown before the others are asked for, because they load more of the index. */
  async fill(firstRows: readonly SearchRow[], wantedTab: number, isCurrent: () => boolean): Promise<void> {
    this.select(wantedTab);
    for (const [index, tab] of this.tabs.entries()) {
      const rows = index === 0 ? firstRows : await this.search.results.rows(tab.name);
      this.fillTab(tab, rows);
      if (index === this.selected) await tab.list?.describeFirstRows();
      if (!isCurrent()) return;
    }
    const firstWithRows = this.tabs.findIndex((tab) => tab.list);
    if (!this.list && firstWithRows >= 0) this.select(firstWithRows);
    for (const { count } of this.tabs) count.classList.remove('loading');
  }

  markStale(): void {
    for (const { count } of this.tabs) count.classList.add('loading');
  }

  /** Moves by `step` tabs, wrapping around at the ends. */
  cycle(step: number): void {
    this.choose((this.selected + step + this.tabs.length) % this.tabs.length);
    if (!this.list?.focus()) this.tabs[this.selected]?.button.focus();
  }

  select(index: number): void {
    this.selected = index < this.tabs.length ? index : 0;
    for (const [position, { button, panel }] of this.tabs.entries()) {
      const selected = position === this.selected;
      button.classList.toggle('selected', selected);
      button.setAttribute('aria-selected', String(selected));
      panel.classList.toggle('active', selected);
    }
  }

  private choose(index: number): void {
    this.select(index);
    this.search.onSelect(index);
  }

  private fillTab(tab: Tab, rows: readonly SearchRow[]): void {
    const { query, results, engine } = this.search;
    if (rows.length > 0) tab.list = new ResultList(rows, engine);
    const panel = tab.list?.element ?? noResults(query);
    panel.setAttribute('role', 'tabpanel');
    // Names are matched loosely anyway: a correction concerns only the tabs that look for a type.
    if (results.mode !== 'name' || tab.name !== 'others') panel.prepend(correctionNotice(results) ?? '');
    tab.panel.replaceWith(panel);
    tab.panel = panel;
    tab.count.textContent = countText(String(rows.length));
    this.select(this.selected);
  }
}

function countText(count: string): string {
  return `${FIGURE_SPACE}(${count})`.padEnd(6, FIGURE_SPACE);
}
