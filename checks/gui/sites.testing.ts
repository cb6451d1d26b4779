// A small site for the tests of the browser checks, and ways to break it.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { lazy } from '../../platform/lazy.js';
import { scratchFolder } from '../../platform/scratch.js';
import { builtinGenerator } from '../generators/builtin.js';
import { docRuns } from '../generators/generator.js';
import { readCrate } from '../kinds/crate.js';
import { altered } from '../search/sites.testing.js';
import type { Site } from '../site.js';

export const KETTLE = 'kettle/struct.Kettle.html';

const SOURCE = `//! Kettles.
/// Boils water.
///
/// \`\`\`should_panic
/// panic!();
/// \`\`\`
pub struct Kettle;
impl Kettle {
    /// Switches it on.
    pub fn boil(&self) {}
}
`;

export const kettleSite = lazy(() => siteOf(SOURCE));

export async function siteOf(source: string): Promise<Site> {
  const suite = scratchFolder('gui');
  writeFileSync(join(suite, 'kettle.rs'), source);
  return (await builtinGenerator.document(docRuns(readCrate(join(suite, 'kettle.rs'), { suite })))).site;
}

/** The folder of a copy with `header` in each page. With `only`, the other pages are left out, which saves time. */
export async function siteWithHeader(header: string, only?: string): Promise<string> {
  const site = await kettleSite();
  const pages = site.files().filter((path) => path.endsWith('.html'));
  const edit = (path: string) =>
    only && path !== only ? null : site.text(path).replace('</head>', () => `${header}</head>`);
  return altered(site, Object.fromEntries(pages.map((path) => [path, edit(path)]))).onDisk();
}
