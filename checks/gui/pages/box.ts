// An element's place on the screen, for assertions about layout.
import type { Locator } from 'playwright-core';

export interface Box {
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
  readonly width: number;
  readonly height: number;
}

/** In whole pixels from the window's corner. Waits for the element to be visible. */
export async function boxOf(element: Locator): Promise<Box> {
  await element.waitFor();
  const box = await element.boundingBox();
  if (!box) throw new Error(`${String(element)} has no box`);
  const { round } = Math;
  const { x, y, width, height } = box;
  const [left, top, right, bottom] = [round(x), round(y), round(x + width), round(y + height)];
  return { left, top, right, bottom, width: right - left, height: bottom - top };
}
