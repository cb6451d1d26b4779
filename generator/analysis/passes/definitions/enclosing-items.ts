// Tracks the items that enclose a position, while a file is scanned from top to bottom.
import type { SourceSpan } from '../../../model/attributes.js';
import { moduleOf, type ItemId } from '../../../model/ids.js';
import type { Item } from '../../../model/items.js';
import type { Bound, Type } from '../../../model/types.js';
import { boundsOn, inlineBoundsOn } from '../../../model/where-clauses.js';
import type { World } from '../../../model/world.js';
import type { Position } from '../../../frontend/syntax/source-file.js';
import { pageOfType } from '../links/members.js';
import type { LinkScope } from '../links/paths.js';

/** A parameter or a `let` binding. */
export interface Local {
  readonly line: number;
  /** The types and traits whose methods it is known to have. */
  readonly owners: readonly ItemId[];
}

interface EnclosingItem {
  readonly item: Item;
  readonly span: SourceSpan;
  readonly locals: Map<string, Local>;
  /** Whether the item's own name has been passed. */
  named: boolean;
}

export class EnclosingItems {
  private readonly upcoming: EnclosingItem[];
  private readonly open: EnclosingItem[] = [];
  private readonly outermost: ItemId;

  constructor(
    items: readonly Item[],
    private readonly world: World,
  ) {
    const entries = items.flatMap((item) =>
      item.span ? { item, span: item.span, locals: new Map(), named: false } : [],
    );
    this.upcoming = entries.sort((a, b) => compare(b.span, a.span) || a.span.endLine - b.span.endLine);
    const first = items.find((item) => item.kind !== 'macro');
    this.outermost = (first && moduleOf(first.id)) ?? world.local.root;
  }

  moveTo(position: Position): void {
    const hasEnded = ({ span }: EnclosingItem): boolean =>
      compare({ line: span.endLine, column: span.endColumn }, position) <= 0;
    for (let last = this.open.at(-1); last && hasEnded(last); last = this.open.at(-1)) this.open.pop();
    for (
      let next = this.upcoming.at(-1);
      next && compare(next.span, position) <= 0;
      next = this.upcoming.at(-1)
    ) {
      this.upcoming.pop();
      if (!hasEnded(next)) this.enter(next);
    }
  }

  get scope(): LinkScope {
    const module = this.open.findLast(({ item }) => item.kind === 'mod')?.item.id ?? this.outermost;
    const owner = this.open.findLast(({ item }) =>
      ['impl', 'trait', 'struct', 'enum', 'union'].includes(item.kind),
    )?.item;
    return { module, self: owner?.kind === 'impl' ? pageOfType(this.world, owner.for) : owner?.id };
  }

  /** The item that this name declares, if it is the innermost item's own and comes for the first time. */
  declaredAs(name: string): Item | undefined {
    const innermost = this.open.at(-1);
    if (!innermost || innermost.named || innermost.item.name !== name || innermost.item.kind === 'import')
      return undefined;
    innermost.named = true;
    return innermost.item;
  }

  isParameter(name: string): boolean {
    return this.open.some(
      ({ item }) => 'generics' in item && item.generics.params.some((param) => param.name === name),
    );
  }

  /** The traits that bound a type parameter. */
  traitsOf(parameter: string): ItemId[] {
    const bounds = this.open.flatMap(({ item }): Bound[] => {
      if (!('generics' in item)) return [];
      return [...inlineBoundsOn(parameter, item.generics), ...boundsOn(parameter, item.generics)];
    });
    return bounds.flatMap((bound) => (bound.kind === 'trait' ? (bound.trait.id ?? []) : []));
  }

  local(name: string): Local | undefined {
    return this.open.at(-1)?.locals.get(name);
  }

  bind(name: string, local: Local): void {
    this.open.at(-1)?.locals.set(name, local);
  }

  private enter(entry: EnclosingItem): void {
    this.open.push(entry);
    if (!('signature' in entry.item)) return;
    for (const { name, type } of entry.item.signature.inputs)
      this.bind(name, { line: entry.span.line, owners: this.ownersOf(type) });
  }

  private ownersOf(type: Type): ItemId[] {
    if (type.kind === 'reference') return this.ownersOf(type.to);
    if (type.kind === 'generic' && type.name !== 'Self') return this.traitsOf(type.name);
    const owner = type.kind === 'generic' ? this.scope.self : pageOfType(this.world, type);
    return owner === undefined ? [] : [owner];
  }
}

function compare(a: Position, b: Position): number {
  return a.line - b.line || a.column - b.column;
}
