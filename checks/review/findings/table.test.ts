import picocolors from 'picocolors';
import { expect, test } from 'vitest';
import { memorySite } from '../../site.js';
import { diffSites } from '../diff.js';
import { markdownSummary } from '../report/markdown.js';
import { diffText } from '../report/terminal.js';
import { asTestReport } from '../report/test-report.js';
import { mergeFindings, sectionsOf } from './table.js';

const plain = picocolors.createColors(false);
const site = (html: string) => memorySite(new Map([['a/fn.f.html', html]]));

test('the terminal, the summary and the tests show the same findings', async () => {
  const report = await diffSites(
    site('<p class="top-doc" id="old">One.</p>'),
    site('<p class="top-doc"><a href="dead.html">Two.</a></p>'),
    { render: false },
  );
  expect(sectionsOf(report).map(({ name, findings }) => [name, findings[0]!.category])).toEqual([
    ['broken', 'breaking'],
    ['problems', 'problems'],
    ['items', 'docs'],
  ]);
  for (const text of [diffText(report, plain), markdownSummary(report)])
    expect(text).toMatch(/no longer work[^]*#old[^]*New problems[^]*dead\.html[^]*Items[^]*fn a::f/);
  const details = asTestReport(report, () => undefined, plain).tests.map((it) => it.failures[0]!.detail);
  expect(details).toEqual([expect.stringContaining('dead.html'), expect.stringContaining('#old')]);
});

test('merging keeps what only one shard found, and lists what both found once', () => {
  const [a, b] = [{ page: 'a.html' }, { page: 'b.html' }];
  expect(mergeFindings([{ broken: [a] }, { broken: [{ ...a }, b] }])).toEqual({ broken: [a, b] });
});
