import { mkdirSync, mkdtempSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { FileWatcher } from './file-watcher.js';

async function watchedFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'docproof [watch] é'));
  const file = join(folder, 'lib.rs');
  writeFileSync(file, '');
  const watcher = new FileWatcher({ isRelevant: (path) => path.endsWith('.rs'), warn: expect.unreachable });
  onTestFinished(async () => {
    await watcher.close();
    rmSync(folder, { recursive: true });
  });
  await watcher.watch([folder, join(folder, 'missing')]);
  return { folder, file, watcher };
}

test('reports a save by rename, a save in place and a new file, but no irrelevant file', async () => {
  const { folder, file, watcher } = await watchedFolder();
  writeFileSync(`${file}.tmp`, 'one');
  renameSync(`${file}.tmp`, file);
  expect(await watcher.nextChanges()).toEqual([file]);
  writeFileSync(file, 'two');
  expect(await watcher.nextChanges()).toEqual([file]);
  writeFileSync(join(folder, 'new.rs'), '');
  expect(await watcher.nextChanges()).toEqual([join(folder, 'new.rs')]);
});

test('follows a folder that was deleted and created again', async () => {
  const { folder, file, watcher } = await watchedFolder();
  rmSync(folder, { recursive: true });
  mkdirSync(folder);
  expect(await watcher.nextChanges()).toEqual([file]);
  await watcher.watch([folder]);
  writeFileSync(join(folder, 'new.rs'), '');
  expect(await watcher.nextChanges()).toContain(join(folder, 'new.rs'));
});

test('closing ends the wait', async () => {
  const { watcher } = await watchedFolder();
  const changes = watcher.nextChanges();
  await watcher.close();
  expect(await changes).toEqual([]);
});
