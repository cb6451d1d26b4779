// Alters one expected value in each of rustdoc's GUI scripts, and shows that the script then fails.
//
//   npx tsx bench/goml-mutations.ts [FILTER]
import { copyFileSync, readdirSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { parseScript } from '../checks/goml/language/parse.js';
import { flatten, type Statement } from '../checks/goml/language/syntax.js';
import type { Report } from '../checks/report/result.js';
import { scratchFolder } from '../platform/scratch.js';
import { readText } from '../platform/text-file.js';
import { guiScripts, guiSite } from './goml-suite.js';
import { DOCPROOF, measure } from './measure.js';
import { upstreamSuite } from './peers.js';

const suite = upstreamSuite('rustdoc-gui');
const cwd = scratchFolder('mutations');
for (const name of readdirSync(suite))
  if (name.endsWith('.goml')) copyFileSync(join(suite, name), join(cwd, name));

const alteredLines = new Map<string, number>();
for (const script of guiScripts(process.argv[2])) {
  const text = readText(script);
  const candidates = assertionsIn(parseScript(text, script)).filter((statement) => altered(statement));
  // The middle one, so that the choice favours neither a script's start nor its end.
  const chosen = candidates[candidates.length >> 1];
  if (!chosen) continue;
  const lines = text.split('\n');
  const rest = lines.splice(chosen.line - 1).join('\n');
  lines.push(rest.replace(chosen.source, () => altered(chosen) ?? ''));
  writeFileSync(join(cwd, basename(script)), lines.join('\n'));
  alteredLines.set(basename(script), chosen.line);
}

const command = [...DOCPROOF, 'test', ...alteredLines.keys(), '--site', guiSite(), '--reporter', 'json'];
const report: Report = JSON.parse(measure(command, { cwd }).stdout);
const missed = report.tests.filter(({ file, failures }) => failures[0]?.line !== alteredLines.get(file));
for (const { file, failures } of missed) {
  console.log(`missed ${file}:${alteredLines.get(file)}: ${failures[0]?.message ?? 'passed'}`);
}
console.log(
  `${report.tests.length - missed.length} of ${report.tests.length} altered scripts fail at the altered line`,
);
if (missed.length > 0) process.exitCode = 1;

/** Those at the top level and in functions, up to the first that is expected to fail. */
function assertionsIn(statements: readonly Statement[]): Statement[] {
  const end = statements.findIndex(({ command }) => command === 'expect-failure');
  return statements.slice(0, end < 0 ? undefined : end).flatMap((statement) => {
    const { command, argument } = statement;
    if (/^assert-(?!.*false$)/.test(command)) return [statement];
    if (command !== 'define-function' || !argument) return [];
    return flatten(argument).flatMap((part) => (part.kind === 'block' ? assertionsIn(part.statements) : []));
  });
}

/** The statement with its last expected value changed: 3 is added to a number, and "3" to a string. */
function altered({ source }: Statement): string | undefined {
  const lastValue = /(?<=[\d"'|])(?=[\s,}]*(?:,\s*[A-Z_[\], ]+)?[\s,]*[)}]$)/;
  return lastValue.test(source) ? source.replace(lastValue, ' + 3') : undefined;
}
