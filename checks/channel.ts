// Finds the value of `{{channel}}`, which is the base URL of the standard library's documentation.
import type { Site } from './site.js';

const STD_DOCS = 'https://doc.rust-lang.org';

/** Uses `DOC_RUST_LANG_ORG_CHANNEL` if it is set. Otherwise reads the channel from the site, because it depends on the toolchain. */
export function siteChannel(site: Site): string {
  const chosen = process.env.DOC_RUST_LANG_ORG_CHANNEL;
  if (chosen) return chosen;
  for (const folder of site.list('')) {
    if (!site.hasFile(`${folder}/index.html`)) continue;
    const name = /data-channel="([\w.-]+)"/.exec(site.text(`${folder}/index.html`))?.[1];
    if (name !== undefined) return `${STD_DOCS}/${name}`;
  }
  return `${STD_DOCS}/nightly`;
}
