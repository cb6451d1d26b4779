import fc from 'fast-check';
import { expect, test } from 'vitest';
import { propertySettings } from '../../../platform/property.testing.js';
import { Matcher } from './match.js';
import { TermIndex } from './term-index.js';
import { type Term, term } from './term.js';

const { type } = fc.letrec<{ type: Term }>((tie) => ({
  type: fc.oneof(
    { maxDepth: 2 },
    fc.constantFrom(term('literal', 'u8'), term('param', 'T'), term('lifetime', "'a"), term('impl', '')),
    fc
      .tuple(fc.constantFrom('A', 'B'), fc.array(tie('type'), { maxLength: 2 }), fc.nat(5))
      .map(([name, args, form]) => ({
        ...term('path', name, args),
        isDefault: form === 0,
        alias: form === 1 ? term('path', 'Alias') : undefined,
      })),
  ),
}));

test('keeps every pattern that matches, in order', () => {
  const header = fc.tuple(type, type);
  const property = fc.property(fc.array(header, { minLength: 20 }), header, (patterns, target) => {
    const matches = (pattern: readonly Term[]) => new Matcher(new Set(['T'])).matchAll(pattern, target);
    const candidates = new TermIndex(patterns, (pattern) => pattern).candidates(target);
    expect(candidates.filter(matches)).toEqual(patterns.filter(matches));
  });
  fc.assert(property, propertySettings());
});

test('leaves out the patterns that differ after a parameter', () => {
  const header = (length: string) => [term('path', 'S', [term('param', 'T')]), term('literal', length)];
  expect(new TermIndex(['1', '2', '3'], header).candidates(header('2'))).toEqual(['2']);
});
