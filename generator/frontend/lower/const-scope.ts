// Resolves the names in a constant expression or a `const fn`, following them into the source of other crates.
import {
  crateOf,
  isStandardCrate,
  kindOf,
  memberId,
  nameOf,
  parentOf,
  pathOf,
  type ItemId,
} from '../../model/ids.js';
import type { Item } from '../../model/items.js';
import { mapType, substituting } from '../../model/transform.js';
import { headOf, NAMED_PRIMITIVES, type GenericArg, type Type } from '../../model/types.js';
import {
  Arithmetic,
  Budget,
  evaluateConst,
  type ConstScope,
  type Constructor,
  type Named,
  type Value,
} from '../evaluate/index.js';
import type { ByteOrder } from '../evaluate/scalars.js';
import { configure, evaluateString, holds } from '../expand/index.js';
import type * as ast from '../syntax/ast.js';
import type { ExpressionOf } from '../syntax/expressions.js';
import { lexText } from '../syntax/index.js';
import { rawStringLiteral } from '../syntax/literals.js';
import { type Group, makeGroup, makeToken } from '../syntax/tokens.js';
import { typesOf } from './items.js';
import type { TypeLowering } from './types.js';

const STRING_MACROS = new Set(['concat', 'stringify', 'env', 'include_str', 'module_path']);

export class ItemScope implements ConstScope {
  readonly pointerWidth: number;
  readonly byteOrder: ByteOrder;

  /** `args` holds what the generic parameters in scope, and `Self`, stand for. */
  constructor(
    private readonly types: TypeLowering,
    private readonly args: ReadonlyMap<string, GenericArg> = new Map(),
  ) {
    this.pointerWidth = types.context.constants.pointerWidth;
    this.byteOrder = types.context.constants.byteOrder;
  }

  /** Equal for two scopes of one item in which an expression has the same value. */
  argumentsKey(): string {
    const isGeneric =
      this.types.owner?.kind === 'trait' ||
      this.types.genericsInScope.some(({ params }) => params.length > 0);
    return isGeneric && this.args.size > 0 ? JSON.stringify([...this.args]) : '';
  }

  type(type: ast.Type): Type {
    const lowered = this.types.type(type);
    if (lowered.kind === 'primitive') return lowered;
    const substitute = substituting(this.args);
    const mapped = mapType(lowered, {
      ...substitute,
      type: (part) =>
        part.kind === 'generic' && part.name === 'Self'
          ? (this.selfType() ?? part)
          : (substitute.type?.(part) ?? part),
    });
    return this.types.context.constants.withoutAliases(mapped);
  }

  resolve(expression: ExpressionOf<'path' | 'qualified'>): Named | undefined {
    if (expression.kind === 'path') return this.resolvePath(expression.path);
    if (expression.type.kind !== 'qualified') return undefined;
    const { self, trait, segments } = expression.type;
    const [member, further] = segments;
    const traitId = trait && (this.types.trait(trait).id ?? '');
    return member && !further ? this.associated(this.type(self), member, traitId) : undefined;
  }

  constructorAt(path: ast.Path): Constructor | undefined {
    const type = this.type({ kind: 'path', path });
    if (type.kind === 'path') return type.id === undefined ? undefined : this.constructorOf(type.id);
    const owner = type.kind === 'projection' ? headOf(type.self) : undefined;
    return owner && type.kind === 'projection'
      ? this.constructorOf(memberId(owner, 'variant', type.name))
      : undefined;
  }

  method(type: ItemId, name: string): Named | undefined {
    return this.associated({ kind: 'path', id: type, name: nameOf(type) }, { name });
  }

  discriminant(variant: ItemId): Value | undefined {
    return this.types.context.constants.discriminantOf(variant);
  }

  layout(type: Type): { size: number; align?: number } | undefined {
    if (this.pointerWidth === 64) {
      const layout = this.types.context.constants.layouts.layoutOf(type);
      return layout?.unsized ? undefined : layout;
    }
    // Other targets align their types differently, so only an integer's size is certain.
    const bits = type.kind === 'primitive' ? new Arithmetic(this.pointerWidth).bits(type.name) : undefined;
    return bits === undefined ? undefined : { size: bits / 8 };
  }

  expandMacro(call: ast.MacroCall): Group | string | undefined {
    const { origin, context } = this.types;
    const { macros, cfg } = context.tree;
    const strings = macros.stringHost(origin);
    const id = macros.resolve(call, origin);
    if (id === undefined || !isStandardCrate(crateOf(id))) {
      const tokens = strings.expandMacro(call);
      return tokens && makeGroup('{', tokens, call.span);
    }
    const name = nameOf(id);
    const { span, args } = call;
    if (name === 'cfg')
      return makeGroup('{', [makeToken('ident', String(holds(args.tokens, args, cfg, [])), span)], span);
    if (!STRING_MACROS.has(name)) return name;
    const text = evaluateString(
      [makeToken('ident', name, span), makeToken('punct', '!', span), args],
      strings,
    )?.text;
    return text === undefined
      ? undefined
      : makeGroup('{', [makeToken('literal', rawStringLiteral(text), span)], span);
  }

  isEnabled(attrs: ast.Attribute[]): boolean {
    return attrs.length === 0 || configure(attrs, this.types.context.tree.cfg, []) !== undefined;
  }

  private selfType(): Type | undefined {
    const given = this.args.get('Self');
    if (given && given.kind !== 'const' && given.kind !== 'lifetime') return given;
    const { owner } = this.types;
    if (owner?.syntax.kind === 'impl') return this.types.type(owner.syntax.self);
    return owner && owner.kind !== 'trait' ? { kind: 'path', id: owner.id, name: owner.name } : undefined;
  }

  private resolvePath(path: ast.Path): Named | undefined {
    const { segments } = path;
    const [first, second] = segments;
    const last = segments.at(-1);
    if (!first || !last) return undefined;
    const isGeneric = first.name === 'Self' || this.types.parameter(first.name) !== undefined;
    if (isGeneric && !second) {
      const arg = this.args.get(first.name);
      return arg?.kind === 'const'
        ? this.literal(arg.text, this.parameterType(first.name))
        : this.constructorAt(path);
    }
    const found = isGeneric
      ? undefined
      : this.types.context.tree.resolver.resolveWhole(path, 'value', this.types.origin);
    if (found) return this.item(found.id, last);
    if (!second) return undefined;
    return this.associated(
      this.type({ kind: 'path', path: { ...path, segments: segments.slice(0, -1) } }),
      last,
    );
  }

  private parameterType(name: string): Type | undefined {
    const param = this.types.parameter(name);
    return param?.kind === 'const' ? this.type(param.type) : undefined;
  }

  private item(id: ItemId, segment: ast.PathSegment): Named | undefined {
    const kind = kindOf(id);
    if (kind === 'struct' || kind === 'variant') return this.constructorOf(id);
    const home = this.types.context.contextOf(id);
    const definition = home?.tree.byId.get(id);
    if (home && definition)
      return this.defined(definition.syntax, typesOf(definition, home), new Map(), segment);
    if (kind !== 'fn') return this.stored(this.types.context.item(id));
    if (pathOf(id).slice(0, -1).join('::') !== 'core::mem') return undefined;
    const [argument] = segment.args?.kind === 'angle' ? segment.args.args : [];
    const typeArgument = argument?.kind === 'type' ? this.type(argument.type) : undefined;
    return { kind: 'std', owner: 'mem', name: nameOf(id), typeArgument };
  }

  private associated(self: Type, segment: ast.PathSegment, trait?: ItemId): Named | undefined {
    const { context } = this.types;
    const { name } = segment;
    const head = headOf(self);
    if (head === undefined) return undefined;
    const isPrimitive = NAMED_PRIMITIVES.has(head);
    if (trait === undefined) {
      const limit = /^[A-Z]/.test(name) ? new Arithmetic(this.pointerWidth).limit(head, name) : undefined;
      if (limit) return { kind: 'value', value: limit };
      if (isPrimitive && /^[a-z]/.test(name)) return { kind: 'std', owner: head, name };
      const variant = head.startsWith('enum:')
        ? this.constructorOf(memberId(head, 'variant', name))
        : undefined;
      if (variant) return variant;
    }
    const homes = [head, trait ?? ''].map((id) => (id.includes(':') ? context.contextOf(id) : undefined));
    for (const home of new Set([...homes, context])) {
      const found = home?.constants.members.find(self, name, trait);
      if (!home || !found) continue;
      const { syntax, origin } = found.member;
      const types = typesOf(found.owner, home).nested(
        origin,
        'generics' in syntax ? syntax.generics : undefined,
      );
      return this.defined(syntax, types, found.args, segment);
    }
    if (homes[0] || trait !== undefined) return undefined;
    const impls = context.tree.crates.libraryOf(isPrimitive ? 'mod:core' : head)?.implsFor(head, '') ?? [];
    const members = impls.flatMap((impl) => (impl.trait ? [] : impl.items));
    return this.stored(members.find((member) => member.name === name));
  }

  /** A constant or a function whose source is at hand. `segment` may have the function's generic arguments. */
  private defined(
    syntax: ast.Item,
    types: TypeLowering,
    args: Map<string, GenericArg>,
    segment: ast.PathSegment,
  ): Named | undefined {
    const scope = new ItemScope(types, args);
    if (syntax.kind === 'fn') {
      const given =
        segment.args?.kind === 'angle' ? segment.args.args.filter(({ kind }) => kind !== 'lifetime') : [];
      const params = syntax.generics.params.filter(({ kind }) => kind !== 'lifetime');
      params.forEach(({ name, kind }, index) => {
        const arg = given[index] && this.argument(given[index], kind === 'const');
        if (arg) args.set(name, arg);
      });
      return { kind: 'function', item: syntax, scope };
    }
    if ((syntax.kind !== 'const' && syntax.kind !== 'static') || !syntax.value) return undefined;
    const value = types.context.constants.evaluate(syntax.value, scope.type(syntax.type), scope);
    return value && { kind: 'value', value };
  }

  private argument(arg: ast.GenericArg, isConst: boolean): GenericArg | undefined {
    if (arg.kind === 'lifetime') return undefined;
    if (arg.kind === 'type' && !isConst) return this.type(arg.type);
    const named =
      arg.kind === 'type' && arg.type.kind === 'path' ? this.resolvePath(arg.type.path) : undefined;
    let value = named?.kind === 'value' ? named.value : undefined;
    if (arg.kind === 'const') value = this.types.context.constants.evaluate(arg.value, undefined, this);
    return value?.kind === 'integer' || value?.kind === 'bool'
      ? { kind: 'const', text: String(value.value) }
      : undefined;
  }

  private constructorOf(id: ItemId): Constructor | undefined {
    const { context } = this.types;
    const parent = parentOf(id);
    const home = context.contextOf(id);
    const definition = home?.tree.byId.get(parent ?? id);
    // The syntax is read, because the lowered enum does not exist yet while its discriminants are evaluated.
    if (home && definition) {
      const { syntax } = definition;
      const variant =
        syntax.kind === 'enum'
          ? home.tree.configured(syntax.variants).find(({ name }) => name === nameOf(id))
          : undefined;
      const written = syntax.kind === 'struct' ? syntax.fields : parent && variant?.fields;
      if (!written) return undefined;
      const scope = new ItemScope(typesOf(definition, home));
      const fields = home.tree
        .configured(written)
        .map(({ name, type }, index): [string, Type] => [
          /^\d/.test(name) ? String(index) : name,
          scope.type(type),
        ]);
      return { kind: 'constructor', id, fields: new Map(fields) };
    }
    const owner = context.item(parent ?? id);
    const item = owner?.kind === 'enum' ? owner.variants.find((variant) => variant.id === id) : owner;
    if (item?.kind !== 'struct' && item?.kind !== 'variant') return undefined;
    return { kind: 'constructor', id, fields: new Map(item.fields.map(({ name, type }) => [name, type])) };
  }

  /** A constant of a crate without source keeps its value as a literal. */
  private stored(item: Item | undefined): Named | undefined {
    const value = item && 'value' in item ? item.value : undefined;
    const text = value?.evaluated ?? (value?.isLiteral ? value.expression : undefined);
    return text === undefined ? undefined : this.literal(text, undefined);
  }

  private literal(text: string, type: Type | undefined): Named | undefined {
    const tokens = /^(-?\d|['"]|true$|false$)/.test(text) ? lexText(text, []) : [];
    const value = tokens[0] && evaluateConst(makeGroup('expr', tokens, tokens[0]), type, this, new Budget());
    return value && { kind: 'value', value };
  }
}
