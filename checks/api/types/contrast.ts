// Finds where two types differ, and spells out just those places when the types read the same.
import { isFromStd } from '../model/definitions.js';
import { printTerm } from './print.js';
import { type Term, termKey } from './term.js';

type Terms = readonly [before: Term, after: Term];

/** A key for each innermost part that was replaced. It is the same wherever that replacement shows. */
export function replacementsIn(before: Term, after: Term): string[] {
  if (isSame(before, after)) return [];
  const args = pairedArgs(before, after);
  return args ? args.flatMap((pair) => replacementsIn(...pair)) : [`${before.id} to ${after.id}`];
}

/** The same types, with the aliases, defaults and short names that hide their difference written out. */
export function contrasted(before: Term, after: Term): Terms {
  if (isSame(before, after) || printTerm(before) !== printTerm(after)) return [before, after];
  const args = pairedArgs(before, after)?.map((pair) => contrasted(...pair));
  if (args) {
    const lastDiffering = args.findLastIndex((pair) => !isSame(...pair));
    const side = (type: Term, at: 0 | 1): Term => ({
      ...type,
      alias: undefined,
      shownArgs: undefined,
      args: args.map((pair, index) =>
        index <= lastDiffering ? { ...pair[at], isDefault: false } : pair[at],
      ),
    });
    return [side(before, 0), side(after, 1)];
  }
  if (before.alias ?? after.alias)
    return contrasted({ ...before, alias: undefined }, { ...after, alias: undefined });
  const pathOf = importPathOf(before) === importPathOf(after) ? definitionPathOf : importPathOf;
  const qualified = (type: Term): Term => ({ ...type, name: pathOf(type) });
  return [qualified(before), qualified(after)];
}

/** Terms that are the same apart from their generic parameters, which each side numbers for itself. */
function isSame(before: Term, after: Term): boolean {
  return termKey(before, () => '_') === termKey(after, () => '_');
}

function pairedArgs(before: Term, after: Term): Terms[] | undefined {
  if (before.kind !== after.kind || before.id !== after.id || before.args.length !== after.args.length)
    return undefined;
  return before.args.map((arg, index) => [arg, after.args[index] ?? arg]);
}

/** Without a crate's JSON its re-exports are unknown, so its inner modules, which are often private, are left out. */
function importPathOf({ definition, importPath, name }: Term): string {
  if (importPath !== undefined) return importPath;
  if (!definition || definition.local) return name;
  const owner = definition.path.slice(0, -1).slice(0, isFromStd(definition) ? 2 : 1);
  return [...owner, definition.name].join('::');
}

function definitionPathOf({ definition, name }: Term): string {
  return definition?.path.join('::') ?? name;
}
