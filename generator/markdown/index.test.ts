import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { propertySettings } from '../../platform/property.testing.js';
import { parseCodeInfo } from './code-info.js';
import { docText, exactSpan } from './doc-text.js';
import {
  docSummary,
  highlightRust,
  IdMap,
  plainSummary,
  renderDocs,
  renderNote,
  searchSummary,
  standaloneDocs,
} from './index.js';
import { parseDoc } from './parse.js';

const context = () => ({
  pageOf: (id) =>
    id === 'struct:app::Shown' ? { href: 'struct.Shown.html', path: ['app', 'Shown'] } : undefined,
  rootPath: '../',
  ids: new IdMap(),
  edition: 2021,
});
const links = [
  { written: 'Shown', target: 'struct:app::Shown' },
  { written: 'Private', target: 'struct:app::Private' },
];
const docs = (text) => ({ ...standaloneDocs(text), links });
const render = (text) => renderDocs(docs(text), context(), 2).markup;
const plain = (html) =>
  html
    .replace(/<[^>]*>/g, '')
    .replaceAll('&lt;', '<')
    .replaceAll('&gt;', '>')
    .replaceAll('&amp;', '&');
const soup = (pieces) =>
  fc.array(fc.constantFrom(...pieces), { maxLength: 40 }).map((parts) => parts.join(''));

const MARKDOWN = [
  '*',
  '**',
  '_',
  '`',
  '~',
  '[',
  ']',
  '(',
  ')',
  '[^n]',
  '[^n]: ',
  '![',
  'Shown',
  'word ',
  'é🦀',
  ' ',
  '\n',
  '\n\n',
  '> ',
  '- ',
  '# ',
  '```',
  '|',
  '|-|',
  '    ',
  '\t',
  '"',
  "'",
  '&',
  '\\',
  '<b>',
  ': ',
];
const RUST = [
  'fn',
  'a',
  'r#',
  'b',
  '"',
  "'",
  '\\',
  '/*',
  '*/',
  '//',
  '\n',
  '#[',
  ']',
  '!',
  '::',
  '$',
  '&',
  '*',
  'mut',
  ' ',
  '1.',
  '<',
  'é🦀',
  'crate',
];

describe('rendering', () => {
  test.each([
    ['Plain words, only.', '<p>Plain words, only.</p>\n'],
    ['a ~b~ c~d~e ~~f~~', '<p>a <del>b</del> c~d~e <del>f</del></p>\n'],
    ['a ----- b \\-- c', '<p>a —– b -- c</p>\n'],
    ['a\nb | c\n-|-', '<p>a\nb | c\n-|-</p>\n'],
    [
      '> a\n[^n]: b',
      '<blockquote>\n<p>a</p>\n</blockquote>\n<div class="footnotes"><hr><ol><li id="fn1"><p>b</p></li></ol></div>',
    ],
    ['[Private] [nothing]', '<p>[Private] [nothing]</p>\n'],
    ['[a [1] b](x.html)', '<p><a href="x.html">a [1] b</a></p>\n'],
    ['*a [b* c]', '<p><em>a [b</em> c]</p>\n'],
    ['[x](<a "b>)', '<p><a href="a%20%22b">x</a></p>\n'],
    ['[Shown]', '<p><a href="struct.Shown.html" title="struct app::Shown">Shown</a></p>\n'],
  ])('%j', (text, html) => expect(render(text)).toBe(html));

  test('HTML in a deprecation note stays text', () => {
    expect(renderNote('*a* <script>', docs(''), context()).markup).toBe('<em>a</em> &lt;script&gt;');
  });

  test('a class after a fence cannot leave its attribute', () => {
    expect(render('```{class="a><b"}\n1\n```')).toContain('rust-example-rendered a&gt;&lt;b"');
  });

  test('ids stay distinct when one looks like another with a number', () => {
    const ids = new IdMap();
    expect(['a', 'a-1', 'a', 'a-1'].map((id) => ids.derive(id))).toEqual(['a', 'a-1', 'a-2', 'a-1-1']);
  });

  test.each(['[', '[a](', '> ', '*a ', '- ', '![', '[^a]: '])(
    '%j repeated does not overflow the stack',
    (piece) => {
      expect(() => render(piece.repeat(3000) + 'a* '.repeat(3000))).not.toThrow();
    },
  );

  test('any text renders, and its links and code know their places', () => {
    const holds = (text) => {
      render(text);
      docSummary(docs(text), context());
      const document = parseDoc(text);
      if (text.includes('|')) return;
      for (const { start, end } of document.codeSpans) expect(text.slice(start, end)).toMatch(/^`[^]*`$/);
      for (const { start, end } of document.links)
        expect(text.slice(start, end)).toMatch(/^[![<][^]*[\])>]$/);
    };
    fc.assert(fc.property(soup(MARKDOWN), holds), propertySettings(300));
  });
});

describe('summaries', () => {
  test('the first paragraph says whether more follows', () => {
    expect(docSummary(docs('One.'), context()).hasMore).toBe(false);
    expect(docSummary(docs('One.\n\nTwo.'), context())).toMatchObject({
      html: { markup: 'One.' },
      hasMore: true,
    });
    expect(plainSummary(docs('# A `b`\nc'))).toBe('A `b`');
  });

  test('a cut falls between words', () => {
    expect(searchSummary(docs('one *two three* `four`'), 9)).toBe('one <em>two </em>…');
    expect(searchSummary(docs('one **`three`**'), 6)).toBe('one …');
  });

  test('a cut summary keeps to its limit, closes every tag and leaves none empty', () => {
    const holds = (text, limit) => {
      const html = searchSummary(docs(text), limit);
      const open = [];
      for (const [, closes, name] of html.matchAll(/<(\/?)(\w+)>/g)) {
        if (closes) expect(open.pop()).toBe(name);
        else open.push(name);
      }
      expect(open).toEqual([]);
      expect(html).not.toMatch(/<\w+><\//);
      const shown = plain(html).replace(/…$/, '');
      expect(Buffer.byteLength(shown)).toBeLessThanOrEqual(limit);
      expect(plain(searchSummary(docs(text), Infinity)).startsWith(shown)).toBe(true);
    };
    fc.assert(fc.property(soup(MARKDOWN), fc.nat(40), holds), propertySettings(300));
  });
});

describe('comments', () => {
  const at = (line, column) => ({ crate: 'app', file: 'lib.rs', line, column });
  const comment = (style, text, start) => ({ style, text, start, verbatim: true, scope: 'mod:app' });

  test('a place in the joined text leads back to its line and column', () => {
    const item = {
      docs: [comment('line', ' é one', at(3, 4)), comment('block', '\n   * é two\n   ', at(4, 4))],
    };
    const text = docText(item);
    const spanOf = (word) => exactSpan(item, { start: text.indexOf(word), end: text.indexOf(word) + 3 });
    expect(text.trimEnd()).toBe('é one\né two');
    expect(spanOf('one')).toMatchObject({ line: 3, column: 7, endColumn: 10 });
    expect(spanOf('two')).toMatchObject({ line: 5, column: 8 });
  });

  test.each([
    ['', true],
    ['no_run, sh', true],
    ['sh, no_run', false],
    ['text,rust', true],
    ['ignore (it needs a disk)', true],
    ['{.wide}', true],
    ['custom', false],
    ['{.wide', false],
  ])('a fence with %j is Rust: %s', (info, isRust) => expect(parseCodeInfo(info).isRust).toBe(isRust));
});

describe('highlighting', () => {
  test('paths, references and attributes', () => {
    expect(highlightRust('#[a = "b"] crate::x(&mut y)?')).toBe(
      '<span class="attr">#[a = <span class="string">"b"</span>] </span><span class="kw">crate</span>::x(' +
        '<span class="kw-2">&amp;mut </span>y)<span class="question-mark">?</span>',
    );
  });

  test('a link covers its path', () => {
    expect(highlightRust('a::B < c', [{ start: 0, end: 4, href: 'x"' }])).toBe(
      '<a href="x&quot;">a::B</a> &lt; c',
    );
  });

  test('any text keeps its characters, and its spans are closed', () => {
    const holds = (code) => {
      const html = highlightRust(code);
      expect(plain(html)).toBe(code);
      expect(html.split('<span').length).toBe(html.split('</span>').length);
    };
    fc.assert(fc.property(soup(RUST), holds), propertySettings(500));
  });
});
