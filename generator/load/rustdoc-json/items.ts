// Converts one item of rustdoc's JSON, with its members, into the model's.
import type { DocLink, SourceSpan } from '../../model/attributes.js';
import { itemId, kindOf, memberId, moduleOf, type ItemId, type ItemKind } from '../../model/ids.js';
import type {
  FieldItem,
  FieldsShape,
  FunctionItem,
  ImplItem,
  Item,
  ItemBase,
  MemberItem,
  VariantItem,
  Visibility,
} from '../../model/items.js';
import { headOf, isPrimitiveHead, NAMED_PRIMITIVES, NO_GENERICS } from '../../model/types.js';
import { readAttribute, readStability } from './attributes.js';
import type { Id, JsonCrate, JsonFields, JsonImpl, JsonInner, JsonItem } from './format.js';
import type { JsonIds } from './ids.js';
import { abiOf, TypeReader } from './types.js';

export class ItemReader {
  readonly types: TypeReader;
  private readonly root: ItemId;
  /** The link target of each member: an id below the item whose page shows it. */
  private readonly memberTargets = new Map<Id, ItemId>();
  private readonly linked: { readonly item: ItemBase; readonly links: JsonItem['links'] }[] = [];

  constructor(
    private readonly json: JsonCrate,
    private readonly ids: JsonIds,
    private readonly spanOf: (item: JsonItem) => SourceSpan | undefined,
  ) {
    this.types = new TypeReader((id) => ids.of(id));
    this.root = itemId('mod', [ids.keyOf(0)]);
  }

  /** An item of a module. A module's own items are left empty. */
  item(item: JsonItem, id: ItemId): Item | undefined {
    const converted = this.convert(item, this.base(item, id));
    return converted && this.withLinks(converted, item);
  }

  impl(item: JsonItem, impl: JsonImpl, id: ItemId): ImplItem {
    const self = this.types.type(impl.for);
    const head = impl.blanket_impl ? undefined : headOf(self);
    const page = head === undefined || isPrimitiveHead(head) ? undefined : head;
    const converted: ImplItem = {
      ...this.base(item, id),
      kind: 'impl',
      generics: this.types.generics(impl.generics),
      trait: impl.trait ? this.types.path(impl.trait) : undefined,
      for: impl.blanket_impl ? this.types.type(impl.blanket_impl) : self,
      appliesTo: impl.blanket_impl ? self : undefined,
      items: this.members(impl.items, id, page),
      negative: impl.is_negative || undefined,
      unsafe: impl.is_unsafe || undefined,
      synthetic: syntheticKind(impl),
    };
    return this.withLinks(converted, item);
  }

  /** Call this once every item is read: a link may lead to any member. */
  resolveLinks(): void {
    for (const { item, links } of this.linked) {
      item.links = Object.entries(links).flatMap(([written, id]): DocLink | [] => {
        const target = this.memberTargets.get(id) ?? this.ids.of(id);
        return target ? { written, target, fragment: /#(.*)$/.exec(written.replace(/\br#/g, ''))?.[1] } : [];
      });
    }
  }

  private withLinks<T extends ItemBase>(item: T, { links }: JsonItem): T {
    if (Object.keys(links).length > 0) this.linked.push({ item, links });
    return item;
  }

  private convert(item: JsonItem, base: ItemBase): Item | undefined {
    const { inner } = item;
    const { types } = this;
    if (inner === 'extern_type') return { ...base, kind: 'foreigntype' };
    if (inner.module) return { ...base, kind: 'mod', items: [] };
    if (inner.function) return this.function(inner.function, base, 'fn');
    if (inner.struct) {
      const { generics, kind } = inner.struct;
      return { ...base, kind: 'struct', generics: types.generics(generics), ...this.fields(kind, base.id) };
    }
    if (inner.union) {
      const fields = this.fields({ plain: inner.union }, base.id);
      return { ...base, kind: 'union', generics: types.generics(inner.union.generics), ...fields };
    }
    if (inner.enum) {
      const variants = inner.enum.variants.flatMap((variant) => this.variant(variant, base.id) ?? []);
      if (inner.enum.has_stripped_variants) {
        variants.push({
          ...hiddenMember(base.id, 'variant', '_'),
          kind: 'variant',
          shape: 'unit',
          fields: [],
        });
      }
      return { ...base, kind: 'enum', generics: types.generics(inner.enum.generics), variants };
    }
    if (inner.trait) {
      const { generics, bounds, items, is_auto: auto, is_unsafe: unsafe } = inner.trait;
      const header = { generics: types.generics(generics), bounds: types.bounds(bounds), auto, unsafe };
      const dynCompatible = inner.trait.is_dyn_compatible;
      return {
        ...base,
        kind: 'trait',
        ...header,
        dynCompatible,
        items: this.members(items, base.id, base.id),
      };
    }
    return this.convertLeaf(inner, base);
  }

  private convertLeaf(inner: JsonInner, base: ItemBase): Item | undefined {
    const { types } = this;
    if (inner.trait_alias) {
      const { generics, params } = inner.trait_alias;
      return {
        ...base,
        kind: 'traitalias',
        generics: types.generics(generics),
        bounds: types.bounds(params),
      };
    }
    if (inner.type_alias) {
      const { generics, type } = inner.type_alias;
      return { ...base, kind: 'type', generics: types.generics(generics), type: types.type(type) };
    }
    if (inner.constant) {
      const { expr: expression, is_literal: isLiteral, value: evaluated } = inner.constant.const;
      const value = { expression, isLiteral, evaluated: evaluated ?? undefined };
      return {
        ...base,
        kind: 'constant',
        generics: NO_GENERICS,
        type: types.type(inner.constant.type),
        value,
      };
    }
    if (inner.static) {
      const { type, is_mutable: mutable, is_unsafe: unsafe, expr: expression } = inner.static;
      return {
        ...base,
        kind: 'static',
        type: types.type(type),
        mutable,
        unsafe,
        foreign: unsafe,
        expression,
      };
    }
    if (inner.macro !== undefined) return { ...base, kind: 'macro', declaration: inner.macro };
    if (inner.proc_macro) {
      const { kind, helpers } = inner.proc_macro;
      return kind === 'bang' ? { ...base, kind: 'macro' } : { ...base, kind, helpers };
    }
    if (inner.primitive) return { ...base, kind: 'primitive' };
    if (inner.use) {
      const { source, name, id, is_glob: glob } = inner.use;
      const last = source.replace(/.*::/, '');
      const primitive = NAMED_PRIMITIVES.has(last) ? itemId('primitive', ['core', last]) : undefined;
      const target = id === null ? primitive : this.ids.of(id);
      const path = source.split('::');
      return { ...base, kind: 'import', name: glob ? '' : name, path, glob, targets: target ? [target] : [] };
    }
    if (!inner.extern_crate) return undefined;
    // Format 57 has `name` and `rename` the wrong way round. In either order, the original is not the item's own name.
    const { name, rename } = inner.extern_crate;
    const original = rename === null || rename === base.name ? name : rename;
    return { ...base, kind: 'externcrate', original, target: this.crateRoot(original) };
  }

  private crateRoot(name: string): ItemId | undefined {
    const [id] = Object.entries(this.json.external_crates).find(([, crate]) => crate.name === name) ?? [];
    return id === undefined ? undefined : itemId('mod', [this.ids.keyOf(Number(id))]);
  }

  private function(
    inner: NonNullable<JsonInner['function']>,
    base: ItemBase,
    kind: FunctionItem['kind'],
  ): FunctionItem {
    const { sig, generics, header, has_body: hasBody } = inner;
    return {
      ...base,
      kind,
      generics: this.types.generics(generics),
      signature: this.types.signature(sig),
      const: header.is_const || undefined,
      async: header.is_async || undefined,
      unsafe: header.is_unsafe || undefined,
      abi: abiOf(header),
      foreign: (kind === 'fn' && !hasBody) || undefined,
    };
  }

  private members(ids: readonly Id[], parent: ItemId, page: ItemId | undefined): MemberItem[] {
    return ids.flatMap((id) => {
      const item = this.json.index[id];
      const member = item && this.member(item, parent);
      if (member && page) this.memberTargets.set(id, memberId(page, member.kind, member.name));
      return member ? this.withLinks(member, item) : [];
    });
  }

  private member(item: JsonItem, parent: ItemId): MemberItem | undefined {
    const { inner } = item;
    const base = (kind: ItemKind): ItemBase => this.base(item, memberId(parent, kind, item.name ?? ''));
    if (inner === 'extern_type') return undefined;
    if (inner.function) {
      const kind = inner.function.has_body || kindOf(parent) === 'impl' ? 'method' : 'tymethod';
      return this.function(inner.function, base(kind), kind);
    }
    if (inner.assoc_const) {
      const { type, value: expression } = inner.assoc_const;
      const value = expression === null ? undefined : { expression, isLiteral: LITERAL.test(expression) };
      const kind = 'associatedconstant';
      return { ...base(kind), kind, generics: NO_GENERICS, type: this.types.type(type), value };
    }
    if (!inner.assoc_type) return undefined;
    const { generics, bounds, type } = inner.assoc_type;
    return {
      ...base('associatedtype'),
      kind: 'associatedtype',
      generics: this.types.generics(generics),
      bounds: this.types.bounds(bounds),
      type: type ? this.types.type(type) : undefined,
    };
  }

  private variant(id: Id, parent: ItemId): VariantItem | undefined {
    const item = this.json.index[id];
    if (!item || item.inner === 'extern_type' || !item.inner.variant) return undefined;
    const { kind, discriminant } = item.inner.variant;
    const base = this.base(item, memberId(parent, 'variant', item.name ?? ''));
    const value = discriminant?.value === '_' ? undefined : discriminant?.value;
    const explicit = discriminant ? { explicit: true, value, expression: discriminant.expr } : undefined;
    return this.withLinks<VariantItem>(
      { ...base, kind: 'variant', ...this.fields(kind, base.id), discriminant: explicit },
      item,
    );
  }

  /** rustdoc leaves out what it stripped. A hidden placeholder field makes the page say that fields were omitted. */
  private fields(kind: JsonFields, parent: ItemId): { shape: FieldsShape; fields: FieldItem[] } {
    if (typeof kind === 'string') return { shape: 'unit', fields: [] };
    if ('tuple' in kind) {
      return { shape: 'tuple', fields: kind.tuple.map((id, index) => this.field(id, parent, String(index))) };
    }
    const { fields, has_stripped_fields: hasMore } = 'plain' in kind ? kind.plain : kind.struct;
    const ids = hasMore ? [...fields, null] : fields;
    return { shape: 'named', fields: ids.map((id) => this.field(id, parent, '_')) };
  }

  private field(id: Id | null, parent: ItemId, placeholderName: string): FieldItem {
    const item = id === null ? undefined : this.json.index[id];
    if (!item || item.inner === 'extern_type' || !item.inner.struct_field) {
      return {
        ...hiddenMember(parent, 'structfield', placeholderName),
        kind: 'structfield',
        type: { kind: 'infer' },
      };
    }
    const base = this.base(item, memberId(parent, 'structfield', item.name ?? ''));
    this.memberTargets.set(item.id, base.id);
    return this.withLinks(
      { ...base, kind: 'structfield', type: this.types.type(item.inner.struct_field) },
      item,
    );
  }

  private base(item: JsonItem, id: ItemId): ItemBase {
    const scope = kindOf(id) === 'mod' ? id : (moduleOf(id) ?? this.root);
    const { docs, deprecation } = item;
    return {
      id,
      name: item.name ?? '',
      visibility: this.visibility(item),
      docs: docs ? [{ text: docs, style: 'joined', verbatim: false, scope }] : [],
      attributes: item.attrs.flatMap(readAttribute),
      span: this.spanOf(item),
      stability: readStability(item.stability),
      constStability: readStability(item.const_stability),
      deprecation: deprecation
        ? { since: deprecation.since ?? undefined, note: deprecation.note ?? undefined }
        : undefined,
    };
  }

  private visibility({ visibility }: JsonItem): Visibility {
    if (visibility === 'public') return 'public';
    if (visibility === 'default') return 'inherited';
    return {
      restrictedTo:
        (visibility === 'crate' ? undefined : this.ids.of(visibility.restricted.parent)) ?? this.root,
    };
  }
}

function syntheticKind(impl: JsonImpl): ImplItem['synthetic'] {
  if (impl.blanket_impl) return 'blanket';
  return impl.is_synthetic ? 'auto' : undefined;
}

const LITERAL = /^(-?\d|["']|[bcr]+#*["']|true$|false$)/;

function hiddenMember(parent: ItemId, kind: ItemKind, name: string): ItemBase {
  const attributes = [{ name: 'doc', list: [{ name: 'hidden' }] }];
  return { id: memberId(parent, kind, name), name, visibility: 'inherited', docs: [], attributes };
}
