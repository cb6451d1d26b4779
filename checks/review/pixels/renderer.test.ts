import { expect, test } from 'vitest';
import { memorySite } from '../../site.js';
import { Side } from '../compare/side.js';
import { diffSites } from '../diff.js';
import { RenderingBrowser } from './browser.js';
import { Renderer } from './renderer.js';

const page = (family: string, body: string) =>
  `<!DOCTYPE html><link rel="stylesheet" href="site.css"><body class="${family}"><main>${body}</main>`;
const paragraphs = (from: number) =>
  [1, 2, 3, 4, 5, 6].map((n) => `<p>Paragraph ${from + n} has <code>code</code>.</p>`).join('');

function site(isHead: boolean) {
  const files = {
    'site.css': `p { margin: 10.3px 0; line-height: 1.37 } .tall { height: 300000px } .note, #menu { color: ${isHead ? '#3873ae' : '#3873ad'} }`,
    'a #1%.html': page('text', paragraphs(0) + (isHead ? '<p>Inserted.</p>' : '') + paragraphs(10)),
    'noted.html': page('list', '<p class="note">A note.</p>'),
    'noted-too.html': page('list', '<p class="note">Another note.</p>'),
    'plain.html': page(
      'list',
      '<button onclick="menu.hidden = false">Open</button><p id="menu" hidden>Menu</p>',
    ),
    'tall.html': page('tall', ''),
    'folded.html': '<!DOCTYPE html><details><summary>More</summary><img src="a.svg"></details>',
    'a.svg': `<svg xmlns="http://www.w3.org/2000/svg"><rect width="9" height="${isHead ? 9 : 5}"/></svg>`,
  };
  return memorySite(new Map(Object.entries(files)));
}

test('a browser sees an insertion, a step of colour, a folded image and a state, and refuses a page that is too high', async () => {
  const states = [{ name: 'menu', page: 'plain.html', click: 'button', shows: '#menu' }];
  const { changes } = await diffSites(site(false), site(true), {
    themes: ['light'],
    viewports: ['400x300'],
    states,
    jobs: 1,
  });
  expect(changes.map(({ subjects }) => subjects.map(({ name }) => name))).toEqual([
    ['folded.html'],
    ['noted-too.html', 'noted.html', 'tall.html'],
    ['state menu'],
    ['a #1%.html'],
  ]);
  expect(changes[0]!.shots[0]!.regions).toHaveLength(1);
  expect(changes[1]!.note).toContain('over the limit of 250000');
  expect(changes[3]!.shots).toMatchObject([{ viewport: '400x300', regions: [{ status: 'added' }] }]);
});

const members = (text: (n: number) => string) =>
  Array.from(
    { length: 30 },
    (_, n) =>
      `<details open><summary><section id="method.m${n}" class="method">fn m${n}</section></summary><div class="docblock"><p>${text(n)}</p></div></details>`,
  ).join('');
const typePage = (family: string, text = (n: number) => `Member ${n}.`) =>
  page(
    family,
    `<section id="main-content"><div class="impl-items">${members(text)}</div></section><script src="site.js"></script>`,
  );

test('repeated members are left out, unless an edit, a rule or a script singles them out', async () => {
  const site = (isHead: boolean) => {
    const [css, script] = [
      '.ruled details:nth-child(20) p, .both #method\\.m25 { color: red }',
      "document.querySelector('.scripted details:nth-child(21) p')?.setAttribute('style', 'color: red')",
    ];
    const edit = (word: string) => (n: number) => (n === 10 && isHead ? word : `Member ${n}.`);
    const files = {
      'site.css': isHead ? css : '',
      'site.js': isHead ? script : '',
      'ruled.html': typePage('ruled'),
      'scripted.html': typePage('scripted'),
      'untouched.html': typePage('untouched'),
      'edited.html': typePage('edited', edit('Edited.')),
      'both.html': typePage('both', edit('Edited too.')),
    };
    return memorySite(new Map(Object.entries(files)));
  };
  const settings = { themes: ['light'], viewports: ['400x300'], states: [], jobs: 1 };
  const { changes } = await diffSites(site(false), site(true), settings);
  const shotOf = (title: string) => changes.find((change) => change.title === title)!.shots[0]!;
  expect(changes.find(({ kind }) => kind === 'assets')!.subjects.map(({ name }) => name)).toEqual([
    'ruled.html',
    'scripted.html',
  ]);
  expect(shotOf('edited.html')).toMatchObject({ height: 300, regions: [{ status: 'changed' }] });
  const [edited, both] = [shotOf('edited.html'), shotOf('both.html')].map(
    ({ regions }) => regions.at(-1)!.y + regions.at(-1)!.height - regions[0]!.y,
  );
  expect(both).toBeGreaterThan(edited! + 20);
});

test('a section looks the same whichever sections were pictured from the page before it', async () => {
  const side = (word: string) =>
    new Side(memorySite(new Map([['a.html', typePage('', (n) => `${word} ${n}.`)]])));
  const browser = new RenderingBrowser();
  const renderer = new Renderer({ base: side('Old'), head: side('New') }, browser, 0, 1);
  const sections = [7, 3, 7].map((n) => {
    const focus = { parts: [`[id="method.m${n}"]`], headings: [] };
    return { before: focus, after: focus };
  });
  const save = (png: Buffer) => png.toString('base64');
  const [first, other, again] = await renderer
    .screenshotSections({ page: 'a.html', sections, save }, { theme: 'light', width: 400, height: 300 })
    .finally(() => browser.close());
  expect(first!.shot).toMatchObject({ regions: [{ status: 'changed' }] });
  expect(first!.shot!.height).toBeLessThan(150);
  expect(other).not.toEqual(first);
  expect(again).toEqual(first);
});
