import { expect, test } from 'vitest';
import { findBrowser } from '../browser/find-browser.js';
import { OPEN, runProject, writeProject } from './scripts.testing.js';

const hasBrowser = (await findBrowser()) !== undefined;

test.runIf(hasBrowser)(
  'a script that is misspelt, or that asserts nothing under --strict, fails',
  async () => {
    const scripts = [
      ['assert: "#a"', undefined],
      ['expect-failure: true go-to: "gone.html"', undefined],
      ['click: "#a" wait-for: 1 assert: true', 'the script ran no assertion'],
      ['define-function: ("never", [], block { assert: "#a" })', 'the script ran no assertion'],
      ['assert-css-false: ("#a", {"dispaly": "none"})', '"dispaly" is not a CSS property'],
      ['set-css: ("#a", {"dispaly": "none"})', '"dispaly" is not a CSS property'],
      ['set-timeout: 50 compare-elements-property: ("#a", "#b", ["ofsetTop"])', 'neither `#a` nor `#b` has'],
      ['emulate-media-features: {"prefers-colour-scheme": "dark"}', 'expected "prefers-color-scheme"'],
      ['emulate-media-features: {"prefers-color-scheme": "drak"}', 'expected "light"'],
    ];
    const files = Object.fromEntries(scripts.map(([script], nth) => [`${nth}.goml`, OPEN + script]));
    const outcomes = await runProject(files, { strict: true });
    expect(scripts.map((_, nth) => outcomes[`${nth}.goml`].failures[0]?.message)).toEqual(
      scripts.map(([, message]) => message && expect.stringContaining(message)),
    );
  },
);

test.runIf(hasBrowser)('a site without pages is refused', async () => {
  const files = { 'a.goml': OPEN, 'empty/notes.txt': '' };
  const folder = writeProject(files);
  await expect(runProject(files, { site: `${folder}/empty` }, folder)).rejects.toThrow('holds no page');
});
