// Small sites for the search checks' tests, and ways to damage them.
import { builtinGenerator } from '../generators/builtin.js';
import { docRuns } from '../generators/generator.js';
import { readCrate } from '../kinds/crate.js';
import { packageFile } from '../../platform/package-files.js';
import { memorySite, type Site } from '../site.js';

/** The site of one of fixtures/search/. */
export async function fixtureSite(name: string): Promise<Site> {
  const suite = packageFile('fixtures', 'search');
  const crate = readCrate(packageFile('fixtures', 'search', name), { suite });
  return (await builtinGenerator.document(docRuns(crate))).site;
}

/** A copy in which these files are replaced, or removed by `null`. */
export function altered(site: Site, changes: Record<string, string | null>): Site {
  const files = new Map<string, string | Uint8Array>(site.files().map((path) => [path, site.bytes(path)]));
  for (const [path, content] of Object.entries(changes)) {
    if (content === null) files.delete(path);
    else files.set(path, content);
  }
  return memorySite(files);
}
