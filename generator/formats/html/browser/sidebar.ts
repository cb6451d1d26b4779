// Showing and hiding the sidebar, on a desktop and on a phone.
import { containsTarget, element, eventWithin, find, onPlainClick } from './dom.js';
import { closeOverlays, registerOverlay } from './overlays.js';
import { fromRoot, isSourcePage, pageVariable } from './page.js';
import { isOn, writeSettings } from './preferences.js';

export function setUpSidebar(): void {
  const sidebar = find('.sidebar');
  if (!sidebar) return;
  find('main')?.prepend(sidebarButton());
  registerOverlay(() => showOnPhone(false));
  sidebar.addEventListener('click', (event) => {
    if (eventWithin(event, 'a')) showOnPhone(false);
  });
}

export function phoneSidebarButton(): HTMLElement {
  const button = element('button', {
    class: 'sidebar-menu-toggle',
    title: 'Show the sidebar',
    'aria-expanded': 'false',
  });
  button.addEventListener('click', () => {
    const wasShown = find('.sidebar.shown') !== null;
    closeOverlays();
    showOnPhone(!wasShown);
  });
  return button;
}

/** Brings a hidden sidebar back; on a source page, opens and closes the file tree. */
function sidebarButton(): HTMLElement {
  const link = element('a', {
    href: fromRoot(`${pageVariable('current-crate')}/all.html`),
    title: isSourcePage() ? 'Show or hide the files' : 'Show the sidebar',
  });
  onPlainClick(link, () => {
    const files = isOn('hide-sidebar') || !isOn('source-sidebar-show');
    writeSettings({ 'hide-sidebar': false, ...(isSourcePage() && { 'source-sidebar-show': files }) });
  });
  return element('div', { id: 'sidebar-button' }, link);
}

function showOnPhone(shown: boolean): void {
  const sidebar = find('.sidebar');
  const wasShown = sidebar?.classList.contains('shown');
  const button = find('.sidebar-menu-toggle');
  sidebar?.classList.toggle('shown', shown);
  button?.setAttribute('aria-expanded', String(shown));
  // Focus inside the sidebar would hold it open.
  if (wasShown && !shown && containsTarget(sidebar ?? undefined, document.activeElement)) button?.focus();
}
