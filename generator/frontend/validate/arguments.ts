// Generic arguments that do not fit the parameters of the item that they are given to.
import { counted } from '../../../platform/plural.js';
import type * as ast from '../syntax/ast.js';
import type { Scope } from './scope.js';

const NO_ARGUMENTS: ast.GenericArgs = { kind: 'angle', args: [], constraints: [] };

/** What is wrong with the arguments of a path to a type or a trait of this crate. */
export function argumentProblems(path: ast.Path, scope: Scope): string[] {
  const target = scope.declaration(path)?.syntax;
  const args = path.segments.at(-1)?.args ?? NO_ARGUMENTS;
  if (!target || !('generics' in target) || !('name' in target) || args.kind !== 'angle') return [];
  const members = target.kind === 'trait' && args.constraints.length > 0 ? target.body.members() : [];
  const inConstraints = args.constraints.flatMap(({ name, args: own = NO_ARGUMENTS }) => {
    if (own.kind !== 'angle') return [];
    if (own.constraints.length > 0)
      return `the arguments of \`${name}\` cannot have constraints of their own`;
    const member = scope.tree.configured(members).find((it) => it.kind === 'type' && it.name === name);
    return member?.kind === 'type' ? mismatches(member, own.args, scope, false) : [];
  });
  return [...mismatches(target, args.args, scope, true), ...inConstraints];
}

function mismatches(
  { name, generics }: { name: string; generics: ast.Generics },
  args: readonly ast.GenericArg[],
  scope: Scope,
  mayElideLifetimes: boolean,
): string[] {
  const [lifetimes, params] = byKind(scope.tree.configured(generics.params));
  const [givenLifetimes, given] = byKind(args);
  const takes = (count: number, noun: string, actual: number): string =>
    `\`${name}\` takes ${counted(count, noun)}, but is given ${actual}`;
  const problems: string[] = [];
  if (givenLifetimes.length !== lifetimes.length && !(mayElideLifetimes && givenLifetimes.length === 0))
    problems.push(takes(lifetimes.length, 'lifetime argument', givenLifetimes.length));
  const required = params.filter((param) => !('default' in param && param.default)).length;
  if (given.length < required) problems.push(takes(required, 'generic argument', given.length));
  if (given.length > params.length) problems.push(takes(params.length, 'generic argument', given.length));
  const misfit = params.find((param, index) => param.kind === 'type' && isConstant(given[index], scope));
  if (misfit)
    problems.push(`the parameter \`${misfit.name}\` of \`${name}\` takes a type, but is given a constant`);
  return problems;
}

/** The lifetimes, and the rest. */
function byKind<T extends { kind: string }>(list: readonly T[]): [T[], T[]] {
  return [list.filter(({ kind }) => kind === 'lifetime'), list.filter(({ kind }) => kind !== 'lifetime')];
}

/** A type of the same name would win over a const parameter. */
function isConstant(arg: ast.GenericArg | undefined, scope: Scope): boolean {
  if (arg?.kind !== 'type' || arg.type.kind !== 'path') return arg?.kind === 'const';
  const { path } = arg.type;
  return (
    scope.parameter(path)?.kind === 'const' && !scope.tree.resolver.resolvePath(path, 'type', scope.origin)
  );
}
