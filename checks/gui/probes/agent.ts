// Runs in every page before its own scripts. Playwright sends each function here as text, so it can use nothing
// from outside itself. The other probes reach this one through `window.docproof`.

export interface Agent {
  /** Whether the page is loaded, and has no short timer or finite animation left that could still change it. */
  isIdleAfterFrame(): Promise<boolean>;
  /** A short name such as `.docblock p`. An author's own element also has its first words. */
  describe(element: Element): string;
  /** The first words of a text, on one line. */
  excerpt(text: string): string;
  /** Whether an author wrote this element, or one around it, as HTML in a doc comment. */
  isRawHtml(element: Element): boolean;
  /** A number by which `elements` gives the element back, to mark it or to hand it to axe-core. */
  remember(element: Element): number;
  readonly elements: readonly Element[];
  /** The text nodes within `root` that are rendered, and are meant to be seen. */
  texts(root: Element): { node: Text; element: Element }[];
  /** Whether it has a `::before` or `::after` that is painted and can lie over something else. */
  hasPaintedOverlay(element: Element): boolean;
  /** The element that is painted over `element` at this point of the window. */
  coverAt(element: Element, x: number, y: number): Element | undefined;
}

declare global {
  interface Window {
    docproof: Agent;
  }
}

export function installAgent(): void {
  const LONGEST_TIMER_MS = 2000;
  // A chain of timers that goes on is a clock or a poll, and would keep the page busy for ever.
  const LONGEST_CHAIN = 3;
  const TIMER_POLL_MS = 100;
  const timers = new Set<number>();
  let chain = 0;
  let onTimer = (): void => undefined;
  const [start, stop] = [window.setTimeout.bind(window), window.clearTimeout.bind(window)];
  const setTimeout = (handler: TimerHandler, delay = 0, ...args: unknown[]): number => {
    if (typeof handler !== 'function') return start(handler, delay);
    const position = chain + 1;
    const timer = start(() => {
      timers.delete(timer);
      chain = position;
      try {
        handler.apply(window, args);
      } finally {
        chain = 0;
        onTimer();
      }
    }, delay);
    if (delay <= LONGEST_TIMER_MS && position <= LONGEST_CHAIN) timers.add(timer);
    return timer;
  };
  const clearTimeout = (timer = 0): void => {
    timers.delete(timer);
    stop(timer);
  };
  Object.assign(window, { setTimeout, clearTimeout });

  const MARKDOWN =
    'p,a,em,strong,del,ul,ol,li,code,pre,pre *,h2,h3,h4,h5,h6,table,thead,tbody,tr,th,td,blockquote,sup';
  const WRAPPERS = '.example-wrap,.example-wrap *,.footnotes,div:has(> table):not([class])';
  const STYLED = `[bgcolor], [style]:not([style^="text-align"]:not([style*="; "], [style*="color"]), ${WRAPPERS})`;
  const RAW_HTML = `:is(.docblock, dd) :is(${STYLED}, :not(${MARKDOWN},${WRAPPERS}))`;
  const REGIONS =
    '.docblock,.item-decl,.code-header,.item-table,.main-heading,.sidebar,.search-results,.popover';
  const NOT_FOR_READING =
    'script,style,noscript,option,textarea,.skip-main-content,#copy-path,summary.hideme';
  const elements: Element[] = [];

  const nameOf = ({ localName, classList }: Element): string =>
    [localName, ...[...classList].slice(0, 2)].join('.');
  const excerpt = (text: string): string =>
    text
      .trim()
      .replace(/\s+/g, ' ')
      .replace(/^(.{39}).{2,}/u, '$1…');
  const isRawHtml = (element: Element): boolean => element.closest(RAW_HTML) !== null;
  const isPainted = ({ backgroundColor, backgroundImage }: CSSStyleDeclaration): boolean => {
    const alpha = /^rgba\(.*, ([\d.]+)\)$|\/ ([\d.]+)\)$/.exec(backgroundColor);
    return backgroundImage !== 'none' || Number(alpha?.[1] ?? alpha?.[2] ?? 1) >= 0.5;
  };
  const hasTextAt = (element: Element, x: number, y: number): boolean =>
    [...element.childNodes].some((node) => {
      if (!(node instanceof Text) || node.data.trim() === '') return false;
      const range = new Range();
      range.selectNodeContents(node);
      return [...range.getClientRects()].some(
        (box) => x > box.left && x < box.right && y > box.top && y < box.bottom,
      );
    });
  const hasPaintedOverlay = (element: Element): boolean =>
    ['::before', '::after'].some((pseudo) => {
      const style = getComputedStyle(element, pseudo);
      const isPlaced = style.position === 'fixed' || style.position === 'absolute';
      return style.content !== 'none' && isPlaced && Number(style.opacity) >= 0.5 && isPainted(style);
    });
  const isIdle = (): boolean =>
    document.readyState === 'complete' &&
    document.fonts.status === 'loaded' &&
    timers.size === 0 &&
    document.getAnimations().every(({ playState, effect }) => {
      return playState !== 'running' || Number(effect?.getComputedTiming().endTime) > LONGEST_TIMER_MS;
    });

  window.docproof = {
    elements,
    excerpt,
    isRawHtml,
    hasPaintedOverlay,
    remember: (element) => elements.push(element) - 1,
    async isIdleAfterFrame() {
      // Asking in every frame while the page only waits for a timer would keep the browser busy for nothing.
      if (timers.size > 0)
        await new Promise<void>((resume) => {
          onTimer = resume;
          start(resume, TIMER_POLL_MS);
        });
      await new Promise(requestAnimationFrame);
      return isIdle();
    },
    describe(element) {
      const region = element.parentElement?.closest(REGIONS);
      const regionClass = region && REGIONS.split(',').find((selector) => region.matches(selector));
      const name = regionClass ? `${regionClass} ${nameOf(element)}` : nameOf(element);
      if (!isRawHtml(element)) return name;
      return `${name} "${excerpt(element.getAttribute('src') ?? element.textContent)}"`;
    },
    texts(root) {
      const found = [];
      const walker = document.createTreeWalker(
        root,
        NodeFilter.SHOW_TEXT | NodeFilter.SHOW_ELEMENT,
        (node) => {
          if (!(node instanceof Element)) return NodeFilter.FILTER_ACCEPT;
          const isRendered = node.checkVisibility() || getComputedStyle(node).display === 'contents';
          return isRendered && !node.matches(NOT_FOR_READING)
            ? NodeFilter.FILTER_SKIP
            : NodeFilter.FILTER_REJECT;
        },
      );
      for (let node = walker.nextNode(); node; node = walker.nextNode()) {
        const element = node.parentElement;
        if (!(node instanceof Text) || !element || node.data.trim() === '') continue;
        if (element.matches('details:not([open])')) continue;
        if (element.checkVisibility({ visibilityProperty: true, opacityProperty: true }))
          found.push({ node, element });
      }
      return found;
    },
    coverAt(element, x, y) {
      const stack = document.elementsFromPoint(x, y);
      const depth = stack.findIndex((other) => element.contains(other));
      return stack.slice(0, Math.max(depth, 0)).find((other) => {
        if (Number(getComputedStyle(other).opacity) < 0.5) return false;
        // An ancestor is above its descendant only through a pseudo-element.
        if (other.contains(element)) return hasPaintedOverlay(other);
        const isPicture = other.matches('img,video,canvas,iframe,svg *');
        return (
          isPicture ||
          isPainted(getComputedStyle(other)) ||
          hasPaintedOverlay(other) ||
          hasTextAt(other, x, y)
        );
      });
    },
  };
}
