// Derives a type's notable traits and `Deref` targets from its impls.
import { memoized } from '../../../../platform/lazy.js';
import { docOption, findAttribute } from '../../../model/attributes.js';
import type { Catalog } from '../../../model/catalog.js';
import type { ItemId } from '../../../model/ids.js';
import type { ImplItem, MemberItem } from '../../../model/items.js';
import { headOf, typeArguments, type Path, type Type } from '../../../model/types.js';

const BOX = 'struct:alloc::boxed::Box';

/** These wrappers forward most traits to their contents, so their own impls are not notable. */
const FORWARDING_WRAPPERS = new Set([BOX, 'struct:core::pin::Pin']);

/** The impls of `#[doc(notable_trait)]` traits, such as `Iterator`, that may apply to a type. */
export function notableImpls(type: Type, catalog: Catalog): readonly ImplItem[] {
  return notableFinder(catalog)(type);
}

const notableFinder = memoized((catalog: Catalog) => {
  const among = memoized((impls: readonly ImplItem[]) =>
    impls.filter((impl) => {
      const trait = impl.negative || impl.synthetic ? undefined : catalog.trait(impl.trait?.id);
      return trait && docOption(trait, 'notable_trait');
    }),
  );
  return memoized((type: Type) => {
    const isParameter = (type.kind === 'reference' ? type.to : type).kind === 'generic';
    const page = isParameter || headOf(type) === 'unit' ? undefined : catalog.pageOfType(type);
    if (page === undefined || isForwardingWrapper(page, catalog)) return [];
    return among(catalog.implsOn(page)).filter((impl) => fits(type, impl.for));
  });
});

function isForwardingWrapper(page: ItemId, catalog: Catalog): boolean {
  const item = catalog.placeOf(page)?.item;
  const lang = item && findAttribute(item, 'lang')?.value;
  return FORWARDING_WRAPPERS.has(page) || lang === 'owned_box' || lang === 'pin';
}

export interface DerefStep {
  readonly trait: Path;
  /** The target type as written in the impl. */
  readonly target: Type;
  /** The target's inherent impls. */
  readonly impls: readonly ImplItem[];
  readonly mutable: boolean;
  readonly isCopy: boolean;
}

/** Follows `Deref` from a page's type until the chain ends or forms a cycle. */
export function derefChain(page: ItemId, catalog: Catalog): DerefStep[] {
  const steps: DerefStep[] = [];
  const seen = new Set([page]);
  for (let current = page; ;) {
    const impls = catalog.implsOn(current).filter((impl) => impl.synthetic === undefined && !impl.negative);
    const deref = impls.find((impl) => isLangTrait(impl, 'deref', 'Deref', catalog));
    const written = deref?.items.find((member) => member.kind === 'associatedtype');
    const target = written?.expanded ?? written?.type;
    const next = target && catalog.pageOfType(target);
    if (!deref?.trait || !target || next === undefined || seen.has(next)) return steps;
    steps.push({
      trait: deref.trait,
      target: written?.type ?? target,
      impls: catalog.implsOn(next).filter((impl) => !impl.trait && fits(target, impl.for)),
      mutable: impls.some((impl) => isLangTrait(impl, 'deref_mut', 'DerefMut', catalog)),
      isCopy: deref.derefsToCopy === true,
    });
    seen.add(next);
    current = next;
  }
}

/** Whether a method can be called on a place behind `Deref`, or `DerefMut` when the step is `mutable`. */
export function isCallableThroughDeref(member: MemberItem, { mutable, isCopy }: DerefStep): boolean {
  const receiver = member.kind === 'method' ? member.signature.inputs[0] : undefined;
  if (receiver?.name !== 'self') return false;
  const { type } = receiver;
  if (type.kind === 'reference') return mutable || !type.mutable;
  if (type.kind === 'generic') return isCopy;
  return type.kind !== 'path' || type.id !== BOX;
}

function isLangTrait({ trait }: ImplItem, lang: string, name: string, catalog: Catalog): boolean {
  if (trait?.id === `trait:core::ops::deref::${name}`) return true;
  const item = catalog.trait(trait?.id);
  return item !== undefined && findAttribute(item, 'lang')?.value === lang;
}

/** True when an impl for `pattern` covers `type`. The comparison is structural, and ignores bounds. */
function fits(type: Type, pattern: Type): boolean {
  if (type.kind === 'reference' && pattern.kind === 'reference') {
    return type.mutable === pattern.mutable && fits(type.to, pattern.to);
  }
  if (type.kind === 'reference') return fits(type.to, pattern);
  if (pattern.kind === 'reference') return fits(type, pattern.to);
  if (isAlias(type) || isAlias(pattern) || type.kind === 'infer' || pattern.kind === 'generic') return true;
  if (type.kind === 'projection')
    return headOf(type.self) !== undefined && headOf(type.self) === headOf(pattern);
  if (type.kind === 'generic' || headOf(type) !== headOf(pattern)) return false;
  const patterns = partsOf(pattern);
  return partsOf(type).every((part, index) => !patterns[index] || fits(part, patterns[index]));
}

function isAlias(type: Type): boolean {
  return type.kind === 'path' && type.id?.startsWith('type:') === true;
}

function partsOf(type: Type): readonly Type[] {
  switch (type.kind) {
    case 'path':
      return typeArguments(type);
    case 'tuple':
      return type.elements;
    case 'slice':
    case 'array':
      return [type.element];
    case 'pointer':
      return [type.to];
    default:
      return [];
  }
}
