// Rules for structs, enums, unions and variants: how users build, match, cast and lay them out.
import { counted } from '../../../platform/plural.js';
import { innerOf, isNonExhaustive, printRepr, type Repr, reprOf } from '../model/attributes.js';
import { type ApiItem, isExhaustive, shapeOf } from '../model/items.js';
import type { Side } from '../types/side.js';
import { stdNameOf } from '../types/std-facts.js';
import { breaking, code, compatible, mayBreak, type Pair, type Rules } from './rule.js';

/** For variants too. */
export const SHAPE_RULES: Rules = {
  'shape-changed': (pair) => {
    if (!constructorChanged(pair)) return undefined;
    const [old, current] = [pair.before, pair.after].map(({ item, kind }) => {
      const form = shapeOf(item)?.form;
      return form === 'named' ? `a ${kind} with named fields` : `a ${form ?? ''} ${kind}`;
    });
    return {
      ...breaking(`It is now ${current} instead of ${old}`),
      facts: [shapeOf(pair.after.item)?.form ?? ''],
    };
  },

  'non-exhaustive-added': ({ before, after }) => {
    if (isNonExhaustive(before.item) || !isNonExhaustive(after.item)) return undefined;
    const reason = `It is now ${code('#[non_exhaustive]')}`;
    if (before.kind !== 'variant' && !isExhaustive(before)) return compatible(reason);
    return before.kind === 'enum'
      ? breaking(`${reason}, so every ${code('match')} on it needs a wildcard arm`)
      : breaking(`${reason}, so users can no longer build it or match it in full`);
  },

  'non-exhaustive-removed': ({ before, after }) =>
    isNonExhaustive(before.item) && !isNonExhaustive(after.item)
      ? compatible(`It is no longer ${code('#[non_exhaustive]')}`)
      : undefined,

  // Only JSON that was written without private and hidden items leaves members out.
  'unlisted-member-added': ({ before, after }) => {
    const isPartial = innerOf(after.item, 'enum')?.has_stripped_variants ?? shapeOf(after.item)?.isPartial;
    if (!isPartial || before.kind === 'union' || !isExhaustive(before)) return undefined;
    return breaking(`It now has private or hidden members, so users can no longer list them all`);
  },
};

export const LAYOUT_RULES: Rules = {
  'repr-changed': (pair) => {
    const [old, current] = [reprOf(pair.before.item), reprOf(pair.after.item)];
    const [was, is] = [code(printRepr(old)), code(printRepr(current))];
    if (was === is) return undefined;
    let reason = `It is now ${is} instead of ${was}`;
    if (was === code('repr(Rust)')) reason = `It is now ${is}`;
    if (is === code('repr(Rust)')) reason = `It is no longer ${was}`;
    return keepsLayout(pair, old, current)
      ? compatible(reason)
      : breaking(`${reason}, which changes what users know of its layout`);
  },

  'repr-c-fields-reordered': (pair) => {
    const owner = pair.before.kind === 'variant' ? pair.parent : pair;
    if (!owner || owner.before.kind === 'union' || shapeOf(pair.before.item)?.form !== 'named')
      return undefined;
    const hasLayout = [owner.before, owner.after]
      .map(({ item }) => reprOf(item))
      .every(({ kind, int }) => kind === 'c' || int);
    const order = hasLayout ? newOrder(pair, 'field') : undefined;
    if (order === undefined) return undefined;
    return mayBreak(`Its fields are now in the order ${order}`, 'code that relies on their offsets');
  },

  'derived-order-changed': (pair) => {
    const owner = pair.before.kind === 'variant' ? pair.parent : pair;
    if (
      !owner ||
      !derivesOrder(pair.sides.before, owner.before) ||
      !derivesOrder(pair.sides.after, owner.after)
    )
      return undefined;
    const kind = pair.before.kind === 'enum' ? 'variant' : 'field';
    const order = newOrder(pair, kind);
    if (order === undefined) return undefined;
    return mayBreak(
      `Its derived ${code('PartialOrd')} now goes by the ${kind}s in the order ${order}`,
      'code that sorts or compares it',
    );
  },
};

export const ENUM_RULES: Rules = {
  'enum-no-longer-castable': ({ sides, before, after }) =>
    isCastable(sides.before, before) &&
    !isCastable(sides.after, after) &&
    variantsOf(sides.after, after).length > 0
      ? breaking(
          `It now has a variant with fields or ${code('#[non_exhaustive]')}, so ${code('as')} can no longer cast it to an integer`,
        )
      : undefined,

  'discriminants-changed': ({ sides, before, after }) => {
    const isVisible = (side: Side, type: ApiItem): boolean => {
      const { kind, int } = reprOf(type.item);
      return kind === 'c' || int !== undefined || isCastable(side, type);
    };
    if (!isVisible(sides.before, before) || !isVisible(sides.after, after)) return undefined;
    const current = discriminants(sides.after, after);
    const changes = [...discriminants(sides.before, before)].flatMap(([name, old]) => {
      const value = current.get(name);
      return value === undefined || value === old ? [] : [{ name, old, value }];
    });
    const [first] = changes;
    if (!first) return undefined;
    const others = changes.length > 1 ? `, and ${counted(changes.length - 1, 'other')} changed too` : '';
    const reason = `The discriminant of ${code(first.name)} is now ${code(`${first.value}`)} instead of ${code(`${first.old}`)}${others}`;
    const members = changes.map(({ name, value }) => ({
      title: `${before.paths[0] ?? ''}::${name}`,
      kind: 'variant' as const,
      signature: `${name} = ${value}`,
    }));
    return { ...breaking(reason), members, facts: members.map(({ signature }) => signature).sort() };
  },
};

/** True when `Name` or `Name(..)` built and matched it, and no longer does. Its fields are then not compared. */
export function constructorChanged({ before, after }: Pair): boolean {
  const [old, current] = [shapeOf(before.item), shapeOf(after.item)];
  if (!old || !current || old.form === 'named' || old.form === current.form || before.kind !== after.kind)
    return false;
  return before.kind === 'variant' ? !isNonExhaustive(before.item) : isExhaustive(before);
}

function keepsLayout({ sides, before }: Pair, old: Repr, current: Repr): boolean {
  if (old.align !== current.align || old.packed !== current.packed) return false;
  if (old.kind === 'rust' && !old.int) return true;
  if (old.kind !== 'transparent' || before.kind === 'enum') return false;
  // `transparent` is a promise to users only if they can see the field that it wraps.
  return !sides.before.membersOf(before).some((member) => {
    if (member.kind !== 'field' || member.access !== 'public') return false;
    const { output } = sides.before.declarationOf(member);
    return output !== undefined && !stdNameOf(output).startsWith('Phantom');
  });
}

const MOST_NAMES_SHOWN = 6;

/** The order of the public members that both sides have, from the first one that moved. Nothing if none did. */
function newOrder({ sides, before, after }: Pair, kind: 'field' | 'variant'): string | undefined {
  const namesOf = (side: Side, parent: ApiItem): Set<string> =>
    new Set(
      side
        .membersOf(parent)
        .filter((each) => each.kind === kind && each.access === 'public')
        .map(({ name }) => name),
    );
  const [old, current] = [namesOf(sides.before, before), namesOf(sides.after, after)];
  const oldOrder = [...old].filter((name) => current.has(name));
  const order = [...current].filter((name) => old.has(name));
  const start = order.findIndex((name, index) => name !== oldOrder[index]);
  if (start < 0) return undefined;
  if (order.length <= MOST_NAMES_SHOWN) return code(order.join(', '));
  return `${code(order.slice(start, start + MOST_NAMES_SHOWN).join(', '))} and so on`;
}

function derivesOrder(side: Side, type: ApiItem): boolean {
  return side.stdImplOf(type, 'PartialOrd')?.item.attrs.includes('automatically_derived') ?? false;
}

function variantsOf(side: Side, type: ApiItem): ApiItem[] {
  return side.membersOf(type).filter(({ kind }) => kind === 'variant');
}

function isCastable(side: Side, type: ApiItem): boolean {
  const variants = variantsOf(side, type);
  return (
    variants.length > 0 &&
    variants.every(({ item }) => shapeOf(item)?.fields.length === 0 && !isNonExhaustive(item))
  );
}

/**
 * A cast shows the values of hidden variants too, but a placeholder such as `__Nonexhaustive` is never built. Variants
 * that follow a value which the JSON does not give are left out.
 */
function discriminants(side: Side, type: ApiItem): Map<string, bigint> {
  const values = new Map<string, bigint>();
  const isPartial = innerOf(type.item, 'enum')?.has_stripped_variants;
  let next: bigint | undefined = isPartial ? undefined : 0n;
  for (const { item, name, access } of variantsOf(side, type)) {
    const written = innerOf(item, 'variant')?.discriminant?.value;
    if (written !== undefined) next = /^-?\d+$/.test(written) ? BigInt(written) : undefined;
    if (next !== undefined && (access === 'public' || !name.startsWith('_'))) values.set(name, next);
    next = next === undefined || isPartial ? undefined : next + 1n;
  }
  return values;
}
