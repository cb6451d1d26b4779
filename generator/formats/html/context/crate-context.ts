// State shared by all pages of a crate: the crate, the options, the locations of other crates' docs, and caches.
import { docOption } from '../../../model/attributes.js';
import type { Catalog } from '../../../model/catalog.js';
import type { DocumentedCrate } from '../../../model/crate.js';
import { crateName } from '../../../model/ids.js';
import { Folder } from './folder.js';
import { urlPath } from './names.js';
import type { HtmlOptions } from './options.js';

/** The root of the site that documents a crate: this site, or a URL that ends in a slash. */
export type ExternalLocation = { readonly kind: 'here' } | { readonly kind: 'remote'; readonly url: string };

const HERE: ExternalLocation = { kind: 'here' };

export class CrateContext {
  readonly crate: DocumentedCrate;
  readonly showsSource: boolean;
  private readonly folders = new Map<string, Folder>();
  private readonly locations = new Map<string, ExternalLocation | undefined>();
  private readonly sourcePaths = new Map<string, Map<string, string>>();
  private readonly sourcePages: ReadonlyMap<string, string>;

  constructor(
    readonly catalog: Catalog,
    readonly options: HtmlOptions,
  ) {
    this.crate = catalog.crate;
    this.showsSource = !options.noSource && !docOption(this.crate.root, 'html_no_source');
    this.sourcePages = nameSourcePages(this.showsSource ? this.crate.sources.map(({ file }) => file) : []);
  }

  /** `path` is relative to the site's root. */
  folder(path: readonly string[]): Folder {
    const key = path.join('/');
    let folder = this.folders.get(key);
    if (!folder) this.folders.set(key, (folder = new Folder(this, path)));
    return folder;
  }

  /** The value of a `#![doc(NAME = "…")]`. */
  crateOption(name: string): string | undefined {
    return docOption(this.crate.root, name)?.value;
  }

  /** Returns `undefined` when the location of the crate's docs is unknown. */
  locationOf(crateKey: string): ExternalLocation | undefined {
    if (crateKey === this.crate.key) return HERE;
    if (!this.locations.has(crateKey)) this.locations.set(crateKey, this.findLocation(crateKey));
    return this.locations.get(crateKey);
  }

  /** A source file's page below `src/CRATE/`, without `.html`. */
  sourcePageOf(crateKey: string, file: string): string | undefined {
    return crateKey === this.crate.key ? this.sourcePages.get(file) : withoutParents(file);
  }

  /** The URL of a source file's page, relative to its site's root. */
  sourcePathOf(crateKey: string, file: string): string | undefined {
    let paths = this.sourcePaths.get(crateKey);
    if (!paths) this.sourcePaths.set(crateKey, (paths = new Map()));
    let path = paths.get(file);
    if (path === undefined) {
      const page = this.sourcePageOf(crateKey, file);
      if (page !== undefined) paths.set(file, (path = `src/${crateName(crateKey)}/${urlPath(page)}.html`));
    }
    return path;
  }

  private findLocation(crateKey: string): ExternalLocation | undefined {
    const { cratesInSite, externHtmlRootUrls, externHtmlRootTakesPrecedence, channelUrl } = this.options;
    const name = crateName(crateKey);
    // The folder of this crate's name holds this crate, not a dependency that shares the name.
    if (name !== this.crate.name && cratesInSite?.includes(crateKey)) return HERE;
    const external = this.crate.externalCrates[crateKey];
    const urls = new Map(Object.entries(externHtmlRootUrls ?? {}));
    const given = [...(external?.externNames ?? []), name].map((each) => urls.get(each)).find(Boolean);
    const declared = external?.standard ? channelUrl : external?.htmlRootUrl;
    const url = externHtmlRootTakesPrecedence ? (given ?? declared) : (declared ?? given);
    return url === undefined ? undefined : { kind: 'remote', url: url.endsWith('/') ? url : `${url}/` };
  }
}

/** Paths of files above the crate's root drop their `../`, unless that would collide with another file. */
function nameSourcePages(files: readonly string[]): Map<string, string> {
  const pages = new Map<string, string>();
  const taken = new Set(files);
  for (const file of files) {
    let page = withoutParents(file);
    while (page !== file && taken.has(page)) page = `up/${page}`;
    taken.add(page);
    pages.set(file, page);
  }
  return pages;
}

function withoutParents(file: string): string {
  return file.replace(/^(?:\.\.\/|\/|[A-Za-z]:\/)+/, '');
}
