// A tap that works in every browser.
import type { Locator } from '@playwright/test';
import { isStockFirefox } from '../../checks/browser/stock-firefox.js';

/** Playwright's tap does nothing in the system's Firefox, so there it is a click. */
export function tap(target: Locator): Promise<void> {
  const browser = target.page().context().browser();
  return browser && isStockFirefox(browser) ? target.click() : target.tap();
}
