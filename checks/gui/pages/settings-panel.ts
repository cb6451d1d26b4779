// The settings, in their popover or on settings.html.
import type { Locator, Page } from 'playwright-core';

export type Switch =
  | 'auto-hide-large-items'
  | 'auto-hide-method-docs'
  | 'auto-hide-trait-implementations'
  | 'go-to-only-result'
  | 'line-numbers'
  | 'hide-sidebar'
  | 'hide-toc'
  | 'hide-modnav'
  | 'hide-deprecated-items'
  | 'disable-shortcuts'
  | 'sans-serif-fonts'
  | 'word-wrap-source-code';

export class SettingsPanel {
  readonly button: Locator;
  readonly panel: Locator;
  /** The checkboxes. */
  readonly switches: Locator;

  constructor(private readonly page: Page) {
    this.button = page.locator('.settings-menu > a:visible');
    this.panel = page.locator('#settings');
    this.switches = this.panel.locator('input[type="checkbox"]');
  }

  async open(): Promise<void> {
    const isSettingsPage = new URL(this.page.url()).pathname.endsWith('/settings.html');
    if (!isSettingsPage && !(await this.panel.isVisible())) await this.button.click();
    await this.panel.waitFor();
  }

  /** A checkbox by its name, or a radio button such as `theme-dark` or `preferred-dark-theme-ayu`. */
  control(id: string): Locator {
    return this.panel.locator(`[id=${JSON.stringify(id)}]`);
  }

  async set(name: Switch, on: boolean): Promise<void> {
    await this.open();
    await this.control(name).setChecked(on);
  }

  /** A theme's name, or `system-preference`. */
  async chooseTheme(theme: string): Promise<void> {
    await this.open();
    await this.control(`theme-${theme}`).check();
  }

  async preferTheme(system: 'light' | 'dark', theme: string): Promise<void> {
    await this.open();
    await this.control(`preferred-${system}-theme-${theme}`).check();
  }

  stored(name: string): Promise<string | null> {
    return this.page.evaluate((key) => localStorage.getItem(key), `rustdoc-${name}`);
  }

  /** Stores settings before every page that is opened from now on, as if an earlier visit had. */
  async preset(values: Record<string, string | boolean>): Promise<void> {
    await this.page.addInitScript((settings) => {
      for (const [name, value] of Object.entries(settings))
        localStorage.setItem(`rustdoc-${name}`, `${value}`);
    }, values);
  }
}
