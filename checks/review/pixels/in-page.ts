// What runs inside a page before its screenshot. Each function is sent as text, so it uses nothing around it.

export interface PageShape {
  readonly height: number;
  readonly sidebar: { readonly width: number; readonly height: number } | undefined;
}

/** Unfolds the sections that hold these ids, after folding all others if `alone`. */
export function unfoldSections({ ids, alone }: { ids: readonly string[]; alone: boolean }): void {
  for (const section of alone
    ? document.querySelectorAll('details.toggle:not(.top-doc, .type-contents-toggle)')
    : [])
    section.removeAttribute('open');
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

/** Removes each impl, member, paragraph of a member and later line of source that shows no new kind of element. */
export function removeRepeatedMarkup(): void {
  const groups = [
    '#trait-implementations-list > *, #synthetic-implementations-list > *, #blanket-implementations-list > *',
    '.impl-items > *, .methods > *',
    ':is(.impl-items, .methods) .docblock > *',
    '.src pre.rust > code > *',
  ];
  const lastKeptLine = document.querySelector('.src pre.rust > code > [id="40"]');
  for (const group of groups) {
    const seen = new Set<string>();
    for (const part of document.querySelectorAll(group)) {
      if (part.parentElement?.closest('details:not([open])')) continue;
      const known = seen.size;
      for (const { parentElement, tagName, classList } of [part, ...part.querySelectorAll('*')])
        seen.add(`${parentElement?.classList.value} ${tagName}.${classList.value}`);
      const isSource = part.parentElement?.tagName === 'CODE';
      const isLate =
        lastKeptLine && lastKeptLine.compareDocumentPosition(part) & Node.DOCUMENT_POSITION_FOLLOWING;
      if (seen.size > known || (isSource && !isLate)) continue;
      if (isSource && part.nextSibling instanceof Text) part.nextSibling.remove();
      part.remove();
    }
  }
}

/** Stops animations, masks version stamps, and waits for fonts and images. */
export async function stabilizePage(): Promise<void> {
  const style = document.createElement('style');
  style.textContent =
    '*, ::before, ::after { animation: none !important; transition: none !important; caret-color: transparent !important }';
  document.head.append(style);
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

export function measurePage(): PageShape {
  const box = document.querySelector('body > .sidebar')?.getBoundingClientRect();
  const isColumn = box && box.left === 0 && box.top === 0 && box.width > 0 && box.width < innerWidth / 2;
  return {
    height: document.documentElement.scrollHeight,
    sidebar: isColumn ? { width: Math.ceil(box.right), height: Math.floor(box.bottom) } : undefined,
  };
}

/** Selectors. A part is shown with its docs, and a heading without what stands below it. */
export interface Focus {
  readonly parts: readonly string[];
  readonly headings: readonly string[];
}

/** Hides all of the content except its title and what is in focus. */
export function showOnly({ parts, headings }: Focus): void {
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
}
