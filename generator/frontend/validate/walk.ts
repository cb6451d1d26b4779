// Visits the types and bounds that a declaration is written with.
import type { CrateTree } from '../resolve/crate-tree.js';
import type * as ast from '../syntax/ast.js';

export interface Visitor {
  /** Returning false skips what is inside the type. */
  type?(type: ast.Type): unknown;
  path?(path: ast.Path, role: 'type' | 'trait'): void;
  /** The parameters of a `for<…>`. */
  binder?(params: readonly ast.GenericParam[]): void;
}

/** Leaves out the parameters, predicates and fields whose `cfg` is false. */
export class Walker {
  constructor(
    private readonly tree: CrateTree,
    private readonly visitor: Visitor,
  ) {}

  /** Without the members of a trait or an impl. */
  item(item: ast.Item): void {
    if ('generics' in item) this.generics(item.generics);
    if ('bounds' in item) this.bounds(item.bounds);
    if ('type' in item && item.type) this.type(item.type);
    if (item.kind === 'fn') this.signature(item.signature);
    if (item.kind === 'impl') this.qualified(item.self, item.trait);
    for (const field of fieldsOf(item, this.tree)) this.type(field.type);
  }

  type(type: ast.Type): void {
    if (this.visitor.type?.(type) === false) return;
    if ('inner' in type) this.type(type.inner);
    if ('bounds' in type) this.bounds(type.bounds);
    if ('binder' in type) this.visitor.binder?.(type.binder);
    if (type.kind === 'path') this.path(type.path, 'type');
    if (type.kind === 'tuple') for (const element of type.elements) this.type(element);
    if (type.kind === 'fn') this.signature(type.signature);
    if (type.kind !== 'qualified') return;
    this.qualified(type.self, type.trait);
    for (const { args } of type.segments) this.arguments(args);
  }

  bounds(bounds: readonly ast.Bound[]): void {
    for (const bound of bounds) {
      if (bound.kind !== 'trait') continue;
      this.visitor.binder?.(bound.binder);
      this.path(bound.path, 'trait');
    }
  }

  qualified(self: ast.Type, trait: ast.Path | undefined): void {
    if (trait) this.path(trait, 'trait');
    this.type(self);
  }

  private path(path: ast.Path, role: 'type' | 'trait'): void {
    this.visitor.path?.(path, role);
    for (const { args } of path.segments) this.arguments(args);
  }

  private generics({ params, where }: ast.Generics): void {
    for (const param of this.tree.configured(params)) {
      if (param.kind === 'const') this.type(param.type);
      if (param.kind !== 'type') continue;
      this.bounds(param.bounds);
      if (param.default) this.type(param.default);
    }
    for (const predicate of this.tree.configured(where)) {
      if (predicate.kind !== 'bound') continue;
      this.visitor.binder?.(predicate.binder);
      this.type(predicate.type);
      this.bounds(predicate.bounds);
    }
  }

  private signature({ params, output }: ast.Signature): void {
    for (const param of this.tree.configured(params)) this.type(param.type);
    if (output) this.type(output);
  }

  private arguments(args: ast.GenericArgs | undefined): void {
    if (args?.kind === 'paren') for (const type of [...args.inputs, args.output]) if (type) this.type(type);
    if (args?.kind !== 'angle') return;
    for (const arg of args.args) if (arg.kind === 'type') this.type(arg.type);
    for (const constraint of args.constraints) {
      this.arguments(constraint.args);
      if (constraint.kind === 'bounds') this.bounds(constraint.bounds);
      else if (constraint.value.kind === 'type') this.type(constraint.value.type);
    }
  }
}

/** Those of a struct, of a union, or of all the variants of an enum. */
export function fieldsOf(item: ast.Item, tree: CrateTree): ast.Field[] {
  if (item.kind === 'enum')
    return tree.configured(item.variants).flatMap(({ fields }) => tree.configured(fields));
  return 'fields' in item ? tree.configured(item.fields) : [];
}
