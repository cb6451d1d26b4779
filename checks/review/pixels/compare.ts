// Compares two screenshots: aligns their rows, finds the changed regions with pixelmatch, and draws them.
import pixelmatch from 'pixelmatch';
import { type Status, statusOf } from '../findings/kind.js';
import type { Region, Shot, Strip } from '../model/result.js';
import { type Pane, type Picture, rgba, TILE_HEIGHT } from './picture.js';
import { bytesOf, encodePng } from './png.js';
import { GAP, pairRows, type RowPair } from './rows.js';

export type Comparison = Pick<Shot, 'width' | 'height' | 'pixels' | 'regions' | 'strips'>;

export interface CompareOptions {
  /** The sidebar stays where it is when the text beside it moves, so it is aligned on its own. */
  readonly sidebar?: { readonly width: number; readonly height: number };
  readonly threshold: number;
  /** How many rows are pictured above and below a change. */
  readonly contextRows?: number;
  /** Stores a PNG and gives its name. Without it no strip is drawn. */
  readonly save?: (png: Buffer) => string;
}

type Pictures = Readonly<Record<'before' | 'after', Picture>>;

interface AlignedPane extends Pane {
  readonly pairs: readonly RowPair[];
}

/** Changes that are closer than this, as the lines of a paragraph are, make one region. */
const REGION_GAP = 40;
const CONTEXT_ROWS = 220;
const MAX_PICTURED_ROWS = 4000;
/** Antialiasing differs slightly at the edges of the browser's raster tiles, and moved rows cross them elsewhere. */
const MOVED_THRESHOLD = 0.1;

const CHANGED: [number, number, number] = [255, 0, 144];
const TINTS = { added: rgba(26, 190, 90, 90), removed: rgba(245, 60, 60, 90) };

export function comparePictures(pictures: Pictures, options: CompareOptions): Comparison {
  const width = Math.max(pictures.before.width, pictures.after.width);
  const top = equalRowsAtTop(pictures);
  if (top >= Math.max(pictures.before.height, pictures.after.height))
    return { width, height: pictures.after.height, pixels: 0, regions: [], strips: [] };
  const { sidebar, threshold, save } = options;
  const main = { left: sidebar?.width ?? 0, right: width, height: Infinity };
  const panes = [...(sidebar ? [{ left: 0, right: sidebar.width, height: sidebar.height }] : []), main].map(
    (pane): AlignedPane => {
      const [before, after] = [pictures.before.rowHashes(pane, top), pictures.after.rowHashes(pane, top)];
      return { ...pane, pairs: pairRows(before, after, pane !== main) };
    },
  );
  const height = Math.max(...panes.map(({ pairs }) => pairs.length));
  const found = panes.map((pane) => findRegions(pictures, pane, threshold));
  const regions = found.flatMap((pane) => pane.regions).sort((a, b) => a.y - b.y || a.x - b.x);
  const strips = save
    ? stretchesAround(regions, height, options.contextRows ?? CONTEXT_ROWS).map((stretch) =>
        drawStrip(pictures, panes, stretch, threshold, save),
      )
    : [];
  return { width, height, pixels: found.reduce((sum, pane) => sum + pane.pixels, 0), regions, strips };
}

/** Equal tiles need no decoding. */
function equalRowsAtTop({ before, after }: Pictures): number {
  const index = before.tiles.findIndex((tile, at) => !after.tiles[at]?.equals(tile));
  return (index < 0 ? before.tiles.length : index) * TILE_HEIGHT;
}

function findRegions(
  pictures: Pictures,
  pane: AlignedPane,
  threshold: number,
): { regions: Region[]; pixels: number } {
  const width = pane.right - pane.left;
  const regions: Region[] = [];
  const mask = new Uint32Array(width);
  let pixels = 0;
  pane.pairs.forEach((pair, y) => {
    if (!pair.differs) return;
    const status = rowStatus(pair);
    const { first, end, count } =
      status === 'changed'
        ? extentOf(drawMask(pictures, pane, pair, threshold, mask.fill(0)))
        : { first: 0, end: width, count: width };
    pixels += count;
    if (count > 0) addRow(regions, { status, y, height: 1, x: pane.left + first, width: end - first });
  });
  return { regions, pixels };
}

/** The pixels of a row of the mask that are not transparent. */
function extentOf(mask: Uint32Array): { first: number; end: number; count: number } {
  const extent = { first: 0, end: 0, count: 0 };
  for (let x = 0; x < mask.length; x++) {
    if (mask[x] === 0) continue;
    if (extent.count++ === 0) extent.first = x;
    extent.end = x + 1;
  }
  return extent;
}

function rowStatus({ before, after }: RowPair): Status {
  return statusOf(before !== GAP, after !== GAP);
}

function addRow(regions: Region[], row: Region): void {
  const last = regions.at(-1);
  if (!last || row.y - (last.y + last.height) > REGION_GAP) {
    regions.push(row);
    return;
  }
  const x = Math.min(last.x, row.x);
  regions[regions.length - 1] = {
    status: last.status === row.status ? row.status : 'changed',
    x,
    y: last.y,
    width: Math.max(last.x + last.width, row.x + row.width) - x,
    height: row.y + 1 - last.y,
  };
}

/** Draws one row into `mask`, which stays transparent where the two sides agree. */
function drawMask(
  pictures: Pictures,
  pane: Pane,
  pair: RowPair,
  threshold: number,
  mask: Uint32Array,
): Uint32Array {
  const status = rowStatus(pair);
  if (status !== 'changed') return mask.fill(TINTS[status]);
  if (!pair.differs) return mask;
  const rowOf = (side: keyof Pictures): Buffer =>
    bytesOf(drawRow(pictures[side], pane, pair[side], new Uint32Array(mask.length)));
  const tolerated = pair.before === pair.after ? threshold : Math.max(threshold, MOVED_THRESHOLD);
  const options = { threshold: tolerated, includeAA: true, diffMask: true, diffColor: CHANGED };
  pixelmatch(rowOf('before'), rowOf('after'), bytesOf(mask), mask.length, 1, options);
  return mask;
}

/** A gap is transparent, and so is what lies beyond the edge of the narrower picture. */
function drawRow(picture: Picture, { left, right }: Pane, y: number, target: Uint32Array): Uint32Array {
  target.fill(0);
  if (y !== GAP) target.set(picture.row(y).subarray(left, right));
  return target;
}

type Stretch = Pick<Strip, 'y' | 'height'>;

function stretchesAround(regions: readonly Region[], height: number, context: number): Stretch[] {
  const spans: { start: number; end: number }[] = [];
  for (const region of regions) {
    const start = region.y < 2 * context ? 0 : region.y - context;
    const end = Math.min(height, region.y + region.height + context);
    const last = spans.at(-1);
    if (last && start <= last.end + context) last.end = Math.max(last.end, end);
    else spans.push({ start, end });
  }
  let room = MAX_PICTURED_ROWS;
  return spans.flatMap(({ start, end }) => {
    if (room < 2 * context) return [];
    const rows = Math.min(room, end - start);
    room -= rows;
    return [{ y: start, height: rows }];
  });
}

function drawStrip(
  pictures: Pictures,
  panes: readonly AlignedPane[],
  { y, height }: Stretch,
  threshold: number,
  save: (png: Buffer) => string,
): Strip {
  const width = Math.max(...panes.map(({ right }) => right));
  const draw = (
    background: number,
    drawPart: (pane: Pane, pair: RowPair, target: Uint32Array) => void,
  ): string => {
    const pixels = new Uint32Array(width * height).fill(background);
    for (const pane of panes) {
      pane.pairs
        .slice(y, y + height)
        .forEach((pair, row) =>
          drawPart(pane, pair, pixels.subarray(row * width + pane.left, row * width + pane.right)),
        );
    }
    return save(encodePng(pixels, width));
  };
  const side = (name: keyof Pictures): string => {
    const background = pictures[name].row(pictures[name].height - 1).at(-1) ?? 0;
    return draw(background, (pane, pair, target) => drawRow(pictures[name], pane, pair[name], target));
  };
  const difference = draw(0, (pane, pair, target) => drawMask(pictures, pane, pair, threshold, target));
  return { y, height, before: side('before'), after: side('after'), difference };
}
