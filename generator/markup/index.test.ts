import fc from 'fast-check';
import { expect, test } from 'vitest';
import { propertySettings } from '../../platform/property.testing.js';
import { html, join, pageText, raw, scriptJson, textOf } from './index.js';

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

test('a long page comes in short pieces that spell it exactly', () => {
  const rows = Array.from({ length: 9000 }, (_, n) => html`<li>${`é<${n}>`}${n % 2 === 0 && n}</li>`);
  const page = html`<body>${'&'}${html`<ul>${[rows, undefined, rows]}</ul>`}</body>`;
  const pieces = [...pageText(page)];
  expect(pieces.join('')).toBe(page.markup);
  expect(pieces.length).toBeLessThan(100);
  expect(Math.max(...pieces.map((piece) => piece.length))).toBeLessThan(page.markup.length / 10);
});
