// What is learnt from a site's files, without a browser.
import { expect, test } from 'vitest';
import { planChecks } from '../areas/plan.js';
import { stylesScriptsOrHtmlDiffer } from '../compare-sites.js';
import { KETTLE, kettleSite, siteOf, siteWithHeader } from '../sites.testing.js';
import { splitPage } from './additions.js';
import { readDocs } from './raw-html.js';
import { knownItem, surveySite } from './survey.js';

const MARKDOWN = `/// # Heading
/// *a* **b** ~~c~~ [d](https://example.com "title") note[^1] \`<i>\`
///
/// - [x] done
///
/// 3. third
///
/// > quote
///
/// | a | b |
/// |:-:|---|
/// | 1 | 2 |
///
/// ---
/// \`\`\`ignore
/// let html = "<b>";
/// \`\`\`
/// \`\`\`text
/// <i>
/// \`\`\`
/// [^1]: A footnote.
pub fn markdown() {}
`;

test('a page without additions is its own plain form, whatever Markdown it has', async () => {
  const site = await siteOf(MARKDOWN);
  for (const path of site.files().filter((file) => file.endsWith('.html')))
    expect(splitPage(site.text(path)), path).toMatchObject({
      plain: site.text(path),
      additions: [],
      rawHtml: [],
    });
});

test('additions are taken out wherever they stand', async () => {
  const plain = (await kettleSite()).text(KETTLE);
  const html = plain
    .replace(
      '</head>',
      '<meta name="viewport" content="width=900"><link rel="stylesheet" href="../theme.css"></head>',
    )
    .replace('<head>', '<head><script>first("</head>")</script>')
    .replace('<rustdoc-topbar>', '<p>before</p><rustdoc-topbar>')
    .replace('</main>', '</main><p>after</p>');
  expect(splitPage(html)).toMatchObject({ plain, additions: { length: 5 } });
});

test.each([
  ['<p style="color: red">a</p>', 'a'],
  [
    '<div class="box"><div class="example-wrap">a</div></div><p>b</p>',
    '<div class="example-wrap">a</div><p>b</p>',
  ],
  ['<p>a<img src="b.png" alt=">"><script>"</div>"</script></p>', '<p>a</p>'],
  ['<table><tr><td bgcolor=red>a</td></tr></table>', '<table><tr>a</tr></table>'],
])('raw HTML is taken out of docs: %s', (docs, plain) => {
  const page = (content: string) => `<div class="docblock">${content}</div><span style="x">outside</span>`;
  expect(readDocs(page(docs)).plain).toBe(page(plain));
});

test('one page of a layout is checked, and each with raw HTML; an area with nothing to try is skipped', async () => {
  const survey = surveySite(
    await siteOf(
      'pub fn one() {}\npub fn two() {}\n/// <kbd>A</kbd>\npub fn raw() {}\n/// Text.\npub fn text() {}',
    ),
  );
  const functions = (allPages: boolean) =>
    planChecks(survey, { areas: ['layout'], allPages }).checks.flatMap(
      ({ title }) => /fn\.(\w+)/.exec(title)?.[1] ?? [],
    );
  expect(functions(false)).toContain('raw');
  expect(functions(false)).not.toContain('two');
  expect(functions(true)).toHaveLength(4);
  expect([...planChecks(survey, { areas: ['search', 'tooltips'] }).skipReasons.keys()]).toEqual(['tooltips']);
});

test('the item to search for has a name that no other item has', async () => {
  const survey = surveySite(
    await siteOf('pub fn same() {}\npub mod inner { pub fn same() {} pub fn single() {} }'),
  );
  expect(knownItem(survey)).toEqual({ name: 'single', page: 'kettle/inner/fn.single.html' });
});

test('styles, scripts and raw HTML make two sites differ, and other edits do not', async () => {
  const folderOf = async (source: string) => (await siteOf(source)).onDisk();
  const base = await folderOf('/// <b>A</b>\npub fn a() {}');
  expect(
    stylesScriptsOrHtmlDiffer(base, await folderOf('/// <b>A</b> and more.\npub fn a() {}\npub struct B;')),
  ).toBe(false);
  expect(stylesScriptsOrHtmlDiffer(base, await folderOf('/// <b hidden>A</b>\npub fn a() {}'))).toBe(true);
  expect(stylesScriptsOrHtmlDiffer(await siteWithHeader(''), await siteWithHeader('<style></style>'))).toBe(
    true,
  );
});
