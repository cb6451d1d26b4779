// Finds the site that someone meant by a folder just inside or outside it.
import { join } from 'node:path';
import { isFolder } from '../platform/file-kind.js';
import { withSlashes } from '../platform/paths.js';

/** Nothing when `folder` is a site's root itself. */
export function siteNear(folder: string): string | undefined {
  const route = ['.', '..', 'doc', 'target/doc'].find((it) => isFolder(join(folder, it, 'static.files')));
  return route === undefined || route === '.' ? undefined : withSlashes(join(folder, route));
}
