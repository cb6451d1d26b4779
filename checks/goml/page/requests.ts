// Which of a tab's requests may go ahead, which are under way, and which have failed.
import { matchesWildcards } from '../../../platform/glob.js';
import type { Page, Request } from 'playwright-core';
import { wasCancelled } from '../../browser/confine.js';
import { Mismatch } from '../language/values.js';
import type { Driver } from './driver.js';

const LOOPBACK_HOSTS = ['127.0.0.1', 'localhost'];

/** A script that takes longer than this is not waited for. */
const SCRIPT_LOAD_MS = 5000;

export class Requests {
  /** The interpreter takes these after each command. */
  readonly failed: string[] = [];
  private patterns: readonly string[] | undefined;
  private readonly origins = new Set<string>();
  /** Requests to other origins. We block them, so their failure does not fail the script. */
  private readonly foreign = new Set<string>();

  /** With the time at which each was asked for. */
  private readonly scripts = new Map<Request, number>();

  constructor(
    page: Page,
    private readonly driver: Driver,
  ) {
    page.on('request', (request) => {
      if (request.resourceType() === 'script') this.scripts.set(request, performance.now());
    });
    page.on('requestfinished', (request) => this.scripts.delete(request));
    page.on('requestfailed', (request) => {
      this.scripts.delete(request);
      const reason = request.failure()?.errorText ?? 'failed';
      if (wasCancelled(reason) || this.foreign.has(request.url())) return;
      this.failed.push(
        `${request.url()} (${reason.includes('BLOCKED_BY_CLIENT') ? 'blocked by the script' : reason})`,
      );
    });
  }

  isLoadingScripts(): boolean {
    return [...this.scripts.values()].some((start) => performance.now() - start < SCRIPT_LOAD_MS);
  }

  async reset(): Promise<void> {
    this.scripts.clear();
    this.origins.clear();
    this.foreign.clear();
    if (this.patterns?.length !== 0) await this.intercept([]);
  }

  /** Makes the site of a URL that the script goes to a site under test. */
  visit(url: URL): void {
    if (url.protocol === 'file:' && url.host === '') return;
    if (!/^https?:$/.test(url.protocol) || !LOOPBACK_HOSTS.includes(url.hostname)) {
      throw new Mismatch(
        `${url.href} is not on this machine; scripts may open local files and loopback only`,
      );
    }
    this.origins.add(url.origin);
  }

  /** In `pattern`, `*` stands for any text. */
  async block(pattern: string): Promise<void> {
    if (!this.patterns?.includes(pattern)) await this.intercept([...(this.patterns ?? []), pattern]);
  }

  private async intercept(patterns: readonly string[]): Promise<void> {
    this.patterns = patterns;
    await this.driver.intercept(patterns, (url) => this.isAllowed(url));
  }

  private isAllowed(url: string): boolean {
    if (this.patterns?.some((pattern) => matchesWildcards(url, pattern))) return false;
    if (url.startsWith('file:') || this.origins.has(new URL(url).origin)) return true;
    this.foreign.add(url);
    return false;
  }
}
