// One browser tab, confined to the site, and a record of what its pages requested and threw.
import type { Browser, BrowserContext, CDPSession, Page, Request, ViewportSize } from 'playwright-core';
import { percentDecoded } from '../../../platform/paths.js';
import {
  confineToSites,
  isScriptError,
  isWithinSite,
  NO_SERVICE_WORKERS,
  wasCancelled,
} from '../../browser/confine.js';
import { proxyAllowingOnly } from '../../browser/refusing-proxy.js';
import { emulateViewport, shrinkWindow } from '../../browser/small-window.js';
import { DocsPage } from '../pages/docs-page.js';
import { installAgent } from '../probes/agent.js';
import type { PlainSite } from '../site/plain-site.js';

export const DESKTOP = { width: 1280, height: 720 };
export const PHONE = { width: 390, height: 780 };

/** A last resort, for a page that never comes to rest. A wait that fails normally ends when the page is idle. */
export const TIMEOUT_MS = 60_000;

export type PageEvent = { readonly page: string } & (
  | { readonly kind: 'error'; readonly message: string }
  | { readonly kind: 'failed-request'; readonly url: string; readonly reason: string }
  | { readonly kind: 'blocked'; readonly url: string; readonly type: string }
);

export interface TabOptions {
  /** The tab is shown this in place of the site. */
  readonly plain?: PlainSite;
  /** Whether screenshots and a trace are taken of it. */
  readonly isRecorded?: boolean;
}

export class Tab {
  readonly docs: DocsPage;
  /** Whoever reports an event takes it out. */
  readonly events: PageEvent[] = [];
  /** The pages that were opened since the last `reset`. */
  visited = new Set<string>();
  private readonly requests = new Set<Request>();

  /** The size of the viewport. */
  size: ViewportSize = DESKTOP;
  /** Only a tab with a small window has one. */
  private devTools: CDPSession | undefined;

  static async open(browser: Browser, siteUrl: string, { plain, isRecorded }: TabOptions = {}): Promise<Tab> {
    const isChromium = browser.browserType().name() === 'chromium';
    const hasSmallWindow = isChromium && !isRecorded;
    // Only Chromium's proxy rules tell the ports of loopback apart.
    const usesProxy = siteUrl.startsWith('http:') && isChromium;
    const context = await browser.newContext({
      proxy: usesProxy ? await proxyAllowingOnly(siteUrl) : undefined,
      ...NO_SERVICE_WORKERS,
      viewport: hasSmallWindow ? null : DESKTOP,
      // Under Playwright Test the project's would apply, and none may be set without a viewport.
      deviceScaleFactor: undefined,
      colorScheme: 'light',
      isMobile: false,
      hasTouch: false,
    });
    context.setDefaultTimeout(TIMEOUT_MS);
    await context.addInitScript(installAgent);
    if (!usesProxy) await confineToSites(context, [siteUrl]);
    const tab = new Tab(context, await context.newPage(), siteUrl);
    if (hasSmallWindow) {
      tab.devTools = await context.newCDPSession(tab.page);
      await shrinkWindow(tab.devTools);
      await emulateViewport(tab.devTools, DESKTOP);
    }
    if (plain) await tab.substitute(plain);
    return tab;
  }

  private constructor(
    readonly context: BrowserContext,
    readonly page: Page,
    private readonly siteUrl: string,
  ) {
    this.docs = new DocsPage(page, siteUrl);
    page.on('pageerror', (error) => {
      if (!isScriptError(error, page)) return;
      const { name, message } = error;
      const text = name === '' ? message : `${name}: ${message}`;
      this.events.push({ kind: 'error', page: this.currentPage, message: text.replaceAll(siteUrl, '') });
    });
    page.on('framenavigated', (frame) => {
      if (frame !== page.mainFrame()) return;
      if (isWithinSite(frame.url(), siteUrl) && frame.url() !== 'about:blank')
        this.visited.add(this.currentPage);
    });
    page.on('request', (request) => this.onRequest(request));
    page.on('requestfinished', (request) => this.requests.delete(request));
    page.on('response', (response) => {
      if (response.status() >= 400) this.recordFailure(response.request(), `status ${response.status()}`);
    });
    page.on('requestfailed', (request) => {
      this.requests.delete(request);
      const reason = request.failure()?.errorText ?? 'failed';
      if (!wasCancelled(reason)) this.recordFailure(request, reason);
    });
  }

  get hasPendingRequests(): boolean {
    return this.requests.size > 0;
  }

  /** From the site's root, without the query or the fragment. */
  get currentPage(): string {
    return this.pathOf(this.page.url());
  }

  pathOf(url: string): string {
    const [address = ''] = url.split(/[?#]/, 1);
    return address.startsWith(this.siteUrl) ? percentDecoded(address.slice(this.siteUrl.length)) : address;
  }

  async resize(size: ViewportSize): Promise<void> {
    if (size.width === this.size.width && size.height === this.size.height) return;
    this.size = size;
    await (this.devTools ? emulateViewport(this.devTools, size) : this.page.setViewportSize(size));
  }

  /**
   * Loads `url` in a desktop's window. In Chromium it replaces the open page, because an ordinary navigation would keep
   * that page in the back/forward cache, and build a new frame and compositor, often in a new process.
   */
  async load(url: string): Promise<void> {
    const { page } = this;
    const isChromium = this.context.browser()?.browserType().name() === 'chromium';
    const isOnOtherPage = page.url().startsWith(this.siteUrl) && this.pathOf(url) !== this.currentPage;
    if (!isChromium || !isOnOtherPage) {
      await this.resize(DESKTOP);
      await page.goto(url);
      return;
    }
    if (this.size.width !== DESKTOP.width) {
      // The page that is being left need not be laid out again.
      await page.evaluate(() => void (document.documentElement.style.display = 'none'));
    }
    await this.resize(DESKTOP);
    await Promise.all([page.waitForEvent('load'), page.evaluate(replacePage, url)]);
  }

  /** Undoes what a check may leave behind, which is much quicker than opening a new tab. False when it cannot. */
  async reset(): Promise<boolean> {
    this.visited = new Set();
    const clearStorage = (): void => [localStorage, sessionStorage].forEach((storage) => storage.clear());
    return Promise.all([this.page.evaluate(clearStorage), this.docs.tooltips.movePointerAway()]).then(
      () => true,
      () => false,
    );
  }

  private onRequest(request: Request): void {
    // No event tells that the requests of a page that was left have ended.
    if (request.isNavigationRequest() && request.frame() === this.page.mainFrame()) this.requests.clear();
    if (request.resourceType() !== 'eventsource' && request.resourceType() !== 'media')
      this.requests.add(request);
  }

  private recordFailure(request: Request, reason: string): void {
    const [url, page] = [request.url(), this.currentPage];
    const { host, pathname } = new URL(url);
    if (host !== new URL(this.siteUrl).host) {
      this.events.push({ kind: 'blocked', page, url, type: request.resourceType() });
    } else if (pathname !== '/favicon.ico') {
      const isInside = isWithinSite(url, this.siteUrl);
      const where = isInside
        ? { url: this.pathOf(url), reason }
        : { url: pathname, reason: `${reason}, outside the site` };
      this.events.push({ kind: 'failed-request', page, ...where });
    }
  }

  private async substitute(plain: PlainSite): Promise<void> {
    await this.context.route(
      (url) => isWithinSite(url.href, this.siteUrl) && /\.(?:html|css|js)$/.test(url.pathname),
      (route) => {
        const path = this.pathOf(route.request().url());
        const body = plain.replacement(path);
        if (body === undefined) return route.fallback();
        const type = path.replace(/.*\./s, '').replace('js', 'javascript');
        return route.fulfill({ body, contentType: `text/${type}; charset=utf-8` });
      },
    );
  }
}

/** Runs in the page. Its own scripts do not see the navigation, so they cannot take it over. */
function replacePage(url: string): void {
  if ('navigation' in window && window.navigation instanceof EventTarget)
    window.navigation.addEventListener('navigate', (event) => event.stopImmediatePropagation(), true);
  setTimeout(() => location.replace(url));
}
