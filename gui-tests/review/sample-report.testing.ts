// Reports for the specs to open. Their pictures are drawn without a browser.
import { comparePictures } from '../../checks/review/pixels/compare.js';
import { linesOf, pictureOf } from '../../checks/review/pixels/pictures.testing.js';
import type { ApiEntry } from '../../checks/api/model/entry.js';
import { compareSites, diffSites } from '../../checks/review/diff.js';
import { ReportFolder } from '../../checks/review/report/folder.js';
import { memorySite, type Site } from '../../checks/site.js';

export const HOSTILE_TEXT = '</script><img src=x onerror="document.title=1"><!--';

const siteOf = (files: Record<string, string>): Site => memorySite(new Map(Object.entries(files)));

/** Its changes are `a/fn.edited.html`, with two regions in two themes, then `a/fn.gone.html` and `a/fn.new.html`. */
export async function writeSmallReport(out: string): Promise<void> {
  const docs = (text: string): string => `<div class="top-doc"><p>${text}</p></div>`;
  const report = await diffSites(
    siteOf({ 'a/fn.edited.html': `${docs('Old words.')}<p id="lost"></p>`, 'a/fn.gone.html': docs('Gone.') }),
    siteOf({ 'a/fn.edited.html': docs(HOSTILE_TEXT.replaceAll('<', '&lt;')), 'a/fn.new.html': docs('New.') }),
    { render: false },
  );
  const folder = new ReportFolder(out, []);
  const [top, middle, end] = [linesOf(0, 30), linesOf(100, 90), linesOf(300, 30)];
  const comparison = comparePictures(
    {
      before: pictureOf([...top, ...middle, ...linesOf(600, 2), ...end], 640),
      after: pictureOf([...top, ...linesOf(500, 3), ...middle, ...end], 640),
    },
    { threshold: 0, save: (png) => folder.saveImage(png) },
  );
  const shots = ['light', 'dark'].map((theme) => ({
    page: 'a/fn.edited.html',
    theme,
    viewport: '640x480',
    ...comparison,
  }));
  folder.write({
    ...report,
    changes: report.changes.map((change, at) => (at === 0 ? { ...change, shots } : change)),
  });
}

/** One breaking entry, whose picture has a sidebar and a change across the whole width of the page. */
export async function writeApiReport(out: string): Promise<void> {
  const site = siteOf({ 'a/fn.f.html': '<p>Same.</p>' });
  const side = { site, origin: { name: 'a' } };
  const entry: ApiEntry = {
    title: 'a::f',
    paths: ['a::f'],
    impact: 'breaking',
    mayBreak: false,
    reason: `It now returns \`${HOSTILE_TEXT}\`.`,
    rule: 'return-type-changed',
    kind: 'function',
    status: 'changed',
    module: 'a',
    crates: ['a'],
    members: [],
    fingerprint: 'f',
  };
  const builds = { api: [entry], unchecked: [], warnings: [] };
  const report = await compareSites(side, side, { render: false }, { builds });
  const folder = new ReportFolder(out, []);
  const { strips, ...comparison } = comparePictures(
    { before: pictureOf(linesOf(0, 10), 1280), after: pictureOf(linesOf(100, 10), 1280) },
    { threshold: 0, save: (png) => folder.saveImage(png) },
  );
  const regions = [{ status: 'changed', x: 240, y: 0, width: 1000, height: 20 } as const];
  const shots = [
    {
      page: 'a/fn.f.html',
      theme: 'light',
      viewport: '1280x800',
      ...comparison,
      sidebar: 200,
      strips,
      regions,
    },
  ];
  folder.write({ ...report, changes: report.changes.map((change) => ({ ...change, shots })) });
}

export async function writeLargeReport(out: string, pages: number): Promise<void> {
  const site = (word: string): Site =>
    siteOf(
      Object.fromEntries(
        Array.from({ length: pages }, (_, n) => [
          `a/fn.item${n}.html`,
          `<p class="top-doc">${word} ${n}</p>`,
        ]),
      ),
    );
  await diffSites(site('Old'), site('New'), { render: false, out });
}
