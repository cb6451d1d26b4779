// Decides which function a call on a known type refers to, and what it returns. Where there is doubt, it finds none.
import { inherentMethodKey } from '../../model/examples.js';
import { kindOf, type ItemId } from '../../model/ids.js';
import type { FunctionItem, MemberItem } from '../../model/items.js';
import { INHERENT } from '../../model/library.js';
import { mapType, substituting } from '../../model/transform.js';
import { headOf, isPrimitiveHead, typeArguments, type Type } from '../../model/types.js';
import type { World } from '../../model/world.js';

export interface Callee {
  readonly target: ItemId;
  readonly output: Type | undefined;
}

/** Stands for what an `async fn` returns. It is the id of no item, so it has no methods. */
const FUTURE = 'struct:{future}';
const FALLIBLE = new Set(['enum:core::option::Option', 'enum:core::result::Result']);

export function calleeOf(item: FunctionItem, self?: Type, target = item.id): Callee {
  const written = item.signature.output;
  const output = written && self ? mapType(written, substituting(new Map([['Self', self]]))) : written;
  if (!item.async || !output) return { target, output };
  return {
    target,
    output: { kind: 'path', id: FUTURE, name: '', args: { kind: 'angle', args: [output], constraints: [] } },
  };
}

/** `Type::name(…)`, or with `isMethodCall`, `value.name(…)`. `traits` are those in scope. */
export function associatedFunction(
  world: World,
  type: Type,
  name: string,
  traits: readonly ItemId[],
  isMethodCall: boolean,
): Callee | undefined {
  const self = referent(world, type);
  const head = headOf(self);
  if (head === undefined) return undefined;
  const named = (members: readonly MemberItem[] = []): FunctionItem[] =>
    members
      .filter((member) => 'signature' in member)
      .filter(
        (member) => member.name === name && (!isMethodCall || member.signature.inputs[0]?.name === 'self'),
      );
  if (!isPrimitiveHead(head) && kindOf(head) === 'trait') {
    const [declared] = named(world.trait(head)?.items);
    return declared && calleeOf(declared);
  }
  const inherent = world
    .implsFor(head, INHERENT)
    .flatMap((impl) => named(impl.items))
    .filter(({ id, visibility }) => visibility === 'public' || world.isLocal(id));
  const ofTraits = traits.flatMap((trait) => {
    const declared = named(world.trait(trait)?.items);
    return declared.length > 0 && world.implsFor(head, trait).length > 0 ? declared : [];
  });
  const [only, second] = inherent.length > 0 ? inherent : ofTraits;
  if (!only || second) return undefined;
  if (inherent.length === 0) return calleeOf(only, self);
  // Method lookup tries each form of the receiver in turn, so a trait's `self` can come before an inherent `&self`.
  if (isMethodCall && ofTraits.some((other) => receiverForm(other) !== receiverForm(only))) return undefined;
  return calleeOf(only, self, inherentMethodKey(head, name));
}

/** The type of `value?` or `value.unwrap()`. */
export function unwrapped(world: World, type: Type | undefined): Type | undefined {
  const wrapper = type && world.expandAliases(type);
  return wrapper?.kind === 'path' && FALLIBLE.has(wrapper.id ?? '') ? typeArguments(wrapper)[0] : undefined;
}

/** The type of `value.name`, where `.await` counts as a field. */
export function fieldType(world: World, type: Type, name: string): Type | undefined {
  const owner = referent(world, type);
  if (owner.kind === 'tuple') return owner.elements[Number(name)];
  if (owner.kind !== 'path' || owner.id === undefined) return undefined;
  if (owner.id === FUTURE) return name === 'await' ? typeArguments(owner)[0] : undefined;
  const item = world.item(owner.id);
  const field = item?.kind === 'struct' ? item.fields.find((each) => each.name === name) : undefined;
  return field && (field.visibility === 'public' || world.isLocal(field.id)) ? field.type : undefined;
}

function referent(world: World, type: Type): Type {
  const expanded = world.expandAliases(type);
  return expanded.kind === 'reference' ? referent(world, expanded.to) : expanded;
}

function receiverForm({ signature }: FunctionItem): string {
  const type = signature.inputs[0]?.type;
  if (type?.kind !== 'reference') return 'value';
  return type.mutable ? '&mut' : '&';
}
