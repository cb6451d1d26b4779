// Renders pages of both sites in one browser, a few at a time, and compares the screenshots.
import { setTimeout as delay } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import { FileError, messageOf, UsageError } from '../../../platform/errors.js';
import { isSourcePage, type Sides } from '../compare/side.js';
import type { Shot } from '../model/result.js';
import type { View } from '../model/settings.js';
import type { Job, RenderingBrowser } from './browser.js';
import { type CompareOptions, comparePictures, type Comparison } from './compare.js';
import type { Focus } from './in-page.js';
import { Picture, TILE_HEIGHT } from './picture.js';
import { shortenPages, type Shortening } from './shorten.js';
import type { Area, PageSetup, SideName, Tab } from './tab.js';

const MAX_PAGE_HEIGHT = 250_000;
const PAGE_SECONDS = 300;
const MAX_RETRIES = 3;
/** How much is shown of a page that only one side has. */
const PREVIEW_HEIGHT = 1600;
const FOCUS_CONTEXT_ROWS = 90;

export interface ScreenshotRequest extends PageSetup {
  /** Without it, the whole page is compared. */
  readonly shorten?: Shortening;
  /** Stops capturing at the first tile that differs. */
  readonly stopEarly?: boolean;
  readonly save?: CompareOptions['save'];
}

/** On each side, the only parts of the content that a picture shows. */
export type Section = Readonly<Record<SideName, Focus>>;

/** The page must be on both sides. */
export interface SectionsRequest extends Pick<ScreenshotRequest, 'page' | 'save'> {
  readonly sections: readonly Section[];
}

/** A `note` says why no shot was taken, and counts as a difference. With neither, no side reached the state. */
export interface Screenshot {
  readonly shot?: Shot;
  readonly note?: string;
}

interface CapturedArea {
  readonly area: Area;
  readonly picture: Picture;
}

/** The same rows of the base and of the head. A side that has ended has none. */
type Tiles = readonly [Buffer | undefined, Buffer | undefined];

/** Its methods reject when the browser crashes or a page hangs. */
export class Renderer {
  /** The pages that have been opened. */
  readonly rendered = new Set<string>();
  private readonly idle: Job[];
  private readonly waiting: ((job: Job) => void)[] = [];

  constructor(
    private readonly sides: Sides,
    private readonly browser: RenderingBrowser,
    private readonly threshold: number,
    jobs: number,
  ) {
    // The first job is taken first, because its tab may be open already.
    this.idle = Array.from({ length: jobs }, (_, index) => browser.job(index)).reverse();
  }

  screenshot(request: ScreenshotRequest, view: View): Promise<Screenshot> {
    const { page } = request;
    return this.inJob(page, async ({ firstTab, secondTab }) => {
      const isOnBase = this.sides.base.files.has(page);
      if (!isOnBase || !this.sides.head.files.has(page))
        return preview(await firstTab(), isOnBase ? 'before' : 'after', request, view);
      return this.compareTabs(await Promise.all([firstTab(), secondTab()]), request, view);
    });
  }

  /** One screenshot for each section. One tab loads each side once, which costs less than opening a second tab. */
  screenshotSections(request: SectionsRequest, view: View): Promise<Screenshot[]> {
    const { page, sections, save } = request;
    return this.inJob(page, async ({ firstTab }) => {
      const tab = await firstTab();
      await tab.open({ page, defersMembers: true }, 'before', view);
      // Members that are added to one impl all have the same picture of the base.
      const ofBase = new Map<string, CapturedArea>();
      for (const { before } of sections) {
        const key = JSON.stringify(before);
        if (!ofBase.has(key)) ofBase.set(key, await captureArea(tab, await tab.focusOn(before)));
      }
      await tab.open({ page, defersMembers: true }, 'after', view);
      const options = { threshold: this.threshold, contextRows: FOCUS_CONTEXT_ROWS, save };
      const screenshots: Screenshot[] = [];
      let compareLast = (): void => undefined;
      for (const section of sections) {
        const area = await tab.focusOn(section.after);
        // The timer lets Playwright send its request first, so that the browser draws during the comparison.
        const [after] = await Promise.all([captureArea(tab, area), delay(1).then(compareLast)]);
        const before = ofBase.get(JSON.stringify(section.before)) ?? after;
        compareLast = () => {
          screenshots.push(
            tooHigh(page, before.area, area) ?? compareAreas(page, view, before, after, options),
          );
        };
      }
      compareLast();
      return screenshots;
    });
  }

  private async inJob<T>(page: string, render: (job: Job) => Promise<T>): Promise<T> {
    const job = this.idle.pop() ?? (await new Promise<Job>((resolve) => this.waiting.push(resolve)));
    let timer: NodeJS.Timeout | undefined;
    const timedOut = new Promise<never>((_, reject) => {
      const late = `it took over the limit of ${PAGE_SECONDS} s; leave it out with --ignore`;
      timer = setTimeout(() => reject(new Error(late)), PAGE_SECONDS * 1000);
    });
    try {
      if (this.rendered.size === 0)
        this.browser.serve(this.sides.base.site.onDisk(), this.sides.head.site.onDisk());
      this.rendered.add(page);
      return await Promise.race([render(job), timedOut, job.crashed]);
    } catch (error) {
      if (error instanceof UsageError || error instanceof FileError) throw error;
      throw new FileError(page, `the browser could not render it: ${messageOf(error).split('\n')[0]}`);
    } finally {
      clearTimeout(timer);
      const next = this.waiting.shift();
      if (next) next(job);
      else this.idle.push(job);
    }
  }

  private async compareTabs(
    tabs: readonly [Tab, Tab],
    request: ScreenshotRequest,
    view: View,
  ): Promise<Screenshot> {
    const { page, state, shorten, stopEarly = false, save } = request;
    const [baseTab, headTab] = tabs;
    await Promise.all([baseTab.open(request, 'before', view), headTab.open(request, 'after', view)]);
    if (shorten && !isSourcePage(page)) await shortenPages(tabs, shorten);
    else if (shorten && !request.unfold) await Promise.all(tabs.map((tab) => tab.removeRepeatedSource()));
    const [before, after] = await Promise.all([baseTab.area(state), headTab.area(state)]);
    if (!before && !after) return {};
    if (!before || !after) return shownOnlyBy(before ? 'before' : 'after', request);
    const refusal = tooHigh(page, before, after);
    if (refusal) return refusal;
    const pictures = await capturePictures([baseTab, before], [headTab, after], stopEarly);
    return compareAreas(
      page,
      view,
      { area: before, picture: pictures.before },
      { area: after, picture: pictures.after },
      { threshold: this.threshold, save },
    );
  }
}

/** The top of a page that only one side has. */
async function preview(
  tab: Tab,
  side: SideName,
  request: ScreenshotRequest,
  view: View,
): Promise<Screenshot> {
  await tab.open(request, side, view);
  const area = await tab.area(request.state);
  if (!area) return {};
  if (request.state) return shownOnlyBy(side, request);
  const height = Math.min(area.height, PREVIEW_HEIGHT);
  const image = request.save?.(await tab.capture({ ...area, height }, 0));
  const strips = image === undefined ? [] : [{ y: 0, height, [side]: image }];
  const comparison = { width: area.width, height: area.height, pixels: 0, regions: [], strips };
  return screenshotOf(request.page, view, comparison, area.sidebar?.width);
}

function shownOnlyBy(side: SideName, { state }: ScreenshotRequest): Screenshot {
  return { note: `Only the ${side === 'before' ? 'base' : 'head'} shows ${state?.shows} in this state.` };
}

function tooHigh(page: string, before: Area, after: Area): Screenshot | undefined {
  const height = Math.max(before.height, after.height);
  if (height <= MAX_PAGE_HEIGHT) return undefined;
  return {
    note: `${page} is ${height} pixels high, over the limit of ${MAX_PAGE_HEIGHT}, so its pixels were not compared.`,
  };
}

function compareAreas(
  page: string,
  view: View,
  before: CapturedArea,
  after: CapturedArea,
  options: CompareOptions,
): Screenshot {
  const column = before.area.sidebar?.width === after.area.sidebar?.width ? after.area.sidebar : undefined;
  // A section may end above the end of the sidebar, and at another row on each side.
  const sidebar = column && {
    ...column,
    height: Math.min(column.height, before.area.height, after.area.height),
  };
  const comparison = comparePictures(
    { before: before.picture, after: after.picture },
    { ...options, sidebar },
  );
  return screenshotOf(page, view, comparison, sidebar?.width);
}

function screenshotOf(
  page: string,
  view: View,
  comparison: Comparison,
  sidebar: number | undefined,
): Screenshot {
  return {
    shot: { page, theme: view.theme, viewport: `${view.width}x${view.height}`, sidebar, ...comparison },
  };
}

async function captureArea(tab: Tab, area: Area): Promise<CapturedArea> {
  const tiles: Buffer[] = [];
  for (let top = 0; top < area.height && area.height <= MAX_PAGE_HEIGHT; top += TILE_HEIGHT) {
    const capture = (): Promise<Buffer> => tab.capture(area, top);
    tiles.push(await (isHigh(area) ? captureUntilStable(capture, () => false) : capture()));
  }
  return { area, picture: new Picture(tiles, area.width, area.height) };
}

function isHigh({ height }: Area): boolean {
  return height > 2 * TILE_HEIGHT;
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
    const [old, current] = await (isHigh(baseArea) || isHigh(headArea) || stopEarly
      ? captureUntilStable(captureBoth, (tiles) => isDeepStrictEqual(...tiles))
      : captureBoth());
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
async function captureUntilStable<T>(
  capture: () => Promise<T>,
  isSettled: (captured: T) => boolean,
): Promise<T> {
  let captured = await capture();
  for (let retry = 0; retry < MAX_RETRIES && !isSettled(captured); retry++) {
    const earlier = captured;
    captured = await capture();
    if (isDeepStrictEqual(earlier, captured)) break;
  }
  return captured;
}
