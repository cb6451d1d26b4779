// Verifies a rustdoc JSON file: its shape, and that each id refers to an item of the right kind.
import { basename } from 'node:path';
import { UsageError } from '../../platform/errors.js';
import { groupBy } from '../../platform/grouping.js';
import { counted } from '../../platform/plural.js';
import { applyIgnoreList, parseIgnoreEntry, readIgnoreFile } from '../links/ignore.js';
import type { Problem, VerifyReport } from '../links/problem.js';
import { checkIds, type IdProblem } from '../rustdoc-json/ids.js';
import { readRustdocJson } from '../rustdoc-json/read.js';

export interface JsonVerifySettings {
  readonly ignore?: readonly string[];
  readonly ignoreFile?: string;
}

export interface JsonVerifyReport extends VerifyReport {
  /** How many ids were checked. */
  readonly ids: number;
  /** The dangling ids that rustdoc itself writes for private items and other crates' methods. They are not problems. */
  readonly omitted: readonly Problem[];
  readonly warnings: readonly string[];
}

const APPLICABLE_SETTINGS = ['ignore', 'ignoreFile', 'stateDir', 'onProgress'];

/** Throws a `FileError` for a file that is not rustdoc's JSON, and a `UsageError` for a setting that only a site has. */
export function verifyRustdocJson(file: string, settings: JsonVerifySettings): JsonVerifyReport {
  for (const [name, value] of Object.entries(settings)) {
    if (value && !APPLICABLE_SETTINGS.includes(name))
      throw new UsageError(`--${name} applies to a site's folder, and ${file} is a JSON file`);
  }
  const entries = (settings.ignore ?? [])
    .map((entry) => parseIgnoreEntry(entry, 'ignore'))
    .concat(settings.ignoreFile === undefined ? [] : readIgnoreFile(settings.ignoreFile));
  const { crate, warning } = readRustdocJson(file);
  const { problems: found, ids } = checkIds(crate);
  const faults = oncePerId(
    found.filter((problem) => !problem.omitted),
    file,
  );
  const omitted = oncePerId(
    found.filter((problem) => problem.omitted),
    file,
  );
  const warnings = warning === undefined ? [] : [warning];
  const siteFields = { pages: 0, upstream: [], notes: [], baselined: 0 };
  return { version: 1, ...applyIgnoreList(faults, entries), ...siteFields, ids, omitted, warnings };
}

/** An item that is missing is one problem, however many places refer to it. */
function oncePerId(problems: readonly IdProblem[], file: string): Problem[] {
  return [...groupBy(problems, ({ message }) => message).values()].flatMap(([first, ...others]) => {
    if (!first) return [];
    const { kind, location, message, item, source } = first;
    const repeats = others.length > 0 ? `; also in ${counted(others.length, 'other place')}` : '';
    return [{ kind, page: basename(file), target: location, detail: message + repeats, item, source }];
  });
}
