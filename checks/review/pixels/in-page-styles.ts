// Reads a page's CSS rules, and finds what they select. Each function is sent to the page as text, so it uses nothing around it.

/** The rule with its conditions, and a selector of the elements that it styles. That is `:root` for a rule such as `@font-face`. */
export type CssRule = readonly [text: string, selector: string];

/** In the order of the cascade, as JSON: Playwright passes one text much faster than many values. */
export function listRules(): string {
  const found: CssRule[] = [];
  const sheets = [...document.styleSheets, ...document.adoptedStyleSheets];
  const open: { rule: CSSStyleSheet | CSSRule; conditions: string; around: string }[] = sheets
    .map((rule) => ({ rule, conditions: '', around: ':root' }))
    .reverse();
  for (let next = open.pop(); next; next = open.pop()) {
    const { rule } = next;
    let { conditions, around } = next;
    let inner: (CSSStyleSheet | CSSRule)[] = [];
    if (rule instanceof CSSStyleSheet) {
      conditions += `${rule.media.mediaText} ${rule.disabled} `;
      try {
        inner = [...rule.cssRules];
      } catch {
        // The stylesheet is missing, or on another host and blocked.
      }
    } else if (rule instanceof CSSMediaRule || rule instanceof CSSSupportsRule) {
      conditions += `${rule.conditionText} `;
      inner = [...rule.cssRules];
    } else if (rule instanceof CSSStyleRule) {
      const outer = around;
      around = rule.selectorText.replaceAll('&', () => `:is(${outer})`);
      // A pseudo-element belongs to its element. `:visited` never matches for a script.
      const selector = around.replace(/::[^,]*/g, ':where(*)').replaceAll(':visited', ':any-link');
      found.push([conditions + rule.cssText, selector]);
      conditions += `${rule.selectorText} `;
      inner = [...rule.cssRules];
    } else {
      found.push([conditions + rule.cssText, ':root']);
      if (rule instanceof CSSImportRule && rule.styleSheet) inner = [rule.styleSheet];
      if (rule instanceof CSSGroupingRule) inner = [...rule.cssRules];
    }
    for (const child of inner.reverse()) open.push({ rule: child, conditions, around });
  }
  return JSON.stringify(found);
}

/** Whether a selector matches an element outside the folded sections, or cannot be tested. */
export function selectsShown(selectors: readonly string[]): boolean {
  const folded = 'details:not([open]) > :not(summary)';
  return selectors.some((selector) => {
    try {
      return [...document.querySelectorAll(selector)].some((element) => !element.closest(folded));
    } catch {
      return true;
    }
  });
}

/** For each element, the indexes of the selectors that match it. `selectors` is a JSON list. */
export function matchSelectors(selectors: string): Map<Element, string> {
  const matched = new Map<Element, string>();
  const list: string[] = JSON.parse(selectors);
  list.forEach((selector, index) => {
    if (!CSS.supports(`selector(:is(${selector}))`)) return;
    for (const element of document.querySelectorAll(`:is(${selector})`))
      matched.set(element, `${matched.get(element) ?? ''} ${index}`);
  });
  return matched;
}
