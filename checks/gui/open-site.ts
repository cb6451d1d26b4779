// Makes the site that the user named both readable as files and reachable by the browser.
import type { IncomingMessage, ServerResponse } from 'node:http';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { UsageError } from '../../platform/errors.js';
import { serveSite } from '../browser/static-server.js';
import { openSite, type Site } from '../site.js';
import { downloadSite } from './site/download.js';
import { type Survey, surveySite } from './site/survey.js';

export type Transport = 'http' | 'file';

export interface SiteUnderTest {
  readonly site: Site;
  readonly survey: Survey;
  /** Of its root, with a final slash. */
  readonly url: string;
  close(): Promise<void>;
}

/** `address` is a folder, a `file:` URL, or an `http:` URL on loopback. `transport` is for a folder. */
export async function openSiteUnderTest(
  address: string,
  transport: Transport = 'http',
): Promise<SiteUnderTest> {
  const close = (): Promise<void> => Promise.resolve();
  if (address.startsWith('file://')) return openSiteUnderTest(fileURLToPath(address), 'file');
  if (/^\w+:\/\//.test(address)) {
    const { site, url } = await downloadSite(address);
    return { site, survey: requirePages(site, address), url, close };
  }
  const site = openSite(address);
  const survey = requirePages(site, address);
  if (transport === 'file') return { site, survey, url: `${pathToFileURL(site.onDisk()).href}/`, close };
  return { site, survey, ...(await serveSite(site.onDisk(), { intercept: allowCaching })) };
}

/** A run has a cache of its own, so the site cannot change under it. */
function allowCaching(request: IncomingMessage, response: ServerResponse): boolean {
  if (/\.(?:css|js|woff2|svg|png)$/.test(request.url ?? ''))
    response.setHeader('cache-control', 'max-age=3600');
  return false;
}

/** Thrown for a folder with nothing to check, so that the command can suggest another. */
export class NotASiteError extends UsageError {}

function requirePages(site: Site, address: string): Survey {
  const survey = surveySite(site);
  if (survey.pages.length === 0)
    throw new NotASiteError(`${address} is not the root of a site from docproof or from a recent rustdoc`);
  if (/^(?:https?:)?\/\//.test(survey.staticRoot) && !survey.staticRoot.startsWith(address))
    throw new UsageError(
      `${address} loads its styles and scripts from ${survey.staticRoot}, which the browser may not reach; generate it without --static-root-path`,
    );
  return survey;
}
