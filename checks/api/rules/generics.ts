// Rules for generic parameters and their bounds, on any kind of item.
import { replacementsIn } from '../types/contrast.js';
import { isLifetime, mismatchOf } from '../types/normalize.js';
import { printTerm } from '../types/print.js';
import type { DeclaredParameter } from '../types/declarations.js';
import { printParameters } from '../types/signatures.js';
import { Matcher } from '../types/match.js';
import {
  bounds,
  breaking,
  code,
  compatible,
  insteadOf,
  isImplemented,
  listed,
  mayBreak,
  type Pair,
  type Rules,
  signatureDiff,
} from './rule.js';

export const BOUND_RULES: Rules = {
  'bounds-tightened': (pair) => {
    const { tightened } = signatureDiff(pair);
    if (tightened.length === 0) return undefined;
    return {
      ...breaking(`It now requires ${bounds(tightened)}`),
      plural: `now require ${bounds(tightened)}`,
    };
  },

  'bounds-unproven': (pair) => {
    const { unproven } = signatureDiff(pair);
    if (unproven.length === 0) return undefined;
    return mayBreak(`It is now generic and needs ${bounds(unproven)}`, 'its users unless that holds');
  },

  'bounds-loosened': (pair) => {
    const { loosened, tightened, unproven } = signatureDiff(pair);
    if (loosened.length === 0) return undefined;
    const reason = `It no longer requires ${bounds(loosened)}`;
    if (isImplemented(pair)) return breaking(`${reason}, so impls of the trait cannot rely on that`);
    // Bounds that were exchanged for others are one change, which the other rule reports.
    if (tightened.length + unproven.length > 0) return undefined;
    return { ...compatible(reason), plural: `no longer require ${bounds(loosened)}` };
  },
};

/** For types, traits and aliases, whose parameters users must give in full. */
export const PARAMETER_RULES: Rules = {
  'generic-parameters-changed': (pair) => {
    const [before, after] = parametersOf(pair);
    const { lifetimes, others } = mismatchOf(before, after);
    return lifetimes || others ? breaking(describeParameters(before, after)) : undefined;
  },

  'defaulted-parameter-added': (pair) => {
    const [before, after] = parametersOf(pair).map(withoutLifetimes);
    if (!before || !after || after.length <= before.length || mismatchOf(before, after).others)
      return undefined;
    const added = after.slice(before.length).map((each) => code(printParameters([each]).slice(1, -1)));
    return compatible(`It has the new ${added.length > 1 ? 'parameters' : 'parameter'} ${listed(added)}`);
  },

  'parameter-default-changed': (pair) => {
    const aligned = alignedParameters(pair);
    const values = new Map(aligned.map(([old, current]) => [current.term.id, old.term]));
    const changes = aligned.flatMap(([old, current]) => {
      if (!old.default) return [];
      if (!current.default)
        return [`${code(current.name)} no longer defaults to ${code(printTerm(old.default))}`];
      if (new Matcher(new Set(values.keys()), values).match(current.default, old.default)) return [];
      return [
        `${code(current.name)} now defaults to ${insteadOf({ before: old.default, after: current.default })}`,
      ];
    });
    if (changes.length === 0) return undefined;
    const replacedDefaults = aligned.flatMap(([old, current]) =>
      old.default && current.default ? replacementsIn(old.default, current.default) : [],
    );
    return { ...breaking(`The parameter ${listed(changes)}`), replacedDefaults };
  },

  'parameter-default-added': (pair) => {
    const changes = alignedParameters(pair).flatMap(([old, current]) =>
      !old.default && current.default
        ? [`${code(current.name)} now defaults to ${code(printTerm(current.default))}`]
        : [],
    );
    return changes.length > 0 ? compatible(`The parameter ${listed(changes)}`) : undefined;
  },
};

export const CONST_PARAMETER_RULES: Rules = {
  'const-parameter-type-changed': (pair) => {
    const changes = alignedParameters(pair).flatMap(([{ type: before }, { type: after, name }]) =>
      before && after && before.id !== after.id
        ? [`${code(name)} is now ${insteadOf({ before, after })}`]
        : [],
    );
    return changes.length > 0 ? breaking(`The const parameter ${listed(changes)}`) : undefined;
  },
};

export function parametersOf({
  sides,
  before,
  after,
}: Pair): [readonly DeclaredParameter[], readonly DeclaredParameter[]] {
  return [sides.before.declarationOf(before).parameters, sides.after.declarationOf(after).parameters];
}

export function withoutLifetimes(parameters: readonly DeclaredParameter[]): DeclaredParameter[] {
  return parameters.filter((parameter) => !isLifetime(parameter));
}

export function describeParameters(
  before: readonly DeclaredParameter[],
  after: readonly DeclaredParameter[],
): string {
  const [old, current] = [code(printParameters(before)), code(printParameters(after))];
  if (before.length === 0) return `It now has the generic parameters ${current}`;
  if (after.length === 0) return `It no longer has the generic parameters ${old}`;
  return `Its generic parameters are now ${current} instead of ${old}`;
}

/** Each old type or const parameter with the one in its place. Empty if the lists do not line up. */
function alignedParameters(pair: Pair): [DeclaredParameter, DeclaredParameter][] {
  const [before = [], after = []] = parametersOf(pair).map(withoutLifetimes);
  if (mismatchOf(before, after).others) return [];
  return before.flatMap((old, index): [DeclaredParameter, DeclaredParameter][] => {
    const current = after[index];
    return current ? [[old, current]] : [];
  });
}
