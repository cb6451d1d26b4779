import { expect, test } from 'vitest';
import { unchecked } from './unchecked.js';

test('the viewer shows the names in a reason as code', () => {
  const { text } = unchecked.viewer({ reason: 'the value of `N` changed', file: 'lib.rs', fingerprint: '1' });
  expect(text).toContainEqual({ code: 'N' });
});
