// The keys that work anywhere on a page.
import { collapseAll, expandAll } from './collapsing.js';
import { eventWithin } from './dom.js';
import { showHelp } from './menus.js';
import { closeOverlays } from './overlays.js';
import { isOn } from './preferences.js';

const TAKES_TEXT = 'input:not([type=checkbox], [type=radio]), textarea, select, [contenteditable]';

export function setUpShortcuts(search: { open(): void; close(): void }): void {
  const actions = new Map<string, () => void>([
    ['s', () => search.open()],
    ['/', () => search.open()],
    ['?', showHelp],
    ['+', expandAll],
    ['=', expandAll],
    ['-', () => collapseAll({ implBlocks: false })],
    ['_', () => collapseAll({ implBlocks: true })],
  ]);
  document.addEventListener('keydown', (event) => {
    if (event.ctrlKey || event.altKey || event.metaKey || event.isComposing) return;
    // Escape works even with shortcuts disabled: it is the keyboard's only way out of a popover.
    if (event.key === 'Escape') {
      if (eventWithin(event, '.search-input')) event.preventDefault();
      closeOverlays();
      search.close();
      return;
    }
    const action = actions.get(event.key.toLowerCase());
    if (!action || isOn('disable-shortcuts') || eventWithin(event, TAKES_TEXT)) return;
    event.preventDefault();
    action();
  });
}
