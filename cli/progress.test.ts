import { afterEach, expect, test, vi } from 'vitest';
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

test('colour is for terminals, and NO_COLOR turns it off', () => {
  for (const [name, value] of Object.entries({ TERM: 'xterm', NO_COLOR: '', FORCE_COLOR: '' }))
    vi.stubEnv(name, value);
  expect([usesColor({ isTTY: true }), usesColor({})]).toEqual([true, false]);
  vi.stubEnv('NO_COLOR', '1');
  expect(usesColor({ isTTY: true })).toBe(false);
});
