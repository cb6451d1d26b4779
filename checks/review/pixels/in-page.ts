// What runs inside a page before its screenshot. Each function is sent as text, so it uses nothing around it.

export interface PageShape {
  readonly height: number;
  readonly sidebar: { readonly width: number; readonly height: number } | undefined;
}

/** Runs before the page's own scripts. */
export function chooseTheme(theme: string): void {
  localStorage.clear();
  localStorage.setItem('rustdoc-use-system-theme', 'false');
  localStorage.setItem('rustdoc-theme', theme);
}

/**
 * Runs before the page is parsed, and spares the browser the layout of members until `stabilizePage`: once for each font
 * that arrives, and most of them are then left out. A script that measures one of them still gets its true size.
 */
export function deferMembers(): void {
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(
    ':root:not([data-docproof-stable]) :is(.methods, .impl-items) { content-visibility: hidden }',
  );
  document.adoptedStyleSheets.push(sheet);
}

/** Unfolds the sections that hold these ids. */
export function unfoldSections(ids: readonly string[]): void {
  for (const id of ids) {
    let section = document.getElementById(id)?.closest('details');
    for (; section; section = section.parentElement?.closest('details')) section.open = true;
  }
}

export function unfoldMedia(): void {
  for (const section of document.querySelectorAll(
    'details:has(img, video, object, embed, iframe, svg image)',
  ))
    section.setAttribute('open', '');
}

/** Stops animations, masks version stamps, and waits for fonts and images. */
export async function stabilizePage(): Promise<void> {
  if (!document.documentElement.hasAttribute('data-docproof-stable')) {
    document.documentElement.setAttribute('data-docproof-stable', '');
    const style = document.createElement('style');
    style.textContent =
      '*, ::before, ::after { animation: none !important; transition: none !important; caret-color: transparent !important }';
    document.head.append(style);
  }
  for (const stamp of document.querySelectorAll('.sidebar .version')) stamp.textContent = 'x.y.z';
  for (const image of document.images) image.loading = 'eager';
  // Fonts start to load only once the layout has asked for them.
  document.documentElement.getBoundingClientRect();
  await Promise.allSettled([document.fonts.ready, ...Array.from(document.images, (image) => image.decode())]);
}

/**
 * Moves each block to a whole pixel. Otherwise all that follows an insertion of 36.8 pixels is rounded another way,
 * and no longer matches itself.
 */
export function snapBlocks(): void {
  const blocks = 'p, li, pre, h1, h2, h3, h4, h5, h6, dt, dd, table, blockquote, details, section, div';
  const moves = new Map<Element, { own: number; total: number }>();
  for (const block of document.querySelectorAll(`:is(main, .sidebar) :is(${blocks})`)) {
    if (!block.checkVisibility()) continue;
    let around = block.parentElement;
    while (around && !moves.has(around)) around = around.parentElement;
    const inherited = (around && moves.get(around)?.total) ?? 0;
    const { top } = block.getBoundingClientRect();
    const total = Math.round(top) - top;
    if (total === inherited) continue;
    const style = getComputedStyle(block);
    // A positioned container would capture the absolutely positioned elements within it.
    const isSmall = block.tagName === 'LI' || !block.querySelector(blocks);
    const canMove = style.position === 'relative' || (style.position === 'static' && isSmall);
    if (canMove) moves.set(block, { own: (parseFloat(style.top) || 0) + total - inherited, total });
  }
  for (const [block, { own }] of moves) {
    if (block instanceof HTMLElement) Object.assign(block.style, { position: 'relative', top: `${own}px` });
  }
}

/** With `marginBelow`, the page ends that far below its content, even within the viewport. */
export function measurePage(marginBelow: number | undefined): PageShape {
  const box = document.querySelector('body > .sidebar')?.getBoundingClientRect();
  const isColumn = box && box.left === 0 && box.top === 0 && box.width > 0 && box.width < innerWidth / 2;
  const content = document.getElementById('main-content');
  let height = document.documentElement.scrollHeight;
  if (content && marginBelow !== undefined) {
    const bottom = content.getBoundingClientRect().top + content.scrollHeight;
    height = Math.min(height, Math.ceil(bottom) + marginBelow);
  }
  return {
    height,
    sidebar: isColumn ? { width: Math.ceil(box.right), height: Math.floor(box.bottom) } : undefined,
  };
}

/** Selectors. A part is shown with its docs, and a heading without what stands below it. */
export interface Focus {
  readonly parts: readonly string[];
  readonly headings: readonly string[];
}

export interface Edits {
  readonly observer: MutationObserver;
  readonly records: readonly MutationRecord[];
}

/**
 * Removes all of the content except its title and what is in focus. `earlier` is what the last call on this page returned:
 * the changes to undo first, so that one load serves for many pictures.
 */
export function showOnly([{ parts, headings }, earlier]: readonly [Focus, Edits | undefined]): Edits {
  const changes = earlier ? [...earlier.records, ...earlier.observer.takeRecords()] : [];
  earlier?.observer.disconnect();
  for (const {
    target,
    attributeName,
    oldValue,
    addedNodes,
    removedNodes,
    nextSibling,
  } of changes.reverse()) {
    if (attributeName !== null && target instanceof Element) {
      if (oldValue === null) target.removeAttribute(attributeName);
      else target.setAttribute(attributeName, oldValue);
    }
    for (const node of addedNodes) target.removeChild(node);
    for (const node of removedNodes) target.insertBefore(node, nextSibling);
  }
  const records: MutationRecord[] = [];
  const observer = new MutationObserver((more) => more.forEach((record) => records.push(record)));
  observer.observe(document.body, { subtree: true, childList: true, attributeOldValue: true });

  const select = (selectors: readonly string[]): Element[] =>
    selectors.flatMap((selector) => document.querySelector(selector) ?? []);
  const shown = new Set(select(['.main-heading', ...headings]));
  for (const part of select(parts)) {
    const holder = part.parentElement?.tagName === 'SUMMARY' ? part.parentElement : part;
    shown.add(holder);
    if (holder instanceof HTMLDetailsElement) holder.open = true;
    let next = holder.nextElementSibling;
    for (; next?.matches('.docblock, .item-info, dd'); next = next.nextElementSibling) shown.add(next);
  }
  const around = new Set<Element>();
  for (const element of shown) {
    for (let parent = element.parentElement; parent?.closest('#main-content'); parent = parent.parentElement)
      around.add(parent);
  }
  for (const parent of around) {
    if (parent instanceof HTMLDetailsElement) parent.open = true;
    if (shown.has(parent)) continue;
    for (const child of [...parent.children])
      if (!shown.has(child) && !around.has(child) && child.tagName !== 'SUMMARY') child.remove();
  }
  document.querySelector('.sidebar-elems')?.remove();
  return { observer, records };
}
