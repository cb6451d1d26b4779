// The page object for any page of a site. It gives access to the page objects of the panels.
import type { Locator, Page } from 'playwright-core';
import { boxOf } from './box.js';
import { SearchPanel } from './search-panel.js';
import { SettingsPanel } from './settings-panel.js';
import { Sidebar } from './sidebar.js';
import { SourceView } from './source-view.js';
import { Tooltips } from './tooltips.js';

export class DocsPage {
  readonly search: SearchPanel;
  readonly settings: SettingsPanel;
  readonly sidebar: Sidebar;
  readonly source: SourceView;
  readonly tooltips: Tooltips;
  readonly root: Locator;
  readonly content: Locator;
  readonly heading: Locator;
  /** The item's own documentation, below its declaration. */
  readonly description: Locator;
  readonly examples: Locator;
  readonly help: Locator;
  readonly helpButton: Locator;
  readonly collapseAllButton: Locator;
  readonly copyPathButton: Locator;

  constructor(
    readonly page: Page,
    readonly siteUrl: string,
  ) {
    this.search = new SearchPanel(page);
    this.settings = new SettingsPanel(page);
    this.sidebar = new Sidebar(page);
    this.source = new SourceView(page);
    this.tooltips = new Tooltips(page);
    this.root = page.locator('html');
    this.content = page.locator('#main-content');
    this.heading = this.content.locator('.main-heading h1');
    this.description = page.locator('.top-doc > .docblock');
    this.examples = page.locator('.example-wrap');
    this.help = page.locator('#help');
    this.helpButton = page.locator('.help-menu > a:visible');
    this.collapseAllButton = page.locator('#toggle-all-docs');
    this.copyPathButton = page.locator('#copy-path');
  }

  /** `path` starts at the site's root, and may have a query and a fragment. */
  url(path: string): string {
    return this.siteUrl + path;
  }

  /** Waits for the fonts too, so that nothing moves afterwards. */
  async open(path: string): Promise<void> {
    await this.page.goto(this.url(path));
    await this.page.evaluate(() => document.fonts.ready.then(() => undefined));
  }

  /** The header with this id, such as `method.new` or `impl-Clone-for-Ship`. */
  item(id: string): Locator {
    return this.page.locator(`[id=${JSON.stringify(id)}]`);
  }

  /** The collapsible section that this header opens. */
  section(id: string): Locator {
    return this.item(id).locator('xpath=ancestor::details[1]');
  }

  /** Clicks the arrow in the margin beside a header. */
  async toggle(id: string): Promise<void> {
    await this.item(id).scrollIntoViewIfNeeded();
    const { left, top } = await boxOf(this.section(id));
    await this.page.mouse.click(left - 16, top + 12);
  }

  /** The row of a module's table that lists this item. */
  listed(name: string): Locator {
    return this.page
      .locator('.item-table > dt')
      .getByRole('link', { name, exact: true, includeHidden: true });
  }

  /** What the clipboard holds, read by pasting, which needs no permission and works from `file://`. */
  async clipboard(): Promise<string> {
    const field = await this.page.evaluateHandle(() =>
      document.body.appendChild(document.createElement('textarea')),
    );
    await field.press('ControlOrMeta+v');
    return field.evaluate((textarea) => {
      textarea.remove();
      return textarea.value;
    });
  }

  /** How many pixels the page is wider than the window. */
  overflow(): Promise<number> {
    return this.root.evaluate((root) => root.scrollWidth - root.clientWidth);
  }
}
