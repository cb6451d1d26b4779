// Collapsible sections: their state when the page loads, and the button that toggles them all.
import { element, eventWithin, find, findAll } from './dom.js';
import { isOn } from './preferences.js';

const HEADER_SUMMARY = '.toggle > summary:not(.hideme)';
const TRAIT_IMPLS = ':is(#trait-implementations-list, #blanket-implementations-list) .implementors-toggle';

export function setUpCollapsing(): void {
  prepareSections();
  document.addEventListener('click', (event) => {
    const summary = eventWithin(event, HEADER_SUMMARY);
    if (!summary || eventWithin(event, 'a')) return;
    // Only the arrow toggles a section, so that a signature's text can be clicked and selected.
    event.preventDefault();
    if (eventWithin(event, '.toggle-arrow')) summary.parentElement?.toggleAttribute('open');
  });
  document.addEventListener(
    'toggle',
    ({ target }) => target instanceof Element && announceState(target),
    true,
  );
}

/** Call it again after adding sections to the page. */
export function prepareSections(): void {
  if (!isOn('auto-hide-large-items')) setOpen('.type-contents-toggle', true);
  if (isOn('auto-hide-method-docs')) setOpen('.method-toggle', false);
  if (isOn('auto-hide-trait-implementations')) setOpen(TRAIT_IMPLS, false);
  for (const summary of findAll(`${HEADER_SUMMARY}:not([role])`)) addArrowButton(summary);
}

/**
 * To a screen reader a summary is one button, which can swallow the heading and the links inside it. So the
 * summary becomes a plain group, and its arrow the button.
 */
function addArrowButton(summary: HTMLElement): void {
  summary.setAttribute('role', 'group');
  summary.setAttribute('aria-labelledby', summary.firstElementChild?.id ?? '');
  summary.tabIndex = -1;
  summary.append(element('button', { class: 'toggle-arrow', 'aria-label': 'Details' }));
  if (summary.parentElement) announceState(summary.parentElement);
}

function announceState(section: Element): void {
  const arrow = section.firstElementChild?.lastElementChild;
  if (arrow?.className === 'toggle-arrow')
    arrow.setAttribute('aria-expanded', String(section.hasAttribute('open')));
}

export function collapseAllButton(): HTMLElement {
  const button = element(
    'button',
    { id: 'toggle-all-docs', title: 'Collapse or expand all sections (with Shift, impl blocks too)' },
    element('span', { class: 'label' }, 'Summary'),
  );
  button.addEventListener('click', (event) => {
    if (button.classList.contains('will-expand')) expandAll();
    else collapseAll({ implBlocks: event.shiftKey });
  });
  return button;
}

export function expandAll(): void {
  setOpen('.toggle:not(.type-contents-toggle)', true);
  labelButton(false);
}

/** Unless `implBlocks` is set, the type's own impl blocks stay open, which leaves a list of its methods. */
export function collapseAll({ implBlocks }: { implBlocks: boolean }): void {
  setOpen(implBlocks ? '.toggle' : '.toggle:not(#implementations-list > .implementors-toggle)', false);
  labelButton(true);
}

function labelButton(willExpand: boolean): void {
  find('#toggle-all-docs')?.classList.toggle('will-expand', willExpand);
  find('#toggle-all-docs .label')?.replaceChildren(willExpand ? 'Show all' : 'Summary');
}

function setOpen(selector: string, open: boolean): void {
  for (const section of findAll(selector)) section.toggleAttribute('open', open);
}
