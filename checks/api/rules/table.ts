// Which rules judge which kind of item. To add a rule, add a function to one of the tables that are listed here.
import type { ItemKind } from '../model/entry.js';
import { ENUM_RULES, LAYOUT_RULES, SHAPE_RULES } from './data-types.js';
import { FUNCTION_RULES } from './functions.js';
import { BOUND_RULES, CONST_PARAMETER_RULES, PARAMETER_RULES } from './generics.js';
import { AUTO_TRAIT_RULES, IMPL_ADDITION_RULES, IMPL_REMOVAL_RULES, IMPL_RULES } from './impls.js';
import { ALIAS_RULES, ITEM_RULES, REPLACEMENT_RULES, VALUE_RULES } from './items.js';
import { MACRO_RULES } from './macros.js';
import { CRATE_RULES, FEATURE_RULES } from './package.js';
import { ADDITION_RULES, GLOB_RULES, REMOVAL_RULES } from './paths.js';
import type { Pair, Rules, Verdict } from './rule.js';
import { ASSOCIATED_TYPE_RULES, TRAIT_ITEM_RULES, TRAIT_RULES } from './traits.js';
import { isAdt } from '../model/definitions.js';

const GENERIC = { ...PARAMETER_RULES, ...CONST_PARAMETER_RULES, ...BOUND_RULES };
const ANY_DATA_TYPE = { ...ALIAS_RULES, ...GENERIC, ...AUTO_TRAIT_RULES };
const DATA_TYPE = { ...ANY_DATA_TYPE, ...SHAPE_RULES, ...LAYOUT_RULES };
const FUNCTION = { ...FUNCTION_RULES, ...CONST_PARAMETER_RULES, ...BOUND_RULES };

const RULES_BY_KIND: Readonly<Partial<Record<ItemKind, Rules>>> = {
  struct: DATA_TYPE,
  union: DATA_TYPE,
  enum: { ...DATA_TYPE, ...ENUM_RULES },
  variant: { ...SHAPE_RULES, ...LAYOUT_RULES },
  field: VALUE_RULES,
  constant: VALUE_RULES,
  static: VALUE_RULES,
  'type alias': { ...PARAMETER_RULES, ...CONST_PARAMETER_RULES, ...VALUE_RULES },
  function: FUNCTION,
  method: { ...FUNCTION, ...TRAIT_ITEM_RULES },
  trait: { ...GENERIC, ...TRAIT_RULES },
  'trait alias': { ...GENERIC, ...ASSOCIATED_TYPE_RULES },
  'associated constant': { ...VALUE_RULES, ...BOUND_RULES, ...TRAIT_ITEM_RULES },
  'associated type': { ...GENERIC, ...ASSOCIATED_TYPE_RULES, ...VALUE_RULES, ...TRAIT_ITEM_RULES },
  impl: { ...IMPL_RULES, ...BOUND_RULES },
  macro: MACRO_RULES,
  'derive macro': MACRO_RULES,
};

export const RULE_NAMES: ReadonlySet<string> = new Set(
  [
    ...Object.values(RULES_BY_KIND),
    ITEM_RULES,
    REPLACEMENT_RULES,
    REMOVAL_RULES,
    ADDITION_RULES,
    IMPL_REMOVAL_RULES,
    IMPL_ADDITION_RULES,
    FEATURE_RULES,
    CRATE_RULES,
    GLOB_RULES,
  ].flatMap((rules) => Object.keys(rules)),
);

export interface Finding extends Verdict {
  readonly rule: string;
}

/** The findings of every rule for the pair's kind. */
export function judge(pair: Pair): Finding[] {
  const { before, after } = pair;
  const betweenKinds = isAdt(before.kind) && isAdt(after.kind) ? ANY_DATA_TYPE : undefined;
  const specific = before.kind === after.kind ? RULES_BY_KIND[before.kind] : betweenKinds;
  return [...applyAll(specific ?? {}, pair), ...applyAll(ITEM_RULES, pair)];
}

export function applyAll<Subject>(rules: Rules<Subject>, subject: Subject): Finding[] {
  const findings: Finding[] = [];
  for (const rule in rules) {
    const verdict = rules[rule]?.(subject);
    if (verdict) findings.push({ ...verdict, rule });
  }
  return findings;
}

export function applyFirst<Subject>(rules: Rules<Subject>, subject: Subject): Finding | undefined {
  for (const rule in rules) {
    const verdict = rules[rule]?.(subject);
    if (verdict) return { ...verdict, rule };
  }
  return undefined;
}
