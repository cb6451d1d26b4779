// Warns of unresolved re-exports, which would otherwise be missing from the docs without notice.
import { NAMESPACES } from '../../model/library.js';
import type { CrateTree } from './crate-tree.js';
import { pathText } from './tree.js';

/** With a missing crate or a macro that we cannot run, the closing summary already explains it. */
export function reportUnresolvedReexports(tree: CrateTree): void {
  const { resolver, crates } = tree;
  const unresolved = [...tree.imports.values()].filter((entry) => {
    if (entry.visibility !== 'public' || entry.kind === 'crate' || entry.module.inBody) return false;
    return entry.kind === 'glob'
      ? resolver.globTarget(entry) === undefined
      : !NAMESPACES.some((space) => resolver.resolveImport(entry, space));
  });
  if (crates.anyMissing || tree.opaqueModules.size > 0) return;
  for (const { source, span } of unresolved) {
    tree.files.report('warning', {
      span,
      message: `unresolved import \`${pathText(source)}\`: this re-export is left out of the docs`,
    });
  }
}
