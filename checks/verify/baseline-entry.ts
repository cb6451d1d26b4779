// What identifies a problem in a baseline, so that the entry still matches after unrelated edits.
import type { BaselineEntry } from '../baseline.js';
import type { Problem } from '../links/problem.js';
import { maskHashes } from '../hashed-names.js';

/** An item's page, a module's, a source page or a list of all items. */
const GENERATED_PAGE = /^src\/.*\.rs\.html$|\/(?:index|all|[a-z]+\.[^/]+)\.html$/;

export function baselineEntry({ kind, page, target, written, item, docsOf }: Problem): BaselineEntry {
  // Docs are named by their item, so that another page which repeats their summary adds no problem.
  if (docsOf !== undefined) return { kind, in: docsOf, target: written ?? target };
  // A logo or an `--html-in-header` file is on every page, at any depth, including pages that are added later.
  if (item === undefined && written !== undefined && GENERATED_PAGE.test(page))
    return { kind, in: '*', target: maskHashes(written.replace(/^(?:\.\.\/)+/, '')) };
  return { kind, in: maskHashes(page), target: maskHashes(target).replace(/(?<=\.rs\.html)#[\d-]+$/, '') };
}
