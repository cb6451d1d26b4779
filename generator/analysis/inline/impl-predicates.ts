// The order of an impl's bounds in rustc's metadata. rustc swaps each `Name = Type` predicate to the front of the list,
// and the bound that stood there takes its place. That shows once there are more of them than implicit `Sized` bounds.
import type { ImplItem } from '../../model/items.js';
import { mapTrait, mapType, type TypeMapper } from '../../model/transform.js';
import type { Predicate, TraitBound, Type } from '../../model/types.js';

/** A predicate as written, the `Name = Type` part of the one before it, or an implicit `Sized` bound. */
interface Slot {
  readonly shown?: Predicate;
  readonly equality?: Equality;
}

interface Equality {
  readonly inputs: readonly string[];
  readonly outputs: readonly string[];
}

export function inStoredImplOrder(predicates: readonly Predicate[], impl: ImplItem): readonly Predicate[] {
  const implicit = impl.generics.params.filter(({ kind }) => kind !== 'lifetime').map((): Slot => ({}));
  if (predicates.reduce((sum, each) => sum + equalityCount(each), 0) <= implicit.length) return predicates;
  const slots = [...implicit, ...predicates.flatMap(slotsOf)];
  const known = new Set(parametersIn([impl.for], impl.trait));
  let front = 0;
  for (let before = -1; before !== front;) {
    before = front;
    for (let at = front; at < slots.length; at++) {
      const [first, slot] = [slots[front], slots[at]];
      if (!first || !slot?.equality?.inputs.every((name) => known.has(name))) continue;
      for (const name of slot.equality.outputs) known.add(name);
      slots[front++] = slot;
      slots[at] = first;
    }
  }
  return slots.flatMap(({ shown }) => shown ?? []);
}

function equalityCount(predicate: Predicate): number {
  if (predicate.kind !== 'bound') return 0;
  return predicate.bounds.reduce(
    (sum, bound) => sum + (bound.kind === 'trait' ? valuesOf(bound).length : 0),
    0,
  );
}

function slotsOf(predicate: Predicate): Slot[] {
  if (predicate.kind === 'outlives') return predicate.outlives.length > 0 ? [{ shown: predicate }] : [];
  if (predicate.kind !== 'bound') return [{ shown: predicate }];
  return predicate.bounds.flatMap((bound): Slot[] => {
    const shown = { ...predicate, bounds: [bound] };
    if (bound.kind !== 'trait') return [{ shown }];
    const { args } = bound.trait;
    const own =
      args?.kind === 'angle' ? { ...args, constraints: [] } : args && { ...args, output: undefined };
    const inputs = parametersIn([predicate.type], { ...bound.trait, args: own });
    const equalities = valuesOf(bound).map((value) => ({
      equality: { inputs, outputs: parametersIn(value ? [value] : []) },
    }));
    return [{ shown }, ...equalities];
  });
}

/** One for each equality. `Fn(u8)` has one for its output. */
function valuesOf({ trait: { args } }: TraitBound): (Type | undefined)[] {
  if (args?.kind === 'parenthesized') return [args.output];
  const constraints = args?.kind === 'angle' ? args.constraints : [];
  return constraints.map(({ equals }) => (equals?.kind === 'const' ? undefined : equals));
}

function parametersIn(types: readonly Type[], trait?: ImplItem['trait']): string[] {
  const names: string[] = [];
  const collector: TypeMapper = {
    type: (type) => {
      if (type.kind === 'generic') names.push(type.name);
      return type;
    },
  };
  for (const type of types) mapType(type, collector);
  if (trait) mapTrait(trait, collector);
  return names;
}
