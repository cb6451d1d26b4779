// Rules for any kind of item, and for constants, statics and aliases.
import { differsOnlyInWrapping } from '../../unwrap-markdown.js';
import { memoized } from '../../../platform/lazy.js';
import { exportedSymbol, innerOf, isMustUse } from '../model/attributes.js';
import { isAdt } from '../model/definitions.js';
import type { ApiCrate } from '../model/input.js';
import { type ApiItem, isExhaustive, shapeOf } from '../model/items.js';
import { plainNumber } from '../types/read-terms.js';
import {
  breaking,
  code,
  compatible,
  insteadOf,
  mayBreak,
  retyped,
  type Rules,
  signatureDiff,
  withArticle,
} from './rule.js';

/** If one of these applies, the path leads to another item than it did, and no other rule is tried. */
export const REPLACEMENT_RULES: Rules = {
  'reexport-changed': ({ sides, before, after }) => {
    const [old, current] = [before.definition, after.definition];
    if (!old || !current || (old.local && current.local)) return undefined;
    if (!old.local && !current.local && sides.identity.keyOf(old) === sides.identity.keyOf(current))
      return undefined;
    const [source, target] = [old, current].map(({ path }) => code(path.join('::')));
    let reason = `It now re-exports ${target} instead of ${source}`;
    if (current.local) reason = `It is now defined here, and no longer re-exports ${source}`;
    if (old.local) reason = `It now re-exports ${target} from a crate that was not compared`;
    return mayBreak(reason, 'code that uses it');
  },

  'path-retargeted': ({ sides, before, after }) => {
    const hasIdentity = isAdt(before.kind) || before.kind === 'trait';
    const successor = before.definition && sides.identity.counterpart(before.definition);
    if (!hasIdentity || !successor || !after.definition || successor === after.definition) return undefined;
    const [old, current] = [successor, after.definition].map((definition) =>
      code(
        sides.after.surface.publicExports(definition).find(({ name }) => name === definition.name)?.path ??
          definition.name,
      ),
    );
    return breaking(`This path now leads to ${current} instead of ${old}`);
  },
};

export const ITEM_RULES: Rules = {
  'kind-changed': ({ before, after }) => {
    if (before.kind === after.kind) return undefined;
    const reason = `It is now ${withArticle(after.kind)} instead of ${withArticle(before.kind)}`;
    const isDecided =
      (isAdt(before.kind) && before.kind !== 'union' && isExhaustive(before)) || before.kind === 'trait';
    const victims = `code that uses it as ${withArticle(before.kind)}`;
    return { ...(isDecided ? breaking(reason) : mayBreak(reason, victims)), facts: [after.kind] };
  },

  deprecated: ({ before, after, alias }) => {
    const { deprecation } = (alias ?? after).item;
    if (before.item.deprecation || !deprecation) return undefined;
    const [note = ''] = deprecation.note?.trim().split(/\n\s*\n/) ?? [];
    const hasOpenSpan = note.split('`').length % 2 === 0;
    const advice = (hasOpenSpan ? note.replaceAll('`', "'") : note).replace(/\s+/g, ' ').replace(/\.$/, '');
    return compatible(advice ? `It is now deprecated: ${advice}` : 'It is now deprecated');
  },

  'no-longer-deprecated': ({ before, after, alias }) =>
    before.item.deprecation && !(alias ?? after).item.deprecation
      ? compatible('It is no longer deprecated')
      : undefined,

  'must-use-changed': ({ before, after }) => {
    if (isMustUse(before.item) === isMustUse(after.item)) return undefined;
    const state = `${isMustUse(after.item) ? 'now' : 'no longer'} ${code('#[must_use]')}`;
    return { ...compatible(`It is ${state}`), plural: `are ${state}` };
  },

  'symbol-changed': ({ before, after }) => {
    const [old, current] = [exportedSymbol(before.item), exportedSymbol(after.item)];
    if (old === undefined || old === current) return undefined;
    const isElsewhere = symbolsOf(after.crate).has(old);
    return isElsewhere ? undefined : breaking(`The symbol ${code(old)} is no longer exported for linking`);
  },

  'docs-changed': ({ before, after }) => {
    if (before.docs === after.docs || differsOnlyInWrapping(before.docs, after.docs)) return undefined;
    if (!before.docs) return { impact: 'docs', reason: 'It now has docs.' };
    return { impact: 'docs', reason: after.docs ? 'Its docs changed.' : 'Its docs were removed.' };
  },
};

export const ALIAS_RULES: Rules = {
  'became-alias': ({ sides, before, after, alias }) => {
    if (!alias) return undefined;
    const { definition } = after;
    const path = definition && (sides.after.surface.importPathOf(definition) ?? definition.path.join('::'));
    const aliased = after.name === before.name ? (path ?? '') : after.name;
    const reason = `It is now a type alias of ${code(aliased)}`;
    if (before.kind === 'enum') return mayBreak(reason, 'code that imports its variants');
    const hasConstructor = shapeOf(before.item)?.form !== 'named' && isExhaustive(before);
    return hasConstructor ? breaking(`${reason}, so its name no longer builds a value`) : compatible(reason);
  },
};

export const VALUE_RULES: Rules = {
  'type-changed': (pair) => {
    const { output, lifetimesDiffer } = signatureDiff(pair);
    const subject = pair.before.kind === 'type alias' ? 'It now stands for' : 'Its type is now';
    if (output) return retyped(`${subject} ${insteadOf(output)}`, [output]);
    if (!lifetimesDiffer) return undefined;
    const [before, after] = [
      pair.sides.before.declarationOf(pair.before),
      pair.sides.after.declarationOf(pair.after),
    ];
    if (!before.output || !after.output) return undefined;
    return breaking(`${subject} ${insteadOf({ before: before.output, after: after.output })}`);
  },

  'value-changed': (pair) => {
    const [old, current] = [literalValue(pair.before), literalValue(pair.after)];
    if (old === undefined || current === undefined || old === current) return undefined;
    return compatible(`Its value is now ${code(current)} instead of ${code(old)}`);
  },

  'static-mutability-changed': ({ before, after }) => {
    const [old, current] = [innerOf(before.item, 'static'), innerOf(after.item, 'static')];
    if (!old || !current || old.is_mutable === current.is_mutable) return undefined;
    if (old.is_mutable) return breaking(`It is no longer ${code('mut')}, so it cannot be assigned to`);
    const reason = `It is now ${code('mut')}`;
    return old.is_unsafe ? compatible(reason) : breaking(`${reason}, so reading it needs ${code('unsafe')}`);
  },

  'static-now-unsafe': ({ before, after }) => {
    const [old, current] = [innerOf(before.item, 'static'), innerOf(after.item, 'static')];
    return old && current?.is_unsafe && !current.is_mutable && !old.is_unsafe && !old.is_mutable
      ? breaking(`Reading it now needs ${code('unsafe')}`)
      : undefined;
  },
};

const symbolsOf = memoized(
  ({ json }: ApiCrate) => new Set(Object.values(json.index).map((item) => item && exportedSymbol(item))),
);

/** The value of a constant, where the JSON gives one that does not depend on how it is written. */
function literalValue({ item }: ApiItem): string | undefined {
  const constant = innerOf(item, 'constant')?.const;
  const text = plainNumber(constant?.value ?? constant?.expr ?? innerOf(item, 'assoc_const')?.value ?? '');
  return /^(-?\d+|true|false|"[^\\\n]{0,60}")$/.test(text) ? text : undefined;
}
