// Renders pages of both sites in one browser, a few at a time, and compares the screenshots.
import { isDeepStrictEqual } from 'node:util';
import type { Browser } from 'playwright-core';
import { FileError, messageOf, UsageError } from '../../../platform/errors.js';
import { confineToSites, NO_SERVICE_WORKERS } from '../../browser/confine.js';
import { launchBrowser } from '../../browser/launch.js';
import { serveSite, type SiteServer } from '../../browser/static-server.js';
import type { Sides } from '../compare/side.js';
import type { Shot } from '../model/result.js';
import type { View } from '../model/settings.js';
import { type CompareOptions, comparePictures, type Comparison } from './compare.js';
import { Picture, TILE_HEIGHT } from './picture.js';
import { type Area, type PageSetup, Tab } from './tab.js';

const MAX_PAGE_HEIGHT = 250_000;
const PAGE_SECONDS = 300;
const MAX_RETRIES = 3;
/** How much is shown of a page that only one side has. */
const PREVIEW_HEIGHT = 1600;
const FOCUS_CONTEXT_ROWS = 90;

/** Pixels must depend on the page alone: not on the GPU, the screen, or what was drawn before. */
const DETERMINISTIC_RENDERING = [
  '--disable-gpu',
  '--disable-lcd-text',
  '--disable-partial-raster',
  '--disable-checker-imaging',
  '--force-color-profile=srgb',
  '--default-tile-width=1280',
  '--default-tile-height=2048',
];

export interface ScreenshotRequest extends PageSetup {
  /** Stops capturing at the first tile that differs. */
  readonly stopEarly?: boolean;
  readonly save?: CompareOptions['save'];
}

/** A `note` says why no shot was taken, and counts as a difference. With neither, no side reached the state. */
export interface Screenshot {
  readonly shot?: Shot;
  readonly note?: string;
}

interface BrowserSession {
  readonly browser: Browser;
  readonly servers: readonly [SiteServer, SiteServer];
}

/** The tabs of one parallel job: for each view, one on the base and one on the head. */
type Worker = Map<string, readonly [Tab, Tab]>;

/** The same rows of the base and of the head. A side that has ended has none. */
type Tiles = readonly [Buffer | undefined, Buffer | undefined];

export class Renderer {
  /** The pages that have been opened. */
  readonly rendered = new Set<string>();
  private session: Promise<BrowserSession> | undefined;
  private readonly idle: Worker[];
  /** Aborts each worker's screenshot, because a browser or a page that has crashed may never answer the calls that it was sent. */
  private readonly abortHandlers = new Map<Worker, (reason: string) => void>();
  private readonly waiting: ((worker: Worker) => void)[] = [];

  constructor(
    private readonly sides: Sides,
    private readonly threshold: number,
    jobs: number,
  ) {
    this.idle = Array.from({ length: jobs }, () => new Map());
  }

  /** The browser starts with the first call. Rejects when it crashes or a page hangs. */
  async screenshot(request: ScreenshotRequest, view: View): Promise<Screenshot> {
    const worker = this.idle.pop() ?? (await new Promise<Worker>((resolve) => this.waiting.push(resolve)));
    let timer: NodeJS.Timeout | undefined;
    const aborted = new Promise<never>((_, reject) => {
      const abort = (reason: string): void => reject(new Error(reason));
      const late = `it took over the limit of ${PAGE_SECONDS} s; leave it out with --ignore`;
      timer = setTimeout(abort, PAGE_SECONDS * 1000, late);
      this.abortHandlers.set(worker, abort);
    });
    try {
      this.rendered.add(request.page);
      return await Promise.race([
        this.tabsFor(worker, view).then((tabs) => this.compareTabs(tabs, request, view)),
        aborted,
      ]);
    } catch (error) {
      if (error instanceof UsageError || error instanceof FileError) throw error;
      throw new FileError(
        request.page,
        `the browser could not render it: ${messageOf(error).split('\n')[0]}`,
      );
    } finally {
      clearTimeout(timer);
      this.abortHandlers.delete(worker);
      const next = this.waiting.shift();
      if (next) next(worker);
      else this.idle.push(worker);
    }
  }

  async close(): Promise<void> {
    const session = await this.session?.catch(() => undefined);
    await session?.browser.close();
    await Promise.all(session?.servers.map((server) => server.close()) ?? []);
  }

  private async compareTabs(
    [baseTab, headTab]: readonly [Tab, Tab],
    request: ScreenshotRequest,
    view: View,
  ): Promise<Screenshot> {
    const { page, state, save } = request;
    const [before, after] = await Promise.all([
      this.sides.base.files.has(page) ? baseTab.open(request, 'before', view) : undefined,
      this.sides.head.files.has(page) ? headTab.open(request, 'after', view) : undefined,
    ]);
    const shotOf = (comparison: Comparison, sidebar?: number): Screenshot => ({
      shot: { page, theme: view.theme, viewport: `${view.width}x${view.height}`, sidebar, ...comparison },
    });
    if (before && after) {
      const height = Math.max(before.height, after.height);
      if (height > MAX_PAGE_HEIGHT)
        return {
          note: `${page} is ${height} pixels high, over the limit of ${MAX_PAGE_HEIGHT}, so its pixels were not compared.`,
        };
      const pictures = await capturePictures([baseTab, before], [headTab, after], request.stopEarly ?? false);
      const sidebar = before.sidebar?.width === after.sidebar?.width ? after.sidebar : undefined;
      const contextRows = request.focus && FOCUS_CONTEXT_ROWS;
      const options = { sidebar, threshold: this.threshold, contextRows, save };
      return shotOf(comparePictures(pictures, options), sidebar?.width);
    }
    const area = before ?? after;
    if (!area) return {};
    if (state) return { note: `Only the ${before ? 'base' : 'head'} shows ${state.shows} in this state.` };
    const height = Math.min(area.height, PREVIEW_HEIGHT);
    const image = save?.(await (before ? baseTab : headTab).capture({ ...area, height }, 0));
    const strips = image === undefined ? [] : [{ y: 0, height, [before ? 'before' : 'after']: image }];
    return shotOf(
      { width: area.width, height: area.height, pixels: 0, regions: [], strips },
      area.sidebar?.width,
    );
  }

  private async tabsFor(worker: Worker, view: View): Promise<readonly [Tab, Tab]> {
    const known = worker.get(JSON.stringify(view));
    if (known) return known;
    const { browser, servers } = await (this.session ??= this.start());
    const context = await browser.newContext({
      viewport: { width: view.width, height: view.height },
      colorScheme: view.theme === 'light' ? 'light' : 'dark',
      ...NO_SERVICE_WORKERS,
      locale: 'en-US',
      timezoneId: 'UTC',
    });
    context.on('page', (page) =>
      page.on('crash', () => this.abortHandlers.get(worker)?.('the page crashed')),
    );
    await confineToSites(
      context,
      servers.map(({ url }) => url),
    );
    await context.addInitScript((theme) => {
      localStorage.clear();
      localStorage.setItem('rustdoc-use-system-theme', 'false');
      localStorage.setItem('rustdoc-theme', theme);
    }, view.theme);
    const tabs = await Promise.all([
      Tab.create(context, servers[0].url),
      Tab.create(context, servers[1].url),
    ]);
    worker.set(JSON.stringify(view), tabs);
    return tabs;
  }

  private async start(): Promise<BrowserSession> {
    const [base, head] = [this.sides.base.site.onDisk(), this.sides.head.site.onDisk()];
    const browser = await launchBrowser({ args: DETERMINISTIC_RENDERING });
    browser.on('disconnected', () =>
      this.abortHandlers.forEach((abort) => abort('it crashed or was closed')),
    );
    return { browser, servers: await Promise.all([serveSite(base), serveSite(head)]) };
  }
}

async function capturePictures(
  [baseTab, baseArea]: readonly [Tab, Area],
  [headTab, headArea]: readonly [Tab, Area],
  stopEarly: boolean,
): Promise<{ before: Picture; after: Picture }> {
  const before: Buffer[] = [];
  const after: Buffer[] = [];
  let top = 0;
  while (top < Math.max(baseArea.height, headArea.height)) {
    const captureBoth = (): Promise<Tiles> =>
      Promise.all([
        top < baseArea.height ? baseTab.capture(baseArea, top) : undefined,
        top < headArea.height ? headTab.capture(headArea, top) : undefined,
      ]);
    const isHigh = Math.max(baseArea.height, headArea.height) > 2 * TILE_HEIGHT;
    const [old, current] = await (isHigh || stopEarly ? captureUntilStable(captureBoth) : captureBoth());
    if (old) before.push(old);
    if (current) after.push(current);
    top += TILE_HEIGHT;
    if (stopEarly && old && !current?.equals(old)) break;
  }
  return {
    before: new Picture(before, baseArea.width, Math.min(top, baseArea.height)),
    after: new Picture(after, headArea.width, Math.min(top, headArea.height)),
  };
}

/** A busy browser may capture a part that it has not drawn yet, so a difference counts once it has been captured twice. */
async function captureUntilStable(captureBoth: () => Promise<Tiles>): Promise<Tiles> {
  let tiles = await captureBoth();
  for (let retry = 0; retry < MAX_RETRIES && !isDeepStrictEqual(tiles[0], tiles[1]); retry++) {
    const earlier = tiles;
    tiles = await captureBoth();
    if (isDeepStrictEqual(earlier, tiles)) break;
  }
  return tiles;
}
