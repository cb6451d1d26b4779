import { mkdirSync, rmSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { temporaryProject } from '../../cli/project.testing.js';
import { memorySite } from '../site.js';
import { verifySite } from './verify.js';

const redirect = (url: string) =>
  `<html><head><meta http-equiv="refresh" content="0;URL=${url}"></head></html>`;
const pieces = (html: string) =>
  `(function(){var implementors = [["a",[[${JSON.stringify(html)},"From<T>"]]]];})()`;

const SOUND = {
  'a/index.html': '<p id="top-docs">Hello',
  'a/struct.S.html':
    '<section id="impl-From%3CT%3E-for-S"></section><section id="method.from"></section><h2 id="größe"></h2><a name="old"></a>',
  'a/type.A.html':
    '<script src="../type.impl/a/struct.S.js"></script><script src="../trait.impl/a/trait.None.js"></script>',
  'a/old/struct.S.html': redirect('../struct.S.html'),
  'a/with space#.html': '<br>',
  'src/a/lib.rs.html': '<a id=1>1</a><a id=2>2</a>',
  'type.impl/a/struct.S.js': pieces('<section id="method.added"><a href="a/struct.S.html">S</a></section>'),
  'static.files/main.css':
    '/* url(gone.png) */ @font-face { src: url("font.woff2") } a { mask: url(data:image/png;base64,AA) }',
  'static.files/font.woff2': 'font',
};

async function problemsWith(files: Record<string, string | Uint8Array>, settings = {}) {
  const { problems } = await verifySite(
    memorySite(new Map(Object.entries({ ...SOUND, ...files }))),
    settings,
  );
  return problems.map(({ kind, page, target }) => `${kind} ${page} ${target}`);
}

test.each([
  'struct.S.html#impl-From%3CT%3E-for-S',
  'struct.S.html#gr%C3%B6%C3%9Fe',
  'struct.S.html#gr&ouml;ße',
  'struct.S.html#old',
  'struct.S.html#impl-From%3CT%3E-for-S/method.from',
  'struct.S.html?search=x#:~:text=from',
  'old/struct.S.html#method.from',
  'type.A.html#method.added',
  '../src/a/lib.rs.html#1-2',
  'with%20space%23.html',
  './#top-docs',
  '../a',
  '#',
  'https://example.invalid/gone',
  'mailto:docs@example.invalid',
  '..\\a\\struct.S.html',
  ' struct.\nS.html#method.\tfrom ',
  '%2e%2e/a//struct.S.html',
  '/a/index.html#TOP',
  '\\\\example.invalid/gone',
  'http://[::1]/gone',
])('%s is a sound link', async (url) => {
  expect(await problemsWith({ 'a/p.html': `<a href="${url}">x</a>` })).toEqual([]);
});

test('tags that HTML lets close themselves are no fault', async () => {
  const html = '<ul><li>a<li>b</ul><svg><path/></svg><script>if (a < b) "</div>"</script><!-- <b> -->';
  expect(await problemsWith({ 'a/p.html': html })).toEqual([]);
});

test.each([
  '<base href="../src/"><a href="a/lib.rs.html#1">x</a>',
  '<base href="https://example.invalid/"><a href="gone.html">x</a><a href="#gone">x</a>',
  '<a href="index.html" href="gone.html">x</a>',
  '<img srcset="data:image/png;base64,AA 1x,../static.files/font.woff2 2x">',
  '<img src="icons.svg#gh-dark-mode-only"><svg><use href="icons.svg#star"/></svg>',
  '<template><b id="x"></b></template><b id="x"></b>',
  '<div data="gone" action="gone" content="0;gone"></div>',
  '<style>@namespace url(gone); a::after { content: "url(gone.png)" } /* url(gone.png) */</style>',
  '<style>a { mask: url(url(url( }</style>',
  '<img usemap="#m"><map name="m"></map>',
  '<p>[1], [sic], [<code>0</code>], [<code>a</code>, <code>b</code>], [<code>0..n</code>], [<code>-v</code>]',
  '<p>items[<code>i</code>], #[tokio::main], [::1], [<a href="index.html"><code>A</code></a>]',
  '<pre>[a::b]</pre><code>[u8::MAX]</code><b title="[a::b]"></b><script>"[a::b]"</script><!-- [a::b] -->',
])('%s has no problem', async (html) => {
  const icons = '<?xml version="1.0"?><svg><g id="star"/><g id="star"/></svg>';
  expect(await problemsWith({ 'a/p.html': html, 'a/icons.svg': icons })).toEqual([]);
});

test.each([
  ['<meta charset="windows-1252">', '\x80\xe9', '€é'],
  ['<meta http-equiv="Content-Type" content="text/html; charset=Shift_JIS">', '\x82\xa0', 'あ'],
  ['<meta charset=latin1>', '\xc3\xa9', 'Ã©'],
  ['\xef\xbb\xbf<meta charset=latin1>', '\xc3\xa9', 'é'],
  ['<!-- <meta charset=latin1> -->', '\xc3\xa9', 'é'],
])('a page that starts with %j is decoded as a browser would', async (head, bytes, id) => {
  const files = {
    'a/p.html': Buffer.from(`${head}<b id="${bytes}"></b>`, 'latin1'),
    'a/q.html': `<a href="p.html#${id}">x</a>`,
  };
  expect(await problemsWith(files)).toEqual([]);
});

test("an older rustdoc's search index is a note, and a missing index is a problem", async () => {
  const site = memorySite(new Map(Object.entries({ ...SOUND, 'search-index.js': 'var searchIndex' })));
  expect(await verifySite(site)).toMatchObject({
    problems: [],
    notes: [expect.stringContaining('not checked')],
  });
  expect(await problemsWith({ 'crates.js': '', 'static.files/search-0123abcd.js': '' })).toEqual([
    'dead-script search.index search.index/root.js',
  ]);
});

describe('a planted fault is found, and nothing else', () => {
  test.each([
    ['<a href="gone.html">x</a>', 'dead-link', 'a/gone.html'],
    ['<img src="gone.png">', 'dead-image', 'a/gone.png'],
    ['<img srcset="../static.files/font.woff2 1x, big.png 2x">', 'dead-image', 'a/big.png'],
    ['<link rel="icon" href="gone.svg">', 'dead-image', 'a/gone.svg'],
    ['<script src="gone.js"></script>', 'dead-script', 'a/gone.js'],
    [
      '<meta name="rustdoc-vars" data-static-root-path="../static.files/" data-search-js="s.js">',
      'dead-script',
      'static.files/s.js',
    ],
    ['<link href="gone.css" rel="stylesheet">', 'dead-stylesheet', 'a/gone.css'],
    ['<link rel="preload" as="font" href="gone.woff2">', 'dead-font', 'a/gone.woff2'],
    ['<a href="struct.s.html">x</a>', 'wrong-case', 'a/struct.s.html'],
    ['<a href="../../up.html">x</a>', 'outside-site', '../up.html'],
    ['<a href="#gone">x</a>', 'missing-anchor', 'a/p.html#gone'],
    ['<a href="struct.S.html#method.gone">x</a>', 'missing-anchor', 'a/struct.S.html#method.gone'],
    ['<a href="old/struct.S.html#gone">x</a>', 'missing-anchor', 'a/old/struct.S.html#gone'],
    ['<a href="../src/a/lib.rs.html#1-3">x</a>', 'missing-anchor', 'src/a/lib.rs.html#1-3'],
    [
      '<a href="struct.S.html#impl-Gone/method.from">x</a>',
      'missing-anchor',
      'a/struct.S.html#impl-Gone/method.from',
    ],
    [redirect('gone.html'), 'dead-redirect', 'a/gone.html'],
    [redirect('p.html'), 'redirect-loop', 'a/p.html'],
    ['<b id="x"></b><i id="x"></i>', 'duplicate-id', 'x'],
    ['<div><span></div>', 'unclosed-tag', '<span>'],
    ['<div/>', 'unclosed-tag', '<div>'],
    ['<b><i></b></i>', 'misnested-tag', '<i>'],
    ['</div>', 'stray-end-tag', '</div>'],
    ['<object data="gone.svg"></object>', 'dead-image', 'a/gone.svg'],
    ['<svg><image xlink:href="gone.png"/></svg>', 'dead-image', 'a/gone.png'],
    ['<svg><path fill="url(#gone)"/></svg>', 'missing-anchor', 'a/p.html#gone'],
    ['<p STYLE="background: URL( &quot;gone.png&quot; )">', 'dead-image', 'a/gone.png'],
    ['<style>@import "gone";</style>', 'dead-stylesheet', 'a/gone'],
    ['<style>a { content: "/*"; mask: url(g\\6f ne.png) }</style>', 'dead-image', 'a/gone.png'],
    ['<style>a { mask: image-set("gone.png" type("image/png")) }</style>', 'dead-image', 'a/gone.png'],
    ['<img srcset="../static.files/font.woff2 1x,big.png 2x">', 'dead-image', 'a/big.png'],
    ['<link rel="preload" as="image" imagesrcset="big.png 2x">', 'dead-image', 'a/big.png'],
    ['<img src="../a">', 'dead-image', 'a'],
    ['<form action="gone.html"></form>', 'dead-link', 'a/gone.html'],
    ['<q cite="gone.html"></q>', 'dead-link', 'a/gone.html'],
    ['<iframe srcdoc="<img src=&quot;gone.png&quot;>"></iframe>', 'dead-image', 'a/gone.png'],
    ['<base href="../src/"><a href="struct.S.html">x</a>', 'dead-link', 'src/struct.S.html'],
    ['<base href="index.html"><a id="x" href="#x">x</a>', 'missing-anchor', 'a/index.html#x'],
    ['<template><b id="x"></b></template><a href="#x">x</a>', 'missing-anchor', 'a/p.html#x'],
    ['<meta http-equiv="Refresh" content="0; gone.html">', 'dead-redirect', 'a/gone.html'],
    ['<meta name="rustdoc-vars" data-root-path="../" data-themes="sepia">', 'dead-stylesheet', 'sepia.css'],
    ['<a href="old%2Fstruct.S.html">x</a>', 'dead-link', 'a/old%2Fstruct.S.html'],
    ['<a href="crate::gone::Guide">x</a>', 'unresolved-link', 'crate::gone::Guide'],
    ['<p>See [<code>Vec&lt;T&gt;::gone()</code>].', 'unresolved-link', '[`Vec<T>::gone()`]'],
    ['<p>See [this][crate::gone].', 'unresolved-link', '[crate::gone]'],
    ['<a href="FILE:///docs/a.html">x</a>', 'file-url', 'FILE:///docs/a.html'],
    ['<img src="C:\\a.png">', 'file-url', 'C:\\a.png'],
    ['<a href="https://exa mple.invalid">x</a>', 'invalid-url', 'https://exa mple.invalid'],
    ['', 'empty-page', 'a/p.html'],
  ])('%s: %s', async (html, kind, target) => {
    expect(await problemsWith({ 'a/p.html': html })).toEqual([`${kind} a/p.html ${target}`]);
  });

  test.each([
    [
      'static.files/more.css',
      'a { src: url(gone.woff2) }',
      'dead-font static.files/more.css static.files/gone.woff2',
    ],
    [
      'trait.impl/a/trait.T.js',
      pieces('impl <a href="a/gone.html">T</a>'),
      'dead-link trait.impl/a/trait.T.js a/gone.html',
    ],
    [
      'type.impl/a/enum.E.js',
      pieces('<a href="a/index.html#x">E</a>'),
      'missing-anchor type.impl/a/enum.E.js a/index.html#x',
    ],
    ['a/d.svg', '<svg><image href="gone.png"/></svg>', 'dead-image a/d.svg a/gone.png'],
    ['a/d.svg', '<svg><use href="d.svg#gone"/></svg>', 'missing-anchor a/d.svg a/d.svg#gone'],
    ['a/p.HTM', '<img src="gone.png">', 'dead-image a/p.HTM a/gone.png'],
    ['a/p.html', Buffer.from('caf\xe9', 'latin1'), 'unreadable-file a/p.html a/p.html'],
  ])('in %s', async (path, content, problem) => {
    expect(await problemsWith({ [path]: content })).toEqual([problem]);
  });

  test('a loop of two redirects', async () => {
    expect(await problemsWith({ 'a/p.html': redirect('q.html'), 'a/q.html': redirect('p.html') })).toEqual([
      'redirect-loop a/p.html a/q.html',
      'redirect-loop a/q.html a/p.html',
    ]);
  });
});

describe('the ignore list', () => {
  const broken = { 'a/p.html': '<a href="gone.html">x</a></b>' };

  test('takes out what it matches', async () => {
    expect(await problemsWith(broken, { ignore: ['dead-* a/* *gone.html'] })).toEqual([
      'stray-end-tag a/p.html </b>',
    ]);
  });

  test('reports an entry that matches nothing', async () => {
    expect(await problemsWith({}, { ignore: ['dead-link'] })).toEqual(['unused-ignore ignore dead-link']);
  });

  test('refuses a kind that does not exist', async () => {
    await expect(problemsWith({}, { ignore: ['dead-lnk'] })).rejects.toThrow(
      /`dead-lnk` is not a kind.*dead-link/,
    );
  });
});

test('`only` verifies one folder, and still follows its links', async () => {
  const files = { 'b/p.html': '<a href="../a/p.html#gone">x</a>', 'a/p.html': '</b>' };
  expect(await problemsWith(files, { only: ['b'] })).toEqual(['missing-anchor b/p.html a/p.html#gone']);
});

test('`only` takes the root folder too', async () => {
  const files = { 'a/p.html': '<a href="#gone">x</a>' };
  expect(await problemsWith(files, { only: ['.'] })).toEqual(['missing-anchor a/p.html a/p.html#gone']);
});

test('a site large enough for threads gives the same problems', async () => {
  const pages = Array.from({ length: 950 }, (_, nth) => [
    `m/${nth}.html`,
    `<a id="x" href="${nth + 1}.html#x">next</a>`,
  ]);
  expect(await problemsWith(Object.fromEntries(pages))).toEqual(['dead-link m/949.html m/950.html']);
});

describe('on a generated site', () => {
  function generated(docs = 'Sound.') {
    const project = temporaryProject({
      'shapes.rs': `pub struct Square;\nimpl Square {\n    /// ${docs}\n    pub fn area(&self) {}\n}\n`,
    });
    expect(project.run(['doc', 'shapes.rs', '-o', 'site']).status).toBe(0);
    const verify = (...flags: string[]) => project.run(['verify', 'site', ...flags]);
    const found = (...flags: string[]) =>
      JSON.parse(verify('--reporter', 'json', ...flags).stdout).problems.map(
        ({ kind, page }) => `${kind} ${page}`,
      );
    return { ...project, verify, found };
  }

  test('a problem names its item and source line, and exits 1', () => {
    const { status, stdout } = generated('See [the guide](guide.html).').verify();
    expect(stdout).toContain(
      'shapes/guide.html\n    in shapes/struct.Square.html, at shapes::Square::area (shapes/shapes.rs:4)',
    );
    expect(status).toBe(1);
  });

  test('files that differ from the record, empty folders and dead search entries are found', () => {
    const site = generated();
    expect(site.verify()).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/^No problems in \d+ pages/),
    });
    site.write(
      'site/shapes/struct.Square.html',
      site.read('site/shapes/struct.Square.html').replaceAll('method.area', 'method.size'),
    );
    site.write('site/notes.txt', '');
    site.write('site/shapes.json', '{}');
    site.write('site/other.json', '{}');
    rmSync(site.path('site/help.html'));
    mkdirSync(site.path('site/shapes/void/inner'), { recursive: true });
    expect(site.found()).toEqual([
      'changed-file shapes/struct.Square.html',
      'dead-search-entry search.index',
      'empty-folder shapes/void/',
      'extra-file notes.txt',
      'extra-file other.json',
      'missing-file help.html',
    ]);
    site.write('site/.site/manifest/static.json', '{"version": 1, "complete": false, "files": []}');
    expect(site.found()).toContain('unfinished-site .site/manifest/static.json');
  });

  test('a manifest is blessed, keeps its budgets and line ends, and names each difference', () => {
    const site = generated();
    expect(site.verify('--manifest', 'm').status).toBe(2);
    site.write('m', 'docproof manifest 1\r\n# Ours.\r\nbudget 1 GB *\r\n');
    expect(site.verify('--manifest', 'm', '--bless').status).toBe(0);
    expect(site.read('m')).toMatch(
      /^docproof manifest 1\r\n# Ours.\r\nbudget 1 GB \*\r\n[^]*static +static.files\/main-HASH.js\r\n/,
    );
    const edited = site
      .read('m')
      .replace('1 GB *', 'each 1 kB shapes/struct.*')
      .replace(/page +shapes\/all/, 'redirect shapes/all');
    site.write('m', edited.replace('shapes/index.html', 'shapes/gone.html'));
    expect(site.found('--manifest', 'm')).toEqual([
      'extra-file shapes/index.html',
      'missing-file shapes/gone.html',
      'over-budget shapes/struct.Square.html',
      'wrong-category shapes/all.html',
    ]);
  });
});

test('a folder that is missing or holds no page exits 2', () => {
  const project = temporaryProject({ 'empty/notes.txt': '' });
  expect([project.run(['verify', 'gone']).status, project.run(['verify', 'empty']).status]).toEqual([2, 2]);
});
