// Serves one folder on loopback, and nothing outside it.
import { once } from 'node:events';
import { createReadStream } from 'node:fs';
import { readFile, realpath, stat } from 'node:fs/promises';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import { extname, join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { codeOf, fileError, messageOf, UsageError } from '../../platform/errors.js';
import { isInside, percentDecoded } from '../../platform/paths.js';

export interface SiteServer {
  /** `http://127.0.0.1:PORT/`, with the final slash. */
  readonly url: string;
  close(): Promise<void>;
}

export interface ServeOptions {
  /** A free one by default. */
  readonly port?: number;
  /** Sees each request first, and returns true when it has answered it. */
  readonly intercept?: (request: IncomingMessage, response: ServerResponse) => boolean | Promise<boolean>;
  /** What is newer than the disk, by its path in the folder. `removed` hides the file on the disk. */
  readonly unsavedFile?: (path: string) => Uint8Array | 'removed' | undefined;
  /** HTML to send after each page, such as a script that reloads it. */
  readonly appendToPages?: () => string;
}

export async function serveSite(folder: string, options: ServeOptions = {}): Promise<SiteServer> {
  const root = await realpath(folder).catch((error: unknown) => {
    throw fileError(folder, 'serve', error);
  });
  return serveWhenReady(Promise.resolve(root), options);
}

/** Listens at once, so that the URL is known before the folder is. `root` must be a real path. */
export async function serveWhenReady(root: Promise<string>, options: ServeOptions = {}): Promise<SiteServer> {
  const server = createServer((request, response) => {
    root.then((folder) => handleRequest(folder, options, request, response)).catch(() => response.destroy());
  });
  server.listen(options.port ?? 0, '127.0.0.1');
  await once(server, 'listening').catch((error: unknown) => {
    const reason = codeOf(error) === 'EADDRINUSE' ? 'it is in use; choose another' : messageOf(error);
    throw new UsageError(`cannot listen on port ${options.port ?? 0}: ${reason}`);
  });
  const address = server.address();
  return {
    url: `http://127.0.0.1:${typeof address === 'object' ? address?.port : address}/`,
    close: async () => {
      server.close();
      server.closeAllConnections();
      await once(server, 'close');
    },
  };
}

async function handleRequest(
  root: string,
  { intercept, unsavedFile, appendToPages }: ServeOptions,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  // Any other Host header means DNS rebinding: an outside page has pointed its own domain at loopback.
  if (!/^(127\.0\.0\.1|localhost)(:\d+)?$/i.test(request.headers.host ?? '')) return sendError(response, 403);
  if (await intercept?.(request, response)) return;
  if (request.method !== 'GET' && request.method !== 'HEAD') return sendError(response, 405);
  const [, path = '', query = ''] = /^([^?]*)(.*)$/s.exec(request.url ?? '') ?? [];
  const wanted = path.endsWith('/') ? `${path}index.html` : path;
  const endingOf = (name: string): Buffer =>
    Buffer.from(name.endsWith('.html') ? (appendToPages?.() ?? '') : '');
  const unsaved = unsavedFile?.(percentDecoded(wanted.slice(1)));
  if (unsaved === 'removed') return sendError(response, 404);
  if (unsaved) {
    const body = Buffer.concat([unsaved, endingOf(wanted)]);
    return void sendHead(response, wanted, body.length).end(body);
  }
  const file = await locate(root, wanted);
  if (!file) return sendError(response, 404);
  const stats = await stat(file);
  if (stats.isDirectory()) {
    response.writeHead(302, { location: `./${path.slice(path.lastIndexOf('/') + 1)}/${query}` }).end();
    return;
  }
  if (!stats.isFile()) return sendError(response, 404);
  const ending = endingOf(file);
  sendHead(response, file, stats.size + ending.length);
  if (request.method === 'HEAD') response.end();
  else if (ending.length > 0) response.end(Buffer.concat([await readFile(file), ending]));
  else await pipeline(createReadStream(file), response);
}

function sendHead(response: ServerResponse, file: string, length: number): ServerResponse {
  return response.writeHead(200, {
    'content-type': MEDIA_TYPES.get(extname(file).toLowerCase()) ?? 'application/octet-stream',
    'content-length': length,
    'x-content-type-options': 'nosniff',
  });
}

/** The real path behind a URL path, when it exists and, with links followed, lies within `root`. */
async function locate(root: string, urlPath: string): Promise<string | undefined> {
  try {
    const file = await realpath(join(root, decodeURIComponent(urlPath)));
    return isInside(root, file) ? file : undefined;
  } catch {
    return undefined;
  }
}

function sendError(response: ServerResponse, status: 403 | 404 | 405): void {
  const text = { 403: 'Forbidden', 404: 'Not found', 405: 'Method not allowed' }[status];
  response.writeHead(status, { 'content-type': 'text/plain; charset=utf-8' }).end(`${text}\n`);
}

const MEDIA_TYPES: ReadonlyMap<string, string> = new Map([
  ['.html', 'text/html; charset=utf-8'],
  ['.css', 'text/css; charset=utf-8'],
  ['.js', 'text/javascript; charset=utf-8'],
  ['.mjs', 'text/javascript; charset=utf-8'],
  ['.txt', 'text/plain; charset=utf-8'],
  ['.md', 'text/plain; charset=utf-8'],
  ['.json', 'application/json'],
  ['.wasm', 'application/wasm'],
  ['.svg', 'image/svg+xml'],
  ['.png', 'image/png'],
  ['.jpg', 'image/jpeg'],
  ['.jpeg', 'image/jpeg'],
  ['.gif', 'image/gif'],
  ['.webp', 'image/webp'],
  ['.avif', 'image/avif'],
  ['.ico', 'image/x-icon'],
  ['.woff', 'font/woff'],
  ['.woff2', 'font/woff2'],
  ['.ttf', 'font/ttf'],
]);
