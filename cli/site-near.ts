// Suggests the site's root when the user names its parent or one of its subfolders.
import { join } from 'node:path';
import { isFolder } from '../platform/file-kind.js';
import { withSlashes } from '../platform/paths.js';

/** Returns `undefined` when `folder` is itself a site's root, or when there is no site near it. */
export function siteNear(folder: string): string | undefined {
  const route = ['.', '..', 'doc', 'target/doc'].find((it) => isFolder(join(folder, it, 'static.files')));
  return route === undefined || route === '.' ? undefined : withSlashes(join(folder, route));
}
