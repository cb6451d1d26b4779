// The Settings and Help buttons, and the popovers that they open.
import { containsTarget, element, find, onPlainClick } from './dom.js';
import { helpContent } from './help.js';
import { closeOverlays, registerOverlay } from './overlays.js';
import { fromRoot, isPhoneLayout } from './page.js';
import { settingsForm } from './settings.js';

type MenuName = 'settings' | 'help';

let open: { name: MenuName; button: HTMLElement; popover: HTMLElement } | undefined;
let settingsPopover: HTMLElement | undefined;

export function menuButton(name: MenuName, label: string): HTMLElement {
  const link = element(
    'a',
    { href: fromRoot(`${name}.html`), 'aria-expanded': 'false' },
    element('span', { class: 'label' }, label),
  );
  const button = element('div', { class: `${name}-menu`, tabindex: '-1' }, link);
  onPlainClick(link, () => (open?.name === name ? closeMenu() : openMenu(name, button)));
  return button;
}

export function setUpMenus(): void {
  registerOverlay(closeMenu);
  for (const type of ['pointerdown', 'focusin']) {
    document.addEventListener(type, ({ target }) => {
      if (!containsTarget(open?.button, target)) closeMenu();
    });
  }
}

export function showHelp(): void {
  const button = (isPhoneLayout() && find('rustdoc-topbar .help-menu')) || find('rustdoc-toolbar .help-menu');
  if (button) openMenu('help', button);
}

function openMenu(name: MenuName, button: HTMLElement): void {
  closeOverlays();
  // settings.html and help.html already show what the popover would.
  if (find(`#${name}:not(.popover)`)) return;
  const popover =
    name === 'help'
      ? newPopover(name, helpContent())
      : (settingsPopover ??= newPopover(name, settingsForm()));
  popover.style.display = '';
  button.append(popover);
  open = { name, button, popover };
  const link = find('a', button);
  link?.setAttribute('aria-expanded', 'true');
  link?.focus();
}

function closeMenu(): void {
  if (!open) return;
  const { name, button, popover } = open;
  open = undefined;
  const link = find('a', button);
  link?.setAttribute('aria-expanded', 'false');
  if (popover.contains(document.activeElement)) link?.focus();
  if (name === 'help') popover.remove();
  else popover.style.display = 'none';
}

function newPopover(id: MenuName, content: HTMLElement): HTMLElement {
  return element('div', { id, class: 'popover', tabindex: '-1' }, content);
}
