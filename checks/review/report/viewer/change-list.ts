// The list of changes, with its filters.
import { groupBy } from '../../../../platform/grouping.js';
import { counted } from '../../../../platform/plural.js';
import type { Change, DiffReport } from '../../model/result.js';
import type { Status } from '../../findings/kind.js';
import { outlineOf } from '../outline.js';
import { STATUSES } from '../words.js';
import { button, element, keyHint } from './dom.js';

interface Row {
  readonly change: Change;
  /** The heading that it stands under. */
  readonly group: string;
  readonly status: Status;
  readonly link: HTMLAnchorElement;
  /** The text that the filter searches: the change's pages and their items. */
  readonly words: string;
}

const SIGNS = { added: '+', removed: '−', changed: '~' };

export class ChangeList {
  readonly root: HTMLElement;
  readonly filter = element('input', {
    type: 'search',
    placeholder: 'Filter by page or item',
    'aria-label': 'Filter',
  });
  private readonly summary = element(
    'a',
    { href: '#summary', class: 'row' },
    element('span', 'name', 'Summary'),
    keyHint('s'),
  );
  private readonly count = element('p', { class: 'quiet count', role: 'status' });
  private readonly rows: readonly Row[];
  private readonly pressed = new Set<string>();

  constructor(report: DiffReport) {
    const changeOf = new Map(report.pages.map(({ path, change }) => [path, change]));
    const itemsOf = groupBy(report.items, ({ page }) => changeOf.get(page));
    const { groups, otherTitle } = outlineOf(report);
    const placed = new Map<Change, Pick<Row, 'group' | 'status'>>();
    for (const { name, title, rows } of groups) {
      for (const { change, finding } of rows) {
        if (change?.kind !== name || placed.has(change)) continue;
        placed.set(change, { group: title, status: finding.place?.status ?? change.status });
      }
    }
    for (const change of report.changes)
      if (!placed.has(change)) placed.set(change, { group: otherTitle, status: change.status });
    this.rows = Array.from(placed, ([change, { group, status }]) => {
      const pages = [...change.subjects, ...(change.shownOn ?? [])].map(({ name }) => name);
      const items = change.kind === 'api' ? [] : (itemsOf.get(change.id) ?? []).map(({ item }) => item);
      const words = [change.title, ...pages, ...items].join(' ').toLowerCase();
      return { change, group, status, words, link: linkTo(change, status) };
    });
    const byGroup = groupBy(this.rows, ({ group }) => group);
    const chips = [...STATUSES, 'unapproved'].map((name) => {
      const chip = button(
        { class: 'chip', 'aria-pressed': 'false' },
        () => {
          if (!this.pressed.delete(name)) this.pressed.add(name);
          chip.setAttribute('aria-pressed', String(this.pressed.has(name)));
          this.applyFilters();
        },
        name,
      );
      return chip;
    });
    this.filter.addEventListener('input', () => this.applyFilters());
    const list = element(
      'div',
      'changes',
      Array.from(byGroup, ([group, rows]) =>
        element(
          'div',
          'group',
          byGroup.size > 1 && element('p', 'quiet', group),
          rows.map(({ link }) => link),
        ),
      ),
    );
    this.root = element(
      'nav',
      { 'aria-label': 'Changes' },
      this.summary,
      this.filter,
      element('div', 'chips', chips),
      this.count,
      list,
    );
    this.applyFilters();
  }

  /** Selects the summary when no change is given. */
  select(change: Change | undefined): void {
    const link = this.linkOf(change) ?? this.summary;
    this.root.querySelector('[aria-current]')?.removeAttribute('aria-current');
    link.setAttribute('aria-current', 'page');
    link.scrollIntoView({ block: 'nearest' });
  }

  mark(change: Change, isMarked: boolean): void {
    this.linkOf(change)?.classList.toggle('marked', isMarked);
  }

  /** The nearest change in that direction that the filters let through. */
  neighbour(from: Change | undefined, step: 1 | -1): Change | undefined {
    const at = this.rows.findIndex(({ change }) => change === from);
    const candidates = step > 0 ? this.rows.slice(at + 1) : this.rows.slice(0, Math.max(at, 0)).reverse();
    return candidates.find(({ link }) => !link.hidden)?.change;
  }

  firstUnapproved(): Change | undefined {
    return this.rows.find(({ change }) => !change.approved)?.change;
  }

  private linkOf(wanted: Change | undefined): HTMLElement | undefined {
    return this.rows.find(({ change }) => change === wanted)?.link;
  }

  private applyFilters(): void {
    const terms = this.filter.value.toLowerCase().split(' ');
    const anyStatus = !STATUSES.some((status) => this.pressed.has(status));
    for (const { change, status, link, words } of this.rows) {
      const passes =
        (anyStatus || this.pressed.has(status)) && !(change.approved && this.pressed.has('unapproved'));
      link.hidden = !passes || !terms.every((term) => words.includes(term));
    }
    const shown = this.rows.filter(({ link }) => !link.hidden).length;
    this.count.textContent =
      (shown < this.rows.length ? `${shown} of ` : '') + counted(this.rows.length, 'change');
  }
}

/** The title of an API entry's change ends with its rule, which the reason puts into words. */
export function shownTitle({ kind, title }: Change): string {
  return kind === 'api' ? title.replace(/ \([\w-]+\)$/, '') : title;
}

function linkTo(change: Change, status: Status): HTMLAnchorElement {
  const { id, kind, subjects, approved } = change;
  const title = shownTitle(change);
  const prefix = kind === 'page' ? /^.*\//s : /^(?:\w+::)+/;
  const cut = prefix.exec(title)?.[0].length ?? 0;
  return element(
    'a',
    { href: `#${id}`, class: approved ? 'row approved' : 'row', title },
    element(
      'span',
      { class: `sign ${status}`, role: 'img', 'aria-label': approved ? 'approved' : status },
      SIGNS[status],
    ),
    element('span', 'name', element('span', 'quiet', title.slice(0, cut)), element('wbr'), title.slice(cut)),
    subjects.length > 1 && element('span', 'badge', `×${subjects.length}`),
  );
}
