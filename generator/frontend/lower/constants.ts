// Evaluates a crate's constants, array lengths and discriminants, each once, and reports those that it cannot.
import { listEntries } from '../../model/attributes.js';
import { memberId, parentOf, type ItemId } from '../../model/ids.js';
import type { ConstantValue, ItemBase } from '../../model/items.js';
import { LayoutCalculator } from '../../model/layout/measure.js';
import { headOf, NAMED_PRIMITIVES, type Type } from '../../model/types.js';
import { expandAliases } from '../../model/world.js';
import {
  Budget,
  evaluateConst,
  formatConst,
  isScalar,
  type Scalar,
  USIZE,
  type Value,
} from '../evaluate/index.js';
import { constText, isLiteralExpr } from '../expand/index.js';
import type * as ast from '../syntax/ast.js';
import { makeGroup } from '../syntax/tokens.js';
import { ItemScope } from './const-scope.js';
import { ConstMembers } from './const-members.js';
import type { LoweringContext } from './context.js';
import type { TypeLowering } from './types.js';
import { reportUncomputed } from './uncomputed-constants.js';
import type { ByteOrder } from '../evaluate/scalars.js';

export class Constants {
  readonly members: ConstMembers;
  readonly layouts: LayoutCalculator;
  readonly pointerWidth: number;
  readonly byteOrder: ByteOrder;
  private readonly budget = new Budget();
  /** By expression, and then by the generic arguments under which it was evaluated. */
  private readonly values = new Map<ast.Expr, Map<string, Value | undefined>>();
  /** Filled as each enum is lowered, so that a discriminant may name an earlier variant. */
  private readonly variants = new Map<ItemId, Scalar>();

  constructor(private readonly context: LoweringContext) {
    const { cfg } = context.tree;
    this.pointerWidth = [16, 32].find((width) => cfg.has('target_pointer_width', String(width))) ?? 64;
    this.byteOrder = cfg.has('target_endian', 'big') ? 'be' : 'le';
    this.members = new ConstMembers(context);
    this.layouts = new LayoutCalculator({
      item: (id) => context.item(id),
      expandAliases: (type) => this.withoutAliases(type),
      normalize: (type) => type,
    });
  }

  /** `name` is given for a constant whose page shows its value, and is reported when there is none. */
  describe(expr: ast.Expr, type: Type, scope: TypeLowering, name?: string): ConstantValue {
    const strings = this.context.tree.macros.stringHost(scope.origin);
    const primitive = this.context.resolveAliases(headOf(type)) ?? '';
    const isPrimitive = NAMED_PRIMITIVES.has(primitive);
    const value = isPrimitive ? this.scalar(expr, { kind: 'primitive', name: primitive }, scope) : undefined;
    if (isPrimitive && !value && name !== undefined) reportUncomputed(expr, scope, name);
    return {
      expression: constText(expr, 'item', strings),
      isLiteral: isLiteralExpr(expr, strings),
      evaluated: value && formatConst(value),
    };
  }

  evaluateLength(expr: ast.Expr, scope: TypeLowering): string | undefined {
    const value = this.scalar(expr, USIZE, scope);
    if (!value) reportUncomputed(expr, scope);
    return shownArgument(value);
  }

  evaluateArgument(expr: ast.Expr, scope: TypeLowering): string | undefined {
    const value = this.evaluate(expr, undefined, new ItemScope(scope));
    if (!value) reportUncomputed(expr, scope);
    return shownArgument(value);
  }

  /** For a const argument that is a bare name. */
  evaluatePath(path: ast.Path, scope: TypeLowering): string | undefined {
    const named = new ItemScope(scope).resolve({ kind: 'path', path });
    return named?.kind === 'value' ? shownArgument(named.value) : undefined;
  }

  /** In decimal. Each implicit one is the one before it plus one. */
  discriminants(
    variants: readonly ast.Variant[],
    enumeration: ItemBase,
    scope: TypeLowering,
  ): (string | undefined)[] {
    const repr = reprType(enumeration);
    let next: bigint | undefined = 0n;
    return variants.map(({ name, discriminant }) => {
      const explicit = discriminant && this.scalar(discriminant, { kind: 'primitive', name: repr }, scope);
      if (discriminant && !explicit) reportUncomputed(discriminant, scope, `${enumeration.name}::${name}`);
      const evaluated = explicit?.kind === 'integer' ? explicit.value : undefined;
      const value = discriminant ? evaluated : next;
      next = value === undefined ? undefined : value + 1n;
      if (value !== undefined)
        this.variants.set(memberId(enumeration.id, 'variant', name), { kind: 'integer', type: repr, value });
      return value?.toString();
    });
  }

  discriminantOf(variant: ItemId): Scalar | undefined {
    const owner = this.variants.has(variant) ? undefined : this.context.item(parentOf(variant) ?? variant);
    if (owner?.kind !== 'enum' || this.variants.has(variant)) return this.variants.get(variant);
    const value = owner.variants.find(({ id }) => id === variant)?.discriminant?.value;
    return value === undefined ? undefined : { kind: 'integer', type: reprType(owner), value: BigInt(value) };
  }

  /** Returns `undefined` for an expression that depends on itself. */
  evaluate(expr: ast.Expr, type: Type | undefined, scope: ItemScope): Value | undefined {
    const known = this.values.get(expr) ?? new Map<string, Value | undefined>();
    const key = scope.argumentsKey();
    if (known.has(key)) return known.get(key);
    this.values.set(expr, known.set(key, undefined));
    const value = evaluateConst(makeGroup('expr', expr.tokens, expr.span), type, scope, this.budget);
    known.set(key, value);
    return value;
  }

  withoutAliases(type: Type): Type {
    return type.kind === 'primitive' ? type : expandAliases(type, (id) => this.context.item(id));
  }

  private scalar(expr: ast.Expr, type: Type, scope: TypeLowering): Scalar | undefined {
    const value = this.evaluate(expr, type, new ItemScope(scope));
    return value && isScalar(value) ? value : undefined;
  }
}

function reprType(enumeration: ItemBase): string {
  return listEntries(enumeration, 'repr').find(({ name }) => NAMED_PRIMITIVES.has(name))?.name ?? 'isize';
}

function shownArgument(value: Value | undefined): string | undefined {
  if (!value || !isScalar(value)) return undefined;
  return value.kind === 'integer' ? String(value.value) : formatConst(value);
}
