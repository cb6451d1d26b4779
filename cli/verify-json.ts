// `docproof verify FILE.json`: checks the ids in rustdoc's JSON output.
import picocolors from 'picocolors';
import { problemLine, verifyText } from '../checks/links/report.js';
import { githubSummary } from '../checks/report/github.js';
import { outcomeOf, type Report } from '../checks/report/result.js';
import { type JsonVerifySettings, verifyRustdocJson } from '../checks/verify/rustdoc-json.js';
import { counted } from '../platform/plural.js';
import { Reporters } from './reporters.js';

interface Options extends JsonVerifySettings {
  readonly reporter?: readonly string[];
}

/** The config's `verify` section describes a site, so it does not apply here. */
export async function verifyJsonFile(
  file: string,
  { reporter = [], ...settings }: Options,
  stateDir: string,
): Promise<void> {
  const reporters = new Reporters(reporter, stateDir);
  const report = verifyRustdocJson(file, settings);
  const failures = report.problems.map((problem) => ({ line: 1, message: problemLine(problem) }));
  const asTests: Report = {
    version: 1,
    tests: [{ file, ...outcomeOf(failures) }],
    warnings: report.warnings,
  };
  const checked = counted(report.ids, 'id');
  const heading = `### docproof verify\n\n${counted(failures.length, 'problem')} in ${checked}.\n`;
  process.exitCode = await reporters.finish(asTests, {
    markdown: () => githubSummary(asTests, heading),
    json: report,
    pretty: (color) => verifyText(report, picocolors.createColors(color), checked),
  });
  if (report.omitted.length === 0) return;
  const dangling = counted(report.omitted.length, 'dangling id');
  process.stderr.write(
    `note: accepted ${dangling} of the kind that rustdoc writes for a private item or another crate's method; --reporter json lists them\n`,
  );
}
