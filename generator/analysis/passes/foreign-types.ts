// The impls of other crates that pages need although their self types have no page here. rustdoc knows such an impl
// only when its type is generic, is the target of an alias in this crate or of any `Deref` impl, or when its type or
// its trait is inlined, if only into a private module.
import { lazy } from '../../../platform/lazy.js';
import type { DocumentedCrate } from '../../model/crate.js';
import { append } from '../../../platform/grouping.js';
import { crateOf, isStandardCrate, type ItemId } from '../../model/ids.js';
import { walkItems, type ImplItem, type Item } from '../../model/items.js';
import type { Library } from '../../model/library.js';
import { headOf, isPrimitiveHead, typeArguments, type Type, type TypeHead } from '../../model/types.js';
import type { World } from '../../model/world.js';

export const DEREF = 'trait:core::ops::deref::Deref';

/** Listed, so that finding them does not load all of std's `Deref` impls. */
const STANDARD_DEREF_TARGETS: readonly TypeHead[] = [
  'str',
  'slice',
  'struct:alloc::vec::Vec',
  'struct:core::ffi::c_str::CStr',
  'struct:std::ffi::os_str::OsStr',
  'struct:std::path::Path',
];

const BYTE_STREAMS = ['trait:std::io::Read', 'trait:std::io::Write'];
const NOTABLE_TRAITS = [
  ...BYTE_STREAMS,
  'trait:core::iter::traits::iterator::Iterator',
  'trait:core::future::future::Future',
];

export class ForeignTypes {
  private readonly byArgument = new Map<Library, Map<TypeHead, ImplItem[]>>();
  private readonly named = lazy(() => this.namedTypes());
  private readonly derefTargets = lazy(() => this.findDerefTargets());

  constructor(
    private readonly crate: DocumentedCrate,
    private readonly world: World,
  ) {}

  /** The impls such as `PartialEq<Name> for str` that the page of an inlined `Name` lists. */
  implsWithArgument(type: ItemId): readonly ImplItem[] {
    const library = this.world.libraryOf(type);
    if (!library || this.world.isLocal(type)) return [];
    let impls = this.byArgument.get(library);
    if (!impls) this.byArgument.set(library, (impls = this.indexByArgument(library)));
    return impls.get(type) ?? [];
  }

  /** The impls that the notable-traits popup shows for the types that `items` return. */
  notableImpls(items: readonly Item[]): ImplItem[] {
    const returned = new Set<TypeHead | undefined>();
    for (const item of items) {
      walkItems(item, (each) => {
        if ('signature' in each && each.signature.output)
          returned.add(this.headBehind(each.signature.output));
      });
    }
    return [...returned].flatMap((head) => {
      if (head === 'slice') return this.byteSliceImpls();
      if (head === undefined || isPrimitiveHead(head) || this.world.isLocal(head)) return [];
      const traits = this.isKnown(head)
        ? NOTABLE_TRAITS
        : NOTABLE_TRAITS.filter((id) => this.named().has(id));
      return traits.flatMap((trait) => this.world.implsFor(head, trait));
    });
  }

  private byteSliceImpls(): ImplItem[] {
    const impls = BYTE_STREAMS.flatMap(
      (trait) => this.world.library('std')?.implsFor('reference', trait) ?? [],
    );
    return impls.filter((impl) => referentHead(impl.for) === 'slice');
  }

  private isKnown(head: TypeHead): boolean {
    if (STANDARD_DEREF_TARGETS.includes(head) || this.named().has(head)) return true;
    // Reading every dependency's impls is costly, and they seldom dereference to an iterator or a file of std's.
    return !isStandardCrate(crateOf(head)) && this.derefTargets().has(head);
  }

  private indexByArgument(library: Library): Map<TypeHead, ImplItem[]> {
    const heads = new Set([...STANDARD_DEREF_TARGETS, ...this.named(), ...this.derefTargets()]);
    const byReference = (head: TypeHead): readonly ImplItem[] =>
      library.implsForReferenceTo?.(head) ?? library.implsFor('reference');
    const impls = new Set([...heads].flatMap((head) => [...library.implsFor(head), ...byReference(head)]));
    const table = new Map<TypeHead, ImplItem[]>();
    for (const impl of [...impls, ...library.blanketImpls()]) {
      if (!impl.trait || (impl.for.kind !== 'generic' && !heads.has(this.headBehind(impl.for) ?? '')))
        continue;
      for (const argument of typeArguments(impl.trait)) append(table, this.headBehind(argument) ?? '', impl);
    }
    return table;
  }

  /** Other crates' types and traits that this one inlines or has an alias for, even in a private module. */
  private namedTypes(): Set<TypeHead> {
    const heads = new Set<TypeHead>();
    walkItems(this.crate.root, (item) => {
      const head = item.kind === 'type' ? this.headBehind(item.type) : item.id;
      const isType = head !== undefined && /^(struct|enum|union|trait):/.test(head);
      if (isType && !this.world.isLocal(head)) heads.add(head);
      return item.kind === 'mod';
    });
    return heads;
  }

  private findDerefTargets(): Set<TypeHead> {
    const { world } = this;
    const dependencies = world.libraries().filter((it) => it !== world.local && !it.info().standard);
    const targets = dependencies.flatMap((library) =>
      library.implsOf(DEREF).flatMap((impl) => derefTarget(impl, world) ?? []),
    );
    return new Set(targets.flatMap((type) => referentHead(type) ?? []));
  }

  private headBehind(type: Type): TypeHead | undefined {
    const head = referentHead(type);
    return head?.startsWith('type:') ? referentHead(this.world.expandAliases(type)) : head;
  }
}

export function derefTarget(impl: ImplItem, world: World): Type | undefined {
  if (impl.trait?.id !== DEREF) return undefined;
  const target = impl.items.find((member) => member.kind === 'associatedtype');
  return target?.type && world.expandAliases(target.type);
}

export function referentHead(type: Type): TypeHead | undefined {
  return type.kind === 'reference' ? referentHead(type.to) : headOf(type);
}
