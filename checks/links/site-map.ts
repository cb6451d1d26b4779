// Indexes the files, ids and redirects of a site, and checks references against them.
import { lazy } from '../../platform/lazy.js';
import { percentDecoded } from '../../platform/paths.js';
import type { Site } from '../site.js';
import { hasAnchor } from './anchors.js';
import { scanBatch, type Batch, type Reference, type ScannedFile } from './batch.js';
import { isImplScript, isPage, isSvg } from './file-scan.js';
import type { Problem } from './problem.js';
import { displayTarget, splitTarget } from './target.js';

export type LinkError = Pick<Problem, 'kind' | 'target' | 'detail'>;

interface Anchors {
  readonly own: ReadonlySet<string>;
  /** Ids inserted by the page's impl scripts, which may add a numeric suffix. */
  readonly added: ReadonlySet<string>;
}

export class SiteMap {
  private readonly files: ReadonlySet<string>;
  private readonly scanned = new Map<string, { file: ScannedFile; batch: Batch }>();
  private readonly byLowerCase = lazy(
    () => new Map([...this.files].map((path) => [path.toLowerCase(), path])),
  );
  private readonly anchors = new Map<string, Anchors>();
  private readonly destinations = new Map<string, string | undefined>();
  private readonly errors = new Map<string, LinkError | undefined>();

  constructor(
    private readonly site: Site,
    batches: readonly Batch[],
  ) {
    this.files = new Set(site.files());
    for (const batch of batches) this.add(batch);
  }

  /** Returns `undefined` when the reference resolves. */
  errorOf(reference: Reference): LinkError | undefined {
    const key = `${reference.kind} ${reference.target}`;
    if (!this.errors.has(key)) this.errors.set(key, this.follow(reference));
    return this.errors.get(key);
  }

  private follow({ kind, target }: Reference): LinkError | undefined {
    const [written, fragment] = splitTarget(target);
    if (written.startsWith('../') || written === '..') return { kind: 'outside-site', target: written };
    // A server answers a folder's URL with its index page, which is of no use as an image, a script or a stylesheet.
    const isNavigation = kind === 'link' || kind === 'redirect';
    const path = this.files.has(written) || !isNavigation ? written : `${written}/index.html`;
    if (!this.files.has(path)) {
      const actual = this.byLowerCase().get(written.toLowerCase());
      if (actual !== undefined)
        return { kind: 'wrong-case', target: written, detail: `the file is ${actual}` };
      // rustdoc asks for these lists on every trait and alias, and writes only those that have entries.
      return kind === 'script' && isImplScript(written)
        ? undefined
        : { kind: `dead-${kind}`, target: written };
    }
    if (kind === 'image' && fragment !== '' && isSvg(path)) {
      const hasElement = this.hasId(path, fragment) || this.hasId(path, percentDecoded(fragment));
      return hasElement ? undefined : { kind: 'missing-anchor', target: displayTarget(target) };
    }
    if (!isPage(path) || (fragment === '' && kind !== 'redirect')) return undefined;
    const page = this.destinationOf(path);
    if (page === undefined) {
      return kind === 'redirect'
        ? { kind: 'redirect-loop', target: path, detail: this.loopFrom(path).join(' → ') }
        : undefined;
    }
    // A broken redirect is reported on the redirect page itself, and an external one cannot be checked.
    if (this.fileAt(page)?.file.redirect !== undefined || hasAnchor(fragment, (id) => this.hasId(page, id)))
      return undefined;
    return {
      kind: 'missing-anchor',
      target: displayTarget(target),
      detail: page === path ? undefined : `it redirects to ${page}`,
    };
  }

  /** The last page that exists on the chain of redirects. A loop has none. */
  private destinationOf(start: string): string | undefined {
    const route = new Set<string>();
    let page = start;
    let next: string | undefined = start;
    while (next !== undefined && !route.has(next) && !this.destinations.has(next)) {
      route.add((page = next));
      next = this.redirectOf(page);
    }
    const destination = next === undefined ? page : this.destinations.get(next);
    for (const visited of route) this.destinations.set(visited, destination);
    return destination;
  }

  /** The chain of redirects, up to the first page that repeats. */
  private loopFrom(start: string): string[] {
    const route = new Set<string>();
    let page = start;
    for (; !route.has(page); page = this.redirectOf(page) ?? page) route.add(page);
    return [...route, page];
  }

  private redirectOf(page: string): string | undefined {
    const { redirect } = this.fileAt(page)?.file ?? {};
    const target = redirect ? splitTarget(redirect)[0] : '';
    return this.files.has(target) ? target : undefined;
  }

  private hasId(page: string, id: string): boolean {
    const { own, added } = this.anchorsOf(page);
    return own.has(id) || (added.size > 0 && added.has(id.replace(/-\d+$/, '')));
  }

  /** Built on demand, because few pages are the target of a link with a fragment. */
  private anchorsOf(page: string): Anchors {
    let anchors = this.anchors.get(page);
    if (anchors) return anchors;
    const idsIn = (path: string): string[] => this.fileAt(path)?.file.ids.split('\n') ?? [];
    const entry = this.fileAt(page);
    const references = Array.from(entry?.file.references ?? [], (index) => entry?.batch.references[index]);
    const scripts = references.flatMap((reference) =>
      reference?.kind === 'script' ? splitTarget(reference.target)[0] : [],
    );
    anchors = { own: new Set(idsIn(page)), added: new Set(scripts.filter(isImplScript).flatMap(idsIn)) };
    this.anchors.set(page, anchors);
    return anchors;
  }

  /** A file outside the folders being verified is read when a link first needs it. */
  private fileAt(path: string): { file: ScannedFile; batch: Batch } | undefined {
    if (!this.scanned.has(path) && this.files.has(path)) this.add(scanBatch(this.site, [path]));
    return this.scanned.get(path);
  }

  private add(batch: Batch): void {
    for (const file of batch.files) this.scanned.set(file.path, { file, batch });
  }
}
