// Parses visibilities.
import type { Visibility } from './ast.js';
import type { Cursor } from './cursor.js';
import { parsePath } from './paths.js';
import { asGroup, isWord } from './tokens.js';

export const INHERITED: Visibility = { kind: 'inherited' };
const PUBLIC: Visibility = { kind: 'public' };

export function parseVisibility(cursor: Cursor): Visibility {
  const fragment = cursor.eatGroup('vis');
  if (fragment) return cursor.within(fragment, parseVisibility);
  if (!cursor.eatWord('pub')) return INHERITED;
  const group = asGroup(cursor.token, '(');
  const [first, second] = group?.tokens ?? [];
  // In a tuple struct, `pub (crate::A, B)` is a public field and its type.
  const short = !second && (isWord(first, 'crate') || isWord(first, 'super') || isWord(first, 'self'));
  if (!group || !(short || isWord(first, 'in'))) return PUBLIC;
  cursor.next();
  return cursor.within(group, (inner) => {
    inner.eatWord('in');
    return { kind: 'restricted', path: parsePath(inner, 'mod') };
  });
}
