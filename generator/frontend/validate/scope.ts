// What the names in a declaration mean: its generic parameters, the items of the bodies around it, and its module's.
import type { CrateTree } from '../resolve/crate-tree.js';
import type { Origin } from '../resolve/tree.js';
import type * as ast from '../syntax/ast.js';
import type { Span } from '../syntax/source-file.js';
import { missingSegment } from './names.js';

export type Report = (span: Span, message: string) => void;

export interface Declaration {
  readonly syntax: ast.Item;
  /** After `cfg_attr`. */
  readonly attrs: readonly ast.Attribute[];
  readonly scope: Scope;
}

/** The names that a function's body declares. A name that an import or a macro may give has no declaration. */
export type BodyNames = ReadonlyMap<string, Declaration | undefined>;

export class Scope {
  constructor(
    readonly tree: CrateTree,
    readonly origin: Origin,
    /** False when there may be names that we cannot see. */
    readonly isComplete: boolean,
    /** Innermost first, as `bodies` is. */
    readonly generics: readonly ast.Generics[] = [],
    private readonly bodies: readonly BodyNames[] = [],
  ) {}

  withGenerics(item: ast.Item): Scope {
    if (!('generics' in item)) return this;
    return new Scope(this.tree, this.origin, this.isComplete, [item.generics, ...this.generics], this.bodies);
  }

  /** The items of a body do not see the generic parameters around it. */
  withBody(names: BodyNames, isComplete: boolean): Scope {
    return new Scope(this.tree, this.origin, this.isComplete && isComplete, [], [names, ...this.bodies]);
  }

  /** The generic parameter that a path starts with. */
  parameter(path: ast.Path): ast.GenericParam | undefined {
    const name = firstName(path);
    return this.generics.flatMap(({ params }) => params).find((param) => param.name === name);
  }

  /** The item of this crate that a path certainly names. */
  declaration(path: ast.Path, namespace: 'type' | 'macro' = 'type'): Declaration | undefined {
    if (this.parameter(path)) return undefined;
    const body = this.bodyWith(path);
    if (body) return path.segments.length === 1 ? body.get(firstName(path)) : undefined;
    if (this.bodies.length > 0 && !this.isComplete) return undefined;
    const found = this.tree.resolver.resolveWhole(path, namespace, this.origin);
    // An item that we cannot see would shadow what a glob brings in.
    const definition = found && (this.isComplete || !found.import) && this.tree.byId.get(found.id);
    if (!definition) return undefined;
    const { syntax, attrs } = definition;
    return { syntax, attrs, scope: new Scope(this.tree, definition, this.isComplete) };
  }

  /** The first segment of a path that certainly names nothing. */
  missingSegment(path: ast.Path, namespace: 'type' | 'macro' = 'type'): string | undefined {
    if (!this.isComplete || firstName(path) === 'Self' || this.parameter(path) || this.bodyWith(path))
      return undefined;
    return missingSegment(this.tree, path, this.origin, namespace);
  }

  private bodyWith(path: ast.Path): BodyNames | undefined {
    return this.bodies.find((names) => names.has(firstName(path)));
  }
}

function firstName({ global, dollarCrate, segments }: ast.Path): string {
  return global || dollarCrate !== undefined ? '' : (segments[0]?.name ?? '');
}
