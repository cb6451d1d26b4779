// From a documented crate to the pages of its site. Other stages use this file, `markup.ts` and `anchors.ts` alone.
export { crateFiles } from './crate-files.js';
export { checkEditLinkFormat } from '../context/edit-link.js';
export type { HtmlOptions, SiteOptions } from '../context/options.js';
export type { ImplEntry, SharedEntries, SiteFile } from './output.js';
export { helpPage, indexPage, settingsPage } from './site-pages.js';
export { sharedEntries } from './shared-entries.js';
