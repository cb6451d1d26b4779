// Rules for paths and members that one side has and the other lacks. In each table, the first rule that applies wins.
import { innerOf, reprOf } from '../model/attributes.js';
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

  'method-moved-to-trait': ({ sides, before, parent }) => {
    if (!before.block || !parent) return undefined;
    const provider = sides.after
      .traitImplsOf(parent.after)
      .find(
        ({ crate, impl }) =>
          impl.items.some((id) => crate.json.index[id]?.name === before.name) ||
          impl.provided_trait_methods.includes(before.name),
      );
    if (!provider) return undefined;
    const reason = `The ${before.kind} now comes only from the trait ${code(provider.trait.name)}`;
    return mayBreak(reason, 'code that does not import that trait');
  },

  'item-removed': ({ sides, before, access }) => {
    if (access === 'private') return breaking(`The ${before.kind} is no longer public`);
    const subject = before.item.deprecation ? `deprecated ${before.kind}` : before.kind;
    return breaking(
      `The ${innerOf(before.item, 'use') ? 're-export' : subject}${onType(sides.before, before)} was removed`,
    );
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
    const use = innerOf(after.item, 'use');
    if (use) return compatible(`This is a new re-export of ${code(use.source)}`);
    if (parent?.after.kind !== 'trait' || after.block) {
      return compatible(`The ${after.kind}${onType(sides.after, after)} is new`);
    }
    return isRequired(after.item)
      ? compatible(`The ${after.kind} is new and has no default, but the trait is sealed`)
      : compatible(`The ${after.kind} is new, and has a default`);
  },
};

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
