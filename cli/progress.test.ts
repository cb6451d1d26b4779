import { afterEach, expect, onTestFinished, test, vi } from 'vitest';
import { usesColor } from './color.js';
import { startProgress } from './progress.js';

afterEach(() => void vi.unstubAllEnvs());

test('the bar is drawn and erased on a terminal, and never in a pipe', () => {
  vi.stubEnv('TERM', 'xterm');
  const drawn = (isTTY: boolean) => {
    const writes: string[] = [];
    const progress = startProgress('Testing', { isTTY, columns: 80, write: (text) => writes.push(text) }, 0);
    progress.update(1, 2, '1 failed');
    progress.clear();
    return writes;
  };
  expect(drawn(true)).toEqual([expect.stringMatching(/Testing █{12}░{12} 1\/2 1 failed$/), '\r\u001B[K']);
  expect(drawn(false)).toEqual([]);
});

test('a slow step shows the latest state, and nothing is drawn after the end', () => {
  vi.stubEnv('TERM', 'xterm');
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const writes: string[] = [];
  const progress = startProgress('Testing', { isTTY: true, write: (text) => writes.push(text) });
  vi.advanceTimersByTime(200);
  progress.update(1, 3);
  progress.update(2, 3);
  vi.advanceTimersByTime(100);
  progress.update(3, 3);
  progress.clear();
  vi.runAllTimers();
  expect(writes).toEqual(['\r\u001B[KTesting…', expect.stringContaining('2/3'), '\r\u001B[K']);
});

test('colour is for terminals, and NO_COLOR turns it off', () => {
  for (const [name, value] of Object.entries({ TERM: 'xterm', NO_COLOR: '', FORCE_COLOR: '' }))
    vi.stubEnv(name, value);
  expect([usesColor({ isTTY: true }), usesColor({})]).toEqual([true, false]);
  vi.stubEnv('NO_COLOR', '1');
  expect(usesColor({ isTTY: true })).toBe(false);
});
