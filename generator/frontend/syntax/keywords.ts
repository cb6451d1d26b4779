// Which words are reserved, edition by edition.
import type { Edition } from './source-file.js';
import type { TokenTree } from './tokens.js';

const ALWAYS =
  '_ as break const continue crate else enum extern false fn for if impl in let loop match mod move mut pub ' +
  'ref return self Self static struct super trait true type unsafe use where while ' +
  'abstract become box do final macro override priv typeof unsized virtual yield';

const RESERVED_SINCE = new Map<string, Edition>([
  ...ALWAYS.split(' ').map((word): [string, Edition] => [word, 2015]),
  ['async', 2018],
  ['await', 2018],
  ['dyn', 2018],
  ['try', 2018],
  ['gen', 2024],
]);

export function isReserved(word: string, edition: Edition): boolean {
  const since = RESERVED_SINCE.get(word);
  return since !== undefined && since <= edition;
}

/** Whether the tree is an identifier that can name something. */
export function isName(tree: TokenTree | undefined): boolean {
  if (tree?.kind === 'ident') return !isReserved(tree.text, tree.file.edition);
  return tree?.kind === 'raw-ident';
}

/** Whether the tree is a name, or one of the keywords that paths are made of. */
export function isPathSegment(tree: TokenTree | undefined): boolean {
  if (isName(tree)) return true;
  if (tree?.kind !== 'ident') return false;
  return tree.text === 'self' || tree.text === 'Self' || tree.text === 'super' || tree.text === 'crate';
}
