import { PNG } from 'pngjs';
import { expect, test } from 'vitest';
import { comparePictures } from './compare.js';
import { linesOf, pictureOf } from './pictures.testing.js';

const regions = (before: number[], after: number[]) =>
  comparePictures({ before: pictureOf(before), after: pictureOf(after) }, { threshold: 0 }).regions;
const [top, middle, bottom] = [linesOf(0, 10), linesOf(500, 3), linesOf(10, 10)];

test('equal pictures have no region', () => {
  expect(regions(top, top)).toEqual([]);
});

test('an insertion or a removal is one region, and what it moves is none', () => {
  expect(regions([...top, ...bottom], [...top, ...middle, ...bottom])).toMatchObject([
    { status: 'added', y: 200, height: 60 },
  ]);
  expect(regions([...top, ...middle, ...bottom], [...top, ...bottom])).toMatchObject([
    { status: 'removed', height: 60 },
  ]);
});

test('a row of rounding is no region after an insertion, and is one by itself', () => {
  const [rounded, plain] = [
    [...bottom, 0, ...linesOf(30, 5)],
    [...bottom, ...linesOf(30, 5)],
  ];
  expect(regions([...top, ...plain], [...top, ...middle, ...rounded])).toHaveLength(1);
  expect(regions(plain, rounded)).toMatchObject([{ status: 'added', height: 1 }]);
});

test('the room left below a short page is no region', () => {
  const room = (rows: number) => Array<number>(rows).fill(0);
  expect(
    regions([...top, ...bottom, ...room(300)], [...top, ...middle, ...bottom, ...room(240)]),
  ).toHaveLength(1);
});

test('one step of colour is seen, unless the threshold allows it', () => {
  const pictures = { before: pictureOf(top), after: pictureOf(top, 64, 1) };
  expect(comparePictures(pictures, { threshold: 0 }).regions).toMatchObject([
    { status: 'changed', x: 20, y: 0 },
  ]);
  expect(comparePictures(pictures, { threshold: 0.05 }).regions).toEqual([]);
});

test('of a very high page, only the rows around the changes are kept', () => {
  const [long, rest] = [linesOf(1000, 1500), linesOf(3000, 1000)];
  const saved: Buffer[] = [];
  const shot = comparePictures(
    { before: pictureOf([...long, ...rest]), after: pictureOf([...long, ...middle, ...rest]) },
    { threshold: 0, save: (png) => String(saved.push(png)) },
  );
  expect(shot).toMatchObject({
    height: 50_060,
    regions: [{ y: 30_000 }],
    strips: [{ y: 29_780, height: 500 }],
  });
  const before = PNG.sync.read(saved[Number(shot.strips[0]!.before) - 1]!);
  const alphaAt = (y: number) => before.data[y * 64 * 4 + 3];
  expect([alphaAt(219), alphaAt(220), alphaAt(280)]).toEqual([255, 0, 255]);
});
