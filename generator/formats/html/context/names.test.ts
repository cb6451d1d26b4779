import fc from 'fast-check';
import { expect, test } from 'vitest';
import { propertySettings } from '../../../../platform/property.testing.js';
import { anchorText, breakable, compareNames, urlPath } from './names.js';

test('numbers in names sort by value', () => {
  const sorted = ['B', 'a', 'u', 'u8', 'u8x4', 'u8x16', 'u16', 'u32', 'u16_le', 'u128', 'u_', 'usize'];
  expect(sorted.toReversed().sort(compareNames)).toEqual(sorted);
});

test('the order of names is a total order', () => {
  const name = fc.string({ unit: fc.constantFrom('0', '1', '9', 'a', '_', '!'), maxLength: 5 });
  fc.assert(
    fc.property(name, name, name, (...names) => {
      const [a, b, c] = names.sort(compareNames);
      expect(compareNames(a, c)).toBeLessThanOrEqual(0);
      expect(compareNames(a, b) === 0).toBe(a === b);
      expect(Math.sign(compareNames(a, b)) + Math.sign(compareNames(b, a))).toBe(0);
    }),
    propertySettings(300),
  );
});

test.each([
  ['Short_x', 'Short_x'],
  ['_POSIX_MAX', '_POSIX_<wbr>MAX'],
  ['BufferedReader', 'Buffered<wbr>Reader'],
  ['HTTPServerID', 'HTTP<wbr>ServerID'],
  ['read_to__end_', 'read_<wbr>to__<wbr>end_'],
  ['net::tcp::split', 'net::<wbr>tcp::<wbr>split'],
  ['From<Duration>', 'From&lt;<wbr>Duration&gt;'],
])('%s may break as %s', (name, markup) => {
  expect(breakable(name).markup).toBe(markup);
});

test('anchors and paths are safe in a URL', () => {
  expect(anchorText("impl-From<&'a [T]>-for-Größe")).toBe("impl-From%3C%26'a+%5BT%5D%3E-for-Gr%C3%B6%C3%9Fe");
  expect(urlPath('a b/100%#é.rs')).toBe('a%20b/100%25%23é.rs');
});
