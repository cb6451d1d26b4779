// Lets Playwright drive a Firefox that is not its own build. It does so over WebDriver BiDi, of which each release of
// Firefox implements a part.
import type { Browser } from 'playwright-core';
import { messageOf } from '../../platform/errors.js';
import { internalsOf, propertyAt } from './internals.js';

/** Playwright's name for a release of Firefox. */
export const STOCK_FIREFOX_CHANNEL = 'moz-firefox';

const EMULATE_MEDIA = 'emulation.setMediaFeaturesOverride';

/**
 * Playwright sends `EMULATE_MEDIA` for every new context, and Firefox 153 does not know that command. Its failure is
 * ignored where it asks for the light scheme, which our preferences have set already. Playwright has no public hook for
 * this, so any other browser, and a Playwright whose internals differ, is left as it is.
 */
export function adaptStockFirefox(browser: Browser): void {
  const session = bidiSessionOf(browser);
  const send = session?.send;
  if (!session || typeof send !== 'function') return;
  session.send = async (method: string, parameters: unknown): Promise<unknown> => {
    try {
      return await send.call(session, method, parameters);
    } catch (error) {
      const scheme = propertyAt(parameters, 'features', 'prefers-color-scheme') ?? 'light';
      if (method === EMULATE_MEDIA && scheme === 'light' && messageOf(error).includes('unknown command'))
        return {};
      throw error;
    }
  };
}

export function isStockFirefox(browser: Browser): boolean {
  return bidiSessionOf(browser) !== undefined;
}

function bidiSessionOf(browser: Browser): Record<string, unknown> | undefined {
  if (browser.browserType().name() !== 'firefox') return undefined;
  return internalsOf(browser, '_browserSession');
}
