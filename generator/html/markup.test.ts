import fc from 'fast-check';
import { expect, test } from 'vitest';
import { propertySettings } from '../../platform/property.testing.js';
import { html, join, raw, scriptJson, textOf } from './markup.js';

test('text is escaped, and markup is not', () => {
  expect(html`<p title="${'"x"'}">${'<b>&'}${raw('<i>')}</p>`.markup).toBe(
    '<p title="&quot;x&quot;">&lt;b&gt;&amp;<i></p>',
  );
});

test('lists are concatenated, and what is missing leaves nothing', () => {
  expect(html`${[0, false, undefined, ['<', html`<br>`]]}`.markup).toBe('0&lt;<br>');
  expect(join(['a', 'b'], '<').markup).toBe('a&lt;b');
});

test('any text stays the same text', () => {
  const text = fc
    .array(fc.constantFrom('<', '>', '&', '"', '&lt;', '<a>', 'é', ' '))
    .map((parts) => parts.join(''));
  fc.assert(
    fc.property(text, (value) => textOf(html`<a title="${value}">${value}</a>`) === value),
    propertySettings(),
  );
});

test('JSON cannot end its script element', () => {
  const value = { text: '</SCRIPT><!-- <b>' };
  expect(scriptJson(value).markup).not.toMatch(/<\/script|<!--/i);
  expect(JSON.parse(scriptJson(value).markup)).toEqual(value);
});
