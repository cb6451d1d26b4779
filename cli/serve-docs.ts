// `doc --serve`: serves a site on loopback, and reloads the open pages when it has been rebuilt.
import type { IncomingMessage, ServerResponse } from 'node:http';
import { type ServeOptions, serveSite } from '../checks/browser/static-server.js';

const EVENTS_PATH = '/.builds';

export interface DocsServer {
  /** That of the start page. */
  readonly url: string;
  reloadPages(): void;
}

export async function serveDocs(
  site: string,
  startPage: string | undefined,
  options: Pick<ServeOptions, 'port' | 'unsavedFile'>,
): Promise<DocsServer> {
  const listeners = new Set<ServerResponse>();
  let latest = Date.now();
  const intercept = (request: IncomingMessage, response: ServerResponse): boolean => {
    response.setHeader('cache-control', 'no-cache');
    if (request.url === '/' && startPage !== undefined && startPage !== 'index.html') {
      response.writeHead(302, { location: encodeURI(startPage) }).end();
      return true;
    }
    if (request.url !== EVENTS_PATH) return false;
    response.writeHead(200, { 'content-type': 'text/event-stream' }).write(`data: ${latest}\n\n`);
    listeners.add(response.on('close', () => listeners.delete(response)));
    return true;
  };
  const server = await serveSite(site, { ...options, intercept, appendToPages: () => reloadScript(latest) });
  return {
    url: server.url + encodeURI(startPage ?? ''),
    reloadPages: () => {
      latest = Date.now();
      for (const listener of listeners) listener.write(`data: ${latest}\n\n`);
    },
  };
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
