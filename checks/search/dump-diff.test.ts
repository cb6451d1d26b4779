import { expect, test } from 'vitest';
import { diffDumps } from './dump-diff.js';
import { changeLines } from './entry-change.js';

const from = (type: string) => ({ path: 'c::S::from', kind: 'method', signature: `(${type}) -> S` });
const struct = { path: 'c::S', kind: 'struct' };

test('entries are compared one by one, in any order', () => {
  expect(diffDumps([struct, from('u8')], [from('u8'), struct])).toEqual([]);
  const before = [{ path: 'c::GONE', kind: 'constant' }, struct, from('u8')];
  const after = [{ ...struct, summary: 'New.' }, from('i8'), from('u8')];
  expect(diffDumps(before, after).flatMap(changeLines)).toEqual([
    '- constant c::GONE',
    '~ struct c::S',
    '    summary: (none) → "New."',
    '+ method c::S::from(i8) -> S',
  ]);
});
