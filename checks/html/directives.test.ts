import { describe, expect, test } from 'vitest';
import { failuresOf } from '../directives/check.testing.js';

const PAGE = `<!DOCTYPE html><html><head><meta charset="utf-8"><script>a &amp;&& b < c</script></head>
<body data-channel="1.2.3"><div id="outer"><div class="doc wide"><p>one&nbsp; two
three</p><!-- note --><span>s1</span><p class="last">x &lt; <b>y</b></p><br><span>s2</span></div></div>
<a href="https://doc.rust-lang.org/1.2.3/std/u8.html" title="f(x)">u8</a><p><ul><li>in p</li></ul></p></body></html>`;
const PAGES = { 'shapes/index.html': PAGE, 'shapes/m/a-1.js': 'var a', 'shapes/m/a-2.js': 'var b' };

const check = (directive: string, strict = false) =>
  failuresOf(`//@ has shapes/index.html\n//@ ${directive}`, PAGES, strict);

describe('each of these holds, and fails when negated', () => {
  test.each([
    'has shapes/ind*.html',
    'has-dir shapes/m',
    "hasraw - 'two  three</p>'",
    "matchesraw - 'two\\nthree'",
    "has - //p 'one two three'",
    "has - '//p[@class=\"last\"]/text()' 'x < y'",
    "has - //script 'a &amp;&& b < c'",
    "has - //p/ul/li 'in p'",
    "has - '//a[@href=\"{{channel}}/std/u8.html\"]' ''",
    'has - //a/@href {{channel}}/std',
    "matches - //p '(?s)^one.*three$'",
    "matches - //a/@title 'f(x)'",
    "matches - //a/@title 'f(x'",
    "matches - //a/@href 'u\\d\\.html$'",
    "is - //p 'one two three'",
    'count - //span 2',
    'count - //span s2 1',
    'count - //html 0',
    'count - //div//b 2',
    "count - '//div[@id]/' 1",
    "count - '//div/*[2]' 2",
    "is - '//p[@class][2]' 'x < y'",
    "is - '//span[last()-1]' s1",
    'count - \'//p[b="y"]/../span[.!="s1"]\' 1',
    "count - '//span/..' 1",
    "count - '//*b' 1",
    "is - '//p[@class]//text()' y",
    'count - \'//text()[. = "s1"]\' 1',
    "has - '//body//@title' 'f(x)'",
    "count - '//div//b[true()]' 1",
    'count - /html 1',
    'is - \'//p[contains(., "one")]/following-sibling::span[1]\' s1',
    "is - '//a[starts-with(@title, \"f\")]/@title' 'f(x)'",
    "is - '//p[contains(@class, \"as\")]/text()' 'x < y'",
    "count - '//b | //li' 2",
    "is - 'count(//span)' 2",
    "has - 'count(//span) = 2' ''",
    'is - \'id("outer")//b\' y',
    "is - 'css:#outer > .doc p.last' 'x < y'",
    "is - 'css:p + span:nth-of-type(1)' s1",
    "is - 'css:p > ul' 'in p'",
    "is - 'css:a::attr(title)' 'f(x)'",
    "is - 'css:html a[href$=\".html\"]/@title' 'f(x)'",
  ])('%s', async (directive) => {
    expect(await check(directive)).toEqual([]);
    const negated = directive === "matches - //a/@title 'f(x'" ? /forbids/ : /forbids|should not|any other/;
    expect(await check(`!${directive}`)).toMatchObject([
      { line: 2, message: expect.stringMatching(negated) },
    ]);
  });
});

test.each([
  ['has shapes/m', 'no file shapes/m', 'use `has-dir`'],
  ['has shapes/indx.html', 'no file shapes/indx.html', 'nearest names:\n  shapes/index.html'],
  ['has-dir shapes/n', 'no folder shapes/n', 'shapes/m'],
  ['hasraw shapes/m/a-*.js var', 'matches 2 files', 'a-2.js'],
  ["!has shapes/gone.html //p ''", 'no file shapes/gone.html', 'shapes/index.html'],
  ['!hasraw shapes/gone.html x', 'no file shapes/gone.html', 'shapes/index.html'],
  [
    'has - \'//div/p[@class="lats"]/b\' y',
    'nothing matches',
    '`[@class="lats"]`, after `//div/p` matched 2 elements.\nWhat is there instead:\n  <p class="last">',
  ],
  ["has - 'css:.doc > em' ''", 'nothing matches', 'stopped at `> em`'],
  ["has - '//p[contains(., \"x\")]/i' ''", 'nothing matches', '<b>'],
  ["has - //a/@hrf ''", 'nothing matches', 'stopped at `/@hrf`'],
  ["has - 'count(//span) = 3' ''", 'nothing matches', undefined],
  ['!has - //span s2', 'forbids', '<span> s2'],
  ['count - //span 3', 'has 2 matches; expected 3', '<span> s1'],
  ["matches - //p 'one two'", 'no match of `//p` matches', 'one two three'],
  ["files shapes \"['index.html', 'n']\"", 'lacks n, and also holds m', undefined],
])('%s explains itself', async (directive, message, detail) => {
  const [failure, ...others] = await check(directive);
  expect(others).toEqual([]);
  expect(failure?.message).toContain(message);
  if (detail) expect(failure?.detail).toContain(detail);
});

test('a text that is not there comes with the closest one', async () => {
  expect(await check("has - //p 'one too three'")).toMatchObject([
    { diff: { expected: 'one too three', actual: 'one two three' } },
  ]);
  expect(await check("hasraw - '<li>on p</li>'")).toMatchObject([{ diff: { actual: '<li>in p</li>' } }]);
  expect(await check("is - //p 'one two'")).toHaveLength(1);
});

test('files takes a list with or without quotes', async () => {
  expect(await check("files shapes \"['m', 'index.html']\"")).toEqual([]);
  expect(await check("files shapes '[m, index.html]'")).toEqual([]);
});

test('an element that is never closed is reported as that', async () => {
  const pages = { 'p.html': '<html><body><div><em>a</div>\n<p>b</p></body></html>' };
  const [failure] = await failuresOf('//@ has p.html //body/p b', pages);
  expect(failure?.message).toContain('<em> on the page is never closed');
  expect(failure?.detail).toContain('<em> at 1:18 is never closed');
});

test.each([
  ["!has - '//p[@class=\"a\"' ''", 'a [ is never closed'],
  ["!has - 'p.last' ''", '`css:`'],
  ["!has - '//nav[contain(., \"x\")]' ''", 'did you mean `contains`'],
  ["!has - '//nav/folowing::a' ''", 'did you mean `following`'],
  ["!has - '//p[0]' ''", 'positions start at 1'],
  ["!has - '//p[@a==1]' ''", 'not XPath'],
  ["!has - 'css:nav:nope' ''", 'not CSS'],
  ["!has - 'css://p' ''", 'looks like an XPath'],
  ["!matches - //nav '(a'", 'regex `(a` is invalid'],
  ["!matchesraw - '[a'", 'never closed'],
  ['count - //p many', 'is a number'],
  ["files shapes 'm'", 'not a list'],
])('%s is an error, not a pass', async (directive, message) => {
  expect(await check(directive)).toMatchObject([{ message: expect.stringContaining(message) }]);
});

test.each([
  ['!hasraw - \'//span[@class="since"]\'', 'looks like a selector'],
  ["!has - '//div[@id=\"typo\"]//a' ''", 'outer scope `//div[@id="typo"]` matches nothing'],
  ["!has - 'css:.typo a' x", 'outer scope `.typo`'],
  ['!has - \'//p[@class="typo"]\' secret', 'cannot fail'],
  ['count - //nav/a 0', 'cannot fail'],
  ['!has shaps/struct.Gone.html', 'did you mean `shapes`'],
])('only --strict rejects %s', async (directive, message) => {
  expect(await check(directive)).toEqual([]);
  expect(await check(directive, true)).toMatchObject([{ message: expect.stringContaining(message) }]);
});

test.each([
  "!has - '//div[@id=\"outer\"]//a' ''",
  "!has - //nav ''",
  '!has - //p secret',
  "!hasraw - '// a comment'",
])('--strict accepts %s', async (directive) => expect(await check(directive, true)).toEqual([]));

test('a page that nests too deeply is refused', async () => {
  expect(await failuresOf("//@ has p.html //b ''", { 'p.html': '<b>'.repeat(5000) })).toMatchObject([
    { message: expect.stringMatching(/^p\.html: .*limit of 1000/) },
  ]);
});

test('a selector with too many routes is refused', async () => {
  const pages = { 'p.html': '<b>'.repeat(300) + '</b>'.repeat(300) };
  expect(await failuresOf("//@ has p.html //*//*//*//* ''", pages)).toMatchObject([
    { message: expect.stringContaining('limit of 2000000 matches') },
  ]);
});
