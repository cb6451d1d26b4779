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
const ROWS_AT_ONCE = 512;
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
  const differing = pane.pairs.flatMap((pair, y) => (pair.differs ? [{ pair, y }] : []));
  const regions: Region[] = [];
  let pixels = 0;
  for (let start = 0; start < differing.length; start += ROWS_AT_ONCE) {
    const rows = differing.slice(start, start + ROWS_AT_ONCE);
    const mask = maskOf(
      pictures,
      pane,
      rows.map(({ pair }) => pair),
      threshold,
    );
    rows.forEach(({ pair, y }, index) => {
      const row = mask.subarray(index * width, (index + 1) * width);
      const first = row.findIndex(Boolean);
      if (first < 0) return;
      for (let x = first; x < width; x++) if (row[x] !== 0) pixels++;
      const extent = { x: pane.left + first, width: row.findLastIndex(Boolean) + 1 - first };
      addRow(regions, { status: rowStatus(pair), y, height: 1, ...extent });
    });
  }
  return { regions, pixels };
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

/** Transparent where the two sides agree. */
function maskOf(pictures: Pictures, pane: Pane, pairs: readonly RowPair[], threshold: number): Uint32Array {
  const width = pane.right - pane.left;
  const [before, after] = [rowsOf(pictures, 'before', pane, pairs), rowsOf(pictures, 'after', pane, pairs)];
  const mask = new Uint32Array(before.length);
  pairs.forEach((pair, y) => {
    const status = rowStatus(pair);
    const row = (pixels: Uint32Array): Uint32Array => pixels.subarray(y * width, (y + 1) * width);
    if (status !== 'changed') row(mask).fill(TINTS[status]);
    else if (pair.differs) {
      const tolerated = pair.before === pair.after ? threshold : Math.max(threshold, MOVED_THRESHOLD);
      const options = { threshold: tolerated, includeAA: true, diffMask: true, diffColor: CHANGED };
      pixelmatch(bytesOf(row(before)), bytesOf(row(after)), bytesOf(row(mask)), width, 1, options);
    }
  });
  return mask;
}

/** A gap stays transparent. */
function rowsOf(
  pictures: Pictures,
  side: keyof Pictures,
  pane: Pane,
  pairs: readonly RowPair[],
): Uint32Array {
  const width = pane.right - pane.left;
  const pixels = new Uint32Array(width * pairs.length);
  pairs.forEach((pair, y) => {
    if (pair[side] !== GAP)
      pixels.set(pictures[side].row(pair[side]).subarray(pane.left, pane.right), y * width);
  });
  return pixels;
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
  const draw = (background: number, part: (pane: Pane, pairs: readonly RowPair[]) => Uint32Array): string => {
    const pixels = new Uint32Array(width * height).fill(background);
    for (const pane of panes) {
      const pairs = pane.pairs.slice(y, y + height);
      const [drawn, paneWidth] = [part(pane, pairs), pane.right - pane.left];
      for (let row = 0; row < pairs.length; row++)
        pixels.set(drawn.subarray(row * paneWidth, (row + 1) * paneWidth), row * width + pane.left);
    }
    return save(encodePng(pixels, width));
  };
  const side = (name: keyof Pictures): string => {
    const background = pictures[name].row(pictures[name].height - 1).at(-1) ?? 0;
    return draw(background, (pane, pairs) => rowsOf(pictures, name, pane, pairs));
  };
  const difference = draw(0, (pane, pairs) => maskOf(pictures, pane, pairs, threshold));
  return { y, height, before: side('before'), after: side('after'), difference };
}
