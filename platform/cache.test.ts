import { readdirSync, readFileSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { temporaryProject } from '../cli/project.testing.js';
import { cacheFolder, cacheLimit } from './cache-settings.js';
import { Cache, openCache } from './cache.js';

function temporaryCache(limit = 1 << 20) {
  const { root } = temporaryProject();
  const files = () => readdirSync(join(root, 'entries')).map((name) => join(root, 'entries', name));
  return { root, files, cache: new Cache(root, limit, 'build 1') };
}

test('an entry is found only under its own kind, key and build of docproof', () => {
  const { root, cache } = temporaryCache();
  const value = new Map([['page', Buffer.from('é')]]);
  cache.writeValue('side', ['a', 1], value);
  expect(new Cache(root, 1 << 20, 'build 1').readValue('side', ['a', 1])).toEqual(value);
  expect(cache.read('side', ['a', '1'])).toBeUndefined();
  expect(cache.read('other', ['a', 1])).toBeUndefined();
  expect(new Cache(root, 1 << 20, 'build 2').read('side', ['a', 1])).toBeUndefined();
});

test('a truncated, altered or misplaced entry is missing, and can be written again', () => {
  const { cache, files } = temporaryCache();
  cache.write('a', [], Buffer.from('first'));
  cache.write('b', [], Buffer.from('second'));
  const [file, other] = files();
  const whole = readFileSync(file);
  const altered = [0, 20, whole.length - 1].map((at) =>
    whole.map((byte, index) => (index === at ? byte ^ 1 : byte)),
  );
  for (const damaged of ['', whole.subarray(0, -1), readFileSync(other), ...altered]) {
    writeFileSync(file, damaged);
    expect(cache.read('a', [])).toBeUndefined();
  }
  cache.write('a', [], Buffer.from('first'));
  expect(String(cache.read('a', []))).toBe('first');
});

test("eviction removes the least recently used entries and a killed run's file, and nothing of the user's", () => {
  const { root, cache, files } = temporaryCache(5 * 4096);
  for (const kind of ['a', 'b', 'c', 'd']) cache.write(kind, [], Buffer.from(kind));
  writeFileSync(`${files()[0]}.0123-abcd.tmp`, 'half');
  writeFileSync(join(root, 'entries', 'notes.txt'), 'mine');
  files().forEach((file, index) => utimesSync(file, index, index));
  cache.read('a', []);
  new Cache(root, 5 * 4096, 'build 1').write('e', [], Buffer.from('e'));
  expect(['a', 'b', 'c', 'd', 'e'].filter((kind) => cache.read(kind, []))).toEqual(['a', 'c', 'd', 'e']);
  expect(files()).toHaveLength(5);
});

test('the cache stays within its limit', () => {
  const { cache, files } = temporaryCache(50_000);
  for (let size = 0; size < 70_000; size += 3000) {
    cache.write('a', [size], Buffer.alloc(size));
    expect(files().reduce((sum, file) => sum + statSync(file).size, 0)).toBeLessThanOrEqual(50_000);
  }
});

test('a folder that cannot be written is no error', () => {
  const cache = new Cache(temporaryProject({ file: '' }).path('file/cache'), 1 << 20, 'build 1');
  cache.write('a', [], Buffer.from('a'));
  expect(cache.read('a', [])).toBeUndefined();
});

test.each([
  [{ HOME: '/h' }, 'linux', '/h/.cache/docproof'],
  [{ HOME: '/h' }, 'darwin', '/h/Library/Caches/docproof'],
  [{ HOME: '/h', XDG_CACHE_HOME: '/x' }, 'darwin', '/x/docproof'],
  [{ HOME: '/h', XDG_CACHE_HOME: 'relative' }, 'linux', '/h/.cache/docproof'],
  [{ XDG_CACHE_HOME: '/x', DOCPROOF_CACHE_DIR: '/d' }, 'linux', '/d'],
  [{ DOCPROOF_CACHE_DIR: '/d', DOCPROOF_NO_CACHE: '1' }, 'linux', undefined],
  [{}, 'linux', undefined],
] as const)('with %j on %s the cache is in %s', (env, platform, folder) => {
  expect(cacheFolder(env, platform)).toBe(folder);
});

test('a wrong limit is refused', () => {
  expect(cacheLimit({ DOCPROOF_CACHE_MB: '2' })).toBe(2 << 20);
  expect(() => cacheLimit({ DOCPROOF_CACHE_MB: 'big' })).toThrow('must be a number of megabytes');
});

test("tests have no cache unless they ask for one, so that none touches the user's", () => {
  expect(openCache(process.env)).toBeUndefined();
});
