import { setTimeout as after } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { testOptionsOf } from './settings.js';

test('a time limit too long for a timer does not end a test at once', async () => {
  const { timeoutSeconds } = testOptionsOf({ timeout: 1e9 });
  const limit = after(timeoutSeconds * 1000, 'limit', { ref: false });
  expect(await Promise.race([limit, after(5, 'test')])).toBe('test');
});
