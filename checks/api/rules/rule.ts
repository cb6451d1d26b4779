// What a rule is given and what it returns, and the words that the reasons share.
import { groupBy } from '../../../platform/grouping.js';
import { memoized } from '../../../platform/lazy.js';
import type { Located } from '../model/definitions.js';
import type { ApiMember, Impact, ItemKind } from '../model/entry.js';
import type { ApiItem } from '../model/items.js';
import { contrasted, replacementsIn } from '../types/contrast.js';
import { printPredicates, printTerm } from '../types/print.js';
import { isSealed } from '../types/sealing.js';
import type { Sides } from '../types/side.js';
import { diffSignatures, type SignatureDiff, type TypeChange } from '../types/signature-diff.js';
import type { Predicate } from '../types/term.js';

/** An item that is public on both sides. */
export interface Pair {
  readonly sides: Sides;
  readonly before: ApiItem;
  readonly after: ApiItem;
  /** For a member or an impl: its type or trait. */
  readonly parent?: Pair;
  /** The type alias through which an old path now leads to `after`. */
  readonly alias?: Located;
}

export interface Verdict {
  readonly impact: Impact;
  readonly mayBreak?: boolean;
  readonly reason: string;
  /** What to say of several members of one type that have this same reason, which are then folded into one entry. */
  readonly plural?: string;
  /** What tells this change from a similar one, beyond the code in the reason. It goes into the fingerprint. */
  readonly facts?: readonly string[];
  readonly members?: readonly ApiMember[];
  /** For a type whose parameters have other defaults: what was replaced in those. */
  readonly replacedDefaults?: readonly string[];
  /** For a signature that reads as before: what was replaced behind its names. Its type's defaults may be the cause. */
  readonly replacedUnseen?: readonly string[];
}

/** Returns nothing when it does not apply. */
export type Rule<Subject = Pair> = (subject: Subject) => Verdict | undefined;

/** By the name that entries carry. */
export type Rules<Subject = Pair> = Readonly<Record<string, Rule<Subject>>>;

export function breaking(reason: string): Verdict {
  return { impact: 'breaking', reason: `${reason}.` };
}

/** `victims` completes the sentence: "…, which may break code that casts it". */
export function mayBreak(reason: string, victims: string): Verdict {
  return { impact: 'breaking', mayBreak: true, reason: `${reason}, which may break ${victims}.` };
}

export function compatible(reason: string): Verdict {
  return { impact: 'compatible', reason: `${reason}.` };
}

export const signatureDiff = memoized(({ sides, before, after }: Pair): SignatureDiff => {
  const isFunction = before.kind === 'function' || before.kind === 'method';
  return diffSignatures(
    sides,
    sides.before.declarationOf(before),
    sides.after.declarationOf(after),
    isFunction,
  );
});

/** True for a trait that users could implement. */
export function isOpenTrait({ sides, before }: Pair): boolean {
  return (
    before.kind === 'trait' && before.definition !== undefined && !isSealed(sides.before, before.definition)
  );
}

/** True for an item that users' impls of its trait must match exactly. */
export function isImplemented({ parent, before }: Pair): boolean {
  return parent !== undefined && before.kind !== 'impl' && !before.block && isOpenTrait(parent);
}

/** A change that suits callers, and that users' impls of the trait no longer match. */
export function unlessImplemented(pair: Pair, reason: string): Verdict {
  return isImplemented(pair) ? breaking(`${reason}, so impls of the trait must change`) : compatible(reason);
}

export function code(text: string): string {
  return `\`${text.replaceAll('`', "'").replace(/\s+/g, ' ')}\``;
}

/** "a, b and c". */
export function listed(words: readonly string[], conjunction = 'and'): string {
  return words.length > 1
    ? `${words.slice(0, -1).join(', ')} ${conjunction} ${words.at(-1) ?? ''}`
    : words.join();
}

export function withArticle(kind: ItemKind): string {
  return `${/^[aeio]/.test(kind) ? 'an' : 'a'} ${kind}`;
}

export function bounds(predicates: readonly Predicate[]): string {
  const isAnonymous = ({ subject }: Predicate): boolean =>
    subject.kind === 'param' && subject.name.startsWith('impl ');
  const ofArguments = [...groupBy(predicates.filter(isAnonymous), ({ subject }) => subject.name)].map(
    ([, group]) => `an argument that is ${boundsAlone(group)}`,
  );
  return listed([
    ...printPredicates(predicates.filter((each) => !isAnonymous(each))).map(code),
    ...ofArguments,
  ]);
}

/** Without their subject: `Clone + Send`. */
export function boundsAlone(predicates: readonly Predicate[]): string {
  return code(predicates.map(({ bound }) => printTerm(bound)).join(' + '));
}

/** "`u64` instead of `u32`", with importable paths where the short names are the same. */
export function insteadOf({ before, after }: TypeChange): string {
  const [oldType, currentType] = contrasted(before, after);
  const [old, current] = [printTerm(oldType), printTerm(currentType)];
  return old === current
    ? `${code(current)} with its generic parameters in another order`
    : `${code(current)} instead of ${code(old)}`;
}

/** A breaking change of these types. */
export function retyped(reason: string, changes: readonly TypeChange[]): Verdict {
  const readsTheSame = changes.every(({ before, after }) => printTerm(before) === printTerm(after));
  const replacedUnseen = readsTheSame
    ? changes.flatMap(({ before, after }) => replacementsIn(before, after))
    : [];
  return { ...breaking(reason), replacedUnseen };
}
