// Converts a documented crate's items to the `index` of rustdoc's JSON.
import { memoized } from '../../../platform/lazy.js';
import { solverOf } from '../../analysis/traits/index.js';
import type { Id, JsonFields, JsonNamedFields } from '../../load/rustdoc-json/format.js';
import { docText } from '../../markdown/doc-text.js';
import type { DocumentedCrate } from '../../model/crate.js';
import { crateOf, type ItemId, kindOf, pathOf } from '../../model/ids.js';
import type { FieldItem, ImplItem, ImportItem, Item, MemberItem, ModuleItem } from '../../model/items.js';
import { type StructItem, type TraitItem, type VariantItem, walkItems } from '../../model/items.js';
import { headOf, type Type } from '../../model/types.js';
import type { World } from '../../model/world.js';
import { type FileNamer, writeAttributes } from './attributes.js';
import type { OutputInner, OutputItem } from './format.js';
import type { IdTable } from './ids.js';
import { ImplLists, selfTypeOf } from './impl-lists.js';
import { writeLinks } from './links.js';
import { functionHeader, TypeWriter } from './types.js';

export interface IndexContext {
  readonly world: World;
  readonly ids: IdTable;
  readonly fileOf: FileNamer;
  readonly warn: (message: string) => void;
}

/** `crate` has been through the passes for JSON. */
export function writeIndex(crate: DocumentedCrate, context: IndexContext): Record<Id, OutputItem> {
  return new IndexWriter(crate, context).write();
}

/** The value of a discriminant that only a compiler can evaluate. */
const UNKNOWN_VALUE = '_';

class IndexWriter {
  private readonly index: Record<Id, OutputItem> = {};
  private readonly ids: IdTable;
  private readonly types: TypeWriter;
  private readonly syntheticTypes: TypeWriter;
  private readonly implLists: ImplLists;
  private readonly imported = new Set<ItemId>();
  private readonly linking: [Item, OutputItem][] = [];

  constructor(
    private readonly crate: DocumentedCrate,
    private readonly context: IndexContext,
  ) {
    this.ids = context.ids;
    this.types = new TypeWriter(context.ids);
    this.syntheticTypes = new TypeWriter(context.ids, false);
    this.implLists = new ImplLists(crate.impls);
    walkItems(crate.root, (item) => {
      if (item.kind === 'import') for (const target of item.targets) this.imported.add(target);
      return item.kind === 'mod';
    });
  }

  write(): Record<Id, OutputItem> {
    const { crate } = this;
    this.module(crate.root);
    for (const impl of crate.impls) this.add(impl, this.implId(impl), this.impl(impl));
    writeLinks(this.linking, crate, this.index, this.context);
    return this.index;
  }

  /** A stripped module is written only when a `use` names it, and its parent does not list it. */
  private module(module: ModuleItem): Id[] {
    const children = module.items.toSorted((a, b) => listingRank(a) - listingRank(b));
    const items = children.flatMap((item) => {
      if (item.kind === 'mod') return this.module(item);
      if (item.kind === 'import') return this.import(item, module);
      return item.kind === 'impl' ? [] : this.item(item);
    });
    const isStripped = module.stripped === true;
    if (isStripped && !this.imported.has(module.id)) return [];
    const inner = { module: { is_crate: module === this.crate.root, items, is_stripped: isStripped } };
    const id = this.add(module, this.ids.of(module.id), inner);
    return isStripped ? [] : [id];
  }

  /** One item for each namespace in which the path resolves. A primitive or an unresolved path has no id. */
  private import(item: ImportItem, module: ModuleItem): Id[] {
    const source = item.path.join('::');
    const name = item.glob ? (item.path.at(-1) ?? '*') : item.name;
    const use = { ...item, deprecation: item.deprecation ?? module.deprecation };
    return (item.targets.length > 0 ? item.targets : ['']).map((target) => {
      const id = target === '' || kindOf(target) === 'primitive' ? null : this.ids.of(target);
      return this.add(use, this.ids.ofCopy(item.id, target), {
        use: { source, name, id, is_glob: item.glob },
      });
    });
  }

  private item(item: Exclude<Item, ModuleItem | ImportItem | ImplItem>): Id {
    const id = this.ids.of(item.id);
    // The copies of a blanket impl share its members.
    return id in this.index ? id : this.add(item, id, this.inner(item));
  }

  private add(item: Item, id: Id, inner: OutputItem['inner']): Id {
    const { deprecation } = item;
    const isSynthetic = item.kind === 'impl' && item.synthetic !== undefined;
    const written: OutputItem = {
      id,
      crate_id: isSynthetic ? 0 : this.ids.crateNumber(crateOf(item.id)),
      name: item.kind === 'impl' || item.kind === 'import' ? null : item.name,
      span: this.span(item),
      visibility: this.visibility(item),
      docs: item.docs.length > 0 ? docText(item) : null,
      links: {},
      attrs: isSynthetic ? [] : writeAttributes(item.attributes, this.context.fileOf),
      deprecation: deprecation ? { since: deprecation.since ?? null, note: deprecation.note ?? null } : null,
      inner,
    };
    this.index[id] = written;
    if (item.links) this.linking.push([item, written]);
    return id;
  }

  private inner(item: Exclude<Item, ModuleItem | ImportItem | ImplItem>): OutputItem['inner'] {
    const { types } = this;
    switch (item.kind) {
      case 'externcrate':
        // Format 57 puts the name before `as` in `rename`.
        return {
          extern_crate: { name: item.name, rename: item.original === item.name ? null : item.original },
        };
      case 'struct':
      case 'union':
        return this.struct(item);
      case 'enum': {
        const variants = item.variants.filter(isWritten).map((variant) => this.item(variant));
        const has_stripped_variants = variants.length < item.variants.length;
        return {
          enum: {
            generics: types.generics(item.generics),
            has_stripped_variants,
            variants,
            impls: this.implsFor(item.id),
          },
        };
      }
      case 'variant':
        return { variant: { kind: this.variantKind(item), discriminant: this.discriminant(item) } };
      case 'structfield':
        return { struct_field: types.type(item.type) };
      case 'fn':
      case 'method':
      case 'tymethod':
        return {
          function: {
            sig: types.signature(item.signature),
            generics: types.functionGenerics(item.generics, item.signature),
            header: functionHeader(item),
            has_body: item.kind !== 'tymethod' && !item.foreign,
          },
        };
      case 'trait':
        return this.trait(item);
      case 'traitalias':
        return {
          trait_alias: { generics: types.generics(item.generics), params: types.bounds(item.bounds) },
        };
      case 'type':
        return { type_alias: { type: types.type(item.type), generics: types.generics(item.generics) } };
      case 'associatedtype': {
        const type = item.expanded ? withoutStaticBound(item.expanded) : item.type;
        const generics = types.generics(item.generics);
        return {
          assoc_type: { generics, bounds: types.bounds(item.bounds), type: type ? types.type(type) : null },
        };
      }
      case 'constant': {
        const { expression = '_', evaluated = null, isLiteral = false } = item.value ?? {};
        return {
          constant: {
            type: types.type(item.type),
            const: { expr: expression, value: evaluated, is_literal: isLiteral },
          },
        };
      }
      case 'associatedconstant':
        return { assoc_const: { type: types.type(item.type), value: item.value?.expression ?? null } };
      case 'static': {
        const { mutable, expression = '', unsafe = false } = item;
        return {
          static: { type: types.type(item.type), is_mutable: mutable, expr: expression, is_unsafe: unsafe },
        };
      }
      case 'macro':
        return item.declaration === undefined
          ? { proc_macro: { kind: 'bang', helpers: [] } }
          : { macro: item.declaration };
      case 'attr':
      case 'derive':
        return { proc_macro: { kind: item.kind, helpers: [...item.helpers] } };
      case 'primitive':
      case 'keyword':
      case 'attribute':
        return { primitive: { name: item.name, impls: this.implsFor(item.name) } };
      case 'foreigntype':
        return 'extern_type';
    }
  }

  private struct(item: StructItem): OutputInner {
    const generics = this.types.generics(item.generics);
    const impls = this.implsFor(item.id);
    if (item.kind === 'union') return { union: { generics, ...this.namedFields(item.fields), impls } };
    if (item.shape === 'unit') return { struct: { kind: 'unit', generics, impls } };
    const kind =
      item.shape === 'tuple' ? this.tupleFields(item.fields) : { plain: this.namedFields(item.fields) };
    return { struct: { kind, generics, impls } };
  }

  private variantKind({ shape, fields }: VariantItem): JsonFields {
    if (shape === 'unit') return 'plain';
    return shape === 'tuple' ? this.tupleFields(fields) : { struct: this.namedFields(fields) };
  }

  private tupleFields(fields: readonly FieldItem[]): JsonFields {
    return { tuple: fields.map((field) => (isWritten(field) ? this.item(field) : null)) };
  }

  private namedFields(all: readonly FieldItem[]): JsonNamedFields {
    const fields = all.filter(isWritten).map((field) => this.item(field));
    return { fields, has_stripped_fields: fields.length < all.length };
  }

  private discriminant({ id, name, discriminant }: VariantItem): { expr: string; value: string } | null {
    if (!discriminant?.explicit) return null;
    const { value = UNKNOWN_VALUE, expression = value } = discriminant;
    if (value === UNKNOWN_VALUE) {
      const variant = [...pathOf(id), name].join('::');
      this.context.warn(
        `only a compiler can evaluate the discriminant of \`${variant}\`, so its value is written as \`_\``,
      );
    }
    return { expr: expression, value };
  }

  private trait(item: TraitItem): OutputInner {
    const { world } = this.context;
    return {
      trait: {
        is_auto: item.auto === true,
        is_unsafe: item.unsafe === true,
        is_dyn_compatible:
          item.dynCompatible ?? solverOf(world).isDynCompatible(world.trait(item.id) ?? item),
        items: item.items.map((member) => this.item(member)),
        generics: this.types.generics(item.generics),
        bounds: this.types.bounds(item.bounds),
        implementations: this.implLists.ofTrait(item.id).map((impl) => this.implId(impl)),
      },
    };
  }

  private impl(impl: ImplItem): OutputInner {
    const trait = this.context.world.trait(impl.trait?.id);
    return {
      impl: {
        // rustdoc writes `false` here even for an `unsafe impl`.
        is_unsafe: false,
        generics: (impl.synthetic ? this.syntheticTypes : this.types).generics(impl.generics),
        provided_trait_methods: trait ? providedMethods(trait) : [],
        trait: impl.trait ? this.types.trait(impl.trait) : null,
        for: this.types.type(selfTypeOf(impl)),
        items: impl.items.map((member) => this.implMember(member, impl)),
        is_negative: impl.negative === true,
        is_synthetic: impl.synthetic === 'auto',
        blanket_impl: impl.synthetic === 'blanket' ? this.types.type(impl.for) : null,
      },
    };
  }

  /** By the orphan rules, a blanket impl is in the crate of its trait. Ids that come from rustdoc's JSON do not say so. */
  private implMember(member: MemberItem, { synthetic, trait }: ImplItem): Id {
    const id = this.item(member);
    const written = this.index[id];
    const isCopy = synthetic === 'blanket' && this.context.world.local.info().compiled !== undefined;
    if (written && isCopy && trait?.id !== undefined)
      written.crate_id = this.ids.crateNumber(crateOf(trait.id));
    return id;
  }

  private implsFor(head: string): Id[] {
    return this.implLists.forType(head).map((impl) => this.implId(impl));
  }

  private implId({ id, appliesTo }: ImplItem): Id {
    return appliesTo ? this.ids.ofCopy(id, headOf(appliesTo) ?? '') : this.ids.of(id);
  }

  private span({ span }: Item): OutputItem['span'] {
    const filename = span && this.context.fileOf(span);
    if (!span || filename === undefined) return null;
    return { filename, begin: [span.line, span.column], end: [span.endLine, span.endColumn] };
  }

  private visibility(item: Item): OutputItem['visibility'] {
    const { visibility } = item;
    if (visibility === 'public') return 'public';
    if (visibility === 'inherited') return 'default';
    const [, ...modules] = pathOf(visibility.restrictedTo);
    // A `macro_rules!` macro that is not exported can be used throughout its crate.
    const isMacroRules = item.kind === 'macro' && item.declaration?.startsWith('macro_rules!');
    if (modules.length === 0 || isMacroRules) return 'crate';
    return { restricted: { parent: this.ids.of(visibility.restrictedTo), path: `::${modules.join('::')}` } };
  }
}

const providedMethods = memoized((trait: TraitItem) =>
  trait.items.filter(({ kind }) => kind === 'method').map(({ name }) => name),
);

/** False for a stripped member, and for the placeholder that stands for one in a crate read from rustdoc's JSON. */
function isWritten(item: FieldItem | VariantItem): boolean {
  return !item.stripped && item.name !== '_' && !(item.kind === 'structfield' && item.type.kind === 'infer');
}

/** `'static` is the default bound of a trait object that is a whole type, so rustc does not print it. */
function withoutStaticBound(type: Type): Type {
  return type.kind === 'dyn' && type.lifetime === "'static" ? { ...type, lifetime: undefined } : type;
}

/** rustdoc lists foreign items first, then modules, other items, macros and globs. */
function listingRank(item: Item): number {
  if (item.kind === 'foreigntype' || ('foreign' in item && item.foreign)) return 0;
  if (item.kind === 'mod') return 1;
  if (item.kind === 'macro' && item.declaration !== undefined) return 3;
  return item.kind === 'import' && item.glob ? 4 : 2;
}
