// Each area fails on a fault of its own, and what is not the project's fault fails nothing.
import { appendFileSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, describe, expect, onTestFinished, test } from 'vitest';
import { lazy } from '../../platform/lazy.js';
import { scratchFolder } from '../../platform/scratch.js';
import { findBrowser } from '../browser/find-browser.js';
import { launchCachingBrowser } from '../browser/launch.js';
import { serveSite } from '../browser/static-server.js';
import { altered } from '../search/sites.testing.js';
import { checkSite, type GuiOptions } from './check-site.js';
import { newBrowserProblems } from './compare-sites.js';
import { mergeParts } from './merge.js';
import { hasFailed } from './model/report.js';
import { guiText } from './report-text.js';
import { KETTLE, siteOf, siteWithHeader } from './sites.testing.js';

// Containment keeps the page itself from growing, as it does on rustdoc's sites.
const WIDE = '<style>.docblock { min-width: 900px } .toggle { contain: layout }</style>';

describe.skipIf(!(await findBrowser()))('in a browser', () => {
  const browser = lazy(launchCachingBrowser);
  afterAll(async () => (await browser()).close());
  const check = async (site: string, options: GuiOptions) =>
    checkSite(site, { browser: await browser(), jobs: 1, ...options });

  test.each([
    [
      'search',
      '<style>#search-button { display: none !important }</style>',
      /Search button can be clicked, but it is hidden/,
    ],
    [
      'history',
      '<script>history.scrollRestoration = "manual"</script>',
      /the scroll position is restored, but the page is at 0 px/,
    ],
    ['settings', '<script>localStorage.clear()</script>', /survives a reload|survive a reload/],
    [
      'tooltips',
      '<style>.tooltip.popover { opacity: 0 !important }</style>',
      /can be seen, but its opacity is 0/,
    ],
    [
      'script',
      '<script src="gone.js"></script><script>draw()</script>',
      /draw is not defined.*kettle\/gone\.js/s,
    ],
    [
      'layout',
      '<style>.docblock { height: 9px; overflow: hidden }</style>',
      /text is clipped by `div.docblock`/,
    ],
    ['contrast', '<style>.docblock p { color: #333 }</style>', /in the dark theme: #333333 on #353535/],
  ])('%s fails', async (area, header, message) => {
    const report = await check(await siteWithHeader(header, area === 'history' ? undefined : KETTLE), {
      areas: [area],
    });
    expect(report.areas).toMatchObject([{ area, status: 'failed' }]);
    expect(report.problems.map((problem) => problem.message).join('\n')).toMatch(message);
  });

  test('text that is covered far down a long page is found, under a box or a pseudo-element', async () => {
    const cover = 'content: ""; position: absolute; inset: 0; background: red';
    const site = await siteOf(`pub struct Kettle;
impl Kettle {
    /// ${'Boils.\n///\n/// '.repeat(120)}
    pub fn boil() {}
    /// <div style="position: relative"><i>Pours.</i><b style='${cover}'></b></div>
    pub fn pour() {}
    /// <style>.lid { position: relative } .lid::after { ${cover} }</style><div class="lid"><i>Shuts.</i></div>
    pub fn shut() {}
}`);
    const others = site.files().filter((path) => path.endsWith('.html') && path !== KETTLE);
    const folder = altered(site, Object.fromEntries(others.map((path) => [path, null]))).onDisk();
    const { problems } = await check(folder, { areas: ['layout'], strict: true });
    const seen = problems.map(({ actual }) => actual).join('\n');
    expect(seen).toMatch(/"Pours\." in .* is covered/);
    expect(seen).toMatch(/"Shuts\." in .* is covered/);
  });

  test('a failure has its steps, a screenshot and a trace, from files too', async () => {
    const out = scratchFolder('out');
    const report = await check(await siteWithHeader(WIDE, KETTLE), {
      areas: ['layout'],
      transport: 'file',
      out,
    });
    const [{ screenshot, trace }] = report.problems;
    expect(guiText(report)).toMatch(
      /did: +open kettle\/struct.Kettle.html\n +resize.*\n +expected: .*\n +saw: +the page is 9\d\d px/,
    );
    expect(readFileSync(screenshot!, 'latin1')).toMatch(/^.PNG/);
    expect(readFileSync(trace!, 'latin1')).toContain('trace.trace');
  });

  test("a fault of the generator's own stylesheet fails nothing, unless that file was edited", async () => {
    const site = await siteWithHeader('<meta name="author" content="us">', KETTLE);
    const folder = join(site, 'static.files');
    const stylesheet = readdirSync(folder).find((name) => name.startsWith('rustdoc-'))!;
    appendFileSync(join(folder, stylesheet), '.docblock { min-width: 900px }');
    expect((await check(site, { areas: ['layout'] })).problems).toHaveLength(1);

    // Under a name that this generator does not have, the stylesheet stands for that of another release.
    writeFileSync(join(folder, 'rustdoc-00000000.css'), readFileSync(join(folder, stylesheet)));
    const page = readFileSync(join(site, KETTLE), 'utf8');
    writeFileSync(join(site, KETTLE), page.replace(stylesheet, 'rustdoc-00000000.css'));
    const report = await check(site, { areas: ['layout'] });
    expect(report).toMatchObject({ problems: [], upstream: [{ area: 'layout' }] });
  });

  test('no request reaches another server, and what a blocked script explains fails nothing', async () => {
    const requested = [];
    const other = await serveSite(scratchFolder('other'), {
      intercept: ({ url }) => requested.push(url) < 0,
    });
    const header = `<script src="${other.url}math.js"></script><script>typeset()</script><script>throw new Error('own')</script>`;
    const served = await serveSite(await siteWithHeader(header, KETTLE));
    onTestFinished(async () => void (await Promise.all([other.close(), served.close()])));
    const report = await check(served.url + KETTLE, { areas: ['script'] });
    expect(requested).toEqual([]);
    expect(report.blocked).toMatchObject([
      { type: 'script', errors: ['ReferenceError: typeset is not defined'] },
    ]);
    expect(report.problems).toMatchObject([{ actual: 'Error: own' }]);
    expect(guiText(report)).toMatch(/math\.js.*\n +not checked: /);
  });

  test('only the problems that the base does not have are new', async () => {
    const base = await siteWithHeader('<script>old()</script>', KETTLE);
    const head = await siteWithHeader('<script>old()</script><script>fresh()</script>', KETTLE);
    const report = await newBrowserProblems(base, head, { areas: ['script'], browser: await browser() });
    expect(report).toMatchObject({
      baselined: 1,
      problems: [{ actual: 'ReferenceError: fresh is not defined' }],
    });
  });

  test('the baseline and the ignore list leave problems out, and shards add up', async () => {
    const site = await siteWithHeader('<script>a()</script><script>b()</script><script>c()</script>', KETTLE);
    const baseline = join(scratchFolder('baseline'), 'baseline.json');
    const entry = { area: 'script', id: 'error: ReferenceError: a is not defined' };
    writeFileSync(baseline, JSON.stringify({ version: 1, gui: [entry] }));
    const options = { areas: ['script'], baseline, ignore: ['script kettle/* "*b is not*"'] };
    const parts = [];
    for (const index of [1, 2]) parts.push(await check(site, { ...options, shard: { index, count: 2 } }));
    expect(parts.map(hasFailed)).toEqual([true, false]);
    expect(mergeParts(parts)).toMatchObject({
      areas: [{ status: 'failed', checks: 1 }],
      problems: [{ actual: 'ReferenceError: c is not defined' }],
      ignored: 1,
      baselined: 1,
    });
  });
});

test.each([
  [scratchFolder('empty'), {}, /is not the root of a site/],
  ['.', { ignore: ['layuot'] }, /`layuot` is not an area; did you mean `layout`/],
  ['.', { bless: true, areas: ['layout'] }, /--bless needs a whole run/],
])('wrong use is refused before a browser starts: %#', async (site, options, message) => {
  await expect(checkSite(site, options)).rejects.toThrow(message);
});

test('a URL is refused, and not fetched, unless it is plain HTTP on 127.0.0.1 or localhost', async () => {
  const requested = [];
  const server = await serveSite(scratchFolder('site'), { intercept: ({ url }) => requested.push(url) < 0 });
  onTestFinished(server.close);
  for (const url of [
    server.url.replace('http:', 'https:'),
    server.url.replace('127.0.0.1', '[::ffff:127.0.0.1]'),
  ])
    await expect(checkSite(url)).rejects.toThrow('cut off from the network');
  expect(requested).toEqual([]);
});
