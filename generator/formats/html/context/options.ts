// What the pages need to know besides the crate. All of it is plain data, so it can be stored in parts and waiting records.

/** What every page of a site shares. */
export interface SiteOptions {
  /** From a logical name (`main.js`) to its hashed name in `static.files/`. */
  readonly staticFiles: Readonly<Record<string, string>>;
  /** docproof's own version. */
  readonly generatorVersion: string;
  /** Where std's docs are, without a final slash: `DOC_RUST_LANG_ORG_CHANNEL`, or its default. */
  readonly channelUrl: string;
  readonly resourceSuffix?: string;
  readonly staticRootPath?: string;
  /** The names of the `--theme` files, without `.css`. Pages load them as `NAME<suffix>.css` in the site's root. */
  readonly themes?: readonly string[];
  /** `--default-setting`, including the settings that `--default-theme` implies. */
  readonly defaultSettings?: Readonly<Record<string, string>>;
  /** Whether `--extend-css` was given. Pages load it as `theme<suffix>.css` in the site's root. */
  readonly extendCss?: boolean;
  /** The HTML of `--html-in-header`, `--html-before-content` and `--html-after-content`. */
  readonly inHeader?: string;
  readonly beforeContent?: string;
  readonly afterContent?: string;
}

export interface HtmlOptions extends SiteOptions {
  /** `--extern-html-root-url`, by crate name or `--extern` name. */
  readonly externHtmlRootUrls?: Readonly<Record<string, string>>;
  readonly externHtmlRootTakesPrecedence?: boolean;
  /** The keys of the crates whose folders are, or will be, in the same output folder. Links to them are relative. */
  readonly cratesInSite?: readonly string[];
  readonly playgroundUrl?: string;
  readonly noSource?: boolean;
  readonly sortModulesByAppearance?: boolean;
  /** `--generate-redirect-map`: `CRATE/redirect-map.json` takes the place of the redirect pages. */
  readonly redirectMap?: boolean;
  /** Checked with `checkEditLinkFormat`. */
  readonly editLinkFormat?: string;
  readonly documentPrivate?: boolean;
  readonly documentHidden?: boolean;
}
