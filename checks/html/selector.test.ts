import fc from 'fast-check';
import { expect, test } from 'vitest';
import { propertySettings } from '../../platform/property.testing.js';
import { failuresOf } from '../directives/check.testing.js';
import { explainNoMatch } from './explain.js';
import { parseSelector } from './selector.js';
import { serialize } from './serialize.js';
import { suggestDirective } from './suggest.js';
import { parsePage, textOf } from './tree.js';

const tag = fc.constantFrom('div', 'p', 'a');
const { node } = fc.letrec<{ node: string }>((tie) => ({
  node: fc.oneof(
    { maxDepth: 4 },
    fc.constantFrom('x', '&lt;y', '<br>'),
    fc
      .tuple(tag, fc.constantFrom('', ' id="k"'), fc.array(tie('node'), { maxLength: 3 }))
      .map(([name, id, inner]) => `<${name}${id}>${inner.join('')}</${name}>`),
  ),
}));
const page = fc.array(node).map((nodes) => parsePage(`<html>${nodes.join('')}</html>`));

test('the three languages select the same elements', async () => {
  const steps = fc.array(fc.tuple(fc.boolean(), tag, fc.boolean()), { minLength: 1, maxLength: 3 });
  await fc.assert(
    fc.asyncProperty(page, steps, async (page, steps) => {
      const path = steps
        .map(([deep, name, id], at) => `${deep || at === 0 ? '//' : '/'}${name}${id ? '[@id="k"]' : ''}`)
        .join('');
      const css = steps
        .map(([deep, name, id], at) => `${deep || at === 0 ? ' ' : '>'}${name}${id ? '#k' : ''}`)
        .join('');
      const found = async (source: string) =>
        [...new Set((await parseSelector(source)).select(page).map((match) => match.element!.index))].sort(
          (a, b) => a - b,
        );
      expect(await found(`${path}[true()]`)).toEqual(await found(path));
      expect(await found(`css:${css}`)).toEqual(await found(path));
    }),
    propertySettings(),
  );
});

test('any selector is refused by name, or can be run and explained', async () => {
  const pieces = [
    '/',
    '//',
    '*',
    'p',
    'a',
    '[',
    ']',
    '(',
    ')',
    '@',
    'id',
    '=',
    '"k"',
    "'",
    '.',
    '..',
    '1',
    ' ',
    '|',
    ':',
    '::',
    '>',
    '#',
    ',',
    'text()',
    'last()',
    'not(',
  ];
  const sample = parsePage('<html><p id="k"><a>x</a></p></html>');
  await fc.assert(
    fc.asyncProperty(
      fc.constantFrom('//', '//p', 'css:', 'css:p', ''),
      fc.string({ unit: fc.constantFrom(...pieces), maxLength: 7 }),
      async (start, rest) => {
        const selector = await parseSelector(start + rest).catch(
          (error: Error) => void expect(error.message).toMatch(/^the selector .* is invalid: /),
        );
        if (selector?.select(sample).length === 0) explainNoMatch(selector, sample);
      },
    ),
    propertySettings(500),
  );
});

test('any text parses, and a written tree reads back the same', () => {
  const soup = fc.string({
    unit: fc.constantFrom(
      '<a',
      '<p>',
      '</p>',
      '</',
      '>',
      '/>',
      ' b',
      '="',
      '"',
      '&amp;',
      '&',
      'x',
      '<!--',
      '-->',
      '<script>',
    ),
  });
  fc.assert(
    fc.property(soup, (text) => void textOf(parsePage(text).document)),
    propertySettings(300),
  );
  fc.assert(
    fc.property(page, ({ elements: [root] }) => {
      expect(serialize(parsePage(serialize(root!), 'xml').elements[0]!)).toBe(serialize(root!));
    }),
    propertySettings(),
  );
});

const MEMBERS = `<html><body><nav><a>area</a></nav><main><details><summary><section id="method.area"><h4 class="code-header">fn <a href="u.html">area</a>(&amp;'a self)</h4></section></summary>
<div class="docblock"><p>The "size".</p></div></details><section id="method.new-1"><h4>fn new</h4></section></main></body></html>`;

test.each([
  ['area', `'//*[@id="method.area"]//h4[@class="code-header"]' area`],
  ["(&'a self)", `'//*[@id="method.area"]//h4[@class="code-header"]' "(&'a self)"`],
  ['"size"', `'//*[@id="method.area"]/../..//div[@class="docblock"]' '"size"'`],
  ['fn new', `//h4 'fn new'`],
  ['u.html', `'//*[@id="method.area"]//a/@href' u.html`],
])('the directive suggested for %s holds', async (text, ending) => {
  const directive = await suggestDirective('my page.html', parsePage(MEMBERS), text);
  expect(directive).toBe(`//@ has 'my page.html' ${ending}`);
  expect(await failuresOf(directive, { 'my page.html': MEMBERS }, true)).toEqual([]);
});
