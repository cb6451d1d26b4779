// A source page: its lines and its tree of files.
import type { Locator, Page } from 'playwright-core';

export class SourceView {
  readonly code: Locator;
  readonly highlightedLines: Locator;
  readonly tree: Locator;
  readonly currentFile: Locator;

  constructor(page: Page) {
    this.code = page.locator('.src pre.rust');
    this.highlightedLines = page.locator('.line-highlighted');
    this.tree = page.locator('#src-sidebar');
    this.currentFile = this.tree.locator('.selected');
  }

  lineNumber(line: number): Locator {
    return this.code.locator(`[id="${line}"]`);
  }

  folder(name: string): Locator {
    return this.tree.locator('summary').getByText(name, { exact: true });
  }

  /** Among the folders that are open. */
  file(name: string): Locator {
    return this.tree.getByRole('link', { name, exact: true });
  }
}
