// Rules for paths and members that one side has and the other lacks. In each table, the first rule that applies wins.
import { memoized } from '../../../platform/lazy.js';
import { compareText } from '../../../platform/order.js';
import { innerOf, reprOf } from '../model/attributes.js';
import { itemsOf } from '../model/definitions.js';
import { type ApiItem, isExhaustive, isRequired } from '../model/items.js';
import type { Access } from '../model/scopes.js';
import { printTerm } from '../types/print.js';
import type { Side, Sides } from '../types/side.js';
import { isVariable } from '../types/term.js';
import { breaking, code, compatible, isOpenTrait, mayBreak, type Pair, type Rules } from './rule.js';

export interface Removal {
  readonly sides: Sides;
  /** With the paths that were lost. */
  readonly before: ApiItem;
  readonly parent?: Pair;
  /** What became of the item, if it still exists. */
  readonly access?: Access;
  /** A public path that still leads to it, and whether that path is new. */
  readonly otherPath?: { readonly path: string; readonly isNew: boolean };
  /** A module whose JSON was not given, and whose glob could be supplying the name now. */
  readonly opaqueGlob?: string;
}

export interface Addition {
  readonly sides: Sides;
  /** With the paths that are new. A member may be hidden or private. */
  readonly after: ApiItem;
  readonly parent?: Pair;
  /** What the item was, if it already existed. */
  readonly access?: Access;
  /** A public path that already led to it. */
  readonly otherPath?: string;
}

export const REMOVAL_RULES: Rules<Removal> = {
  'item-hidden': ({ before, access }) =>
    access === 'hidden'
      ? breaking(`The ${before.kind} is now ${code('#[doc(hidden)]')}, which takes it out of the public API`)
      : undefined,

  'item-behind-glob': ({ before, opaqueGlob }) =>
    opaqueGlob === undefined
      ? undefined
      : mayBreak(
          `The ${before.kind} is gone unless ${code(`${opaqueGlob}::*`)} supplies it`,
          'code that uses it',
        ),

  'item-moved': ({ before, otherPath }) =>
    otherPath?.isNew ? breaking(`The ${before.kind} moved to ${code(otherPath.path)}`) : undefined,

  'path-removed': ({ before, otherPath }) =>
    otherPath &&
    breaking(`This path was removed, and the ${before.kind} is still at ${code(otherPath.path)}`),

  'method-moved-to-trait': ({ before, parent }) => {
    const trait = before.block && parent && traitsByItemName(parent).get(before.name);
    if (trait === undefined) return undefined;
    const reason = `The ${before.kind} now comes only from the trait ${code(trait)}`;
    return mayBreak(reason, 'code that does not import that trait');
  },

  'item-removed': ({ sides, before, access }) => {
    if (access === 'private') return breaking(`The ${before.kind} is no longer public`);
    if (isReexport(before)) return breaking('The re-export was removed');
    const subject = before.item.deprecation ? `deprecated ${before.kind}` : before.kind;
    return breaking(`The ${subject}${onType(sides.before, before)} was removed`);
  },
};

export const ADDITION_RULES: Rules<Addition> = {
  'required-item-added': ({ after, parent, access }) =>
    parent && !access && !after.block && isOpenTrait(parent) && isRequired(after.item)
      ? breaking(`This new ${after.kind} has no default, so every impl of the trait must add it`)
      : undefined,

  'variant-added': ({ after, parent, access }) =>
    after.kind === 'variant' && parent && !access && isExhaustive(parent.before)
      ? breaking(`This variant is new, so a ${code('match')} that lists every variant no longer compiles`)
      : undefined,

  'field-added': ({ after, parent, access }) => {
    if (after.kind !== 'field' || !parent || access || parent.before.kind === 'union') return undefined;
    if (!isExhaustive(parent.before)) return undefined;
    return after.access === 'private'
      ? breaking(
          `This private field is new, so users can no longer build the ${parent.before.kind} with a literal`,
        )
      : breaking(`This field is new, so literals and patterns that list every field no longer compile`);
  },

  'union-field-added': ({ after, parent, access }) =>
    after.kind === 'field' &&
    parent?.before.kind === 'union' &&
    !access &&
    [parent.before, parent.after].every(({ item }) => reprOf(item).kind === 'c')
      ? mayBreak(
          `The ${code('repr(C)')} union has this new field`,
          'code that relies on its size or its valid values',
        )
      : undefined,

  'path-added': ({ after, otherPath }) =>
    otherPath === undefined
      ? undefined
      : compatible(`This is a new path to the ${after.kind} ${code(otherPath)}`),

  'item-added': ({ sides, after, parent, access }) => {
    if (after.access !== 'public') return undefined;
    if (access)
      return compatible(`The ${after.kind} is ${access === 'hidden' ? 'no longer hidden' : 'now public'}`);
    if (isReexport(after)) {
      const source = innerOf(after.item, 'use')?.source ?? after.definition?.path.slice(-2).join('::');
      return compatible(`This is a new re-export of ${code(source ?? '')}`);
    }
    if (parent?.after.kind !== 'trait' || after.block) {
      return compatible(`The ${after.kind}${onType(sides.after, after)} is new`);
    }
    return isRequired(after.item)
      ? compatible(`The ${after.kind} is new and has no default, but the trait is sealed`)
      : compatible(`The ${after.kind} is new, and has a default`);
  },
};

/** True for another crate's item, and for a variant that has a path outside its enum. */
function isReexport({ item, kind, parent }: ApiItem): boolean {
  return innerOf(item, 'use') !== undefined || (kind === 'variant' && !parent);
}

/** The name of each item that the type gets from a trait on the new side, with the name of that trait. */
const traitsByItemName = memoized(({ sides, after }: Pair): ReadonlyMap<string, string> => {
  const offers = sides.after.traitImplsOf(after).flatMap(({ crate, impl, trait }) => {
    const { definition } = trait;
    if (!definition || sides.after.surface.accessTo(definition) !== 'public') return [];
    const declared =
      definition.local &&
      itemsOf(definition.local.crate, innerOf(definition.local.item, 'trait')?.items ?? []);
    const names = (declared ?? itemsOf(crate, impl.items)).map(({ name }) => name ?? '');
    return [...names, ...impl.provided_trait_methods].map((name): [string, string] => [name, trait.name]);
  });
  // Where several traits offer a name, the order of the JSON must not decide.
  return new Map(offers.sort(([, a], [, b]) => compareText(b, a)));
});

/** A glob of a module whose JSON was not given, which only one side has. */
export interface LoneGlob {
  readonly module: string;
  readonly isNew: boolean;
}

export const GLOB_RULES: Rules<LoneGlob> = {
  'glob-removed': ({ module, isNew }) =>
    isNew
      ? undefined
      : mayBreak(
          `It no longer re-exports ${code(`${module}::*`)}`,
          'code that imports those items from here',
        ),

  'glob-added': ({ module, isNew }) =>
    isNew ? compatible(`It now re-exports ${code(`${module}::*`)}`) : undefined,
};

/** For an item of `impl Grid<u8>`, " on `Grid<u8>`". Another impl of the type can have an item of the same name. */
export function onType(side: Side, member: ApiItem): string {
  const [self] = member.block ? side.declare(member.block).header : [];
  const isSpecific = self?.kind === 'path' && self.args.some((arg) => !isVariable(arg) && !arg.isDefault);
  return self && isSpecific ? ` on ${code(printTerm(self))}` : '';
}
