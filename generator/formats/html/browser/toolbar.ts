// Fills the toolbar beside the page's heading, and the top bar of the phone layout.
import { collapseAllButton } from './collapsing.js';
import { find } from './dom.js';
import { menuButton } from './menus.js';
import { phoneSidebarButton } from './sidebar.js';

/** Creates the toolbar on a page that has none, because the search results show it. */
export function buildToolbar(searchButton: HTMLElement): HTMLElement {
  const toolbar = find('rustdoc-toolbar') ?? document.createElement('rustdoc-toolbar');
  toolbar.append(searchButton, ...menuButtons(), collapseAllButton());
  return toolbar;
}

export function buildTopBar(): void {
  const bar = find('rustdoc-topbar');
  bar?.prepend(phoneSidebarButton());
  bar?.append(...menuButtons());
}

function menuButtons(): HTMLElement[] {
  return [menuButton('settings', 'Settings'), menuButton('help', 'Help')];
}
