import { expect, test } from 'vitest';
import { countLines } from './lines.js';

const file = (...statements: [line: number, runs: number][]) => ({
  statementMap: Object.fromEntries(statements.map(([line], id) => [id, { start: { line } }])),
  s: Object.fromEntries(statements.map(([, runs], id) => [id, runs])),
});

test('a line is covered when it ran in the source or in any bundle', () => {
  const sources = { 'a.ts': file([1, 1], [2, 0], [3, 0], [3, 0]) };
  const bundles = [{ 'a.ts': file([1, 0], [2, 4], [3, 0]) }];
  expect(countLines(sources, bundles)).toEqual([{ path: 'a.ts', total: 3, uncovered: [3] }]);
});

test('a bundle adds no file and no line, and what it leaves out stays uncovered', () => {
  const bundles = [{ 'a.ts': file([9, 1]), 'dependency.js': file([1, 1]) }];
  expect(countLines({ 'a.ts': file([1, 0]) }, bundles)).toEqual([{ path: 'a.ts', total: 1, uncovered: [1] }]);
});
