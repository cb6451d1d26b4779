// `doc --serve`: serves a site on loopback, builds it again when an input changes, and has its open pages reload.
import { statSync, watch, type FSWatcher } from 'node:fs';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { dirname, join } from 'node:path';
import { serveSite, type SiteServer } from '../checks/browser/static-server.js';
import type { RunResult } from '../generator/driver/host.js';
import { messageOf } from '../platform/errors.js';

const EVENTS_PATH = '/.builds';
/** Editors save in several steps. */
const SETTLE_MS = 60;

/** `url` is that of the first page. */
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
  const watcher = new InputWatcher(async () => {
    const result = await build();
    latest = Date.now();
    for (const listener of listeners) listener.write(`data: ${latest}\n\n`);
    return result.inputFiles;
  });
  watcher.watch(first.inputFiles);
  return {
    url: server.url + encodeURI(first.startPage ?? ''),
    close: () => {
      watcher.close();
      return server.close();
    },
  };
}

/** A hidden tab lets go of its connection, because a browser allows a site only six. */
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

/** Watches folders and not files, since an editor may save by replacing the file, and a missing module may appear. */
class InputWatcher {
  private readonly folders = new Map<string, FSWatcher>();
  private readonly files = new Set<string>();
  private timer: NodeJS.Timeout | undefined;
  private builds = Promise.resolve();

  constructor(private readonly rebuild: () => Promise<readonly string[]>) {}

  watch(files: readonly string[]): void {
    for (const file of files) this.files.add(file);
    for (const folder of new Set(files.map((file) => dirname(file)))) {
      if (this.folders.has(folder) || !statSync(folder, { throwIfNoEntry: false })) continue;
      const watcher = watch(folder, (_event, name) => this.notice(folder, name ?? '.rs'));
      this.folders.set(
        folder,
        watcher.on('error', () => this.folders.delete(folder)),
      );
    }
  }

  close(): void {
    clearTimeout(this.timer);
    for (const watcher of this.folders.values()) watcher.close();
  }

  private notice(folder: string, name: string): void {
    if (!name.endsWith('.rs') && !this.files.has(join(folder, name))) return;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      this.builds = this.builds
        .then(async () => this.watch(await this.rebuild()))
        .catch((error: unknown) => void process.stderr.write(`error: ${messageOf(error)}\n`));
    }, SETTLE_MS);
  }
}
