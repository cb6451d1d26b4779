// The browser of the tests that can run in any: Chromium, unless DOCPROOF_GUI_BROWSER names another.
import { BROWSER_NAMES, type BrowserName, isBrowserName } from './names.js';

export function browserUnderTest(): BrowserName {
  const name = process.env.DOCPROOF_GUI_BROWSER ?? 'chromium';
  if (isBrowserName(name)) return name;
  throw new Error(`${name} is not one of the browsers, which are ${BROWSER_NAMES.join(', ')}`);
}
