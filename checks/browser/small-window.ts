// Chromium draws its window whenever a page changes. Nobody sees it, so it can be far smaller than the viewport.
import type { CDPSession, ViewportSize } from 'playwright-core';

const SMALL_WINDOW = { width: 100, height: 100 };

export async function shrinkWindow(session: CDPSession): Promise<void> {
  const { windowId } = await session.send('Browser.getWindowForTarget');
  await session.send('Browser.setWindowBounds', { windowId, bounds: SMALL_WINDOW });
}

/** Unlike Playwright's `setViewportSize`, this leaves the window as it is. Playwright does not learn the new size. */
export async function emulateViewport(session: CDPSession, { width, height }: ViewportSize): Promise<void> {
  const screen = { screenWidth: width, screenHeight: height, deviceScaleFactor: 1, mobile: false };
  await session.send('Emulation.setDeviceMetricsOverride', { width, height, ...screen });
}
