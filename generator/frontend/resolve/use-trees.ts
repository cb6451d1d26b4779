// Flattens a `use` declaration into one entry for each name or glob.
import type * as ast from '../syntax/ast.js';
import type { Import } from './tree.js';

export type UseLeaf = Pick<Import, 'kind' | 'name' | 'source' | 'typeOnly' | 'span'>;

export function flattenUse(tree: ast.UseTree, outer?: ast.Path): UseLeaf[] {
  const source = outer ? joinPaths(outer, tree.prefix) : tree.prefix;
  const { span } = tree;
  if (tree.kind === 'nested') return tree.children.flatMap((child) => flattenUse(child, source));
  if (tree.kind === 'glob') return [{ kind: 'glob', name: '', source, typeOnly: false, span }];
  const typeOnly =
    source.segments.at(-1)?.name === 'self' && (source.segments.length > 1 || outer !== undefined);
  const segments = typeOnly ? source.segments.slice(0, -1) : source.segments;
  const name = tree.rename ?? segments.at(-1)?.name ?? '_';
  return [{ kind: 'single', name, source: { ...source, segments }, typeOnly, span }];
}

function joinPaths(outer: ast.Path, inner: ast.Path): ast.Path {
  const empty = outer.segments.length === 0 && !outer.global && outer.dollarCrate === undefined;
  return empty ? inner : { ...outer, segments: [...outer.segments, ...inner.segments] };
}
