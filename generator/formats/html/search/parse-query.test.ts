import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { propertySettings } from '../../../../platform/property.testing.js';
import { MAX_QUERY_DEPTH, MAX_QUERY_LENGTH, parseQuery } from './parse-query.js';
import type { Element } from './query.js';

function show({ path, filter, generics, bindings }: Element): string {
  const args = [
    ...generics.map(show),
    ...bindings.map(([key, values]) => `${key}=${values.map(show).join('+')}`),
  ];
  const kind = filter && filter !== 'primitive' && filter !== 'keyword' ? `${filter}:` : '';
  return `${kind}${path.join('::')}${args.length > 0 ? `<${args.join(', ')}>` : ''}`;
}

function parsed(text: string): string {
  const { inputs, outputs, hasArrow, error } = parseQuery(text);
  if (error) return error.map((part, i) => (i % 2 ? `\`${part}\`` : part)).join('');
  return inputs.map(show).join(', ') + (hasArrow ? ` => ${outputs.map(show).join(', ')}` : '');
}

describe('a valid query', () => {
  test.each([
    ['Vec  push', 'vec::push'],
    ['io::', 'io::'],
    ['dbg!', 'macro:dbg'],
    ['Struct : Größe', 'struct:größe'],
    ['Map<K, V>, K -> Option<V>', 'map<k, v>, k => option<v>'],
    ['&mut [u8], *const T', 'reference<mut, []<u8>>, pointer<t>'],
    ['&mutex', 'reference<mutex>'],
    ['(T), (T,), ()', 't, ()<t>, ()'],
    ['(K, V -> bool) -> !', '-><k, v, output=bool> => never'],
    ['FnMut(T) -> U -> V', 'fnmut<t, output=u> => v'],
    ['Iterator<Item = &str>', 'iterator<item=reference<str>>'],
    ['Lend<Out<T> = enum:U>', 'lend<out=enum:u+t>'],
  ])('%s', (text, expected) => expect(parsed(text)).toBe(expected));
});

describe('a bad query gets its reason', () => {
  test.each([
    ['Vec<u8', 'Unclosed `<`'],
    ['Vec<u8]', 'Unexpected `]` after `<`'],
    ['u8 > u16', 'Unexpected `>` (did you mean `->`?)'],
    ['klass:Vec', 'Unknown type filter `klass`'],
    ['struct:&u8', 'Invalid search type: primitive `&` and `struct` both specified'],
    ['Item = u8', 'Type parameter `=` must be within generics list'],
    ['"Vec", u8', 'Cannot have more than one element if you use quotes'],
    ['crab🦀', 'Unexpected `🦀` after `b` (not a valid identifier)'],
    ['x'.repeat(MAX_QUERY_LENGTH + 1), 'The query is longer than the limit of 1000 characters'],
    ['&'.repeat(MAX_QUERY_DEPTH + 1), 'The query is nested deeper than the limit of 32 levels'],
    ['('.repeat(MAX_QUERY_LENGTH), 'The query is nested deeper than the limit of 32 levels'],
  ])('%.20s', (text, expected) => expect(parsed(text)).toBe(expected));
});

test('any text gives elements or a message, and never both', () => {
  const token = fc.constantFrom(
    ...'a Bc fn: mut :: : < > ( ) [ ] , = -> - ! " & * _ é 🦀'.split(' '),
    ' ',
    '\t',
  );
  const text = fc.oneof(fc.string({ unit: token, maxLength: 60 }), fc.string({ unit: 'binary' }));
  fc.assert(
    fc.property(text, (query) => {
      const { inputs, outputs, error } = parseQuery(query);
      if (error) expect([inputs, outputs, error[0] === '']).toEqual([[], [], false]);
    }),
    propertySettings(2000),
  );
});

test('an element survives being written out and parsed', () => {
  const name = fc
    .array(fc.constantFrom('a', 'bc', 'd_e', 'é'), { minLength: 1, maxLength: 3 })
    .map((path) => path.join('::'));
  const { element } = fc.letrec<{ element: string }>((tie) => ({
    element: fc.oneof(
      { maxDepth: 4 },
      name,
      fc
        .tuple(name, fc.array(tie('element'), { minLength: 1, maxLength: 2 }), fc.option(tie('element')))
        .map(([head, args, item]) => `${head}<${[...args, ...(item ? [`item=${item}`] : [])].join(', ')}>`),
    ),
  }));
  fc.assert(
    fc.property(element, (text) => text.length > MAX_QUERY_LENGTH || parsed(text) === text),
    propertySettings(300),
  );
});
