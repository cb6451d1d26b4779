import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { serveSite, type SiteServer } from './static-server.js';

const folder = mkdtempSync(join(tmpdir(), 'docproof-serve-'));
let server: SiteServer;

beforeAll(async () => {
  mkdirSync(join(folder, 'site/a #%é'), { recursive: true });
  mkdirSync(join(folder, 'site-private'));
  writeFileSync(join(folder, 'site/a #%é/index.html'), 'inside');
  writeFileSync(join(folder, 'site-private/x.txt'), 'outside');
  symlinkSync(join(folder, 'site-private'), join(folder, 'site/link'), 'junction');
  server = await serveSite(join(folder, 'site'));
});
afterAll(async () => {
  await server.close();
  rmSync(folder, { recursive: true });
});

/** Sends the path as written, where `fetch` would tidy it. */
const get = (path: string, options = {}) =>
  new Promise((resolve, reject) => {
    request(server.url, { path, ...options }, async (response) =>
      resolve([response.statusCode, response.headers.location ?? (await text(response))]),
    )
      .on('error', reject)
      .end();
  });

test('serves a folder through its index page', async () => {
  expect(await get('/a%20%23%25%C3%A9/?search=x')).toEqual([200, 'inside']);
  expect(await get('/a%20%23%25%C3%A9?q')).toEqual([302, './a%20%23%25%C3%A9/?q']);
});

test.each([
  '/../site-private/x.txt',
  '/%2e%2e/site-private/x.txt',
  '/..%2fsite-private%2fx.txt',
  '/..%5csite-private%5cx.txt',
  '/link/x.txt',
  '/%00',
  '/%zz',
])('serves nothing for %s', async (path) => {
  expect(await get(path)).toEqual([404, 'Not found\n']);
});

test('refuses other host names and methods', async () => {
  expect(await get('/', { headers: { host: 'docs.invalid' } })).toEqual([403, 'Forbidden\n']);
  expect(await get('/', { method: 'PUT' })).toEqual([405, 'Method not allowed\n']);
});

test('says when the port is taken', async () => {
  await expect(serveSite(folder, { port: Number(new URL(server.url).port) })).rejects.toThrow('it is in use');
});
