// The popovers of the ⓘ marks: notable traits, and notes on code examples.
import { containsTarget, element, eventWithin, find, findAll, parseGenerated } from './dom.js';
import { closeOverlays, registerOverlay } from './overlays.js';

/** Long enough that a pointer passing over the mark does not open the tooltip. */
const OPEN_DELAY_MS = 300;
/** Long enough for the pointer to travel from the mark into the popover. The stylesheet's fade matches it. */
const FADE_MS = 450;
const VIEWPORT_MARGIN = 8;
const MARK = 'a.tooltip';

interface Tooltip {
  readonly mark: HTMLElement;
  readonly popover: HTMLElement;
  pinned: boolean;
}

let shown: Tooltip | undefined;
let openTimer: number | undefined;
let fadeTimer: number | undefined;

/** Listens on the document, so that marks which arrive later with a type alias's impls work too. */
export function setUpTooltips(): void {
  registerOverlay(hide);
  document.addEventListener('pointerover', onPointerOver);
  document.addEventListener('pointerout', onPointerOut);
  document.addEventListener('click', onClick);
  document.addEventListener('keydown', onTab);
  for (const type of ['pointerdown', 'focusin']) {
    document.addEventListener(type, ({ target }) => {
      if (!isInsideShown(target)) hide();
    });
  }
  window.addEventListener('resize', () => shown && place(shown));
}

function onPointerOver(event: PointerEvent): void {
  if (event.pointerType !== 'mouse') return;
  if (isInsideShown(event.target)) return cancelFade();
  const mark = eventWithin(event, MARK);
  if (!mark) return;
  clearTimeout(openTimer);
  openTimer = window.setTimeout(() => show(mark), OPEN_DELAY_MS);
}

function onPointerOut(event: PointerEvent): void {
  if (event.pointerType !== 'mouse') return;
  if (eventWithin(event, MARK)) clearTimeout(openTimer);
  if (!shown || shown.pinned || !isInsideShown(event.target) || isInsideShown(event.relatedTarget)) return;
  shown.popover.classList.add('fade-out');
  clearTimeout(fadeTimer);
  fadeTimer = window.setTimeout(removePopover, FADE_MS);
}

function onClick(event: MouseEvent): void {
  const mark = eventWithin(event, MARK);
  if (!mark) return;
  event.preventDefault();
  if (shown?.mark === mark && shown.pinned) return hide();
  closeOverlays();
  const tooltip = show(mark);
  tooltip.pinned = true;
  tooltip.popover.focus({ preventScroll: true });
}

/** The popover is last in the document, so tabbing out of either end must move the focus back to its mark. */
function onTab(event: KeyboardEvent): void {
  if (event.key !== 'Tab' || !shown) return;
  const stops = [shown.popover, ...findAll('a[href]', shown.popover)];
  if (event.target !== stops.at(event.shiftKey ? 0 : -1)) return;
  event.preventDefault();
  hide();
}

function isInsideShown(target: EventTarget | null): boolean {
  return containsTarget(shown?.mark, target) || containsTarget(shown?.popover, target);
}

function show(mark: HTMLElement): Tooltip {
  hide();
  const content = element('div', { class: 'content' }, contentOf(mark));
  const popover = element(
    'div',
    { class: 'tooltip popover', id: 'tooltip-popover', role: 'tooltip', tabindex: '0' },
    content,
  );
  document.body.append(popover);
  mark.setAttribute('aria-describedby', popover.id);
  shown = { mark, popover, pinned: false };
  place(shown);
  return shown;
}

function contentOf(mark: HTMLElement): Node | string {
  const type = mark.dataset.notableTy;
  if (type !== undefined) {
    const notable: Record<string, string> = JSON.parse(find('#notable-traits-data')?.textContent ?? '{}');
    return parseGenerated(notable[type] ?? '');
  }
  // Left in place, the title would open the browser's own tooltip over ours.
  mark.dataset.title ??= mark.title;
  mark.removeAttribute('title');
  return mark.dataset.title;
}

/** Below the mark, or above it when only that fits, and never past the window's sides. */
function place({ mark, popover }: Tooltip): void {
  const { clientWidth, clientHeight } = document.documentElement;
  popover.style.left = '0';
  const anchor = mark.getBoundingClientRect();
  const { width, height } = popover.getBoundingClientRect();
  const left = Math.max(VIEWPORT_MARGIN, Math.min(anchor.left, clientWidth - width - VIEWPORT_MARGIN));
  const above = anchor.bottom + height > clientHeight && anchor.top >= height;
  popover.style.left = `${left + window.scrollX}px`;
  popover.style.top = `${(above ? anchor.top - height : anchor.bottom) + window.scrollY}px`;
}

function cancelFade(): void {
  clearTimeout(fadeTimer);
  shown?.popover.classList.remove('fade-out');
}

function hide(): void {
  clearTimeout(openTimer);
  removePopover();
}

function removePopover(): void {
  clearTimeout(fadeTimer);
  if (!shown) return;
  const { mark, popover } = shown;
  if (popover.contains(document.activeElement)) mark.focus({ preventScroll: true });
  shown = undefined;
  mark.removeAttribute('aria-describedby');
  popover.remove();
}
