// Rules for functions and methods.
import { counted } from '../../../platform/plural.js';
import type { FunctionHeader, Signature } from '../../rustdoc-json/format.js';
import { innerOf, targetFeatures } from '../model/attributes.js';
import type { ApiItem } from '../model/items.js';
import { coerces } from '../types/coercion.js';
import { mismatchOf } from '../types/normalize.js';
import { isUnit, printTerm } from '../types/print.js';
import { abiOf } from '../types/read-terms.js';
import type { Side } from '../types/side.js';
import { RESULT } from '../types/signature-diff.js';
import { printInput } from '../types/signatures.js';
import { AUTO_TRAITS, stdNameOf } from '../types/std-facts.js';
import { ELIDED, subterms, type Term } from '../types/term.js';
import { describeParameters, parametersOf, withoutLifetimes } from './generics.js';
import {
  bounds,
  boundsAlone,
  breaking,
  code,
  compatible,
  insteadOf,
  isImplemented,
  listed,
  mayBreak,
  type Pair,
  retyped,
  type Rules,
  signatureDiff,
  unlessImplemented,
} from './rule.js';
import { missingFeatures } from './target-features.js';

export const FUNCTION_RULES: Rules = {
  'receiver-changed': (pair) => {
    const [old, current] = [
      receiverOf(pair.sides.before, pair.before),
      receiverOf(pair.sides.after, pair.after),
    ];
    const change = signatureDiff(pair).inputs.get(0);
    if (old && !current)
      return breaking(`It no longer takes ${code(old)}, so it cannot be called as a method`);
    if (!current || (old && !change)) return undefined;
    if (old && change) {
      const reason = `It now takes ${code(current)} instead of ${code(old)}`;
      return coerces(change) ? unlessImplemented(pair, reason) : breaking(reason);
    }
    const takesTheSame = !change && inputCount(pair.before) === inputCount(pair.after);
    return takesTheSame
      ? unlessImplemented(pair, `It now takes ${code(current)}`)
      : breaking(`It now takes ${code(current)}`);
  },

  'parameter-count-changed': (pair) => {
    const [old, current] = [
      parameterTypes(pair.sides.before, pair.before),
      parameterTypes(pair.sides.after, pair.after),
    ];
    const isVariadic = ({ item }: ApiItem): boolean => innerOf(item, 'function')?.sig.is_c_variadic ?? false;
    const isSameInAll =
      inputCount(pair.before) === inputCount(pair.after) &&
      isVariadic(pair.before) === isVariadic(pair.after);
    if (isSameInAll || old.join() === current.join()) return undefined;
    const describe = (types: readonly string[]): string =>
      types.length > 0 ? code(`(${types.join(', ')})`) : 'none';
    const count =
      current.length > 0 ? `${counted(current.length, 'argument')}, ${describe(current)},` : 'no arguments';
    return breaking(`It now takes ${count} instead of ${describe(old)}`);
  },

  'parameter-type-changed': (pair) => {
    const names = signatureOf(pair.after)?.inputs.map(([name]) => name) ?? [];
    const isMethod = [pair.before, pair.after].some((each) => signatureOf(each)?.inputs[0]?.[0] === 'self');
    const changes = [...signatureDiff(pair).inputs].filter(([index]) => index > 0 || !isMethod);
    if (changes.length === 0) return undefined;
    const parts = changes.map(([index, change]) => {
      const name = names[index] ?? '';
      const label = /^\p{L}[\p{L}\d_]*$/u.test(name) ? code(name) : String(index + Number(!isMethod));
      return `parameter ${label} is now ${insteadOf(change)}`;
    });
    const reason = listed(parts).replace(/^p/, 'P');
    return changes.every(([, change]) => coerces(change))
      ? unlessImplemented(pair, reason)
      : retyped(
          reason,
          changes.map(([, change]) => change),
        );
  },

  'return-type-changed': (pair) => {
    const { output } = signatureDiff(pair);
    if (!output || asyncChanged(pair)) return undefined;
    if (isUnit(output.after)) return breaking(`It no longer returns ${code(printTerm(output.before))}`);
    if (!isUnit(output.before)) return retyped(`It now returns ${insteadOf(output)}`, [output]);
    const reason = `It now returns ${code(printTerm(output.after))}`;
    return isImplemented(pair)
      ? unlessImplemented(pair, reason)
      : mayBreak(reason, `callers that use its result as ${code('()')}`);
  },

  'async-changed': (pair) => {
    if (!asyncChanged(pair)) return undefined;
    return breaking(`It is ${headerOf(pair.after)?.is_async ? 'now' : 'no longer'} ${code('async')}`);
  },

  'result-bounds-lost': (pair) => {
    const { lostGuarantees: lost, gainedGuarantees: gained, output } = signatureDiff(pair);
    if (lost.length === 0 || output || asyncChanged(pair)) return undefined;
    if (lost.some(({ subject }) => subject !== RESULT)) {
      return mayBreak(`It now returns a named type, and ${bounds(lost)} is not known to hold`, 'its callers');
    }
    const reason =
      gained.length > 0
        ? `Its result is now ${boundsAlone(gained)} instead of ${boundsAlone(lost)}`
        : `Its result is no longer declared to be ${boundsAlone(lost)}`;
    // The auto traits of the hidden type show through `impl Trait`.
    const mayStillHold = lost.every(({ bound }) => AUTO_TRAITS.has(stdNameOf(bound)));
    return mayStillHold ? mayBreak(reason, 'callers that rely on that') : breaking(reason);
  },

  'result-bounds-gained': (pair) => {
    const { gainedGuarantees: gained, lostGuarantees: lost } = signatureDiff(pair);
    if (gained.length === 0 || lost.length > 0) return undefined;
    return unlessImplemented(pair, `Its result is now also ${boundsAlone(gained)}`);
  },

  'result-now-named': (pair) => {
    const [old, current] = [
      pair.sides.before.declarationOf(pair.before).output,
      pair.sides.after.declarationOf(pair.after).output,
    ];
    const isOpaque = (type: Term): boolean => subterms(type).some(({ kind }) => kind === 'impl');
    if (!old || !current || !isOpaque(old) || isOpaque(current)) return undefined;
    if (signatureDiff(pair).lostGuarantees.length > 0 || typesChanged(pair)) return undefined;
    return unlessImplemented(pair, `It now returns the named type ${code(printTerm(current))}`);
  },

  'result-captures-more': (pair) => {
    const { newCaptures } = signatureDiff(pair);
    if (newCaptures.length === 0 || typesChanged(pair)) return undefined;
    const names = newCaptures.map(({ name }) =>
      name === ELIDED.name ? 'the lifetime of a reference' : code(name),
    );
    return breaking(
      `Its result now captures ${listed([...new Set(names)])}, so that borrow lasts as long as the result`,
    );
  },

  'lifetimes-changed': (pair) => {
    if (!signatureDiff(pair).lifetimesDiffer || typesChanged(pair)) return undefined;
    const { inputs, output } = pair.sides.after.declarationOf(pair.after);
    const returned = output && !isUnit(output) ? ` -> ${printTerm(output)}` : '';
    const signature = `fn(${inputs.map((input) => printTerm(input)).join(', ')})${returned}`;
    return mayBreak(
      `Its lifetimes changed to those of ${code(signature)}`,
      'callers that borrow as they did',
    );
  },

  'impl-narrowed': (pair) => {
    const { self } = signatureDiff(pair);
    return self && retyped(`It is now defined on ${insteadOf(self)}`, [self]);
  },

  'function-generics-changed': (pair) => {
    const [before = [], after = []] = parametersOf(pair).map(withoutLifetimes);
    if (!mismatchOf(before, after).others) return undefined;
    const reason = describeParameters(before, after);
    if (isImplemented(pair)) return unlessImplemented(pair, reason);
    if (before.length > 0) return mayBreak(reason, `calls that give them with ${code('::<>')}`);
    const isInferred = signatureDiff(pair).undetermined.length === 0 || typesChanged(pair);
    return isInferred
      ? undefined
      : mayBreak(`${reason}, and no argument decides them`, 'type inference in calls');
  },

  'function-generalized': (pair) => {
    const diff = signatureDiff(pair);
    const [before = [], after = []] = parametersOf(pair).map(withoutLifetimes);
    const isReported =
      mismatchOf(before, after).others &&
      (before.length > 0 || isImplemented(pair) || diff.undetermined.length > 0);
    if (
      isReported ||
      typesChanged(pair) ||
      diff.lifetimesDiffer ||
      diff.unproven.length + diff.tightened.length > 0
    )
      return undefined;
    if (diff.isGeneralized)
      return {
        ...unlessImplemented(pair, 'Its signature is now more general'),
        facts: parameterTypes(pair.sides.after, pair.after),
      };
    const [self] = diff.isHeaderGeneralized ? pair.sides.after.declarationOf(pair.after).header : [];
    const place = self && `now defined on ${code(printTerm(self))}`;
    return place ? { ...compatible(`It is ${place}`), plural: `are ${place}` } : undefined;
  },

  'const-changed': (pair) => {
    const [old, current] = [headerOf(pair.before)?.is_const, headerOf(pair.after)?.is_const];
    if (old === current) return undefined;
    if (old) return breaking(`It is no longer ${code('const')}, so constants cannot call it`);
    return { ...compatible(`It is now ${code('const')}`), plural: `are now ${code('const')}` };
  },

  'unsafe-changed': (pair) => {
    const [old, current] = [headerOf(pair.before)?.is_unsafe, headerOf(pair.after)?.is_unsafe];
    if (old === current) return undefined;
    return old
      ? unlessImplemented(pair, `It is no longer ${code('unsafe')}`)
      : breaking(`It is now ${code('unsafe')}`);
  },

  'abi-changed': (pair) => {
    const [old, current] = [headerOf(pair.before), headerOf(pair.after)].map(
      (header) => header && abiOf(header),
    );
    return old === current
      ? undefined
      : breaking(`Its ABI is now ${code(`"${current}"`)} instead of ${code(`"${old}"`)}`);
  },

  'target-feature-added': ({ before, after }) => {
    const added = missingFeatures(targetFeatures(after.item), targetFeatures(before.item));
    return added.length > 0
      ? breaking(`Callers must now make sure that the CPU has ${listed(added.map(code))}`)
      : undefined;
  },

  'safe-function-has-target-feature': ({ before, after }) => {
    const isPlain = (callable: ApiItem): boolean => targetFeatures(callable.item).length === 0;
    if (!isPlain(before) || isPlain(after) || headerOf(before)?.is_unsafe || headerOf(after)?.is_unsafe)
      return undefined;
    if (missingFeatures(targetFeatures(after.item), []).length > 0) return undefined;
    return breaking(
      `It now has ${code('#[target_feature]')}, so it no longer implements the ${code('Fn')} traits`,
    );
  },

  'target-feature-removed': (pair) => {
    const removed = missingFeatures(targetFeatures(pair.before.item), targetFeatures(pair.after.item));
    if (removed.length === 0) return undefined;
    const reason = `It no longer needs a CPU with ${listed(removed.map(code))}`;
    return isImplemented(pair)
      ? mayBreak(reason, 'impls of the trait that rely on that')
      : compatible(reason);
  },
};

function headerOf({ item }: ApiItem): FunctionHeader | undefined {
  return innerOf(item, 'function')?.header;
}

function signatureOf({ item }: ApiItem): Signature | undefined {
  return innerOf(item, 'function')?.sig;
}

function inputCount(callable: ApiItem): number {
  return signatureOf(callable)?.inputs.length ?? 0;
}

/** Such as `&mut self`. */
function receiverOf(side: Side, callable: ApiItem): string | undefined {
  const [name, type] = signatureOf(callable)?.inputs[0] ?? [];
  return name === 'self' && type
    ? printInput(name, side.normalizer.reader(callable.crate).type(type))
    : undefined;
}

/** As written, and without the receiver. */
function parameterTypes(side: Side, callable: ApiItem): string[] {
  const reader = side.normalizer.reader(callable.crate);
  const signature = signatureOf(callable);
  const types =
    signature?.inputs.filter(([name]) => name !== 'self').map(([, type]) => printTerm(reader.type(type))) ??
    [];
  return signature?.is_c_variadic ? [...types, '...'] : types;
}

function typesChanged(pair: Pair): boolean {
  const { self, inputs, output } = signatureDiff(pair);
  return Boolean(self ?? output) || inputs.size > 0 || inputCount(pair.before) !== inputCount(pair.after);
}

/** `async fn` and a function that returns `impl Future` are the same to callers. */
function asyncChanged(pair: Pair): boolean {
  if (headerOf(pair.before)?.is_async === headerOf(pair.after)?.is_async) return false;
  const { output, lostGuarantees } = signatureDiff(pair);
  if (headerOf(pair.after)?.is_async) return output?.after.kind === 'impl';
  const result = pair.sides.after.declarationOf(pair.after).output;
  const returnsFuture = result?.kind === 'impl' && result.args.some((bound) => stdNameOf(bound) === 'Future');
  return !returnsFuture && lostGuarantees.length > 0;
}
