// Probes of where things are. Each runs in the page, and can use only the agent.

/** `index` is the element's place in the agent's list. */
export interface Found {
  readonly index: number;
  readonly name: string;
}

export interface Overflow extends Found {
  readonly pageWidth: number;
  readonly windowWidth: number;
}

export interface HiddenText extends Found {
  readonly how: 'clipped' | 'covered';
  readonly text: string;
  /** The element that clips or covers it. */
  readonly by: string;
}

/**
 * The outermost of the elements that reach furthest past the window's right side. The page's own width does not
 * tell: what sticks out of an element with `contain: layout` is cut off by the window, and cannot be scrolled to.
 */
export function findOverflow(): Overflow | undefined {
  const { scrollWidth, clientWidth } = document.documentElement;
  const scrolls = scrollWidth > clientWidth + 1;
  let widest: { element: Element; right: number } = { element: document.body, right: clientWidth };
  const consider = (element: Element, right: number): void => {
    if (right > widest.right + 1) widest = { element, right };
  };
  const visit = (element: Element): void => {
    const { display, position, overflowX, clip } = getComputedStyle(element);
    if (display !== 'contents' && !element.checkVisibility({ visibilityProperty: !scrolls })) return;
    const { left, right } = element.getBoundingClientRect();
    const isParked = position === 'fixed' && left >= clientWidth;
    if (isParked || clip !== 'auto') return;
    consider(element, right + scrollX);
    if (element !== document.body && overflowX !== 'visible') return;
    for (const child of element.children) visit(child);
    // Text that cannot wrap sticks out of its element's box.
    consider(element, left + scrollX + element.scrollWidth);
  };
  visit(document.body);
  const pageWidth = Math.round(Math.max(widest.right, scrollWidth));
  if (pageWidth <= clientWidth + 1) return undefined;
  const { describe, remember } = window.docproof;
  return {
    index: remember(widest.element),
    name: describe(widest.element),
    pageWidth,
    windowWidth: clientWidth,
  };
}

/** Text that no scrolling brings into view. Each kind of element is reported once. */
export function findHiddenText(): HiddenText[] {
  const { coverAt, describe, hasPaintedOverlay, remember, texts } = window.docproof;
  const TOLERANCE = 3;
  /** Outside docs, elements of one kind are laid out alike, so only this many of each are tried. */
  const SAMPLES = 3;
  /** A hit test takes longer the larger the page is. After this many, docs get one only where boxes overlap. */
  const MAX_BLIND_HIT_TESTS = 100;
  const ROW_HEIGHT = 100;
  const root = document.documentElement;
  const boxesOf = (node: Text): DOMRect[] => {
    const range = new Range();
    range.selectNodeContents(node);
    return [...range.getClientRects()].filter(({ width, height }) => width > 1 && height > 1);
  };

  /** `null` when the text is hidden on purpose, as text for screen readers is. */
  const clipperOf = (element: Element, boxes: readonly DOMRect[]): Element | null | undefined => {
    const scrolls = { x: false, y: false };
    for (let parent: Element | null = element; parent; parent = parent.parentElement) {
      const style = getComputedStyle(parent);
      if (style.clip !== 'auto' || style.clipPath !== 'none') return null;
      if (style.display === 'inline' || style.display === 'contents') continue;
      scrolls.x ||= /auto|scroll/.test(style.overflowX);
      scrolls.y ||= /auto|scroll/.test(style.overflowY);
      const isPage = parent === root || parent === document.body;
      const clipsX = !scrolls.x && /hidden|clip/.test(style.overflowX);
      const clipsY = !scrolls.y && /hidden|clip/.test(style.overflowY);
      if (clipsX || clipsY) {
        const frame = isPage
          ? new DOMRect(0, 0, root.clientWidth, root.clientHeight)
          : parent.getBoundingClientRect();
        if (frame.width <= 2 && frame.height <= 2) return null;
        if (style.textOverflow === 'ellipsis' && !parent.closest('.docblock')) return null;
        const isCut = ({ left, right, top, bottom, height }: DOMRect): boolean =>
          (clipsX && (left < frame.left - TOLERANCE || right > frame.right + TOLERANCE)) ||
          (clipsY && (top < frame.top - height / 3 || bottom > frame.bottom + height / 3));
        if (boxes.some(isCut)) return parent;
      }
      if (style.position === 'fixed') break;
    }
    // Text wholly to the left of the page is parked there, as the phone's menu is.
    if (boxes.every(({ right }) => right + scrollX <= 0) && !element.closest('main')) return null;
    return !scrolls.x && boxes.some(({ left }) => left + scrollX < -TOLERANCE) ? root : undefined;
  };

  /** A bar that stays in place covers any text at some scroll position, so several positions are tried. */
  const coverOf = (node: Text, element: Element): Element | undefined => {
    let cover: Element | undefined;
    for (const place of [undefined, 0.5, 0.25, 0.75]) {
      const top = boxesOf(node)[0]?.top ?? 0;
      if (place !== undefined) scrollBy({ top: top - root.clientHeight * place, behavior: 'instant' });
      const [box] = boxesOf(node);
      if (!box) return undefined;
      const [x, y] = [box.left + box.width / 2, box.top + box.height / 2];
      if (x < 0 || x >= root.clientWidth) return undefined;
      if (y < 0 || y >= root.clientHeight) {
        if (place === undefined) continue;
        return cover;
      }
      cover = coverAt(element, x, y);
      if (!cover) return undefined;
    }
    return cover;
  };

  /** The box of every element and text, in the page's coordinates, under each row of the page that it touches. */
  let rows: Map<number, { owner: Element; box: DOMRect }[]> | undefined;
  const boxesByRow = (): NonNullable<typeof rows> => {
    const byRow: typeof rows = new Map();
    const add = (owner: Element, { x, y, width, height }: DOMRect): void => {
      const box = new DOMRect(x + scrollX, y + scrollY, width, height);
      const last = Math.min(box.bottom, root.scrollHeight) / ROW_HEIGHT;
      for (let row = Math.floor(Math.max(0, box.top) / ROW_HEIGHT); row <= last; row++) {
        if (!byRow.get(row)?.push({ owner, box })) byRow.set(row, [{ owner, box }]);
      }
    };
    for (const element of document.body.querySelectorAll('*')) {
      if (element.checkVisibility()) for (const box of element.getClientRects()) add(element, box);
    }
    for (const { node, element } of texts(document.body)) for (const box of boxesOf(node)) add(element, box);
    return byRow;
  };

  const isOverlapped = (element: Element, { left, top, width, height }: DOMRect): boolean => {
    const [x, y] = [left + width / 2 + scrollX, top + height / 2 + scrollY];
    return ((rows ??= boxesByRow()).get(Math.floor(y / ROW_HEIGHT)) ?? []).some(
      ({ owner, box }) =>
        x >= box.left && x <= box.right && y >= box.top && y <= box.bottom && !owner.contains(element),
    );
  };

  /** A script cannot ask for the box of a pseudo-element, so a comment that has one is tried in full. */
  let withOverlays: Set<Element | null> | undefined;
  const isNearOverlay = (element: Element): boolean => {
    withOverlays ??= new Set(
      [...document.querySelectorAll('.docblock, .docblock *')]
        .filter(hasPaintedOverlay)
        .map((owner) => owner.closest('.docblock')),
    );
    return withOverlays.has(element.closest('.docblock'));
  };

  // Hit testing passes through an overlay that ignores the pointer, and the eye does not.
  const solid = new CSSStyleSheet();
  solid.replaceSync('*, ::before, ::after { pointer-events: auto !important }');
  document.adoptedStyleSheets.push(solid);
  const found = new Map<string, HiddenText>();
  const tried = new Map<unknown, number>();
  const isFirstFew = (key: unknown, limit: number): boolean => {
    tried.set(key, (tried.get(key) ?? 0) + 1);
    return (tried.get(key) ?? 0) <= limit;
  };
  for (const { node, element } of texts(document.body)) {
    const block = element.closest('.docblock') && element.closest('p,li,pre,td,th,h2,h3,h4,h5,h6,div');
    const kind = `${element.parentElement?.className} ${element.localName}.${element.className}`;
    const isSample = block
      ? isFirstFew(block, 1) || window.docproof.isRawHtml(element)
      : isFirstFew(kind, SAMPLES);
    if (!isSample && !block) continue;
    const boxes = boxesOf(node);
    const clipper = boxes.length > 0 ? clipperOf(element, boxes) : null;
    if (clipper === null) continue;
    // Typeset formulas overlap their own parts on purpose.
    const mayOverlap = !isSample || element.closest('math, svg, .katex, mjx-container');
    const mayBeCovered = (): boolean =>
      !block ||
      isFirstFew('hit test', MAX_BLIND_HIT_TESTS) ||
      isNearOverlay(element) ||
      boxes.slice(0, 1).some((box) => isOverlapped(element, box));
    const culprit = clipper ?? (!mayOverlap && mayBeCovered() ? coverOf(node, element) : undefined);
    if (!culprit) continue;
    const [how, by] = [clipper ? ('clipped' as const) : ('covered' as const), describe(culprit)];
    if (found.has(`${how} ${by}`)) continue;
    const text = window.docproof.excerpt(node.data);
    found.set(`${how} ${by}`, { how, by, text, index: remember(element), name: describe(element) });
  }
  document.adoptedStyleSheets.pop();
  scrollTo({ top: 0, behavior: 'instant' });
  return [...found.values()];
}

/** The parts that every page must show, when a style has hidden them altogether. */
export function findHiddenParts(): Found[] {
  const PARTS = {
    "the page's heading": '.main-heading h1',
    "the item's description": '.top-doc[open] > .docblock',
  };
  return Object.entries(PARTS).flatMap(([name, selector]) => {
    const part = document.querySelector(`#main-content ${selector}`);
    if (
      !part?.textContent.trim() ||
      part.checkVisibility({ visibilityProperty: true, opacityProperty: true })
    )
      return [];
    return { name, index: window.docproof.remember(part) };
  });
}

/** Why a reader cannot see this element, or `undefined` when they can. */
export function whyUnseen(element: Element): string | undefined {
  const { left, top, right, bottom, width, height } = element.getBoundingClientRect();
  if (!element.checkVisibility({ visibilityProperty: true })) return 'it is hidden';
  if (width < 2 || height < 2) return 'it has no size';
  let opacity = 1;
  for (let parent: Element | null = element; parent; parent = parent.parentElement)
    opacity *= Number(getComputedStyle(parent).opacity);
  if (opacity < 0.5) return `its opacity is ${opacity.toFixed(2)}`;
  const { clientWidth, clientHeight } = document.documentElement;
  if (right <= 0 || bottom <= 0 || left >= clientWidth || top >= clientHeight)
    return 'it is outside the window';
  const x = (Math.max(left, 0) + Math.min(right, clientWidth)) / 2;
  const y = (Math.max(top, 0) + Math.min(bottom, clientHeight)) / 2;
  const cover = window.docproof.coverAt(element, x, y);
  return cover && `\`${window.docproof.describe(cover)}\` covers it`;
}

/** Scrolls to the element if need be, and tells why a click would not reach it, or `undefined` when it would. */
export function whyUnclickable(element: Element): string | undefined {
  if (!element.checkVisibility({ visibilityProperty: true })) return 'it is hidden';
  const hit = (): Element | null => {
    const { left, top, width, height } = element.getClientRects()[0] ?? element.getBoundingClientRect();
    return document.elementFromPoint(left + width / 2, top + height / 2);
  };
  if (!element.contains(hit()))
    element.scrollIntoView({ block: 'center', inline: 'nearest', behavior: 'instant' });
  const target = hit();
  if (element.contains(target)) return undefined;
  return target ? `\`${window.docproof.describe(target)}\` takes the click` : 'it is outside the window';
}

/** Draws a frame around the element, for a screenshot. */
export function markElement(element: Element): void {
  const { clientHeight, clientWidth } = document.documentElement;
  const before = element.getBoundingClientRect();
  if (before.top < 0 || before.top > clientHeight - 40)
    scrollBy({ top: before.top - clientHeight / 3, behavior: 'instant' });
  const box = element.getBoundingClientRect();
  if (box.width === 0 && box.height === 0) return;
  const clamp = (value: number, limit: number): number => Math.min(Math.max(value, 0), limit - 12);
  const [left, top] = [clamp(box.left - 4, clientWidth), clamp(box.top - 4, clientHeight)];
  const width = Math.max(12, Math.min(box.right + 4, clientWidth) - left);
  const height = Math.max(12, Math.min(box.bottom + 4, clientHeight) - top);
  const frame = document.documentElement.appendChild(document.createElement('docproof-mark'));
  frame.style.cssText = `position: fixed; z-index: 2147483647; box-sizing: border-box; pointer-events: none;
    left: ${left}px; top: ${top}px; width: ${width}px; height: ${height}px;
    border: 3px solid #e6007e; border-radius: 4px; outline: 2px solid #fff`;
}
