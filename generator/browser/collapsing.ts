// Collapsible sections: their state when the page loads, and the button that toggles them all.
import { element, eventWithin, find } from './dom.js';
import { isOn } from './preferences.js';

const TRAIT_IMPLS = ':is(#trait-implementations-list, #blanket-implementations-list) .implementors-toggle';

export function setUpCollapsing(): void {
  applyAutoHide(document);
  // Only the arrow toggles a section, so that a signature's text can be clicked and selected.
  document.addEventListener('click', (event) => {
    const summary = eventWithin(event, '.toggle > summary:not(.hideme)');
    if (summary && event.target !== summary && !eventWithin(event, 'a, button')) event.preventDefault();
  });
}

export function applyAutoHide(within: ParentNode): void {
  if (!isOn('auto-hide-large-items')) setOpen('.type-contents-toggle', true, within);
  if (isOn('auto-hide-method-docs')) setOpen('.method-toggle', false, within);
  if (isOn('auto-hide-trait-implementations')) setOpen(TRAIT_IMPLS, false, within);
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

function setOpen(selector: string, open: boolean, within: ParentNode = document): void {
  for (const section of within.querySelectorAll(selector)) section.toggleAttribute('open', open);
}
