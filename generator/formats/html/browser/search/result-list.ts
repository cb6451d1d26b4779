// The rows of one tab. A row's summary is loaded when the row comes near the screen.
import type { SearchEngine, SearchRow } from '../../search/api.js';
import { element, find, findAll, parseGenerated } from '../dom.js';
import { resultRow } from './result-row.js';

const FIRST_SCREEN_ROWS = 25;

export class ResultList {
  readonly element: HTMLElement;
  private readonly undescribed: Map<Element, SearchRow>;
  private lastFocused: HTMLElement | undefined;

  constructor(
    rows: readonly SearchRow[],
    private readonly engine: SearchEngine,
  ) {
    this.undescribed = new Map(rows.map((row) => [resultRow(row), row]));
    const links = [...this.undescribed.keys()];
    this.element = element('ul', { class: 'search-results' }, hiddenCount(rows), ...links);
    this.element.addEventListener('focusin', ({ target }) => {
      if (target instanceof HTMLElement) this.lastFocused = target;
    });
    const observer = new IntersectionObserver(
      (entries) => void this.describe(entries.flatMap((entry) => (entry.isIntersecting ? entry.target : []))),
      { rootMargin: '200px' },
    );
    for (const link of links) observer.observe(link);
  }

  /** The rows that a setting does not hide. */
  get links(): HTMLElement[] {
    return findAll(':scope > a', this.element).filter((link) => link.offsetParent);
  }

  /** Focuses the row that last had the focus. Returns false when there is no row. */
  focus(): boolean {
    const link = this.lastFocused ?? this.links[0];
    link?.focus();
    return link !== undefined;
  }

  describeFirstRows(): Promise<void> {
    return this.describe([...this.undescribed.keys()].slice(0, FIRST_SCREEN_ROWS));
  }

  /** Rows are useful without summaries, so a summary that fails to load is left empty. */
  private async describe(links: readonly Element[]): Promise<void> {
    const wanted = links.filter((link) => this.undescribed.has(link));
    const rows = wanted.flatMap((link) => this.undescribed.get(link) ?? []);
    if (rows.length === 0) return;
    for (const link of wanted) this.undescribed.delete(link);
    const summaries = await this.engine.describe(rows).catch(() => []);
    for (const [index, link] of wanted.entries()) {
      find('.desc', link)?.append(parseGenerated(summaries[index] ?? ''));
    }
  }
}

/** Shown by the stylesheet while deprecated items are hidden. */
function hiddenCount(rows: readonly SearchRow[]): HTMLElement {
  const count = rows.filter((row) => row.deprecated).length;
  const text = count > 0 && `${count} deprecated ${count === 1 ? 'item' : 'items'} hidden by setting`;
  return element('span', { class: 'deprecated-count' }, text);
}
