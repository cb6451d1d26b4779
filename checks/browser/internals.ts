// Reaches into Playwright where it has no public hook. Each caller must also work with a Playwright whose internals differ.
import type { Browser, Page } from 'playwright-core';
import { isRecord } from '../../platform/json.js';

/** The value at `path` in the object that Playwright's server keeps for `owner`. */
export function internalsOf(owner: Browser | Page, ...path: string[]): Record<string, unknown> | undefined {
  const toImpl = propertyAt(owner, '_connection', 'toImpl');
  const found = typeof toImpl === 'function' ? propertyAt(toImpl(owner), ...path) : undefined;
  return isRecord(found) ? found : undefined;
}

export function propertyAt(owner: unknown, ...path: string[]): unknown {
  return path.reduce((value, name) => (isRecord(value) ? value[name] : undefined), owner);
}

/**
 * Chromium reports each request to Playwright and keeps a copy of each response for it, which is a third of the time of
 * loading a small page. Afterwards the page has no request events, and `goto` returns no response.
 */
export async function stopReportingRequests(page: Page): Promise<void> {
  const session = internalsOf(page, 'delegate', '_mainFrameSession', '_client');
  if (typeof session?.send === 'function') await session.send('Network.disable');
}
