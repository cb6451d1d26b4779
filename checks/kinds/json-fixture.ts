// Recognises a fixture that tests JSON output, asks the generator for that output, and checks the ids in it.
import { posix } from 'node:path';
import { FileError } from '../../platform/errors.js';
import { stemOf, withSlashes } from '../../platform/paths.js';
import type { Directive } from '../fixture/directive.js';
import { generatorFlags, hasHeader, type Header } from '../fixture/headers.js';
import type { Build, Crate } from '../generators/generator.js';
import { documentAt } from '../json/documents.js';
import { isJsonDirective, jsonOperands } from '../json/syntax.js';
import type { Failure } from '../report/result.js';
import { checkIds, describeProblem } from '../rustdoc-json/ids.js';
import { asRustdocJson } from '../rustdoc-json/read.js';
import { crateNameOf } from '../search/check-cases.js';
import { memorySite, type Site } from '../site.js';
import { indentedList } from '../text.js';

/** What one revision of a fixture needs from the generator. */
export interface FixtureOutput {
  /** `as-given` adds nothing to the fixture's own flags, and so normally means HTML. */
  readonly format: 'as-given' | 'json' | 'json-and-html' | 'coverage';
  /** The file in the site that a JSON directive reads when it names none. */
  readonly crateJson: string;
}

const SUITE_FOLDER = 'rustdoc-json';
const ASKS_FOR_JSON = /(?:^| )(?:--output-format[= ]|-w ?)json(?: |$)/;

/** `headers` and `directives` are those of one revision. */
export function outputOf(
  path: string,
  headers: readonly Header[],
  directives: readonly Directive[],
  crateName = crateNameOf(path),
): FixtureOutput {
  const folder = hasHeader(headers, 'unique-doc-out-dir') ? `docs/${stemOf(path)}/doc` : '';
  const crateJson = posix.join(folder, `${crateName}.json`);
  const readsCrateJson = (directive: Directive): boolean =>
    isJsonDirective(directive) && (jsonOperands(directive).file ?? crateJson) === crateJson;
  const hasJsonChecks = directives.some(readsCrateJson);
  // `reproducible` applies to whatever the generator writes.
  const hasSiteChecks = directives.some((it) => !readsCrateJson(it) && it.name !== 'reproducible');
  const flags = generatorFlags(headers);
  if (flags.includes('--show-coverage'))
    return { crateJson, format: hasJsonChecks ? 'coverage' : 'as-given' };
  if (asksForJson(flags)) return { crateJson, format: hasJsonChecks ? 'json' : 'as-given' };
  if (hasSiteChecks) return { crateJson, format: hasJsonChecks ? 'json-and-html' : 'as-given' };
  const isInJsonSuite = withSlashes(path).split('/').includes(SUITE_FOLDER) && !flags.includes('--test');
  return { crateJson, format: hasJsonChecks || isInJsonSuite ? 'json' : 'as-given' };
}

/** True when the flags make the generator write rustdoc's JSON. */
export function asksForJson(flags: readonly string[]): boolean {
  return ASKS_FOR_JSON.test(flags.join(' ')) && !flags.includes('--show-coverage');
}

/** The crate and its dependencies, with the flags that ask for JSON. */
export function withJsonOutput(crate: Crate): Crate {
  const given = [...crate.flags, ...crate.docFlags].join(' ');
  const format = ASKS_FOR_JSON.test(given) ? [] : ['--output-format', 'json'];
  return {
    ...crate,
    docFlags: [...crate.docFlags, '-Zunstable-options', ...format],
    dependencies: crate.dependencies.map((it) => ({ ...it, crate: withJsonOutput(it.crate) })),
  };
}

/** A site that holds the coverage report as `CRATE.json`. Older generators print it, and newer ones write a file. */
export function coverageSite({ site, stdout }: Build, { crateJson }: FixtureOutput): Site {
  const written = [crateJson, crateJson.replace(/json$/, 'txt')].find((file) => site.hasFile(file));
  if (written === undefined && stdout.trim() === '') return site;
  return memorySite(new Map([[crateJson, written === undefined ? stdout : site.bytes(written)]]));
}

/** The check that every JSON fixture gets: the file has a known shape, and each id refers to the right kind of item. */
export function checkCrateJson(site: Site, file: string): { failures: Failure[]; warning?: string } {
  try {
    const { crate, warning } = asRustdocJson(documentAt(site, file), file);
    // rustdoc leaves the id of a link to another crate's method dangling, and no fixture can change that.
    const problems = checkIds(crate).problems.filter(({ omitted }) => omitted !== 'link');
    const [first, ...others] = problems;
    if (!first) return { failures: [], warning };
    const detail = others.length > 0 ? `Also:\n${indentedList(others, describeProblem)}` : undefined;
    return {
      failures: [{ line: 1, source: '', message: `${file}: ${describeProblem(first)}`, detail }],
      warning,
    };
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
    return { failures: [{ line: 1, source: '', message: `${file}: ${error.reason}` }] };
  }
}
