// A browser tab, which opens a page of either site in a view and takes its screenshots.
import type { BrowserContext, CDPSession, Disposable, JSHandle, Page } from 'playwright-core';
import { stopReportingRequests } from '../../browser/internals.js';
import { emulateViewport, shrinkWindow } from '../../browser/small-window.js';
import type { State, View } from '../model/settings.js';
import { type Block, describeBlocks, hideBlocks, removeRepeatedSource } from './in-page-blocks.js';
import {
  chooseTheme,
  deferMembers,
  type Edits,
  type Focus,
  measurePage,
  showOnly,
  type PageShape,
  snapBlocks,
  stabilizePage,
  unfoldMedia,
  unfoldSections,
} from './in-page.js';
import { type CssRule, listRules, matchSelectors, selectsShown } from './in-page-styles.js';
import { TILE_HEIGHT } from './picture.js';

export type SideName = 'before' | 'after';

/** What is compared of an open page: all of it, or the element that a state shows. */
export interface Area extends PageShape {
  readonly x: number;
  readonly y: number;
  readonly width: number;
}

export interface PageSetup {
  readonly page: string;
  /** On each side, the ids of sections that must not stay folded. */
  readonly unfold?: Readonly<Record<SideName, readonly string[]>>;
  /** Unfolds every section that holds an image or other embedded file. */
  readonly revealsMedia?: boolean;
  readonly state?: State;
  /** Lays out the members only when the page has loaded. For pictures that explain a change, and do not decide one. */
  readonly defersMembers?: boolean;
}

/** The repeated blocks of an open page. */
export interface OpenBlocks {
  readonly blocks: readonly Block[];
  hide(indexes: readonly number[]): Promise<void>;
}

const STATE_TIMEOUT_MS = 60_000;
const MARGIN_BELOW_SECTION = 24;

export class Tab {
  private view: View = { theme: '', width: 0, height: 0 };
  private themeScript: Disposable | undefined;
  private deferringScript: Disposable | undefined;
  private edits: JSHandle<Edits> | undefined;

  private constructor(
    private readonly page: Page,
    private readonly session: CDPSession,
    private readonly siteUrls: Readonly<Record<SideName, string>>,
  ) {}

  static async create(context: BrowserContext, siteUrls: Tab['siteUrls']): Promise<Tab> {
    const page = await context.newPage();
    await stopReportingRequests(page);
    const session = await context.newCDPSession(page);
    await shrinkWindow(session);
    return new Tab(page, session, siteUrls);
  }

  async open(setup: PageSetup, side: SideName, view: View): Promise<void> {
    const { page } = this;
    const { page: path, unfold, revealsMedia, state, defersMembers = false } = setup;
    await Promise.all([this.setView(view), this.setDeferring(defersMembers)]);
    const query = state?.search === undefined ? '' : `?search=${encodeURIComponent(state.search)}`;
    await page.goto(this.siteUrls[side] + path.split('/').map(encodeURIComponent).join('/') + query, {
      timeout: 0,
    });
    this.edits = undefined;
    if (unfold) await page.evaluate(unfoldSections, unfold[side]);
    if (revealsMedia) await page.evaluate(unfoldMedia);
  }

  async cssRules(): Promise<CssRule[]> {
    return JSON.parse(await this.page.evaluate(listRules));
  }

  async isStyledBy(rules: readonly CssRule[]): Promise<boolean> {
    return (
      rules.length > 0 &&
      this.page.evaluate(
        selectsShown,
        rules.map(([, selector]) => selector),
      )
    );
  }

  /** Elements that different ones of `cssRules` select count as different kinds. */
  async blocks(cssRules: readonly CssRule[]): Promise<OpenBlocks> {
    const { page } = this;
    await page.evaluate(stabilizePage);
    const selectors = JSON.stringify([...new Set(cssRules.map(([, selector]) => selector))]);
    const rules = cssRules.length > 0 ? await page.evaluateHandle(matchSelectors, selectors) : undefined;
    const found = await page.evaluateHandle(describeBlocks, rules);
    // Playwright passes one text much faster than many objects.
    const blocks: Block[] = JSON.parse(await found.evaluate((page) => JSON.stringify(page.blocks)));
    return { blocks, hide: (indexes) => found.evaluate(hideBlocks, indexes) };
  }

  async removeRepeatedSource(): Promise<void> {
    await this.page.evaluate(removeRepeatedSource);
  }

  /** The whole page, or what its state shows. Undefined when the page cannot be brought into that state. */
  async area(state: State | undefined): Promise<Area | undefined> {
    if (!state) return this.measure(undefined);
    await this.page.evaluate(stabilizePage);
    return this.enterState(state);
  }

  /** Shows one section of the open page, in place of the last one. */
  async focusOn(focus: Focus): Promise<Area> {
    this.edits = await this.page.evaluateHandle(showOnly, [focus, this.edits] as const);
    return this.measure(MARGIN_BELOW_SECTION);
  }

  /** The tile that starts `top` rows into the area, as a PNG. */
  async capture({ x, y, width, height }: Area, top: number): Promise<Buffer> {
    const clip = { x, y: y + top, width, height: Math.min(TILE_HEIGHT, height - top), scale: 1 };
    // Looking beyond the viewport resizes the page twice.
    const captureBeyondViewport = x > 0 || y > 0 || height > this.view.height;
    const options = { clip, captureBeyondViewport, optimizeForSpeed: true };
    return Buffer.from((await this.session.send('Page.captureScreenshot', options)).data, 'base64');
  }

  private async measure(marginBelow: number | undefined): Promise<Area> {
    // One call, because the browser may draw a frame between two.
    const steps = `(${stabilizePage})().then(${snapBlocks}).then(() => (${measurePage})(${marginBelow}))`;
    return { x: 0, y: 0, width: this.view.width, ...(await this.page.evaluate<PageShape>(steps)) };
  }

  private async setView(view: View): Promise<void> {
    const { page, view: last } = this;
    const { theme, width, height } = (this.view = view);
    if (width !== last.width || height !== last.height) await emulateViewport(this.session, view);
    if (theme === last.theme) return;
    await this.themeScript?.dispose();
    this.themeScript = await page.addInitScript(chooseTheme, theme);
    await page.emulateMedia({ colorScheme: theme === 'light' ? 'light' : 'dark' });
  }

  private async setDeferring(isDeferring: boolean): Promise<void> {
    if (isDeferring) this.deferringScript ??= await this.page.addInitScript(deferMembers);
    else {
      await this.deferringScript?.dispose();
      this.deferringScript = undefined;
    }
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
