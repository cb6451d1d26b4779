// The report in the browser: lays out its parts, routes by the URL's fragment, and handles the keyboard.
import { counted } from '../../../../platform/plural.js';
import { findingsByChange, hasComparedApi } from '../../model/change-findings.js';
import type { Change, DiffReport } from '../../model/result.js';
import { hasPassed, originText, scopeText, verdict } from '../words.js';
import { ChangeList, shownTitle } from './change-list.js';
import { badge, button, card, type Child, element, fill, keyHint, longList } from './dom.js';
import { diffBlock, entryDetails, type PageLink, sectionCard } from './findings.js';
import { Pictures, VIEWS } from './pictures.js';
import { summaryPanel } from './summary.js';

const report: DiffReport = JSON.parse(document.getElementById('report')?.textContent ?? '');
const changeOfPage = new Map(report.pages.map(({ path, change }) => [path, change]));
const sectionsOfChange = findingsByChange(report);
const list = new ChangeList(report);
const panel = element('main', { tabindex: '0' });
const footer = element('footer', { hidden: '' });
/** A static page cannot write approvals, so the marked changes become a command to copy. */
const marked = new Set<Change>();
let current: Change | undefined;
let pictures: Pictures | undefined;

const SHORTCUTS: readonly (readonly [keys: string, does: string, run: (key: string) => void])[] = [
  ['j k', 'Next and previous change', (key) => step(key === 'j' ? 1 : -1)],
  ['n p', 'Next and previous region', (key) => pictures?.jump(key === 'n' ? 1 : -1)],
  ['1 2 3 4', VIEWS.join(', '), (key) => pictures?.setView(VIEWS[Number(key) - 1] ?? VIEWS[0])],
  ['v', 'Next theme, viewport or page', () => pictures?.nextShot()],
  ['a', 'Mark as accepted, and go on', toggleMark],
  ['s', 'Summary', () => go(undefined)],
  ['/', 'Filter', () => list.filter.focus()],
  ['t', 'Light or dark', toggleTheme],
  ['?', 'These keys', () => help.showModal()],
];

const help: HTMLDialogElement = element(
  'dialog',
  { 'aria-label': 'Keys' },
  element('h2', {}, 'Keys'),
  element(
    'dl',
    {},
    SHORTCUTS.map(([keys, does]) => [
      element(
        'dt',
        {},
        keys.split(' ').map((key) => element('kbd', {}, key)),
      ),
      element('dd', {}, does),
    ]),
  ),
  button({}, () => help.close(), 'Close'),
);

const pageLink: PageLink = (page, label) => {
  const id = changeOfPage.get(page);
  const text = element('code', {}, label);
  return id === undefined || id === current?.id ? text : element('a', { href: `#${id}` }, text);
};

function show(): void {
  current = report.changes.find(({ id }) => `#${id}` === location.hash);
  pictures = current && current.shots.length > 0 ? new Pictures(current.shots) : undefined;
  fill(panel, current ? changePanel(current) : summaryPanel(report, pageLink, list.firstUnapproved()));
  panel.scrollTop = 0;
  list.select(current);
  document.title = `${current?.title ?? verdict(report)} - docproof`;
}

function changePanel(change: Change): Child {
  const { kind, status, approved, subjects, diff, note } = change;
  const pages = new Set((change.shownOn ?? subjects).map(({ name }) => name));
  const sections = sectionsOfChange(change).filter(({ name }) => name !== 'items' || !hasComparedApi(report));
  const entries = kind === 'api' ? sections.flatMap(({ findings }) => findings.map((it) => it.viewer())) : [];
  const label = entries[0]?.badge ?? { text: status, tone: status };
  const accept = button(
    { class: 'action', 'aria-pressed': String(marked.has(change)) },
    toggleMark,
    marked.has(change) ? 'Accepted' : 'Accept',
    keyHint('a'),
  );
  const facts = [scopeText(change), kind === 'state' && `on ${change.shots[0]?.page ?? 'its page'}`].filter(
    Boolean,
  );
  return [
    element(
      'div',
      'title',
      badge(label.tone, label.text),
      element('h2', {}, shownTitle(change)),
      element('span', 'quiet', facts.join(', ')),
      approved ? badge('added approval', 'approved') : subjects.length > 0 && accept,
    ),
    entries.map((entry) => entryDetails(entry, pageLink)),
    note !== undefined && element('p', 'note', note),
    diff &&
      diff.lines.length > 0 &&
      card(
        { text: 'Text', HTML: 'HTML (the text is the same)', files: 'Files' }[diff.of],
        diffBlock(diff.lines),
      ),
    pictures?.root,
    // The diff of a page already shows what its findings would.
    kind !== 'api' && sections.map((section) => sectionCard(section, pageLink, section.hasOwnChanges)),
    (pages.size > 1 || kind === 'assets' || change.shownOn) &&
      card(
        `Pages (${pages.size})`,
        longList([...pages], (page) => element('code', 'whole', page)),
      ),
  ];
}

/** Draws at once, so that a key that follows quickly acts on the new change. */
function go(change: Change | undefined): void {
  history.pushState(null, '', `#${change?.id ?? 'summary'}`);
  show();
}

function step(direction: 1 | -1): void {
  const next = list.neighbour(current, direction);
  if (next || direction < 0) go(next);
}

function toggleMark(): void {
  if (!current || current.approved || current.subjects.length === 0) return;
  const isMarked = !marked.delete(current);
  if (isMarked) marked.add(current);
  list.mark(current, isMarked);
  const command = element(
    'code',
    {},
    `docproof review --accept ${Array.from(marked, ({ id }) => id).join(' ')}`,
  );
  const copy = button(
    {},
    () => {
      getSelection()?.selectAllChildren(command);
      navigator.clipboard?.writeText(command.textContent).then(
        () => fill(copy, 'Copied'),
        () => undefined,
      );
    },
    'Copy',
  );
  fill(footer, element('span', {}, `To approve ${counted(marked.size, 'change')}, run`), command, copy);
  footer.hidden = marked.size === 0;
  go((isMarked && list.neighbour(current, 1)) || current);
}

function toggleTheme(): void {
  const { style } = document.documentElement;
  const isDark = style.colorScheme
    ? style.colorScheme === 'dark'
    : matchMedia('(prefers-color-scheme: dark)').matches;
  style.colorScheme = isDark ? 'light' : 'dark';
}

function onKey(event: KeyboardEvent): void {
  if (event.ctrlKey || event.metaKey || event.altKey || help.open) return;
  if (event.target === list.filter) {
    if (event.key === 'Enter') go(list.neighbour(undefined, 1));
    if (event.key === 'Enter' || event.key === 'Escape') panel.focus();
    return;
  }
  const shortcut = SHORTCUTS.find(([keys]) => keys.split(' ').includes(event.key));
  if (!shortcut) return;
  event.preventDefault();
  shortcut[2](event.key);
}

document.body.append(
  element(
    'header',
    {},
    element('h1', {}, 'docproof'),
    element(
      'p',
      'origins',
      element('code', {}, originText(report.base)),
      ' → ',
      element('code', {}, originText(report.head)),
    ),
    badge(hasPassed(report) ? 'added' : 'changed', verdict(report)),
    button({ 'aria-label': 'Light or dark', title: 'Light or dark (t)' }, toggleTheme, '◐'),
    button({ 'aria-label': 'Keys', title: 'Keys (?)' }, () => help.showModal(), '?'),
  ),
  list.root,
  panel,
  footer,
  help,
);
addEventListener('hashchange', show);
addEventListener('keydown', onKey);
show();
panel.focus();
