// The kinds of difference from rustdoc's search that we keep, because ours finds more or says more.
import type { Difference, KnownKind, Sides } from './compare.js';
import type { Facts } from './facts.js';

export const SEARCH_KINDS: readonly KnownKind[] = [
  {
    name: 'type arguments of fields in the search index',
    cause: "rustdoc's index drops the type arguments of a field's type and of its parent.",
    matches: ofSignatures(
      (key, ours, theirs) =>
        key.startsWith('structfield ') && outermostTypes(ours) === outermostTypes(theirs),
    ),
  },
  {
    name: 'types without a page in the search index',
    cause:
      "rustdoc's index has no name for a type or trait without a page, and may drop the whole signature.",
    matches: ofSignatures((_, ours, theirs, facts) => {
      const withAnyTraits = theirs.replace(/[^\w ]/g, '\\$&').replaceAll('impl _', '\\w+');
      if (theirs.includes('impl _') && new RegExp(`^${withAnyTraits}$`).test(ours)) return true;
      const unnamed = typeNames(ours).filter((name) => !typeNames(theirs).includes(name));
      const lostAll = theirs === '';
      const hasPage = (name: string): boolean =>
        Object.keys(facts.pages).some((page) => page.endsWith(`.${name}.html`));
      return (
        (lostAll || theirs.includes('impl ') || theirs.includes('_')) &&
        unnamed.some((name) => !hasPage(name))
      );
    }),
  },
  {
    name: 'links in the search summaries of inlined items',
    cause: "rustdoc leaves the brackets of an inlined item's links in its summary.",
    matches: ({ aspect, key, ours = '', theirs = '' }) => {
      if (aspect !== 'search' || !key.endsWith('| summary') || !theirs.includes('[')) return false;
      const plain = (text: string): string => text.replace(/[[\]…]|\w+@/g, '').trim();
      return plain(ours) === plain(theirs) || (theirs.endsWith('…') && plain(ours).startsWith(plain(theirs)));
    },
  },
  {
    name: 'search entries for `_` and for an inlined crate',
    cause:
      "rustdoc indexes `use Trait as _` under the name `_`, and does not index another crate's inlined root.",
    matches: ({ aspect, key, ours }, { theirs }) => {
      if (aspect !== 'search') return false;
      const page = ours?.replace(/^[^/]*\//, '') ?? '';
      return (
        /^import .*::_$/.test(key) ||
        (key.startsWith('mod ') && !(key in theirs.search) && page in theirs.pages)
      );
    },
  },
  {
    name: 'search entries for the fields of a variant that is on several pages',
    cause:
      "rustdoc indexes them under one of the enum's copies and aliases, and links to an `enum.` page even for an alias.",
    matches: (difference, sides) => {
      const ending = /^structfield .*(::[A-Z]\w*::\w+)$/.exec(difference.key)?.[1];
      const hasField = ({ search }: Facts): boolean =>
        Object.entries(search).some(
          ([other, url]) => ending !== undefined && other.endsWith(ending) && url.includes('#variant.'),
        );
      return difference.aspect === 'search' && hasField(sides.ours) && hasField(sides.theirs);
    },
  },
  {
    name: 'a query for a type that no signature has in that place',
    cause: 'rustdoc takes the name for a type parameter, and finds every generic function.',
    matches: (difference, { theirs }) => {
      const { query } = resultOf(difference);
      const name = /^(?:-> (\w+)|(\w+) ->)$/.exec(query)?.slice(1).join('').toLowerCase();
      const side = (signature: string): string => sidesOf(signature)[query.startsWith('->') ? 1 : 0];
      const isNamed = ([key, text]: [string, string]): boolean =>
        key.endsWith('| signature') &&
        text
          .split('\n')
          .some((signature) => typeNames(side(signature)).some((type) => type.toLowerCase() === name));
      return name !== undefined && !Object.entries(theirs.search).some(isNamed);
    },
  },
  {
    name: 'a path query through another name of the parent',
    cause: 'We also find a member through a doc alias, a renamed re-export or a type alias of its parent.',
    matches: (difference) => {
      const { query, entry } = resultOf(difference);
      const [parent, member] = query.toLowerCase().split('::');
      const path = entry.toLowerCase().split('::');
      return (
        difference.theirs === undefined &&
        member !== undefined &&
        path.at(-1) === member &&
        path.at(-2) !== parent
      );
    },
  },
];

/** Also matches the results of a search by type that such a signature adds or loses. */
function ofSignatures(
  isKnown: (key: string, ours: string, theirs: string, facts: Facts) => boolean,
): (difference: Difference, sides: Sides) => boolean {
  return (difference, sides) => {
    const { query, tab, entry } = resultOf(difference);
    const isByType = tab !== '' && (tab !== 'others' || query.includes('->'));
    const key = isByType ? `${entry} | signature` : difference.key;
    const [ours, theirs = ''] = [sides.ours.search[key], sides.theirs.search[key]];
    return (
      key.endsWith('| signature') &&
      ours !== undefined &&
      ours !== theirs &&
      isKnown(key, ours, theirs, sides.theirs)
    );
  };
}

function resultOf({ aspect, key }: Difference): { query: string; tab: string; entry: string } {
  const [query = '', tab = '', entry = ''] = aspect === 'results' ? key.split(' | ') : [];
  return { query, tab, entry };
}

/** The parameters and the result. */
function sidesOf(signature: string): [string, string] {
  let depth = 0;
  const end = [...signature].findIndex(
    (sign) => (depth += Number(sign === '(') - Number(sign === ')')) === 0,
  );
  return [signature.slice(0, end), signature.slice(end)];
}

/** A name of one letter is a type parameter. */
function typeNames(signature: string): string[] {
  return signature.match(/\b[A-Z]\w+/g) ?? [];
}

/** Of a field's `(Parent<T>) -> Type<u8>`: `Parent Type`. A tuple and a type parameter have no name. */
function outermostTypes(signature: string): string {
  const [, parent, type = ''] = /^\((\w+).*?\)(?: -> (\w{2,}|[&*[])?|$)/.exec(signature) ?? [];
  return `${parent} ${type}`;
}
