// Confines a browser context to one server without intercepting its requests. Playwright turns the browser's cache
// off for a Chromium context that has routes, and every page then loads and decodes its fonts again.
import { once } from 'node:events';
import { createServer } from 'node:net';
import { lazy } from '../../platform/lazy.js';

/** Playwright's `proxy` option for a Chromium context that can reach the servers of these URLs, and no other. */
export async function proxyAllowingOnly(...siteUrls: string[]): Promise<{ server: string; bypass: string }> {
  const hosts = siteUrls.map((url) => new URL(url)).map(({ hostname, port }) => `${hostname}:${port || 80}`);
  // Without the first rule, Chromium would reach every other port of loopback directly.
  return { server: await refusingProxy(), bypass: ['<-loopback>', ...hosts].join() };
}

/** It hangs up on every connection, and lasts as long as the process. */
export const refusingProxy = lazy(async () => {
  const server = createServer((socket) => socket.destroy())
    .listen(0, '127.0.0.1')
    .unref();
  await once(server, 'listening');
  const address = server.address();
  return `http://127.0.0.1:${typeof address === 'object' ? address?.port : address}`;
});
