// Matches a value against a pattern, and declares the pattern's variables.
import type { Expression } from '../syntax/expressions.js';
import type { Pattern } from '../syntax/pattern-trees.js';
import type { Path } from '../syntax/ast.js';
import type { Span } from '../syntax/source-file.js';
import type { ConstScope } from './scope.js';
import { type Adt, elementsOf, isScalar, list, unsupported, type Value } from './values.js';

export interface PatternContext {
  readonly scope: ConstScope;
  /** Evaluates a literal or a path, which has the type of `like`. */
  valueLike(expression: Expression, like: Value): Value;
  declare(name: string, value: Value, at: Span): void;
}

export function matches(pattern: Pattern, value: Value, context: PatternContext): boolean {
  if (pattern.kind === 'wildcard' || pattern.kind === 'rest') return true;
  if (pattern.kind === 'name') return matchesName(pattern, value, context);
  if (value.kind === 'mutable-reference') {
    // Without `&mut` in the pattern, its variables would be references into the value.
    return pattern.kind === 'reference' ? matches(pattern.inner, value.place.get(), context) : unsupported();
  }
  switch (pattern.kind) {
    case 'reference':
      return matches(pattern.inner, value, context);
    case 'or':
      return pattern.alternatives.some((alternative) => matches(alternative, value, context));
    case 'value':
      return areEqual(context.valueLike(pattern.value, value), value);
    case 'range': {
      const order = (bound: Expression): number => compare(value, context.valueLike(bound, value));
      const { start, end, inclusive } = pattern;
      return (!start || order(start) >= 0) && (!end || order(end) < Number(inclusive));
    }
    case 'sequence': {
      if (!pattern.path) return matchesSequence(pattern.elements, elementsOf(value), context);
      const adt = builtBy(pattern.path, value, context);
      const fields =
        adt && Array.from(adt.fields.keys(), (_, index) => adt.fields.get(String(index)) ?? unsupported());
      return fields !== undefined && matchesSequence(pattern.elements, fields, context);
    }
    case 'struct': {
      const adt = builtBy(pattern.path, value, context);
      return (
        adt !== undefined &&
        pattern.fields.every((field) =>
          matches(field.pattern, adt.fields.get(field.name) ?? unsupported(), context),
        )
      );
    }
  }
}

function matchesName(
  pattern: Extract<Pattern, { kind: 'name' }>,
  value: Value,
  context: PatternContext,
): boolean {
  const { name, at, inner, isMutableReference } = pattern;
  if (isMutableReference) return unsupported();
  const path: Expression = { kind: 'path', path: { global: false, segments: [{ name }], span: at } };
  // A capitalized name that does not resolve may be a constant of a missing crate, so it must not become a variable.
  if (/^\p{Lu}/u.test(name) || context.scope.resolve(path)?.kind === 'value')
    return areEqual(context.valueLike(path, value), value);
  context.declare(name, value, at);
  return !inner || matches(inner, value, context);
}

function builtBy(path: Path, value: Value, { scope }: PatternContext): Adt | undefined {
  const { id } = scope.constructorAt(path) ?? unsupported();
  if (value.kind !== 'adt') return unsupported();
  return value.id === id ? value : undefined;
}

function matchesSequence(
  patterns: readonly Pattern[],
  values: readonly Value[],
  context: PatternContext,
): boolean {
  const rest = patterns.findIndex((each) => (each.kind === 'name' ? each.inner : each)?.kind === 'rest');
  const extra = values.length - patterns.length;
  if (rest < 0 ? extra !== 0 : extra < -1) return false;
  return patterns.every((pattern, index) => {
    if (index === rest) return matches(pattern, list(values.slice(rest, rest + extra + 1)), context);
    return matches(pattern, values[index > rest ? index + extra : index] ?? unsupported(), context);
  });
}

function compare(left: Value, right: Value): number {
  if (!isScalar(left) || !isScalar(right) || Number.isNaN(left.value)) return unsupported();
  return Number(left.value > right.value) - Number(left.value < right.value);
}

function areEqual(left: Value, right: Value): boolean {
  if (left.kind === 'str' && right.kind === 'str') return left.value === right.value;
  if (left.kind === 'list' && right.kind === 'list') {
    return (
      left.elements.length === right.elements.length &&
      left.elements.every((element, index) => areEqual(element, right.elements[index] ?? unsupported()))
    );
  }
  if (left.kind !== 'adt' || right.kind !== 'adt') return compare(left, right) === 0;
  return (
    left.id === right.id &&
    [...left.fields].every(([name, field]) => areEqual(field, right.fields.get(name) ?? unsupported()))
  );
}
