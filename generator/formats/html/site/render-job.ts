// Renders a crate's files and its part from a `RenderJob`, which is plain data so that it can be stored.
import packageJson from '../../../../package.json' with { type: 'json' };
import { lazy } from '../../../../platform/lazy.js';
import { crateFiles, sharedEntries } from '../pages/index.js';
import type { HtmlOptions, SiteOptions } from '../context/options.js';
import { Catalog } from '../../../model/catalog.js';
import type { DocumentedCrate } from '../../../model/crate.js';
import { searchPart } from '../search/index.js';
import type { CratePart } from './parts.js';
import { staticFileNames } from './static-files.js';
import { type CrateGroup, crateGroup } from '../../../storage/store.js';

export interface RenderJob {
  readonly crate: DocumentedCrate;
  readonly look: ThemeOptions;
  readonly pages: Omit<HtmlOptions, keyof SiteOptions>;
}

/** The options that apply to every page of a site. Parts and waiting records store them under the key `look`. */
export interface ThemeOptions {
  readonly options: Omit<SiteOptions, 'staticFiles' | 'generatorVersion'>;
  /** The text of `--theme` and `--extend-css` files, by their names in the site. */
  readonly stylesheets: Readonly<Record<string, string>>;
}

export class CrateRenderer {
  private readonly catalog = lazy(() => new Catalog(this.job.crate));
  private readonly options = lazy((): HtmlOptions => ({ ...siteOptions(this.job.look), ...this.job.pages }));

  constructor(private readonly job: RenderJob) {}

  group(): CrateGroup {
    const { crate } = this.job;
    return crateGroup(crate.name, () => [
      ...crateFiles(this.catalog(), this.options()),
      ...imageFiles(crate),
    ]);
  }

  part(): CratePart {
    return {
      crate: this.job.crate.name,
      look: this.job.look,
      entries: sharedEntries(this.catalog(), this.options()),
      search: searchPart(this.catalog()),
    };
  }
}

function imageFiles({ images = {} }: DocumentedCrate): ReturnType<CrateGroup['files']> {
  return Object.entries(images).map(([path, base64]) => ({
    path,
    category: 'image',
    render: () => Buffer.from(base64, 'base64'),
  }));
}

export function siteOptions(look: ThemeOptions): SiteOptions {
  return { ...look.options, staticFiles: staticFileNames(), generatorVersion: packageJson.version };
}
