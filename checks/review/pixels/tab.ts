// A browser tab on one of the two sites, which opens a page in a view and takes its screenshot.
import type { BrowserContext, CDPSession, Page } from 'playwright-core';
import type { State, View } from '../model/settings.js';
import {
  removeRepeatedMarkup,
  type Focus,
  measurePage,
  showOnly,
  type PageShape,
  snapBlocks,
  stabilizePage,
  unfoldMedia,
  unfoldSections,
} from './in-page.js';
import { TILE_HEIGHT } from './picture.js';

/** What is compared of an open page: all of it, or the element that a state shows. */
export interface Area extends PageShape {
  readonly x: number;
  readonly y: number;
  readonly width: number;
}

export interface PageSetup {
  readonly page: string;
  /** On each side, the ids of sections that must not stay folded. */
  readonly unfold?: Readonly<Record<'before' | 'after', readonly string[]>>;
  /** On each side, the only parts of the content that are shown. */
  readonly focus?: Readonly<Record<'before' | 'after', Focus>>;
  /** How a long page is made shorter: by folding the other sections, or by leaving out repeated markup. */
  readonly shorten?: 'fold' | 'repeats';
  /** Unfolds every section that holds an image or other embedded file. */
  readonly revealsMedia?: boolean;
  readonly state?: State;
}

const STATE_TIMEOUT_MS = 60_000;

export class Tab {
  private constructor(
    private readonly page: Page,
    private readonly session: CDPSession,
    private readonly siteUrl: string,
  ) {}

  static async create(context: BrowserContext, siteUrl: string): Promise<Tab> {
    const page = await context.newPage();
    return new Tab(page, await context.newCDPSession(page), siteUrl);
  }

  /** Undefined when the page cannot be brought into the requested state. */
  async open(
    { page: path, unfold, focus, shorten, revealsMedia, state }: PageSetup,
    side: 'before' | 'after',
    { width }: View,
  ): Promise<Area | undefined> {
    const { page } = this;
    const query = state?.search === undefined ? '' : `?search=${encodeURIComponent(state.search)}`;
    await page.goto(this.siteUrl + path.split('/').map(encodeURIComponent).join('/') + query, { timeout: 0 });
    if (unfold) await page.evaluate(unfoldSections, { ids: unfold[side], alone: shorten === 'fold' });
    if (focus) await page.evaluate(showOnly, focus[side]);
    if (revealsMedia) await page.evaluate(unfoldMedia);
    if (shorten === 'repeats') await page.evaluate(removeRepeatedMarkup);
    await page.evaluate(stabilizePage);
    if (state) return this.enterState(state);
    await page.evaluate(snapBlocks);
    return { x: 0, y: 0, width, ...(await page.evaluate(measurePage)) };
  }

  /** The tile that starts `top` rows into the area, as a PNG. */
  async capture({ x, y, width, height }: Area, top: number): Promise<Buffer> {
    const clip = { x, y: y + top, width, height: Math.min(TILE_HEIGHT, height - top), scale: 1 };
    const options = { clip, captureBeyondViewport: true, optimizeForSpeed: true };
    return Buffer.from((await this.session.send('Page.captureScreenshot', options)).data, 'base64');
  }

  private async enterState({ click, search, shows }: State): Promise<Area | undefined> {
    const { page } = this;
    const timeout = STATE_TIMEOUT_MS;
    const shown = page.locator(shows).filter({ visible: true }).first();
    try {
      if (click !== undefined) {
        const target = page.locator(click).filter({ visible: true }).first();
        if ((await target.count()) === 0) return undefined;
        await target.dispatchEvent('click');
      }
      if (search !== undefined) {
        await page.locator('#search-tabs, #search .error').first().waitFor({ timeout });
        await page
          .locator('.search-form.loading, #search-tabs .loading')
          .first()
          .waitFor({ state: 'detached', timeout });
      }
      await shown.waitFor({ timeout });
    } catch (error) {
      if (error instanceof Error && error.name === 'TimeoutError') return undefined;
      throw error;
    }
    await page.evaluate(stabilizePage);
    return shown.evaluate((element) => {
      const { left, top, width, height } = element.getBoundingClientRect();
      const [x, y] = [Math.ceil(left + scrollX), Math.ceil(top + scrollY)];
      return {
        x,
        y,
        width: Math.max(1, Math.floor(width) - 1),
        height: Math.max(1, Math.floor(height) - 1),
        sidebar: undefined,
      };
    });
  }
}
