// Probes of colour. Each runs in the page, and can use only the agent and axe-core.
import type Axe from 'axe-core';
import type { Found } from './geometry.js';

declare global {
  interface Window {
    axe?: typeof Axe;
  }
}

export interface TextStyle extends Found {
  /** Everything that decides its contrast. Texts with the same key get the same verdict. */
  readonly key: string;
  readonly text: string;
  readonly isInRawHtml: boolean;
}

export type ContrastVerdict =
  | { readonly kind: 'readable' | 'unknown' }
  | {
      readonly kind: 'low';
      readonly foreground: string;
      readonly background: string;
      readonly ratio: number;
      readonly required: number;
    };

/**
 * One text of each kind of element and style within the selector `root`. axe-core takes tens of milliseconds for each, so text in
 * a solid colour on a solid background whose ratio is clearly enough is left out.
 */
export function findDoubtfulText(root: string): TextStyle[] {
  const { describe, isRawHtml, remember, texts } = window.docproof;
  const ENOUGH = 4.55;
  const channels = (colour: string): number[] | undefined =>
    /^rgba?\((.*)\)$/.exec(colour)?.[1]?.split(',').map(Number);
  const blend = (over?: number[], under?: number[]): number[] | undefined => {
    const alpha = over?.[3] ?? 1;
    return over && under?.map((value, nth) => value * (1 - alpha) + (over[nth] ?? 0) * alpha);
  };
  const luminance = (colour: readonly number[]): number =>
    [0.2126, 0.7152, 0.0722].reduce((sum, weight, nth) => {
      const value = (colour[nth] ?? 0) / 255;
      return sum + weight * (value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4);
    }, 0);

  /** `effects` lists what makes the backdrop more than one colour. */
  interface Backdrop {
    readonly colour: number[] | undefined;
    readonly effects: string;
  }
  const backdrops = new Map<Element, Backdrop>();
  const backdropOf = (element: Element | null): Backdrop => {
    if (!element) return { colour: [255, 255, 255], effects: '' };
    const known = backdrops.get(element);
    if (known) return known;
    const under = backdropOf(element.parentElement);
    const { backgroundColor, backgroundImage, opacity, filter, mixBlendMode } = getComputedStyle(element);
    const colour = blend(channels(backgroundColor), under.colour);
    const effects = [backgroundImage, opacity, filter, mixBlendMode].filter(
      (it) => !/^(none|1|normal)$/.test(it),
    );
    if (!colour) effects.push(backgroundColor);
    const backdrop = { colour, effects: under.effects + effects.join() };
    backdrops.set(element, backdrop);
    return backdrop;
  };

  const styles = new Map<string, TextStyle>();
  for (const { node, element } of texts(document.querySelector(root) ?? document.body)) {
    // As in axe-core, a symbol such as an anchor's `§` is an icon and not text.
    if (!/[\p{L}\p{N}]/u.test(node.data)) continue;
    const { colour: background, effects } = backdropOf(element);
    const { color, fontSize, fontWeight, textShadow, position } = getComputedStyle(element);
    const foreground = blend(channels(color), background);
    const isPlaced = position === 'absolute' && isRawHtml(element);
    if (foreground && background && effects === '' && !isPlaced) {
      const [one, other] = [luminance(foreground) + 0.05, luminance(background) + 0.05];
      if (Math.max(one / other, other / one) >= ENOUGH) continue;
    }
    const name = describe(element);
    const isLarge = parseFloat(fontSize) >= (Number(fontWeight) >= 700 ? 18.66 : 24);
    const key = [color, background, effects, textShadow, isLarge, isPlaced && name].join(' ');
    if (styles.has(key + name)) continue;
    const text = window.docproof.excerpt(node.data);
    styles.set(key + name, { key, name, text, isInRawHtml: isRawHtml(element), index: remember(element) });
  }
  return [...styles.values()];
}

/** The verdict of axe-core's `color-contrast` rule on each of the remembered elements. */
export async function measureContrast(indexes: readonly number[]): Promise<ContrastVerdict[]> {
  const { axe, docproof } = window;
  if (!axe) throw new Error('axe-core did not load');
  const elements = indexes.flatMap((index) => docproof.elements[index] ?? []);
  // These replace all of axe-core's defaults. They differ in the first two, for which it would give no verdict.
  const options = {
    ignoreLength: true,
    ignorePseudo: true,
    ignoreUnicode: true,
    boldValue: 700,
    boldTextPt: 14,
    largeTextPt: 18,
    contrastRatio: { normal: { expected: 4.5 }, large: { expected: 3 } },
    shadowOutlineEmMax: 0.2,
    textStrokeEmMin: 0.03,
  };
  // A selector keeps axe-core from also measuring everything inside these elements.
  const selector = '[data-docproof-contrast]';
  axe.configure({ checks: [{ id: 'color-contrast', options }], rules: [{ id: 'color-contrast', selector }] });
  for (const element of elements) element.toggleAttribute('data-docproof-contrast', true);
  const { violations, incomplete } = await axe.run(document, {
    runOnly: ['color-contrast'],
    elementRef: true,
    selectors: false,
    iframes: false,
    preload: false,
  });
  for (const element of elements) element.removeAttribute('data-docproof-contrast');
  const error = incomplete[0]?.error;
  if (error) throw new Error(`axe-core failed: ${error.message}`);
  return elements.map((element) => {
    const resultIn = (results: Axe.Result[]): Axe.NodeResult | undefined =>
      results[0]?.nodes.find((node) => node.element === element);
    const [violation, undecided] = [resultIn(violations), resultIn(incomplete)];
    const data = (violation ?? undecided)?.any[0]?.data;
    // axe-core leaves text in the colour of its background undecided, in case it is hidden on purpose.
    if (!violation && data?.messageKey !== 'equalRatio') return { kind: undecided ? 'unknown' : 'readable' };
    return {
      kind: 'low',
      foreground: String(data.fgColor),
      background: String(data.bgColor),
      ratio: Number(data.contrastRatio),
      required: parseFloat(data.expectedContrastRatio),
    };
  });
}

/** Shows a theme without storing it, as the site's own script would. */
export async function showTheme({
  theme,
  stylesheet,
}: {
  theme: string;
  stylesheet?: string;
}): Promise<void> {
  document.documentElement.dataset.theme = theme;
  document.getElementById('themeStyle')?.remove();
  if (stylesheet !== undefined) {
    const link = Object.assign(document.createElement('link'), {
      id: 'themeStyle',
      rel: 'stylesheet',
      href: stylesheet,
    });
    await new Promise((done) => {
      link.onload = link.onerror = done;
      document.head.append(link);
    });
  }
  // An inherited colour starts a new transition in each descendant.
  for (let round = 0; round < 50; round++) {
    const transitions = document.getAnimations().filter((animation) => animation instanceof CSSTransition);
    if (transitions.length === 0) return;
    for (const transition of transitions) transition.finish();
  }
}
