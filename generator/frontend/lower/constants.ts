// Evaluates constants, array lengths and discriminants, following the names in them across crates.
import {
  constText,
  evaluateConst,
  formatConst,
  isLiteralExpr,
  type ConstHost,
  type ConstValue,
} from '../expand/index.js';
import { listEntries } from '../../model/attributes.js';
import { headOf, NAMED_PRIMITIVES, type Type } from '../../model/types.js';
import { memberId, parentOf, type ItemId } from '../../model/ids.js';
import { childrenOf, type ConstantValue, type Item, type ItemBase } from '../../model/items.js';
import type { Definition } from '../resolve/tree.js';
import type * as ast from '../syntax/ast.js';
import { lexText } from '../syntax/index.js';
import type { LoweringContext } from './context.js';
import { typesOf } from './items.js';
import type { TypeLowering } from './types.js';

const MAX_CHAIN = 100;

export class Constants {
  private readonly values = new Map<ast.Expr, ConstValue | undefined>();
  /** Filled as each enum is lowered, so that a discriminant may name an earlier variant. */
  private readonly variants = new Map<ItemId, ConstValue>();
  private chain = 0;

  private readonly pointerWidth: number | undefined;

  constructor(private readonly context: LoweringContext) {
    this.pointerWidth = [16, 32].find((width) => context.tree.cfg.has('target_pointer_width', String(width)));
  }

  describe(expr: ast.Expr, type: Type, scope: TypeLowering): ConstantValue {
    const strings = this.context.tree.macros.stringHost(scope.origin);
    const primitive = this.underlyingPrimitive(type);
    const value = primitive === undefined ? undefined : this.evaluate(expr, primitive, scope);
    return {
      expression: constText(expr, 'item', strings),
      isLiteral: isLiteralExpr(expr, strings),
      evaluated: value && formatConst(value),
    };
  }

  evaluateLength(expr: ast.Expr, scope: TypeLowering): string | undefined {
    const value = this.evaluate(expr, 'usize', scope);
    return value?.kind === 'integer' ? String(value.value) : undefined;
  }

  evaluateArgument(expr: ast.Expr, scope: TypeLowering): string | undefined {
    // A variant evaluates to its discriminant, but is not shown as one.
    const value = this.evaluate(expr, undefined, scope);
    return value?.type === 'isize' ? undefined : shownArgument(value);
  }

  /** In decimal. Each implicit one is the one before it plus one. */
  discriminants(
    variants: readonly ast.Variant[],
    enumeration: ItemBase,
    scope: TypeLowering,
  ): (string | undefined)[] {
    const repr =
      listEntries(enumeration, 'repr').find(({ name }) => NAMED_PRIMITIVES.has(name))?.name ?? 'isize';
    let next: bigint | undefined = 0n;
    return variants.map(({ name, discriminant }) => {
      const explicit = discriminant && this.evaluate(discriminant, repr, scope);
      const evaluated = explicit?.kind === 'integer' ? explicit.value : undefined;
      const value = discriminant ? evaluated : next;
      next = value === undefined ? undefined : value + 1n;
      if (value !== undefined)
        this.variants.set(memberId(enumeration.id, 'variant', name), { kind: 'integer', type: repr, value });
      return value?.toString();
    });
  }

  /** Returns `undefined` for an expression that depends on itself. */
  private evaluate(expr: ast.Expr, type: string | undefined, scope: TypeLowering): ConstValue | undefined {
    if (this.values.has(expr) || this.chain > MAX_CHAIN) return this.values.get(expr);
    this.values.set(expr, undefined);
    this.chain++;
    const value = evaluateConst(expr, type, this.host(scope));
    this.chain--;
    this.values.set(expr, value);
    return value;
  }

  private host(scope: TypeLowering): ConstHost {
    const { tree } = this.context;
    return {
      constant: (path) => this.constantAt(path, scope),
      primitive: (type) => this.underlyingPrimitive(scope.type(type)),
      constFunction: (path) => {
        const definition = tree.byId.get(tree.resolver.resolveWhole(path, 'value', scope.origin)?.id ?? '');
        if (definition?.syntax.kind !== 'fn') return undefined;
        return { item: definition.syntax, host: this.host(typesOf(definition, this.context)) };
      },
      expandMacro: (call) => tree.macros.stringHost(scope.origin).expandMacro(call),
      pointerWidth: this.pointerWidth,
    };
  }

  constantAt(path: ast.Path, scope: TypeLowering): ConstValue | undefined {
    const { tree } = this.context;
    const [first] = path.segments;
    const name = path.segments.at(-1)?.name ?? '';
    if (first?.name === 'Self') return scope.owner && this.memberOf(scope.owner, name);
    if (first && scope.parameter(first.name)) return undefined;
    const found = tree.resolver.resolvePath(path, 'value', scope.origin);
    if (!found) return undefined;
    const { id } = found.resolution;
    if (found.rest > 0) return this.associatedConstant(id, name);
    if (this.variants.has(id)) return this.variants.get(id);
    const definition = tree.byId.get(id);
    if (definition) return this.valueOf(definition.syntax, typesOf(definition, this.context));
    const parent = parentOf(id);
    const owner = this.context.item(parent ?? id);
    return storedValue(
      parent === undefined ? owner : owner && childrenOf(owner).find((child) => child.id === id),
    );
  }

  private associatedConstant(type: ItemId, name: string): ConstValue | undefined {
    const { tree } = this.context;
    for (const impl of tree.impls) {
      if (impl.syntax.kind !== 'impl' || impl.syntax.self.kind !== 'path') continue;
      if (tree.resolver.resolveWhole(impl.syntax.self.path, 'type', impl)?.id !== type) continue;
      const value = this.memberOf(impl, name);
      if (value) return value;
    }
    const foreign = tree.byId.has(type) ? [] : (tree.crates.libraryOf(type)?.implsFor(type) ?? []);
    return storedValue(foreign.flatMap((impl) => impl.items).find((member) => member.name === name));
  }

  private memberOf(owner: Definition, name: string): ConstValue | undefined {
    if (owner.kind !== 'impl') return this.variants.get(memberId(owner.id, 'variant', name));
    const member = this.context.tree.macros
      .members(owner)
      .find(({ syntax }) => syntax.kind === 'const' && syntax.name === name);
    return member && this.valueOf(member.syntax, typesOf(owner, this.context).nested(member.origin));
  }

  private valueOf(syntax: ast.Item, scope: TypeLowering): ConstValue | undefined {
    if (syntax.kind !== 'const' || !syntax.value) return undefined;
    if (this.values.has(syntax.value)) return this.values.get(syntax.value);
    const primitive =
      syntax.type.kind === 'path' ? this.underlyingPrimitive(scope.type(syntax.type)) : undefined;
    return primitive === undefined ? undefined : this.evaluate(syntax.value, primitive, scope);
  }

  private underlyingPrimitive(type: Type): string | undefined {
    const head = this.context.resolveAliases(headOf(type));
    return head !== undefined && NAMED_PRIMITIVES.has(head) ? head : undefined;
  }
}

const EMPTY_HOST: ConstHost = { constant: () => undefined, primitive: () => undefined };

/** A lowered item keeps its value as a literal. */
function storedValue(item: Item | undefined): ConstValue | undefined {
  const constant = item && 'value' in item ? item.value : undefined;
  const literal = item?.kind === 'variant' ? item.discriminant?.value : constant?.evaluated;
  const tokens = literal === undefined ? [] : lexText(literal, []);
  const [span] = tokens;
  return span && evaluateConst({ tokens, span }, item?.kind === 'variant' ? 'i128' : undefined, EMPTY_HOST);
}

export function shownArgument(value: ConstValue | undefined): string | undefined {
  return value && (value.kind === 'integer' ? String(value.value) : formatConst(value));
}
