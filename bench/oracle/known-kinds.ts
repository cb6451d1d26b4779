// The kinds of difference from rustdoc that any crate may show. docs/conformance.md lists them.
import type { KnownKind } from './compare.js';
import { SEARCH_KINDS } from './search-kinds.js';

export const KNOWN_KINDS: readonly KnownKind[] = [
  {
    name: 'by-value methods through Deref',
    cause:
      'We list the methods that take `self` when `Deref` leads to a `Copy` type, because they can be called.',
    matches: ({ aspect, key, ours = '', theirs }) =>
      aspect === 'headers' &&
      theirs === undefined &&
      key.includes('#deref-methods') &&
      /\( ?self[,)]/.test(ours),
  },
  {
    name: 'a warning for each copy of an item',
    cause: 'rustdoc can repeat a warning for each page that an inlined item has. We report it once.',
    matches: ({ aspect, ours, theirs }) =>
      aspect === 'warnings' && ours !== undefined && (theirs?.startsWith(`${ours}\n`) ?? false),
  },
  {
    name: 'a declaration in place of a value',
    cause: "For a blanket impl's constant, rustdoc prints the whole declaration again after `=`.",
    matches: ({ aspect, ours, theirs = '' }) =>
      aspect === 'headers' && (theirs.startsWith(`${ours} = const `) || theirs.endsWith(` = ${ours};`)),
  },
  ...SEARCH_KINDS,
];
