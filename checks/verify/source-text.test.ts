import fc from 'fast-check';
import { expect, test } from 'vitest';
import { propertySettings } from '../../platform/property.testing.js';
import { mentions, SourceText } from './source-text.js';

const piece = fc.constantFrom('a', 'B', 'b', '.', '/', ' ', '%20', '<', '>', '[', ']', '\\]', '#', 'é');
const text = (maxLength: number) => fc.array(piece, { maxLength }).map((pieces) => pieces.join(''));

test('finds the same lines as a search of every line', () => {
  const property = fc.property(fc.array(text(8), { minLength: 30 }), text(3), (lines, written) => {
    const expected = [...lines.keys()].filter((index) => mentions(lines[index]!, written));
    expect(new SourceText(lines).mentioning(written)).toEqual(expected);
  });
  fc.assert(property, propertySettings());
});
