import { setImmediate as tick } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { WorkQueue } from './work-queue.js';

test('items start in order, no more than `jobs` at a time', async () => {
  const runningAtStart = [];
  let running = 0;
  await new WorkQueue(2).forEach(['a', 'b', 'c', 'd'], async (item) => {
    runningAtStart.push(`${item}${++running}`);
    await tick();
    running--;
  });
  expect(runningAtStart).toEqual(['a1', 'b2', 'c2', 'd2']);
});

test('nothing starts after a failure', async () => {
  const started = [];
  const queue = new WorkQueue(1);
  const run = queue.forEach([1, 2, 3], async (item) => {
    started.push(item);
    if (item === 2) throw new Error('two');
  });
  await expect(run).rejects.toThrow('two');
  await queue.add(tick);
  expect(started).toEqual([1, 2]);
});

test('nothing starts after an abort', async () => {
  const started = [];
  const controller = new AbortController();
  const work = async (item) => {
    started.push(item);
    controller.abort();
  };
  await new WorkQueue(1).forEach([1, 2], work, controller.signal);
  expect(started).toEqual([1]);
});
