// The names in scope at one point of a function's body: its variables, and the items and imports of its blocks.
import { kindOf, ownerOf, type ItemId } from '../../model/ids.js';
import type { Namespace } from '../../model/library.js';
import { mapType, substituting } from '../../model/transform.js';
import type { Type } from '../../model/types.js';
import type { TypeLowering } from '../lower/types.js';
import { flattenUse } from '../resolve/use-trees.js';
import type * as ast from '../syntax/ast.js';

export class BlockScope {
  /** A variable whose type is not evident still hides the outer ones of its name. */
  private readonly variables = new Map<string, Type | undefined>();
  /** An import's source. An item that the block defines has none. */
  private readonly items = new Map<string, ast.Path | undefined>();
  private readonly imports: ast.Path[] = [];
  private readonly globs: ast.Path[] = [];

  constructor(
    readonly types: TypeLowering,
    private readonly parent?: BlockScope,
  ) {}

  child(): BlockScope {
    return new BlockScope(this.types, this);
  }

  declareVariable(name: string, type: Type | undefined): void {
    this.variables.set(name, type);
  }

  declareItem(item: ast.Item): void {
    if ('name' in item) this.items.set(item.name, undefined);
    for (const { kind, name, source } of item.kind === 'use' ? flattenUse(item.tree) : []) {
      const path = this.expanded(source, 'type');
      if (kind !== 'glob') this.items.set(name, path);
      if (path) (kind === 'glob' ? this.globs : this.imports).push(path);
    }
  }

  variable(name: string): { type: Type | undefined } | undefined {
    return this.variables.has(name) ? { type: this.variables.get(name) } : this.parent?.variable(name);
  }

  /** The item that a whole path names. */
  resolve(written: ast.Path, namespace: Namespace): ItemId | undefined {
    const path = this.expanded(written, namespace);
    if (!path || this.types.parameter(path.segments[0]?.name ?? '')) return undefined;
    return this.resolveInModule(path, namespace);
  }

  type(type: ast.Type): Type | undefined {
    if (type.kind === 'reference') return this.type(type.inner);
    const path = type.kind === 'path' ? this.expanded(type.path, 'type') : undefined;
    if (type.kind === 'path' && !path) return undefined;
    const lowered = this.types.type(path ? { kind: 'path', path } : type);
    const owner = this.types.owner?.syntax;
    if (owner?.kind !== 'impl') return lowered;
    return mapType(lowered, substituting(new Map([['Self', this.types.type(owner.self)]])));
  }

  /** The traits that the blocks import. */
  importedTraits(): ItemId[] {
    const { resolver } = this.types.context.tree;
    const named = this.imports.map((path) => this.resolveInModule(path, 'type'));
    const globbed = this.globs
      .flatMap((path) => this.resolveInModule(path, 'type') ?? [])
      .flatMap((module) =>
        [...resolver.candidateNames(module)].map((name) => resolver.lookup(module, name, 'type')?.id),
      );
    const own = [...named, ...globbed].flatMap((id) =>
      id !== undefined && kindOf(ownerOf(id)) === 'trait' ? id : [],
    );
    return [...own, ...(this.parent?.importedTraits() ?? [])];
  }

  private resolveInModule(path: ast.Path, namespace: Namespace): ItemId | undefined {
    return this.types.context.tree.resolver.resolveWhole(path, namespace, this.types.origin)?.id;
  }

  /** The path as the function's module would write it. Undefined when it starts at an item of a block. */
  private expanded(path: ast.Path, namespace: Namespace): ast.Path | undefined {
    const [first, ...rest] = path.segments;
    if (!first || path.global) return path;
    if (this.items.has(first.name)) {
      const source = this.items.get(first.name);
      const last = source?.segments.at(-1);
      return (
        source &&
        last && {
          ...source,
          segments: [...source.segments.slice(0, -1), { ...last, args: first.args }, ...rest],
        }
      );
    }
    for (const glob of this.globs) {
      const start = { ...glob, segments: [...glob.segments, first] };
      if (this.resolveInModule(start, rest.length > 0 ? 'type' : namespace) !== undefined)
        return { ...start, segments: [...start.segments, ...rest] };
    }
    return this.parent ? this.parent.expanded(path, namespace) : path;
  }
}
