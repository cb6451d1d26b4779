// Checks the signature of each declaration, of its members, and of the items in their bodies.
import type * as ast from '../syntax/ast.js';
import { spanText, type Span } from '../syntax/source-file.js';
import { argumentProblems } from './arguments.js';
import { itemsInBody } from './bodies.js';
import { checkRecursiveTypes } from './cycles.js';
import { missingSegment } from './names.js';
import type { Declaration, Report, Scope } from './scope.js';
import { Walker } from './walk.js';

export function checkDeclarations(declarations: readonly Declaration[], report: Report): void {
  const all = [...declarations];
  for (const { syntax, scope: outer } of all) {
    const scope = outer.withGenerics(syntax);
    checkSignature(syntax, scope, report);
    checkVisibility(syntax, scope, report);
    if (syntax.kind === 'impl') checkConstrained(syntax, scope, report);
    if (syntax.kind === 'fn' && syntax.body) all.push(...itemsInBody(syntax.body, scope, report));
    if (syntax.kind !== 'impl' && syntax.kind !== 'trait') continue;
    for (const member of scope.tree.configured(syntax.body.members()))
      all.push({ syntax: member, attrs: member.attrs, scope });
  }
  checkRecursiveTypes(all, report);
}

function checkSignature(item: ast.Item, scope: Scope, report: Report): void {
  // An unstable `for<T>` declares a type.
  const bound = new Set<string | undefined>();
  new Walker(scope.tree, {
    path: (path, role) => {
      if (bound.has(path.segments[0]?.name)) return;
      const missing = scope.missingSegment(path);
      if (missing !== undefined) report(path.span, `cannot find ${role} \`${missing}\` in this scope`);
      for (const problem of [...argumentProblems(path, scope), ...projectionProblem(path, scope)])
        report(path.span, problem);
    },
    type: (type) => {
      if (type.kind === 'infer')
        report(
          locate(/\b_\b(?!\s*:)/, item),
          "an item's signature cannot have the placeholder `_`; write the type",
        );
      if (type.kind === 'dyn' && type.bounds.every(({ kind }) => kind === 'lifetime'))
        report(locate(/\bdyn\s+'/, item), 'a trait object needs at least one trait');
    },
    binder: (params) => {
      for (const { name } of params) bound.add(name);
      if (params.some((param) => param.kind === 'lifetime' && param.bounds.length > 0))
        report(locate(/\bfor\s*<[^>]*:/, item), 'the lifetimes of a `for<…>` cannot have bounds');
    },
  }).item(item);
}

/** The syntax tree has no spans for lifetimes and keywords, so the text is searched. */
function locate(pattern: RegExp, { span }: ast.Item): Span {
  const match = pattern.exec(spanText(span));
  if (!match) return span;
  const start = span.start + match.index;
  return { file: span.file, start, end: start + match[0].length };
}

/** `T::Name`, where `T` has no trait that could declare it. */
function projectionProblem(path: ast.Path, scope: Scope): string[] {
  const param = scope.parameter(path);
  const member = path.segments[1]?.name;
  if (param?.kind !== 'type' || member === undefined || param.bounds.length > 0) return [];
  const mayBound = (predicate: ast.WherePredicate): boolean =>
    predicate.kind === 'bound' &&
    (predicate.type.kind !== 'path' || scope.parameter(predicate.type.path) === param);
  const params = scope.generics.flatMap((generics) => generics.params);
  // A `cfg` may choose between two parameters of one name.
  if (params.some((other) => other !== param && other.name === param.name)) return [];
  if (scope.generics.some(({ where }) => where.some(mayBound))) return [];
  return [`\`${param.name}\` has no associated type \`${member}\`, because it has no trait bound`];
}

function checkVisibility(
  { visibility }: ast.Item,
  { tree, origin, isComplete }: Scope,
  report: Report,
): void {
  if (visibility.kind !== 'restricted' || !isComplete) return;
  const missing = missingSegment(tree, visibility.path, origin, 'import');
  if (missing !== undefined)
    report(visibility.path.span, `cannot find the module \`${missing}\` of this visibility`);
}

/** A type parameter must stand in the trait, in the self type, or in a bound that another parameter determines. */
function checkConstrained(impl: ast.ItemOf<'impl'>, { tree }: Scope, report: Report): void {
  const named = new Set<string | undefined>();
  let hasMacro = false;
  const walker = new Walker(tree, {
    path: ({ segments }) => void named.add(segments[0]?.name),
    type: ({ kind }) => void (hasMacro ||= kind === 'macro'),
  });
  const params = tree.configured(impl.generics.params).filter((param) => param.kind === 'type');
  walker.qualified(impl.self, impl.trait);
  for (const it of [...params, ...impl.generics.where])
    if (it.kind === 'type' || it.kind === 'bound') walker.bounds(it.bounds);
  for (const { name } of params.filter((param) => !hasMacro && !named.has(param.name)))
    report(
      impl.span,
      `the type parameter \`${name}\` is not constrained by the impl's trait, type or bounds`,
    );
}
