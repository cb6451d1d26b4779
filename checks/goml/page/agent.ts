// The code that runs inside the page. It is sent there as text, so it may use nothing from outside its function.

/** What a script can read of an element, or of the page. */
export type Source =
  | 'attribute'
  | 'css'
  | 'property'
  | 'position'
  | 'size'
  | 'text'
  | 'document-property'
  | 'window-property'
  | 'local-storage'
  | 'clipboard';

export interface ObservedValue {
  /** Null when there is no such attribute, property or item. */
  readonly value: string | null;
  /** Another form that counts as equal: the inline style, or a position before rounding. */
  readonly exact?: string;
  /** The value that `compare-elements-…` uses, when it differs from `value`. */
  readonly comparable?: string;
}

export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface AgentSettings {
  /** The selectors of the frames that lead to the document in question. */
  readonly frames: readonly string[];
  /** With JavaScript disabled, timers and observers never fire. */
  readonly javascript: boolean;
  readonly style: string;
}

type Keys = readonly (readonly string[])[];

/** A method gives `null` or no rows when its selector matches nothing. */
export interface Agent {
  count(selector: string): number;
  /** Returns one row per element, or one for the page, with one value per key. */
  read(source: Source, selector: string | null, keys: Keys, all: boolean): Promise<ObservedValue[][]>;
  write(
    source: Source,
    selector: string | null,
    keys: Keys,
    values: readonly unknown[],
  ): Promise<true | null>;
  /** Scrolls the element into view. `hidden` when it has no box. */
  pointAt(selector: string, offset: Point | null): Promise<Point | 'hidden' | null>;
  /** In the coordinates of the whole page. */
  area(selector: string): (Point & { width: number; height: number }) | null;
  focus(selector: string): true | null;
  /** From the start of one element to the end of another. Nothing is selected when that end comes first. */
  selectText(first: string, last: string): true | null;
  scroll(selector: string | null, to: Point | null): Promise<true | null>;
  findText(text: string, caseSensitive: boolean, wholeWord: boolean): boolean;
  /** Rewrites each colour in a CSS value as computed styles spell it. */
  normalizeColors(value: string): string;
  /** Resolves once fonts are in, and the page has handled what happened so far. */
  settle(): Promise<void>;
  clearStorage(): Promise<void>;
}

/** Adds our styles as an adopted style sheet, which selectors cannot match. */
export function adoptStyle(style: string): void {
  const key = Symbol.for('docproof.style');
  const adopted: { style: string; sheet: CSSStyleSheet } | undefined = Reflect.get(document, key);
  if (adopted?.style === style) return;
  const sheet = adopted?.sheet ?? new CSSStyleSheet();
  sheet.replaceSync(style);
  if (!adopted) document.adoptedStyleSheets = [...document.adoptedStyleSheets, sheet];
  Reflect.set(document, key, { style, sheet });
}

export function createAgent({ frames, javascript }: AgentSettings): Agent {
  const PSEUDO_ELEMENT = /(?<!\\)::[\w-]+$/;
  let view: Window & typeof globalThis = window;
  const origin = { x: 0, y: 0 };
  for (const selector of frames) {
    const [frame] = select(selector);
    const inner = frame instanceof view.HTMLIFrameElement ? frame.contentDocument?.defaultView : null;
    if (!frame || !inner) throw new Error(`"${selector}" matches no <iframe> of this site`);
    origin.x += frame.getBoundingClientRect().x + frame.clientLeft;
    origin.y += frame.getBoundingClientRect().y + frame.clientTop;
    view = inner;
  }

  function isXPath(selector: string): boolean {
    return /^\(*\//.test(selector);
  }

  function select(selector: string): Element[] {
    const { document } = view;
    if (!isXPath(selector)) return [...document.querySelectorAll(selector.replace(PSEUDO_ELEMENT, ''))];
    const found = document.evaluate(selector, document, null, XPathResult.ORDERED_NODE_SNAPSHOT_TYPE);
    const nodes = Array.from({ length: found.snapshotLength }, (_, index) => found.snapshotItem(index));
    const elements = nodes.filter((node) => node instanceof view.Element);
    if (elements.length < nodes.length) throw new SyntaxError(`'${selector}' must select elements`);
    return elements;
  }

  function property(owner: unknown, path: readonly string[]): unknown {
    return path.reduce((value, name) => (value === null ? null : (Object(value)[name] ?? null)), owner);
  }

  function isField(element: Element): element is HTMLInputElement | HTMLTextAreaElement {
    return element instanceof view.HTMLInputElement || element instanceof view.HTMLTextAreaElement;
  }

  function pixels(style: CSSStyleDeclaration, ...names: string[]): number {
    return names.reduce((sum, name) => sum + (parseFloat(style.getPropertyValue(name)) || 0), 0);
  }

  // The DOM gives no bounding box for a pseudo-element. Existing scripts rely on this estimate.
  function position(element: Element, pseudo: string | undefined, axis: string): number {
    const side = axis === 'x' ? 'left' : 'top';
    const edge = element.getBoundingClientRect()[side];
    if (!pseudo) return edge;
    const margin = pixels(view.getComputedStyle(element), `margin-${side}`);
    return edge - margin + pixels(view.getComputedStyle(element, pseudo), side);
  }

  function size(element: Element, pseudo: string | undefined, dimension: string): number {
    const wide = dimension === 'width';
    if (pseudo) {
      const style = view.getComputedStyle(element, pseudo);
      const axisSides = wide ? ['left', 'right'] : ['top', 'bottom'];
      const sides = style.boxSizing === 'border-box' ? [] : axisSides;
      return pixels(
        style,
        dimension,
        ...sides.flatMap((side) => [`padding-${side}`, `border-${side}-width`]),
      );
    }
    if (element instanceof view.HTMLElement) return wide ? element.offsetWidth : element.offsetHeight;
    return element.getBoundingClientRect()[wide ? 'width' : 'height'];
  }

  /** A misspelt property has no value, so a negated assertion or a comparison of it would always pass. */
  function requireCssProperty(name: string): void {
    if (name.startsWith('--') || name in view.document.documentElement.style) return;
    throw new SyntaxError(`"${name}" is not a CSS property`);
  }

  function css(style: unknown, name: string): string | null {
    if (!(style instanceof view.CSSStyleDeclaration)) return null;
    const value = property(style, [name]);
    return typeof value === 'string' ? value : style.getPropertyValue(name) || null;
  }

  /** The one colour of the sides that have a border, so that a rule below one box can match a frame round another. */
  function drawnBorderColor(style: CSSStyleDeclaration): string | undefined {
    const drawn = ['top', 'right', 'bottom', 'left'].filter(
      (side) => pixels(style, `border-${side}-width`) > 0,
    );
    const [color, ...others] = new Set(drawn.map((side) => style.getPropertyValue(`border-${side}-color`)));
    return others.length === 0 ? color : undefined;
  }

  function reading(value: unknown): ObservedValue {
    return { value: value === null ? null : String(value) };
  }

  function readElement(
    source: Source,
    element: Element,
    path: readonly string[],
    pseudo?: string,
  ): ObservedValue {
    const [name = ''] = path;
    if (source === 'attribute') return reading(element.getAttribute(name));
    if (source === 'text') return reading(isField(element) ? element.value : element.textContent);
    if (source === 'property') return reading(property(element, path));
    if (source === 'css') {
      requireCssProperty(name);
      const inline = pseudo ? null : css(property(element, ['style']), name);
      const computed = view.getComputedStyle(element, pseudo);
      const comparable = name === 'border-color' ? drawnBorderColor(computed) : undefined;
      return { value: css(computed, name), exact: inline || undefined, comparable };
    }
    const exact = (source === 'position' ? position : size)(element, pseudo, name);
    return {
      value: String(Math.round(exact)),
      exact: String(exact),
      comparable: source === 'position' ? String(exact) : undefined,
    };
  }

  async function readPage(source: Source, path: readonly string[]): Promise<ObservedValue> {
    if (source === 'clipboard') return reading(await navigator.clipboard.readText());
    if (source === 'local-storage') return reading(view.localStorage.getItem(path.join()));
    return reading(property(source === 'window-property' ? view : view.document, path));
  }

  function writeProperty(root: object, path: readonly string[], value: unknown): void {
    const owner = path.slice(0, -1).reduce((parent, name) => (Object(parent)[name] ??= {}), root);
    const name = path.at(-1) ?? '';
    if (value === null) Reflect.deleteProperty(owner, name);
    else if (!Reflect.set(owner, name, value)) throw new TypeError(`the property "${name}" is read-only`);
  }

  function writeElement(source: Source, element: Element, path: readonly string[], value: unknown): void {
    const [name = ''] = path;
    if (source === 'css') requireCssProperty(name);
    if (source === 'property') writeProperty(element, path, value);
    else if (source === 'text') writeProperty(element, [isField(element) ? 'value' : 'innerText'], value);
    else if (source === 'attribute' && value === null) element.removeAttribute(name);
    else if (source === 'attribute') element.setAttribute(name, String(value));
    else if (!name.startsWith('--')) writeProperty(element, ['style', name], value ?? '');
    else if (element instanceof view.HTMLElement) element.style.setProperty(name, String(value ?? ''));
  }

  function writePage(source: Source, path: readonly string[], value: unknown): void {
    if (source !== 'local-storage')
      writeProperty(source === 'window-property' ? view : view.document, path, value);
    else if (value === null) view.localStorage.removeItem(path.join());
    else view.localStorage.setItem(path.join(), String(value));
  }

  async function isFullyVisible(element: Element): Promise<boolean> {
    if (!javascript) return false;
    return new Promise((resolve) => {
      const observer = new IntersectionObserver(([entry]) => {
        observer.disconnect();
        resolve(entry?.intersectionRatio === 1);
      });
      observer.observe(element);
    });
  }

  async function reveal(element: Element): Promise<void> {
    if (await isFullyVisible(element)) return;
    element.scrollIntoView({ block: 'center', inline: 'center', behavior: 'instant' });
  }

  function visibleBox(element: Element): DOMRect | undefined {
    return [...element.getClientRects()]
      .map(({ left, top, right, bottom }) => {
        const [x, y] = [Math.max(left, 0), Math.max(top, 0)];
        return new DOMRect(
          x,
          y,
          Math.min(right, view.innerWidth) - x,
          Math.min(bottom, view.innerHeight) - y,
        );
      })
      .find(({ width, height }) => width >= 1 && height >= 1);
  }

  function onFirst(selector: string, act: (element: Element) => void): true | null {
    const [element] = select(selector);
    if (!element) return null;
    act(element);
    return true;
  }

  // Layout is what makes a page ask for its fonts.
  async function fontsLoaded(): Promise<void> {
    view.document.documentElement.getBoundingClientRect();
    if (view.document.fonts.status === 'loading') await view.document.fonts.ready;
  }

  return {
    count: (selector) => select(selector).length,
    async read(source, selector, keys, all) {
      if (selector === null) return [await Promise.all(keys.map((path) => readPage(source, path)))];
      if (source !== 'text' && source !== 'attribute') await fontsLoaded();
      const pseudo = isXPath(selector) ? undefined : PSEUDO_ELEMENT.exec(selector)?.[0];
      const elements = select(selector).slice(0, all ? undefined : 1);
      return elements.map((element) => keys.map((path) => readElement(source, element, path, pseudo)));
    },
    async write(source, selector, keys, values) {
      if (selector !== null) {
        return onFirst(selector, (element) =>
          keys.forEach((path, index) => writeElement(source, element, path, values[index])),
        );
      }
      if (source === 'clipboard') await navigator.clipboard.writeText(String(values[0] ?? ''));
      else keys.forEach((path, index) => writePage(source, path, values[index]));
      return true;
    },
    async pointAt(selector, offset) {
      await fontsLoaded();
      const [element] = select(selector);
      if (!element) return null;
      await reveal(element);
      const box = visibleBox(element);
      if (!box) return 'hidden';
      const { x, y } = offset ?? { x: box.width / 2, y: box.height / 2 };
      return { x: origin.x + box.x + x, y: origin.y + box.y + y };
    },
    area(selector) {
      const box = select(selector)[0]?.getBoundingClientRect();
      if (!box) return null;
      return {
        x: origin.x + scrollX + box.x,
        y: origin.y + scrollY + box.y,
        width: box.width,
        height: box.height,
      };
    },
    focus: (selector) =>
      onFirst(selector, (element) => {
        if (element instanceof view.HTMLElement || element instanceof view.SVGElement) element.focus();
      }),
    selectText(first, last) {
      const [[start], [end]] = [select(first), select(last)];
      if (!start || !end) return null;
      const range = view.document.createRange();
      range.setStart(start, 0);
      range.setEnd(end, end.childNodes.length);
      view.getSelection()?.removeAllRanges();
      view.getSelection()?.addRange(range);
      return true;
    },
    async scroll(selector, to) {
      const [element] = selector === null ? [] : select(selector);
      if (selector !== null && !element) return null;
      if (to) (element ?? view).scrollTo({ left: to.x, top: to.y, behavior: 'instant' });
      else if (element) await reveal(element);
      return true;
    },
    findText(text, caseSensitive, wholeWord) {
      const literal = text.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&').replace(/\s+/g, '\\s+');
      const pattern = wholeWord ? `(?<![\\p{L}\\p{N}_])${literal}(?![\\p{L}\\p{N}_])` : literal;
      return new RegExp(pattern, caseSensitive ? 'u' : 'iu').test(view.document.body.innerText);
    },
    normalizeColors(value) {
      const canvas = new OffscreenCanvas(1, 1).getContext('2d');
      return value.replace(/"[^"]*"|(?:rgb|hsl)a?\([^()]*\)|#?[\w-]+/gi, (token) => {
        if (!canvas || /^currentcolor$/i.test(token)) return token;
        // A canvas ignores a `fillStyle` that is not a colour, so a gradient marks it as unset.
        canvas.fillStyle = canvas.createLinearGradient(0, 0, 0, 0);
        Reflect.set(canvas, 'fillStyle', token);
        const color: unknown = canvas.fillStyle;
        if (typeof color !== 'string') return token;
        if (!color.startsWith('#')) return color;
        return `rgb(${[1, 3, 5].map((at) => parseInt(color.slice(at, at + 2), 16)).join(', ')})`;
      });
    },
    async settle() {
      await fontsLoaded();
      if (javascript) await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
    },
    async clearStorage() {
      localStorage.clear();
      sessionStorage.clear();
      window.name = '';
      await navigator.clipboard.writeText('');
    },
  };
}
