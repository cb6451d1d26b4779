import { expect, test } from 'vitest';
import { memorySite } from '../../site.js';
import { diffSites } from '../diff.js';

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
