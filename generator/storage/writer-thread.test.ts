import { createHash } from 'node:crypto';
import { mkdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { Sandbox } from '../index.testing.js';
import { SiteFolder } from './site-folder.js';
import { writeFiles } from './writer-thread.js';

/** Many times the limit on pending bytes, including one file that exceeds it alone. */
const FILES = Array.from({ length: 300 }, (_, n) => ({
  path: `${n}.html`,
  category: 'page',
  render: () => [`§${n} `, `${n},`.repeat(n === 150 ? 2_000_000 : (n * 7919) % 40_000)],
}));

test('every file arrives whole, in one run after another', async () => {
  for (const sandbox of [new Sandbox(), new Sandbox()]) {
    const entries = await writeFiles(new SiteFolder(sandbox.path('.')), FILES, 2, () => undefined);
    expect(entries).toHaveLength(FILES.length);
    for (const { path, render } of FILES) {
      const bytes = Buffer.from(render().join(''));
      expect(readFileSync(sandbox.path(path)).equals(bytes)).toBe(true);
      expect(entries.find((entry) => entry.path === path)!.sha256).toBe(
        createHash('sha256').update(bytes).digest('hex'),
      );
    }
  }
});

test('a file that the thread cannot write is named, and the next run is not affected', async () => {
  const sandbox = new Sandbox();
  const folder = new SiteFolder(sandbox.path('.'));
  mkdirSync(sandbox.path('0.html'));
  await expect(writeFiles(folder, FILES.slice(0, 90), 2, () => undefined)).rejects.toThrow(
    '0.html: cannot write',
  );
  expect(await writeFiles(folder, FILES.slice(1, 90), 2, () => undefined)).toHaveLength(89);
});
