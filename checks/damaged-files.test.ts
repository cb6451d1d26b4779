// Each kind of file that the suite reads, damaged at random: it is read, or refused with its name, and never a crash.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { temporaryProject } from '../cli/project.testing.js';
import { damaged } from '../platform/damage.testing.js';
import { FileError, UsageError } from '../platform/errors.js';
import { propertySettings } from '../platform/property.testing.js';
import { parseAnnotations } from './diagnostics/annotations.js';
import { readIgnoreFile } from './links/ignore.js';
import { verifySite } from './verify/verify.js';
import { manifestText, parseManifest } from './manifest/manifest-file.js';
import { githubReport, githubSummary } from './report/github.js';
import { htmlReport } from './report/html.js';
import { junitReport } from './report/junit.js';
import { formatResult } from './report/pretty.js';
import { mergeReports } from './report/shards.js';
import { readApprovals } from './review/approvals.js';
import { diffSites } from './review/diff.js';
import { readCaseFile } from './search/case-file.js';
import { memorySite } from './site.js';

const STRAYS = [
  '\n',
  ' ',
  '"',
  "'",
  '\\',
  '\0',
  '%',
  '#',
  '*',
  '../',
  'é',
  '🦀',
  '__proto__',
  'null',
  '-1',
  '[]',
  '{}',
];

const READERS: Record<string, [sample: string, read: (text: string, file: string) => unknown]> = {
  'a manifest': [
    'docproof manifest 1\n# Why.\nbudget each 1.5 kB a/*\npage a/my page.html\nstatic main-HASH.js\n',
    (text, file) => {
      const manifest = parseManifest(text, file);
      expect(parseManifest(manifestText(manifest, manifest.listing), file)).toEqual(manifest);
    },
  ],
  'an ignore list': ['# Why.\ndead-link "a b/*" *gone.html\n*\n', (_, file) => readIgnoreFile(file)],
  'a list of approvals': ['{"version": 1, "approved": {"a.html": "0f"}}', (_, file) => readApprovals(file)],
  annotations: [
    'a //~ ERROR one\n//[x,y]~^ WARN: two\n//~| NOTE three\n//~v HELP\n//~? ERROR far',
    (text, file) => parseAnnotations(text.split('\n'), file),
  ],
  'a search case': [
    "// exact-check\nconst FILTER_CRATE = 'a';\nconst EXPECTED = [{ query: 'a', others: [{ name: 'A' }], correction: null }];",
    readCaseFile,
  ],
};

test.each(Object.entries(READERS))('%s', (_, [sample, read]) => {
  const project = temporaryProject();
  const file = project.path('input');
  const holds = (text: string) => {
    project.write('input', text);
    try {
      read(text, file);
    } catch (error) {
      if (!(error instanceof FileError || error instanceof UsageError) || text === sample) throw error;
      expect(error.message).toContain(file);
    }
  };
  fc.assert(fc.property(damaged(sample, STRAYS), holds), { ...propertySettings(), examples: [[sample]] });
});

test("a shard's report with any value replaced is refused, or goes into every reporter as text", () => {
  const project = temporaryProject();
  const failure = {
    line: 1,
    message: 'm',
    source: 's',
    detail: 'd',
    diff: { expected: 'a', actual: 'b' },
    attachments: [{ name: 'n', path: 'p' }],
  };
  const tests = [
    {
      file: 'a.rs',
      status: 'failed',
      seconds: 1,
      rerun: 'r',
      site: 's',
      blessed: ['b'],
      failures: [failure],
    },
    { file: 'b.rs', status: 'skipped', skipReason: 'r', failures: [] },
  ];
  const value = fc.constantFrom<unknown>(null, -1, true, [], [null], {}, ['failed'], '"><b>\n::error::\0');
  const holds = (at: number, replacement: unknown) => {
    let place = 0;
    project.write(
      '1.json',
      JSON.stringify({ version: 1, seconds: 1, tests }, (_, old) => (place++ === at ? replacement : old)),
    );
    try {
      const report = mergeReports([project.path('1.json')]);
      expect(junitReport(report) + htmlReport(report, '.') + githubSummary(report)).not.toMatch(/<b>\n|\0/);
      expect(githubReport(report)).not.toMatch(/^::error::/m);
      expect(report.tests.map((result) => formatResult(result)).join('')).not.toContain('\0');
      expect(report.tests.map(({ status }) => typeof status)).not.toContain('object');
    } catch (error) {
      if (!(error instanceof FileError)) throw error;
    }
  };
  fc.assert(fc.property(fc.noBias(fc.nat(32)), value, holds), propertySettings(300));
});

const SITE = {
  'a/struct.S.html':
    '<html><head><link rel="stylesheet" href="../main.css"><script src="../trait.impl/a/trait.T.js"></script></head><body class="rustdoc struct">' +
    '<section id="main-content"><h1>S</h1><pre class="rust item-decl">pub struct S;</pre><section id="method.f"><a class="src" href="../src/a/lib.rs.html#1-2">Source</a>' +
    '<h4 class="code-header">fn f()</h4></section><div class="docblock"><a href="old.html#method.f">f</a><img srcset="a.png 2x"><svg><path/></svg></div></section></body></html>',
  'a/old.html': '<meta http-equiv="refresh" content="0;URL=struct.S.html">',
  'main.css': '/* a */ @font-face { src: url("a.woff2") } p { background: url(a.png) }',
  'trait.impl/a/trait.T.js': 'var implementors = [["a",[["impl <a href=\\"a/struct.S.html\\">S</a>"]]]];',
};

test('a site with one damaged file is verified and compared', async () => {
  const siteOf = (files: object) => memorySite(new Map(Object.entries({ ...SITE, ...files })));
  const strays = [...STRAYS, '<', '>', '</', '/>', '<!--', '&#', '%zz', '<script>', '//'];
  const change = fc.oneof(
    ...Object.entries(SITE).map(([path, text]) => damaged(text, strays).map((it) => ({ [path]: it }))),
  );
  const holds = async (files: object) => {
    const site = siteOf(files);
    for (const { page } of (await verifySite(site, {})).problems) expect(site.hasFile(page), page).toBe(true);
    expect((await diffSites(site, site, { render: false })).changes).toEqual([]);
    const { pages } = await diffSites(siteOf({}), site, { render: false });
    expect(pages.filter(({ status }) => status !== 'changed')).toEqual([]);
  };
  await fc.assert(fc.asyncProperty(change, holds), propertySettings(60));
});
