// From a documented crate to the pages of its site.
export { crateFiles } from './crate-files.js';
export type { HtmlOptions, SiteOptions } from '../context/options.js';
export type { ImplEntry, SharedEntries, SiteFile } from './output.js';
export { helpPage, indexPage, settingsPage } from './site-pages.js';
export { sharedEntries } from './shared-entries.js';
