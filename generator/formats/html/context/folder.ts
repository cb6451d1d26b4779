// One folder of the site, and the URLs from it to other pages. All pages in a folder use the same URLs.
import type { SourcePoint } from '../../../model/attributes.js';
import type { Place } from '../../../model/catalog.js';
import { anchorOf, crateOf, ownerOf, type ItemId } from '../../../model/ids.js';
import type { CrateContext } from './crate-context.js';
import { pageFile } from './kinds.js';
import { html } from '../../../markup/index.js';
import { urlPath } from './names.js';
import type { Link, Links } from './links.js';

export class Folder implements Links {
  /** The relative path to the site's root, such as `../../`. Empty in the root itself. */
  readonly root: string;
  /** Counts the relative URLs returned so far. Markup rendered without increasing it can be reused in any folder. */
  relativeUrls = 0;
  private readonly links = new Map<ItemId, FolderLink | undefined>();

  constructor(
    readonly context: CrateContext,
    readonly path: readonly string[],
  ) {
    this.root = '../'.repeat(path.length);
  }

  /** The link to an item's page, or to a member's anchor on that page. */
  linkTo(id: ItemId): Link | undefined {
    let link = this.links.get(id);
    if (!link && !this.links.has(id)) this.links.set(id, (link = this.findLink(id)));
    if (link?.relative) this.relativeUrls++;
    return link;
  }

  primitiveUrl(name: string): string | undefined {
    const page = this.context.catalog.pageOf(name);
    return page && this.linkTo(page)?.url;
  }

  /** The source page of a file, without a fragment. */
  sourceUrl({ crate, file }: Pick<SourcePoint, 'crate' | 'file'>): string | undefined {
    const page = this.context.sourcePathOf(crate, file);
    const root = page === undefined ? undefined : this.rootOf(crate);
    return root === undefined ? undefined : root + page;
  }

  private rootOf(crateKey: string): string | undefined {
    const home = this.context.locationOf(crateKey);
    if (!home) return undefined;
    if (home.kind === 'remote' && isAbsolute(home.url)) return home.url;
    this.relativeUrls++;
    // A relative URL is resolved against the crate's own folder.
    return home.kind === 'remote' ? this.root.slice('../'.length) + home.url : this.root;
  }

  private findLink(id: ItemId): FolderLink | undefined {
    const place = this.context.catalog.placeOf(ownerOf(id));
    const page = place && this.pageUrl(place, crateOf(id));
    if (!place || page === undefined) return undefined;
    const url = ownerOf(id) === id ? page : `${page}#${anchorOf(id)}`;
    const { kind, path } = place;
    const opening = html`<a class="${kind}" href="${url}" title="${kind} ${path.join('::')}">`;
    return { url, kind, path, opening, relative: !isAbsolute(url) };
  }

  private pageUrl({ kind, path, item }: Place, crateKey: string): string | undefined {
    const folders = kind === 'mod' ? path : path.slice(0, -1);
    const file = kind === 'mod' ? 'index.html' : pageFile(kind, path.at(-1) ?? '');
    if (!item && this.context.locationOf(crateKey)?.kind !== 'here') {
      const root = this.rootOf(crateKey);
      return root && root + [...folders, file].join('/');
    }
    return this.relativeUrl(folders, file);
  }

  /** The shortest relative URL from this folder to a file of the site. */
  relativeUrl(folders: readonly string[], file: string): string {
    let shared = 0;
    while (shared < folders.length && folders[shared] === this.path[shared]) shared++;
    return '../'.repeat(this.path.length - shared) + urlPath([...folders.slice(shared), file].join('/'));
  }
}

interface FolderLink extends Link {
  readonly relative: boolean;
}

function isAbsolute(url: string): boolean {
  return /^(?:[a-z][a-z\d+.-]*:|\/)/i.test(url);
}
