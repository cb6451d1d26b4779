// The browsers that `--browser` can name, which are Playwright's three engines.
export const BROWSER_NAMES = ['chromium', 'firefox', 'webkit'] as const;

export type BrowserName = (typeof BROWSER_NAMES)[number];

export function isBrowserName(value: unknown): value is BrowserName {
  return BROWSER_NAMES.some((name) => name === value);
}
