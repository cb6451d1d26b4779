// Reads a site from a server on loopback, by following its links, so that it can be surveyed like a folder.
import { messageOf, UsageError } from '../../../platform/errors.js';
import { percentDecoded } from '../../../platform/paths.js';
import { WorkQueue } from '../../../platform/work-queue.js';
import { isWithinSite } from '../../browser/confine.js';
import { memorySite, type Site } from '../../site.js';
import { pageVariable } from './additions.js';

const LOOPBACK_HOSTS = ['127.0.0.1', 'localhost'];
const REFERENCE = / (?:href|src)="([^"#?]+\.(?:html|css|js))["#?]/g;
const TIMEOUT_MS = 30_000;
const MAX_REDIRECTS = 5;
const MAX_FILES = 100_000;

/** `address` is the site's root or any of its pages. `url` is the root, with a final slash. */
export async function downloadSite(address: string): Promise<{ site: Site; url: string }> {
  if (
    !URL.canParse(address) ||
    !address.startsWith('http:') ||
    !LOOPBACK_HOSTS.includes(new URL(address).hostname)
  )
    throw new UsageError(
      `${address}: the browser is cut off from the network; give a folder, or a URL on http://127.0.0.1 or http://localhost`,
    );
  const { root, page } = await findRoot(new URL(address));
  const files = new Map<string, Uint8Array>();
  const known = new Set<string>();
  const queue = new WorkQueue(8);
  let pending = [page, ...(await crateIndexes(root)), `${root}help.html`, `${root}settings.html`];
  while (pending.length > 0) {
    const urls = [...new Set(pending)].filter((url) => isWithinSite(url, root) && !known.has(url));
    for (const url of urls) known.add(url);
    if (known.size > MAX_FILES)
      throw new UsageError(`${root} links to over ${MAX_FILES} files; give its folder`);
    pending = [];
    await queue.forEach(urls, async (url) => {
      const response = await get(url);
      if (!response) return;
      files.set(percentDecoded(url.slice(root.length)), response.bytes);
      if (!url.endsWith('.html')) return;
      const references = Array.from(
        response.bytes.toString().matchAll(REFERENCE),
        ([, target = '']) => target,
      );
      for (const target of new Set(references))
        if (URL.canParse(target, url)) pending.push(new URL(target, url).href);
    });
  }
  return { site: memorySite(files), url: root };
}

async function findRoot({ origin, pathname }: URL): Promise<{ root: string; page: string }> {
  const given = origin + pathname;
  const folder = given.replace(/\/?$/, '/');
  // The root of a site has no page of its own, unless a flag asks for one.
  for (const candidate of [given, `${folder}index.html`, `${folder}help.html`]) {
    const response = await get(candidate);
    const rootPath = response && pageVariable(response.bytes.toString(), 'root-path');
    if (response && rootPath !== undefined && isWithinSite(new URL(rootPath, response.url).href, origin))
      return { root: new URL(rootPath, response.url).href, page: response.url.replace(/\/$/, '/index.html') };
  }
  throw new UsageError(`${given} is neither a page of Rust documentation nor the root of such a site`);
}

async function crateIndexes(root: string): Promise<string[]> {
  const [list = ''] = (await get(`${root}crates.js`))?.bytes.toString().split('\n', 1) ?? [];
  return Array.from(
    list.matchAll(/"([^"]+)"/g),
    ([, name = '']) => `${root}${encodeURIComponent(name)}/index.html`,
  );
}

/** Gives `undefined` for an error status. A redirect is followed only within the same server. */
async function get(url: string, redirects = 0): Promise<{ url: string; bytes: Buffer } | undefined> {
  let response: Response;
  let bytes: Buffer;
  try {
    response = await fetch(url, { redirect: 'manual', signal: AbortSignal.timeout(TIMEOUT_MS) });
    bytes = Buffer.from(await response.arrayBuffer());
  } catch (error) {
    const cause = error instanceof Error ? (error.cause ?? error) : error;
    throw new UsageError(`cannot read ${url}: ${messageOf(cause)}`);
  }
  if (response.ok) return { url, bytes };
  const location = response.headers.get('location');
  if (location === null || !URL.canParse(location, url) || redirects === MAX_REDIRECTS) return undefined;
  const target = new URL(location, url);
  return target.origin === new URL(url).origin ? get(target.href, redirects + 1) : undefined;
}
