// Chooses the columns of a picture that the viewer shows, so that its text stays large enough to read.
import type { Shot } from '../../model/result.js';

export interface Crop {
  readonly left: number;
  readonly width: number;
  /** Whether two of them fit beside each other at nearly their own size, in a window of 1440 pixels. */
  readonly fitsTwice: boolean;
}

const HALF_WIDTH = 660;
const MARGIN = 60;

/** Leaves out the sidebar unless it changed, and what lies to the right of every change. */
export function cropOf({ width, sidebar = 0, regions }: Shot): Crop {
  const left = regions.some(({ x }) => x < sidebar) ? 0 : sidebar;
  const changedUpTo = regions.reduce((right, region) => Math.max(right, region.x + region.width), 0);
  const right =
    regions.length === 0 ? width : Math.min(width, Math.max(changedUpTo + MARGIN, left + HALF_WIDTH));
  return { left, width: right - left, fitsTwice: right - left <= HALF_WIDTH };
}
