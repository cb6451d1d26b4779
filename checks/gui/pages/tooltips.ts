// The ⓘ marks and their popover.
import type { Locator, Page } from 'playwright-core';

export class Tooltips {
  readonly popover: Locator;
  /** The popover while it fades out. */
  readonly fading: Locator;
  readonly notableTraitMark: Locator;

  constructor(private readonly page: Page) {
    this.popover = page.locator('.tooltip.popover');
    this.fading = page.locator('.tooltip.popover.fade-out');
    this.notableTraitMark = page.locator('a.tooltip[data-notable-ty]').first();
  }

  exampleMark(kind: 'ignore' | 'compile_fail' | 'should_panic'): Locator {
    return this.page.locator(`.example-wrap.${kind} > .tooltip`);
  }

  /** Stops the page's timers, so that only `wait` moves them. Call it before opening a page. */
  async stopClock(): Promise<void> {
    await this.page.clock.install({ time: 0 });
    await this.page.clock.pauseAt(3_600_000);
  }

  wait(milliseconds: number): Promise<void> {
    return this.page.clock.runFor(milliseconds);
  }

  movePointerAway(): Promise<void> {
    return this.page.mouse.move(2, 2);
  }
}
