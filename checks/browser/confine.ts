// Blocks the requests that leave the site under test.
import type { BrowserContext, Page } from 'playwright-core';

/**
 * Playwright's routes do not intercept a service worker's requests, so pass this when creating a confined context.
 */
export const NO_SERVICE_WORKERS = { serviceWorkers: 'block' } as const;

/** `sites` are the `http:` or `file:` URLs of the sites' root folders. */
export async function confineToSites(
  context: BrowserContext,
  sites: readonly string[],
  onBlocked?: (url: string) => void,
): Promise<void> {
  await context.route(
    (url) => !sites.some((site) => isWithinSite(url.href, site)),
    (route) => {
      onBlocked?.(route.request().url());
      return route.abort('blockedbyclient');
    },
  );
  await context.routeWebSocket(
    (url) => !sites.some((site) => isWithinSite(url.href.replace(/^ws/, 'http'), site)),
    (socket) => {
      onBlocked?.(socket.url());
      return socket.close();
    },
  );
}

export function isWithinSite(url: string, site: string): boolean {
  if (/^(data|blob|about):/.test(url)) return true;
  if (!URL.canParse(url)) return false;
  const [target, root] = [new URL(url), new URL(site)];
  if (target.protocol !== root.protocol || target.host !== root.host) return false;
  return `${target.pathname}/`.startsWith(root.pathname.replace(/\/?$/, '/'));
}

/** Whether a request failed only because its page was left. Each browser words that in its own way. */
export function wasCancelled(errorText: string): boolean {
  return /ABORTED|cancelled/i.test(errorText);
}

/**
 * Whether an uncaught error comes from a script of the site. Firefox also reports each font whose download ends early,
 * each blocked request to another origin, and the init scripts that it refuses something on a new tab's blank page.
 */
export function isScriptError(error: Error, page: Page | null): boolean {
  return page?.url() !== 'about:blank' && !FIREFOX_NOTICE.test(error.message);
}

const FIREFOX_NOTICE = /^(?:download failed \(font-family|The Same Origin Policy disallows reading)/;
