// Type aliases that expand to themselves, and types that contain themselves.
import type * as ast from '../syntax/ast.js';
import { hasFeature } from './attributes.js';
import type { Declaration, Report, Scope } from './scope.js';
import { fieldsOf, Walker } from './walk.js';

export function checkAliasCycles(aliases: readonly Declaration[], report: Report): void {
  // A lazy alias is only expanded where it is used, so it may name itself.
  if (aliases[0] && hasFeature(aliases[0].scope.tree, 'lazy_type_alias')) return;
  for (const { span, name } of cyclesAmong(aliases, namedAliases))
    report(
      span,
      `cycle detected when expanding type alias \`${name}\`; only a struct or an enum can name itself`,
    );
}

export function checkRecursiveTypes(declarations: readonly Declaration[], report: Report): void {
  for (const { span, name } of cyclesAmong(declarations, containedTypes))
    report(span, `recursive type \`${name}\` has infinite size; put a \`Box\` or a reference in the cycle`);
}

function namedAliases({ syntax, scope }: Declaration): Declaration[] {
  if (syntax.kind !== 'type' || !syntax.type) return [];
  const named = declarationsIn(syntax.type, scope.withGenerics(syntax));
  return named.filter((declaration) => declaration.syntax.kind === 'type');
}

/** Whether a type holds its arguments in place depends on its fields, so arguments are not followed. */
function containedTypes({ syntax, scope }: Declaration): Declaration[] {
  const inner = scope.withGenerics(syntax);
  const contained = (type: ast.Type): Declaration[] => {
    if (type.kind === 'path') return [inner.declaration(type.path) ?? []].flat();
    if (type.kind === 'array') return contained(type.inner);
    return type.kind === 'tuple' ? type.elements.flatMap(contained) : [];
  };
  return fieldsOf(syntax, scope.tree).flatMap((field) => contained(field.type));
}

/** An `impl Trait` is a type of its own, whose bounds are not expanded with it. */
function declarationsIn(type: ast.Type, scope: Scope): Declaration[] {
  const found: Declaration[] = [];
  const walker = new Walker(scope.tree, {
    type: ({ kind }) => kind !== 'impl',
    path: (path) => {
      const declaration = scope.declaration(path);
      if (declaration) found.push(declaration);
    },
  });
  walker.type(type);
  return found;
}

type Named = Extract<ast.Item, { name: string }>;

/** The first item of each cycle. The search keeps its own stack, because generated chains can be very long. */
function cyclesAmong(starts: readonly Declaration[], next: (from: Declaration) => Declaration[]): Set<Named> {
  const cycles = new Set<Named>();
  const isOnPath = new Map<ast.Item, boolean>();
  const path: { readonly item?: ast.Item; readonly waiting: Declaration[] }[] = [
    { waiting: starts.toReversed() },
  ];
  for (let step = path.at(-1); step; step = path.at(-1)) {
    const declaration = step.waiting.pop();
    if (!declaration) {
      if (step.item) isOnPath.set(step.item, false);
      path.pop();
      continue;
    }
    const item = declaration.syntax;
    if (isOnPath.get(item) && 'name' in item) cycles.add(item);
    if (isOnPath.has(item)) continue;
    isOnPath.set(item, true);
    path.push({ item, waiting: next(declaration) });
  }
  return cycles;
}
