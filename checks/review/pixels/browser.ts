// The browser that takes a comparison's screenshots, with a server for each side. It can start before the sites exist.
import { EventEmitter, once } from 'node:events';
import { realpathSync } from 'node:fs';
import type { Browser, BrowserContext } from 'playwright-core';
import { lazy } from '../../../platform/lazy.js';
import { NO_SERVICE_WORKERS } from '../../browser/confine.js';
import { launchBrowser, LEAN_ARGS } from '../../browser/launch.js';
import { proxyAllowingOnly } from '../../browser/refusing-proxy.js';
import { serveWhenReady, type SiteServer } from '../../browser/static-server.js';
import { type SideName, Tab } from './tab.js';

/** Pixels must depend on the page alone: not on the GPU, the screen, or what was drawn before. */
const DETERMINISTIC_RENDERING = [
  '--disable-gpu',
  '--disable-lcd-text',
  '--disable-partial-raster',
  '--disable-checker-imaging',
  '--force-color-profile=srgb',
  '--default-tile-width=1280',
  '--default-tile-height=512',
];

/** Without its software rasterizer the browser has no WebGL, with which a page's script may draw. */
const ARGS = [
  ...LEAN_ARGS.filter((flag) => flag !== '--disable-software-rasterizer'),
  ...DETERMINISTIC_RENDERING,
];

/** The tabs of one parallel job, each opened on first use. They share no storage with those of another job. */
export interface Job {
  readonly firstTab: () => Promise<Tab>;
  readonly secondTab: () => Promise<Tab>;
  /** Rejects when the browser or one of the tabs crashes, after which a call to it may never be answered. */
  readonly crashed: Promise<never>;
}

interface Session {
  readonly browser: Browser;
  readonly servers: Readonly<Record<SideName, SiteServer>>;
}

/** Nothing is started until a tab is asked for, or `warmUp` is called. The owner closes it. */
export class RenderingBrowser {
  private readonly events = new EventEmitter();
  private readonly roots = once(this.events, 'sites');
  private readonly jobs: Job[] = [];
  private session: Promise<Session> | undefined;
  private isClosed = false;

  /** Opens the first tab in the background. A failure is reported to the first screenshot, if there is one. */
  warmUp(): void {
    this.job(0)
      .firstTab()
      .catch(() => undefined);
  }

  /** Only the first call counts. */
  serve(before: string, after: string): void {
    this.events.emit('sites', realpathSync(before), realpathSync(after));
  }

  job(index: number): Job {
    return (this.jobs[index] ??= this.newJob());
  }

  async close(): Promise<void> {
    if (this.isClosed) return;
    this.isClosed = true;
    const session = await this.session?.catch(() => undefined);
    await session?.browser.close();
    await Promise.all(Object.values(session?.servers ?? {}).map((server) => server.close()));
  }

  private newJob(): Job {
    let onCrash: (reason: string) => void;
    const crashed = new Promise<never>((_, reject) => (onCrash = (reason) => reject(new Error(reason))));
    crashed.catch(() => undefined);
    const context = lazy(() => this.newContext(onCrash));
    const newTab = async (): Promise<Tab> => {
      const { servers } = await this.started();
      return Tab.create(await context(), { before: servers.before.url, after: servers.after.url });
    };
    return { firstTab: lazy(newTab), secondTab: lazy(newTab), crashed };
  }

  private async newContext(onCrash: (reason: string) => void): Promise<BrowserContext> {
    const { browser, servers } = await this.started();
    const context = await browser.newContext({
      proxy: await proxyAllowingOnly(servers.before.url, servers.after.url),
      ...NO_SERVICE_WORKERS,
      locale: 'en-US',
      timezoneId: 'UTC',
      viewport: null,
    });
    context.on('close', () => onCrash('it crashed or was closed'));
    context.on('page', (page) => page.on('crash', () => onCrash('the page crashed')));
    return context;
  }

  private async started(): Promise<Session> {
    if (this.isClosed) throw new Error('it was closed');
    return (this.session ??= this.start());
  }

  private async start(): Promise<Session> {
    const browser = await launchBrowser({ args: ARGS });
    try {
      return { browser, servers: { before: await this.newServer(0), after: await this.newServer(1) } };
    } catch (error) {
      await browser.close();
      throw error;
    }
  }

  /** Each side has its own origin, so the browser's cache cannot give one side a file of the other. */
  private newServer(side: 0 | 1): Promise<SiteServer> {
    const root = this.roots.then((roots) => String(roots[side]));
    return serveWhenReady(root, {
      intercept: (_, response) => {
        response.setHeader('cache-control', 'max-age=3600');
        return false;
      },
    });
  }
}
