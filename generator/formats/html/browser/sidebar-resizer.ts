// Resizes the sidebar when its edge is dragged.
import { find } from './dom.js';
import { closeOverlays } from './overlays.js';
import { isPhoneLayout, isSourcePage } from './page.js';
import { readSetting, writeSettings } from './preferences.js';

const NARROWEST = 100;
const WIDEST = 500;
const NARROWEST_CONTENT = 400;
/** The pointer's offset from the sidebar's edge while it drags the handle. */
const GRIP_OFFSET = 3;

export function setUpSidebarResizer(): void {
  const handle = find('.sidebar-resizer');
  if (!handle) return;
  const setting = isSourcePage() ? 'src-sidebar-width' : 'desktop-sidebar-width';
  /** Kept apart from the stored width, so that the sidebar grows back after the window was narrow. */
  let wanted = Number(readSetting(setting)) || undefined;

  handle.addEventListener('pointerdown', (event) => {
    if (event.button !== 0) return;
    event.preventDefault();
    closeOverlays();
    handle.setPointerCapture(event.pointerId);
  });
  handle.addEventListener('pointermove', (event) => {
    if (!handle.hasPointerCapture(event.pointerId)) return;
    const width = Math.round(event.clientX) - GRIP_OFFSET;
    const shown = width >= NARROWEST / 2;
    wanted = shown ? width : undefined;
    writeSettings({
      [setting]: shown ? fitted(width) : '',
      ...(isSourcePage() ? { 'source-sidebar-show': shown } : { 'hide-sidebar': !shown }),
    });
  });
  for (const type of ['gotpointercapture', 'lostpointercapture']) {
    handle.addEventListener(type, () =>
      document.documentElement.classList.toggle('sidebar-resizing', type === 'gotpointercapture'),
    );
  }
  handle.addEventListener('dblclick', () => {
    wanted = undefined;
    writeSettings({ [setting]: '' });
  });
  window.addEventListener('resize', () => {
    if (wanted !== undefined && !isPhoneLayout()) writeSettings({ [setting]: fitted(wanted) });
  });
}

function fitted(width: number): number {
  return Math.max(NARROWEST, Math.min(width, WIDEST, window.innerWidth - NARROWEST_CONTENT));
}
