// Breaks the site's scripts and styles, one fault at a time, and shows that the GUI tests catch each fault.
// `npx tsx bench/break-site.ts [AREA...]`
import { spawnSync } from 'node:child_process';
import { cpSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { extname, join } from 'node:path';
import type { JSONReport, JSONReportSuite } from '@playwright/test/reporter';
import type { Plugin } from 'esbuild';
import { buildSites } from '../gui-tests/sites/build.js';
import { siteFolder } from '../gui-tests/sites/locations.js';
import { packageFile } from '../platform/package-files.js';
import { scratchFolder } from '../platform/scratch.js';
import { bundleSiteAssets } from '../scripts/bundle-site-assets.js';
import { type Area, AREAS, type Fault } from './site-faults.js';

const PLAYWRIGHT = createRequire(import.meta.url).resolve('@playwright/test/cli');

const wanted = process.argv.slice(2);
const areas = AREAS.filter(({ name }) => wanted.length === 0 || wanted.includes(name));
if (areas.length === 0) throw new Error(`choose among: ${AREAS.map(({ name }) => name).join(', ')}`);

process.chdir(packageFile());
process.env.DOCPROOF_GUI_SITES = scratchFolder('gui-sites');
await buildSites('builtin');

let missed = 0;
for (const area of areas) {
  await installAssets([]);
  const alreadyFailing = firstFailure(area);
  if (alreadyFailing) throw new Error(`"${alreadyFailing}" fails on the unbroken site`);
  console.log(`${area.name}: the unbroken site passes`);
  for (const fault of area.faults) {
    await installAssets([introduce(fault)]);
    const caughtBy = firstFailure(area);
    if (!caughtBy) missed++;
    console.log(
      `  ${caughtBy ? 'caught' : 'MISSED'}  ${fault.name}${caughtBy ? `\n          by ${caughtBy}` : ''}`,
    );
  }
}
const total = areas.flatMap((area) => area.faults).length;
console.log(`\n${total - missed} of ${total} faults caught`);
process.exitCode = missed > 0 ? 1 : 0;

/** Puts newly built static files in the site, under the names that its pages already use. */
async function installAssets(plugins: Plugin[]): Promise<void> {
  const out = scratchFolder('static');
  const built = await bundleSiteAssets({ out, plugins });
  const inPages: Record<string, string> = JSON.parse(readFileSync('dist/static/index.json', 'utf8'));
  for (const [name, file] of built) {
    cpSync(join(out, file), join(siteFolder('builtin'), 'static.files', inPages[name] ?? file));
  }
}

function introduce({ file, replace, by }: Fault): Plugin {
  const path = packageFile('generator', 'formats', 'html', 'browser', file);
  const source = readFileSync(path, 'utf8');
  if (!source.includes(replace)) throw new Error(`${file} no longer holds "${replace}"; mend the fault`);
  const loader = extname(file) === '.css' ? 'css' : 'ts';
  return {
    name: 'fault',
    setup: (build) =>
      build.onLoad({ filter: /\.(css|ts)$/ }, (loaded) =>
        loaded.path === path ? { contents: source.replace(replace, by), loader } : undefined,
      ),
  };
}

/** The title of the first of the area's tests to fail. */
function firstFailure({ specs }: Area): string | undefined {
  const options = ['--project=builtin-*', '--no-deps', '--max-failures=1', '--reporter=json'];
  const run = spawnSync(process.execPath, [PLAYWRIGHT, 'test', ...specs, ...options], {
    encoding: 'utf8',
    maxBuffer: 1 << 26,
  });
  const report: JSONReport = JSON.parse(run.stdout);
  const [failure] = report.suites.flatMap(failedTitles);
  if (!failure && run.status !== 0) throw new Error(`Playwright did not run: ${report.errors[0]?.message}`);
  return failure;
}

function failedTitles(suite: JSONReportSuite): string[] {
  const failed = suite.specs.filter((spec) => spec.tests.some(({ status }) => status === 'unexpected'));
  return [
    ...failed.map((spec) => `${spec.file}: ${spec.title}`),
    ...(suite.suites ?? []).flatMap(failedTitles),
  ];
}
