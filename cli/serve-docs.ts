// `doc --serve`: serves a site on loopback, rebuilds it when an input changes, and reloads the open pages.
import type { IncomingMessage, ServerResponse } from 'node:http';
import { dirname } from 'node:path';
import { serveSite, type SiteServer } from '../checks/browser/static-server.js';
import type { RunResult } from '../generator/driver/host.js';
import { messageOf } from '../platform/errors.js';
import { FileWatcher } from '../platform/file-watcher.js';

const EVENTS_PATH = '/.builds';

/** The returned `url` is that of the start page. */
export async function serveDocs(
  site: string,
  first: RunResult,
  build: () => Promise<RunResult>,
  port?: number,
): Promise<SiteServer> {
  const listeners = new Set<ServerResponse>();
  let latest = Date.now();
  const intercept = (request: IncomingMessage, response: ServerResponse): boolean => {
    response.setHeader('cache-control', 'no-cache');
    if (request.url === '/' && first.startPage !== undefined && first.startPage !== 'index.html') {
      response.writeHead(302, { location: encodeURI(first.startPage) }).end();
      return true;
    }
    if (request.url !== EVENTS_PATH) return false;
    response.writeHead(200, { 'content-type': 'text/event-stream' }).write(`data: ${latest}\n\n`);
    listeners.add(response.on('close', () => listeners.delete(response)));
    return true;
  };
  const server = await serveSite(site, { port, intercept, appendToPages: () => reloadScript(latest) });
  const inputs = new Set(first.inputFiles);
  const watcher = new FileWatcher({
    // Any Rust file counts, because it may be a module that the last build could not find.
    isRelevant: (path) => path.endsWith('.rs') || inputs.has(path),
    warn: (message) => process.stderr.write(`warning: ${message}\n`),
  });
  const watchInputs = (): Promise<void> => watcher.watch([...inputs].map((file) => dirname(file)));
  const rebuild = async (): Promise<void> => {
    for (const file of (await build()).inputFiles) inputs.add(file);
    await watchInputs();
    latest = Date.now();
    for (const listener of listeners) listener.write(`data: ${latest}\n\n`);
  };
  await watchInputs();
  void rebuildOnChange(watcher, rebuild);
  return {
    url: server.url + encodeURI(first.startPage ?? ''),
    close: async () => {
      await watcher.close();
      await server.close();
    },
  };
}

async function rebuildOnChange(watcher: FileWatcher, rebuild: () => Promise<void>): Promise<void> {
  while ((await watcher.nextChanges()).length > 0)
    await rebuild().catch((error: unknown) => process.stderr.write(`error: ${messageOf(error)}\n`));
}

/** A hidden tab closes its connection, because browsers allow only six connections per origin. */
function reloadScript(build: number): string {
  return `<script>{
let events;
const listen = () => {
  events?.close();
  if (document.hidden) return;
  events = new EventSource("${EVENTS_PATH}");
  events.onmessage = ({ data }) => data !== "${build}" && location.reload();
};
document.addEventListener("visibilitychange", listen);
listen();
}</script>`;
}
