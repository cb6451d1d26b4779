// Names that are certainly missing, and names that are defined twice.
import { NAMESPACES } from '../../model/library.js';
import type { CrateTree } from '../resolve/crate-tree.js';
import { namespacesOf } from '../resolve/item-kinds.js';
import { pathText, type Module, type Origin } from '../resolve/tree.js';
import type * as ast from '../syntax/ast.js';
import type { Span } from '../syntax/source-file.js';

type Report = (span: Span, message: string) => void;

export function checkDuplicates(tree: CrateTree, report: Report): void {
  for (const { id, kind, name, syntax, module, callSite } of tree.byId.values()) {
    if (kind === 'impl' || id === tree.root.id || module.inBody) continue;
    const namespaces = namespacesOf(kind, syntax).filter((namespace) => namespace !== 'macro');
    if (namespaces.some((namespace) => (module.defined[namespace].get(name)?.id ?? id) !== id))
      report(callSite ?? syntax.span, `the name \`${name}\` is defined multiple times in this module`);
  }
}

/** An unresolved re-export has a warning of its own. */
export function checkImports(tree: CrateTree, report: Report): void {
  for (const entry of tree.imports.values()) {
    if (entry.kind === 'crate' || entry.visibility === 'public' || entry.depth > 0 || entry.module.inBody)
      continue;
    if (entry.kind === 'single' && NAMESPACES.some((space) => tree.resolver.resolveImport(entry, space)))
      continue;
    const name = missingSegment(tree, entry.source, entry, 'import');
    if (name !== undefined)
      report(entry.span, `unresolved import \`${pathText(entry.source)}\`: cannot find \`${name}\``);
  }
}

/** The first segment that is in none of the modules where it could be. Only this crate's modules are known that well. */
export function missingSegment(
  tree: CrateTree,
  path: ast.Path,
  origin: Origin,
  usage: 'type' | 'macro' | 'import',
): string | undefined {
  const isImport = usage === 'import';
  const is2015 = path.span.file.edition === 2015;
  let container = path.global || (isImport && is2015) ? tree.root : origin.module;
  for (const [index, { name }] of path.segments.entries()) {
    const isLast = index === path.segments.length - 1;
    const prefix = { ...path, segments: path.segments.slice(0, index + 1) };
    const found = tree.resolver.resolveWhole(
      prefix,
      isLast && usage === 'macro' ? 'macro' : 'type',
      origin,
      isImport,
    );
    if (!found) {
      // From the 2018 edition, a path may start at a crate that the user left off the command line.
      const mayBeCrate = index === 0 && (tree.source.externs.has(name) || (!is2015 && (!isLast || isImport)));
      return mayBeCrate || mayHold(tree, container, name) ? undefined : name;
    }
    const module = tree.modules.get(found.id);
    if (!module) return undefined;
    container = module;
  }
  return undefined;
}

function mayHold(tree: CrateTree, start: Module, name: string): boolean {
  const reached = new Set([start]);
  for (const module of reached) {
    if (module.imports.has(name) || NAMESPACES.some((space) => module.defined[space].has(name))) return true;
    for (const glob of module.globs) {
      const target = tree.modules.get(tree.resolver.globTarget(glob) ?? '');
      if (!target) return true;
      reached.add(target);
    }
  }
  return false;
}
