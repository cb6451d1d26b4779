// The sidebar, on a desktop and behind the phone's top bar.
import type { Locator, Page } from 'playwright-core';
import { boxOf } from './box.js';

export class Sidebar {
  readonly panel: Locator;
  readonly contents: Locator;
  readonly moduleNavigation: Locator;
  readonly currentItem: Locator;
  /** Brings a hidden sidebar back, and opens the file tree of a source page. */
  readonly showButton: Locator;
  readonly topBar: Locator;
  readonly menuButton: Locator;
  readonly handle: Locator;

  constructor(private readonly page: Page) {
    this.panel = page.locator('.sidebar');
    this.contents = page.locator('#rustdoc-toc');
    this.moduleNavigation = page.locator('#rustdoc-modnav');
    this.currentItem = this.panel.locator('.current');
    this.showButton = page.locator('#sidebar-button > a');
    this.topBar = page.locator('rustdoc-topbar');
    this.menuButton = page.locator('.sidebar-menu-toggle');
    this.handle = page.locator('.sidebar-resizer');
  }

  link(name: string): Locator {
    return this.panel.getByRole('link', { name, exact: true });
  }

  async width(): Promise<number> {
    return (await boxOf(this.panel)).width;
  }

  async dragEdgeTo(x: number): Promise<void> {
    const { left } = await boxOf(this.handle);
    await this.page.mouse.move(left + 3, 200);
    await this.page.mouse.down();
    await this.page.mouse.move(x, 200, { steps: 3 });
    await this.page.mouse.up();
  }
}
