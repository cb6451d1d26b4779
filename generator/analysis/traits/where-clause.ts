// Writes the conditions of an auto-trait impl as the generics that rustdoc shows for it.
import { append } from '../../../platform/grouping.js';
import type { Bound, GenericParam, Generics, Predicate } from '../../model/types.js';
import { SIZED } from './known-items.js';
import { Reifier } from './reify.js';
import type { Term } from './terms.js';
import { type Clause, mayBeUnsized, type Translator } from './translate.js';

const MAYBE_SIZED: Bound = { kind: 'trait', trait: { id: SIZED, name: 'Sized' }, modifier: '?' };

/** `declared` are the type's own generics, whose bounds are not repeated. */
export function autoImplGenerics(
  declared: Generics,
  conditions: readonly Clause[],
  translator: Translator,
): Generics {
  const reifier = new Reifier(translator);
  const goals = conditions.map((clause) => clause.goal);
  const equalities = new Set(goals.filter((goal) => goal.kind === 'equals'));
  const bounds = new Map<Term, Bound[]>();
  for (const { goal, binder } of conditions) {
    if (goal.kind !== 'trait' || (goal.name === SIZED && goal.first.kind === 'param')) continue;
    const implied = translator.elaborate(goal);
    const own = [...equalities].filter((equality) => implied.includes(equality.first.first));
    for (const equality of own) equalities.delete(equality);
    append(bounds, goal.first, { kind: 'trait', trait: reifier.trait(goal, own), binder });
  }
  for (const param of declared.params) {
    const type = translator.terms.make('param', param.name);
    if (mayBeUnsized(param, declared) && !goals.includes(translator.sized(type)))
      append(bounds, type, MAYBE_SIZED);
  }
  const outlives = new Map<string, string[]>();
  for (const goal of goals) if (goal.kind === 'outlives') append(outlives, goal.first.name, goal.last.name);
  const predicates: Predicate[] = [
    ...[...outlives].map(([lifetime, shorter]): Predicate => ({
      kind: 'outlives',
      lifetime,
      outlives: shorter,
    })),
    ...[...bounds].map(([type, list]): Predicate => ({
      kind: 'bound',
      type: reifier.type(type),
      bounds: list,
    })),
    ...[...equalities].map(({ first, last }): Predicate => ({
      kind: 'equals',
      left: reifier.type(first),
      right: reifier.type(last),
    })),
  ];
  return { params: bareParams(declared, false), predicates };
}

export function bareParams({ params }: Generics, keepDefaults: boolean): GenericParam[] {
  return params.map((param): GenericParam => {
    if (param.kind === 'lifetime') return { ...param, outlives: [] };
    const bare = param.kind === 'type' ? { ...param, bounds: [] } : param;
    return keepDefaults ? bare : { ...bare, default: undefined };
  });
}
