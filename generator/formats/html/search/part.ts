// Collects what is searchable in one crate.
import { append, groupBy } from '../../../../platform/grouping.js';
import { implAnchor } from '../print/anchors.js';
import { isDeprecated } from '../sections/item-info.js';
import { searchSummary } from '../../../markdown/index.js';
import { aliasesOf } from '../../../model/attributes.js';
import type { Catalog } from '../../../model/catalog.js';
import { kindOf, nameOf, parentOf, type ItemId } from '../../../model/ids.js';
import type { FieldItem, ImplItem, Item, MemberItem, ModuleItem, TraitItem } from '../../../model/items.js';
import {
  DEPRECATED,
  DESCRIBED,
  KINDS,
  UNSTABLE,
  type PathRow,
  type StoredSignature,
  type SynonymRow,
  type TypeRow,
} from './format.js';
import { Interner } from './interner.js';
import { functionSignature, valueSignature } from './lower-signature.js';
import { homeModule, TypeTable } from './type-table.js';

/** Plain JSON data. Its numbers are positions in its own lists, which `searchFiles` renumbers. */
export interface SearchPart {
  readonly crate: string;
  readonly entries: readonly PartEntry[];
  readonly paths: readonly PathRow[];
  readonly types: readonly TypeRow[];
  readonly signatures: readonly StoredSignature[];
  readonly synonyms?: readonly SynonymRow[];
}

/** See `EntryRow`. */
export interface PartEntry {
  readonly name: string;
  readonly kind: number;
  readonly path: number;
  readonly flags: number;
  readonly origin?: number;
  readonly impl?: string;
  readonly signature?: number;
  readonly summary?: string;
  readonly aliases?: readonly string[];
}

export function searchPart(catalog: Catalog): SearchPart {
  return new Collector(catalog).part();
}

/** The fields of an entry that do not depend on its path. All copies of a blanket impl's member share them. */
type EntryFields = Omit<PartEntry, 'path' | 'origin' | 'impl'>;

/** The page on which a type's or a trait's members are found. */
interface ParentPage {
  readonly item: Item;
  readonly path: Exclude<PathRow, readonly [string]>;
}

const TYPE_KINDS: ReadonlySet<string> = new Set([
  'struct',
  'enum',
  'union',
  'type',
  'trait',
  'traitalias',
  'primitive',
  'foreigntype',
]);

class Collector {
  private readonly entries: PartEntry[] = [];
  private readonly synonyms: SynonymRow[] = [];
  private readonly paths = new Interner<PathRow>();
  private readonly signatures = new Interner<StoredSignature>();
  private readonly types: TypeTable;
  private readonly parentPages = new Map<ItemId, ParentPage>();
  private readonly traitPaths = new Map<ItemId, number>();
  private readonly memberFields = new Map<MemberItem, EntryFields>();

  constructor(private readonly catalog: Catalog) {
    this.types = new TypeTable(catalog);
  }

  part(): SearchPart {
    const { name, root } = this.catalog.crate;
    this.entries.push({
      ...this.fields(root),
      name,
      kind: KINDS.indexOf('externcrate'),
      path: this.paths.add(['']),
    });
    this.addModule(root, name);
    for (const holder of this.parentPages.values()) this.addMembers(holder);
    this.addImpls();
    return {
      crate: name,
      entries: this.entries,
      paths: this.paths.values,
      types: this.types.rows,
      signatures: this.signatures.values,
      synonyms: this.synonyms.length > 0 ? this.synonyms : undefined,
    };
  }

  private addModule(module: ModuleItem, modulePath: string): void {
    const path = this.paths.add([modulePath]);
    for (const item of module.items) {
      if (item.stripped || item.name === '' || item.name === '_') continue;
      const home = definingModule(item) ?? modulePath;
      const origin = home === modulePath ? undefined : this.paths.add([home]);
      this.entries.push(placed(this.fields(item, this.signatureOf(item)), path, origin));
      this.addSynonyms(item, modulePath);
      if (item.kind === 'mod') this.addModule(item, `${modulePath}::${item.name}`);
      // When an item has several pages, its members are indexed under the one that links point to.
      if (TYPE_KINDS.has(item.kind) && this.catalog.placeOf(item.id)?.item === item) {
        const traitHome = item.kind === 'trait' ? definedPath(item.id) : '';
        this.parentPages.set(item.id, { item, path: [modulePath, item.kind, item.name, traitHome] });
      }
    }
  }

  /** The names under which a query can ask for the members of an item, besides that of the item's page. */
  private addSynonyms(item: Item, modulePath: string): void {
    if (item.kind !== 'import' && item.kind !== 'mod' && !TYPE_KINDS.has(item.kind)) return;
    const targets = item.kind === 'import' ? [...item.targets] : [item.id];
    if (item.kind === 'type' && item.expanded?.kind === 'path' && item.expanded.id)
      targets.push(item.expanded.id);
    for (const target of targets) {
      const place = this.catalog.placeOf(target);
      if (!place?.item || (place.kind !== 'mod' && !TYPE_KINDS.has(place.kind))) continue;
      for (const name of [item.name, ...aliasesOf(item)]) {
        if (name !== place.item.name) this.synonyms.push([`${modulePath}::${name}`, place.path.join('::')]);
      }
    }
  }

  private addMembers({ item, path: holder }: ParentPage): void {
    this.types.item(item.id);
    // An alias's page shows the fields and variants of the type behind it.
    const data = (item.kind === 'type' && item.aliased) || item;
    if (data.kind === 'struct' || data.kind === 'union') this.addFields(data.fields, item, holder);
    if (item.kind === 'trait') {
      for (const member of item.items) {
        if (!member.stripped)
          this.entries.push(placed(this.fieldsOfMember(member, item), this.paths.add(holder)));
      }
    }
    for (const variant of data.kind === 'enum' ? data.variants : []) {
      if (variant.stripped) continue;
      const [module, kind, name, home] = holder;
      this.entries.push(placed(this.fields(variant), this.paths.add(holder)));
      this.addFields(variant.fields, variant, [module, kind, name, home, variant.name]);
    }
  }

  /** Tuple fields have no name to search for. */
  private addFields(fields: readonly FieldItem[], holder: Item, path: PathRow): void {
    for (const field of fields) {
      if (field.stripped || /^\d/.test(field.name)) continue;
      const signature = valueSignature(this.types, field.type, holder);
      this.entries.push(placed(this.fields(field, signature), this.paths.add(path)));
    }
  }

  private addImpls(): void {
    const byPage = new Map<ItemId, ImplItem[]>();
    for (const impl of this.catalog.crate.impls) {
      const isForAnyReference =
        impl.for.kind === 'reference' && impl.for.to.kind === 'generic' && !impl.appliesTo;
      if (impl.stripped || impl.items.length === 0 || isForAnyReference) continue;
      const types = [impl.appliesTo ?? impl.for, impl.trait ? undefined : impl.forExpanded];
      for (const page of new Set(types.map((type) => type && this.catalog.pageOfType(type)))) {
        if (page !== undefined) append(byPage, page, impl);
      }
    }
    for (const [page, impls] of byPage) {
      const holder = this.parentPages.get(page);
      if (holder) this.addImplsOn(holder, impls);
    }
  }

  private addImplsOn({ item: owner, path: holder }: ParentPage, impls: readonly ImplItem[]): void {
    const path = this.paths.add(holder);
    const members = impls.map(searchableMembers);
    const repeated = repeatedMembers([owner.kind === 'trait' ? owner.items : [], ...members]);
    impls.forEach((impl, index) => {
      let anchor: string | undefined;
      const behindAlias = this.seenFromAliasedType(impl, owner);
      for (const member of members[index] ?? []) {
        const isAmbiguous = repeated.has(member);
        if (isAmbiguous) anchor ??= implAnchor(impl);
        const fields = behindAlias
          ? this.uncachedFields(member, behindAlias)
          : this.fieldsOfMember(member, impl);
        const flags = impl.stability?.level === 'unstable' ? fields.flags | UNSTABLE : fields.flags;
        this.entries.push(placed(fields, path, this.originOf(impl), flags, isAmbiguous ? anchor : undefined));
      }
    });
  }

  private fieldsOfMember(member: MemberItem, owner: ImplItem | TraitItem): EntryFields {
    let fields = this.memberFields.get(member);
    if (!fields) {
      fields = this.uncachedFields(member, owner);
      this.memberFields.set(member, fields);
    }
    return fields;
  }

  private uncachedFields(member: MemberItem, owner: ImplItem | TraitItem): EntryFields {
    return this.fields(
      member,
      'signature' in member ? functionSignature(this.types, member, owner) : undefined,
    );
  }

  /** In an impl for an alias, `Self` is the alias on its own page, and the type behind it on that type's page. */
  private seenFromAliasedType(impl: ImplItem, page: Item): ImplItem | undefined {
    const { forExpanded } = impl;
    return forExpanded && this.catalog.pageOfType(forExpanded) === page.id
      ? { ...impl, for: forExpanded }
      : undefined;
  }

  private originOf({ trait }: ImplItem): number | undefined {
    const id = trait?.id;
    if (id === undefined) return undefined;
    if (!this.traitPaths.has(id))
      this.traitPaths.set(id, this.paths.add([homeModule(id), 'trait', nameOf(id), definedPath(id)]));
    return this.traitPaths.get(id);
  }

  private signatureOf(item: Item): StoredSignature | undefined {
    if (item.kind === 'fn') return functionSignature(this.types, item);
    return item.kind === 'constant' || item.kind === 'static'
      ? valueSignature(this.types, item.type)
      : undefined;
  }

  private fields(item: Item, signature?: StoredSignature): EntryFields {
    const summary = item.docs.length > 0 ? searchSummary(item) : '';
    const aliases = item.attributes.length > 0 ? aliasesOf(item) : [];
    return {
      name: item.name,
      kind: KINDS.indexOf(item.kind),
      flags:
        (isDeprecated(item) ? DEPRECATED : 0) |
        (item.stability?.level === 'unstable' ? UNSTABLE : 0) |
        (summary !== '' || item.docsWithheld ? DESCRIBED : 0),
      signature: signature && this.signatures.add(signature),
      summary: summary === '' ? undefined : summary,
      aliases: aliases.length > 0 ? aliases : undefined,
    };
  }
}

function placed(
  fields: EntryFields,
  path: number,
  origin?: number,
  flags = fields.flags,
  impl?: string,
): PartEntry {
  const { name, kind, signature, summary, aliases } = fields;
  return { name, kind, flags, signature, summary, aliases, path, origin, impl };
}

/** The types and constants of a trait impl are found through the trait. */
function searchableMembers(impl: ImplItem): MemberItem[] {
  return impl.items.filter((member) => !member.stripped && (!impl.trait || 'signature' in member));
}

/** The members that share their kind and name with another member. */
function repeatedMembers(lists: readonly (readonly MemberItem[])[]): Set<MemberItem> {
  const byName = new Map<string, MemberItem[]>();
  for (const list of lists) list.forEach((member) => append(byName, member.name, member));
  const repeated = new Set<MemberItem>();
  byName.forEach((named) => {
    if (named.length < 2) return;
    for (const alike of groupBy(named, ({ kind }) => kind).values())
      if (alike.length > 1) alike.forEach((member) => repeated.add(member));
  });
  return repeated;
}

/** The module that defines the item, or what it imports. */
function definingModule(item: Item): string | undefined {
  if (item.kind === 'externcrate') return undefined;
  const id = item.kind === 'import' ? item.targets[0] : item.id;
  if (id === undefined || parentOf(id) !== undefined || kindOf(id) === 'primitive') return undefined;
  return homeModule(id) || undefined;
}

function definedPath(id: ItemId): string {
  return `${homeModule(id)}::${nameOf(id)}`;
}
