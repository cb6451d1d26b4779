import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { expect, test } from 'vitest';
import { interruptible } from './interruptible.js';

test('gives the result of the computation, or its error', async () => {
  expect(await interruptible(() => 7)).toBe(7);
  const error = new RangeError('no');
  const failing = () => {
    throw error;
  };
  await expect(interruptible(failing)).rejects.toBe(error);
});

test.skipIf(process.platform === 'win32')(
  'Ctrl-C reaches its listener during an endless loop',
  async () => {
    const program = `
    import { writeSync } from 'node:fs';
    import { interruptible } from ${JSON.stringify(new URL('interruptible.ts', import.meta.url).href)};
    process.on('SIGINT', () => process.exit(130));
    await interruptible(() => { writeSync(1, 'started'); for (;;); });`;
    const child = spawn(process.execPath, ['--import', 'tsx', '--input-type=module', '-e', program], {
      timeout: 25_000,
      killSignal: 'SIGKILL',
    });
    child.stdout.once('data', () => child.kill('SIGINT'));
    expect(await once(child, 'exit')).toEqual([130, null]);
  },
  30_000,
);
