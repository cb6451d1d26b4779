// The report's one page: the viewer's script and styles, and the report as data. It needs no server.
import { createHash } from 'node:crypto';
import { packageFile } from '../../../platform/package-files.js';
import { readText } from '../../../platform/text-file.js';
import { REPORT_COLORS } from '../../report/html-style.js';
import type { DiffReport } from '../model/result.js';

export const REPORT_MARK = '<meta name="generator" content="docproof diff">';

export function reportPage(report: DiffReport): string {
  const script = readText(packageFile('dist', 'viewer', 'main.js'));
  const hash = createHash('sha256').update(script).digest('base64');
  return `<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
${REPORT_MARK}
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src 'self' file: data:; style-src 'unsafe-inline'; script-src 'sha256-${hash}'">
<title>Documentation changes</title>
<link rel="icon" href="data:,">
<style>${REPORT_COLORS}${readText(packageFile('dist', 'viewer', 'style.css'))}</style>
</head>
<body>
<noscript>This report needs JavaScript. summary.md, beside it, has the summary.</noscript>
<script type="application/json" id="report">${JSON.stringify(report).replaceAll('<', '\\u003c')}</script>
<script>${script}</script>
</body>
</html>
`;
}
