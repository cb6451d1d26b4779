// Finds the items that a function's body declares. rustdoc checks their declarations, though not the statements around them.
import { isStandardCrate, crateOf } from '../../model/ids.js';
import { flattenUse } from '../resolve/use-trees.js';
import type * as ast from '../syntax/ast.js';
import { statementsIn } from '../syntax/bodies.js';
import { attempt } from '../syntax/cursor.js';
import { spanText } from '../syntax/source-file.js';
import type { Group } from '../syntax/tokens.js';
import type { Declaration, Report, Scope } from './scope.js';

const INERT_ATTRIBUTES = new Set('doc cfg allow expect inline repr'.split(' '));

/** Only the body's own statements are read, and not the blocks inside them. */
export function itemsInBody(body: Group, outer: Scope, report: Report): Declaration[] {
  const statements = outer.tree.configured(attempt([], () => statementsIn(body)) ?? []);
  const items = statements.flatMap((it) => (it.kind === 'item' ? { ...it.item, attrs: it.attrs } : []));
  const calls = statements.flatMap((it) => {
    if (it.kind === 'item') return it.item.kind === 'macro-call' ? it.item.call : [];
    return it.kind === 'expression' && it.expression.kind === 'macro' ? it.expression.call : [];
  });
  const imports = items.flatMap((item) => (item.kind === 'use' ? flattenUse(item.tree) : []));
  const names = new Map<string, Declaration | undefined>(imports.map(({ name }) => [name, undefined]));
  const declare = (scope: Scope): Declaration[] =>
    items.map((syntax) => {
      const declaration = { syntax, attrs: syntax.attrs, scope };
      if (syntax.kind === 'extern-crate') names.set(syntax.rename ?? syntax.name, undefined);
      // Only one of two items that share a name can be a type.
      else if ('name' in syntax) names.set(syntax.name, isNamesake(syntax, items) ? undefined : declaration);
      return declaration;
    });
  const isPlain =
    imports.every(({ kind }) => kind !== 'glob') &&
    items.every(
      ({ kind, attrs }) => kind !== 'extern-block' && attrs.every(({ name }) => INERT_ATTRIBUTES.has(name)),
    );
  const scope = outer.withBody(names, isPlain);
  declare(scope);

  const expansions = calls.map((call) => wordsFrom(call, scope));
  for (const word of expansions.flat())
    if (word !== undefined && !names.has(word)) names.set(word, undefined);
  const isComplete = isPlain && !expansions.includes(undefined);
  const declarations = declare(outer.withBody(names, isComplete));
  for (const { path } of isComplete ? calls : []) {
    const missing = scope.missingSegment(path, 'macro');
    if (missing !== undefined && !hasForeignMacros(scope))
      report(path.span, `cannot find macro \`${missing}\` in this scope`);
  }
  return declarations.filter(({ attrs }) =>
    attrs.every(({ name }) => name === 'derive' || INERT_ATTRIBUTES.has(name)),
  );
}

function isNamesake(item: ast.Item & { name: string }, items: readonly ast.Item[]): boolean {
  return items.some((other) => other !== item && 'name' in other && other.name === item.name);
}

/** Every name that a macro call could declare, or `undefined` when it could declare any. */
function wordsFrom(call: ast.MacroCall, scope: Scope): string[] | undefined {
  const wordsIn = (group: Group): string[] | undefined => {
    const text = spanText(group);
    return /\w\s*!|#\s*\[/.test(text) ? undefined : (text.match(/\p{XID_Continue}+/gu) ?? []);
  };
  if (scope.missingSegment(call.path, 'macro') !== undefined) return hasForeignMacros(scope) ? undefined : [];
  const given = wordsIn(call.args);
  const macro = scope.declaration(call.path, 'macro')?.syntax;
  if (macro?.kind === 'macro') {
    const written = wordsIn(macro.body);
    return given && written && [...given, ...written];
  }
  const id = scope.tree.macros.resolve(call, scope.origin);
  const isStandard = id !== undefined && isStandardCrate(crateOf(id));
  return isStandard && call.path.segments.at(-1)?.name !== 'include' ? given : undefined;
}

/** `#[macro_use] extern crate` may bring in macros that the other crate generates. */
function hasForeignMacros({ tree }: Scope): boolean {
  return [...tree.root.imports.values()]
    .flat()
    .some(({ kind, attrs }) => kind === 'crate' && attrs.some(({ name }) => name === 'macro_use'));
}
