// Merges the bounds on each generic parameter into one predicate, and queries them.
import type { Bound, Constraint, GenericParam, Generics, Predicate } from './types.js';

/** Joins predicates on one type, and moves a parameter's own bounds to its predicate if it has one. */
export function mergeBounds({ params, predicates }: Generics): Generics {
  if (predicates.length === 0) return { params, predicates };
  const bySubject = new Map<string, Predicate>();
  const add = (predicate: Predicate): void => {
    const subject = subjectOf(predicate);
    const known = bySubject.get(subject);
    bySubject.set(subject, known ? join(known, predicate) : predicate);
  };
  predicates.forEach(add);
  const kept = params.map((param): GenericParam => {
    const own = asPredicate(param);
    if (!own || !bySubject.has(subjectOf(own))) return param;
    const before = boundCount(bySubject.get(subjectOf(own)));
    add(own);
    const movedBounds = boundCount(bySubject.get(subjectOf(own))) - before || undefined;
    if (param.kind === 'lifetime') return { ...param, outlives: [] };
    return param.kind === 'type' ? { ...param, bounds: [], movedBounds } : param;
  });
  const all = [...bySubject.values()];
  return {
    params: kept,
    predicates: ['bound', 'outlives', 'equals'].flatMap((kind) => all.filter((p) => p.kind === kind)),
  };
}

/** A parameter with the bounds that `mergeBounds` moved from it. rustc stores those before the where clause. */
export function withWrittenBounds(param: GenericParam, generics: Generics): GenericParam {
  if (param.kind !== 'type' || !param.movedBounds) return param;
  return { ...param, bounds: boundsOn(param.name, generics).slice(-param.movedBounds) };
}

/** A predicate as it was before `mergeBounds` added a parameter's own bounds to it. */
export function withoutMovedBounds(predicate: Predicate, { params }: Generics): Predicate {
  if (predicate.kind !== 'bound' || predicate.type.kind !== 'generic') return predicate;
  const { name } = predicate.type;
  const param = params.find((each) => each.name === name);
  if (param?.kind !== 'type' || !param.movedBounds) return predicate;
  return { ...predicate, bounds: predicate.bounds.slice(0, -param.movedBounds) };
}

/** A parameter's own bounds, written as a predicate. */
export function asPredicate(param: GenericParam): Predicate | undefined {
  if (param.kind === 'lifetime') return { kind: 'outlives', lifetime: param.name, outlives: param.outlives };
  if (param.kind === 'const') return undefined;
  return { kind: 'bound', type: { kind: 'generic', name: param.name }, bounds: param.bounds };
}

/** The bounds that a where clause puts on a parameter. */
export function boundsOn(name: string, generics: Generics): Bound[] {
  return generics.predicates.flatMap((predicate) =>
    predicate.kind === 'bound' && predicate.type.kind === 'generic' && predicate.type.name === name
      ? predicate.bounds
      : [],
  );
}

/** The bounds written inline, as in `<T: Clone>`. */
export function inlineBoundsOn(name: string, { params }: Generics): Bound[] {
  return params.flatMap((param) => (param.kind === 'type' && param.name === name ? param.bounds : []));
}

function boundCount(predicate: Predicate | undefined): number {
  return predicate?.kind === 'bound' ? predicate.bounds.length : 0;
}

function subjectOf(predicate: Predicate): string {
  if (predicate.kind === 'outlives') return predicate.lifetime;
  return JSON.stringify(predicate.kind === 'bound' ? predicate.type : predicate);
}

function join(known: Predicate, added: Predicate): Predicate {
  if (known.kind === 'outlives' && added.kind === 'outlives') {
    return { ...known, outlives: [...new Set([...known.outlives, ...added.outlives])] };
  }
  if (known.kind !== 'bound' || added.kind !== 'bound') return known;
  const binder = distinct([...(known.binder ?? []), ...(added.binder ?? [])]);
  return {
    ...known,
    binder: binder.length > 0 ? binder : undefined,
    bounds: distinct([...known.bounds, ...added.bounds]),
  };
}

export function distinct<T extends Bound | Constraint | GenericParam>(values: readonly T[]): T[] {
  return [...new Map(values.map((value) => [JSON.stringify(value), value])).values()];
}
