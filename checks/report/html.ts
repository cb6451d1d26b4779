// The report as one HTML file, with no script and nothing to fetch.
import { existsSync, readFileSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import { escapeUTF8 } from 'entities/escape';
import { counted } from '../../platform/plural.js';
import { folderSite } from '../site.js';
import { printable } from '../text.js';
import { REPORT_STYLE } from './html-style.js';
import { countByStatus } from './pretty.js';
import { type Failure, NO_LINE, type Report, type TestResult } from './result.js';
import { type DiffLine, diffLines } from './text-diff.js';

class Markup {
  constructor(readonly source: string) {}
}

type Content = Markup | string | number | false | undefined | readonly Content[];

/** `folder` is where the report will be written. Links to the sites that `--out` kept are relative to it. */
export function htmlReport(report: Report, folder: string): string {
  const counts = countByStatus(report);
  const failed = report.tests.filter((test) => test.status === 'failed');
  const others = report.tests.filter((test) => test.status !== 'failed');
  const headline =
    counts.failed > 0
      ? `${counts.failed} of ${counted(report.tests.length, 'test')} failed`
      : `${counted(counts.passed, 'test')} passed`;
  const badges = Object.entries(counts).map(
    ([status, count]) => count > 0 && markup`<span class="badge ${status}">${count} ${status}</span> `,
  );
  const shard = report.shard && `, shard ${report.shard.index}/${report.shard.count}`;
  const duration =
    report.seconds !== undefined && markup`<span class="quiet">in ${report.seconds.toFixed(1)} s</span>`;
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
<title>docproof: ${headline}</title>
<style>${new Markup(REPORT_STYLE)}</style>
</head>
<body><main>
<p class="product">docproof ${report.command ?? 'test'}${shard}</p>
<h1>${headline}</h1>
<p>${badges}${duration}</p>
${failed.map((test, index) => failedTest(test, folder, index < 20))}
${others.length > 0 && otherTests(others, folder)}
</main></body>
</html>
`.source;
}

function failedTest(test: TestResult, folder: string, open: boolean): Markup {
  const rerun = test.rerun && markup`Rerun: <code class="command">${test.rerun}</code> `;
  return markup`<details class="test"${open && markup` open`}>
<summary><span class="badge failed">failed</span> <code>${test.file}</code> <span class="quiet">${counted(test.failures.length, 'failure')}</span></summary>
${test.failures.map(failureSection)}
<p class="footer">${rerun}${siteLink(test, folder)}</p>
</details>
`;
}

function failureSection({ line, message, source, detail, diff, attachments = [] }: Failure): Markup {
  const words = message
    .split('`')
    .map((part, index, all) =>
      index % 2 === 1 && all.length % 2 === 1 ? markup`<code>${part}</code>` : part,
    );
  return markup`<section>
<p>${line !== NO_LINE && markup`<span class="quiet">Line ${line}</span> `}${words}</p>
${source && markup`<pre class="source">${source}</pre>`}
${detail && markup`<pre>${detail}</pre>`}
${diff && markup`<pre class="diff"><span class="legend">- expected  + actual</span>${diffLines(diff).map(diffLine)}</pre>`}
${attachments.map(attachment)}
</section>
`;
}

function diffLine({ sign, parts }: DiffLine): Markup {
  const kind = { '-': 'expected', '+': 'actual', ' ': 'same', '…': 'same' }[sign];
  const words = parts.map(({ text, changed }) => (changed ? markup`<mark>${text}</mark>` : text));
  return markup`<span class="${kind}">${sign} ${words}</span>`;
}

function attachment({ name, path }: { name: string; path: string }): Markup {
  if (!path.endsWith('.png') || !existsSync(path)) return markup`<p>${name}: <code>${path}</code></p>`;
  const url = `data:image/png;base64,${readFileSync(path, 'base64')}`;
  return markup`<figure><img alt="${name}" src="${url}"><figcaption>${name}</figcaption></figure>`;
}

function otherTests(tests: readonly TestResult[], folder: string): Markup {
  const rows = tests.map(
    (test) => markup`<tr><td><span class="badge ${test.status}">${test.status}</span></td>
<td><code>${test.file}</code> <span class="quiet">${test.skipReason}</span></td>
<td>${siteLink(test, folder)}</td><td class="quiet">${testDuration(test)}</td></tr>
`,
  );
  return markup`<table><thead><tr><th>Result</th><th>Test</th><th>Site</th><th>Time</th></tr></thead><tbody>${rows}</tbody></table>`;
}

function testDuration({ seconds }: TestResult): Content {
  return seconds !== undefined && `${seconds.toFixed(2)} s`;
}

function siteLink({ site: root }: TestResult, folder: string): Content {
  if (root === undefined) return undefined;
  const site = folderSite(root);
  const page = ['.', ...site.list('')].map((name) => join(name, 'index.html')).find(site.hasFile);
  const href = page && relative(folder, join(root, page)).split(sep).map(encodeURIComponent).join('/');
  return href && markup`<a href="${href}">Open the docs</a>`;
}

/** Escapes every value that is not itself markup. */
function markup(strings: TemplateStringsArray, ...values: Content[]): Markup {
  return new Markup(strings.map((text, index) => text + render(values[index])).join(''));
}

function render(content: Content): string {
  if (content instanceof Markup) return content.source;
  if (content === false || content === undefined) return '';
  return Array.isArray(content) ? content.map(render).join('') : escapeUTF8(printable(String(content)));
}
