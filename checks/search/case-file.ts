// Reads a `.js` search case: a script that defines `EXPECTED` or `PARSED`, and perhaps `FILTER_CRATE`.
import { runInNewContext } from 'node:vm';
import { FileError } from '../../platform/errors.js';
import { isRecord } from '../../platform/json.js';
import { lineAt } from '../../platform/lines.js';
import { didYouMean } from '../nearest.js';
import { checkSpelling } from './case-spelling.js';
import { scriptMessage } from './scripts.js';
import { TABS } from './search.js';

export interface CaseFile {
  readonly expected: readonly Case[];
  readonly parsed: readonly Case[];
  readonly filterCrate?: string;
  readonly exact: boolean;
  readonly ignoreOrder: boolean;
  readonly shouldFail: boolean;
}

export interface Case {
  readonly query: string;
  /** The line of its query. */
  readonly line: number;
  /** Everything but the query. */
  readonly fields: Readonly<Record<string, unknown>>;
}

export const CORRECTION_FIELDS = ['correction', 'proposeCorrectionFrom', 'proposeCorrectionTo'] as const;

const EXPECTED_FIELDS: readonly string[] = [...TABS, ...CORRECTION_FIELDS, 'error'];
const RESULT_FIELDS: readonly string[] =
  'path name crate kind ty href exactPath desc alias is_alias displayType displayWhereClause displayMappedNames'.split(
    ' ',
  );
const SCRIPT_TIME_LIMIT_SECONDS = 5;
const COLLECT = `JSON.stringify({
  expected: typeof EXPECTED === 'undefined' ? [] : [EXPECTED].flat(),
  parsed: typeof PARSED === 'undefined' ? [] : [PARSED].flat(),
  filterCrate: typeof FILTER_CRATE === 'undefined' ? null : FILTER_CRATE,
})`;

/** `file` names the script in errors. Throws a `FileError`. */
export function readCaseFile(text: string, file: string, revision = ''): CaseFile {
  const { expected, parsed, filterCrate } = evaluate(text, file, revision);
  checkSpelling(text, file);
  if (filterCrate !== null && typeof filterCrate !== 'string') {
    const line = lineAt(text, Math.max(0, text.indexOf('FILTER_CRATE')));
    throw new FileError(file, '`FILTER_CRATE` must be the name of a crate, as a string', line);
  }
  if (expected.length + parsed.length === 0)
    throw new FileError(file, 'the script defines no case in `EXPECTED` or `PARSED`');
  const parsedAt = Math.max(0, text.search(/\bPARSED\s*=/));
  const expectedAt = Math.max(0, text.search(/\bEXPECTED\s*=/));
  const has = (option: string): boolean => new RegExp(`^\\s*//\\s*${option}\\s*$`, 'm').test(text);
  return {
    expected: readCases(expected, queryLines(text, expectedAt), file).map((read) => checkFields(read, file)),
    parsed: readCases(parsed, queryLines(text, parsedAt), file),
    filterCrate: typeof filterCrate === 'string' ? filterCrate : undefined,
    exact: has('exact-check'),
    ignoreOrder: has('ignore-order'),
    shouldFail: has('should-fail'),
  };
}

interface Defined {
  readonly expected: readonly unknown[];
  readonly parsed: readonly unknown[];
  readonly filterCrate: unknown;
}

function evaluate(text: string, file: string, revision: string): Defined {
  try {
    const options = { filename: 'case', timeout: SCRIPT_TIME_LIMIT_SECONDS * 1000 };
    const defined: Defined = JSON.parse(
      runInNewContext(`${text}\n;${COLLECT}`, { REVISION: revision }, options),
    );
    return defined;
  } catch (error) {
    const place = /\bcase:(\d+)/.exec(isRecord(error) ? String(error.stack) : '');
    const line = place ? Math.min(Number(place[1]), text.split('\n').length) : undefined;
    throw new FileError(file, `the script failed: ${scriptMessage(error)}`, line);
  }
}

/** The line of each `query:` from an offset on. */
function queryLines(text: string, from: number): number[] {
  const first = lineAt(text, from);
  return text
    .slice(from)
    .split('\n')
    .flatMap((line, i) =>
      /^\s*\/\//.test(line) ? [] : [...line.matchAll(/\bquery['"]?\s*:/g)].map(() => first + i),
    );
}

function readCases(values: readonly unknown[], lines: readonly number[], file: string): Case[] {
  return values.map((value, i) => {
    const line = lines[i] ?? lines.at(-1) ?? 1;
    if (!isRecord(value) || typeof value.query !== 'string') {
      throw new FileError(file, `case ${i + 1} needs a \`query\` that is a string`, line);
    }
    const { query, ...fields } = value;
    return { query, line, fields };
  });
}

function checkFields(read: Case, file: string): Case {
  for (const [key, value] of Object.entries(read.fields)) {
    if (!EXPECTED_FIELDS.includes(key)) {
      throw new FileError(
        file,
        `\`${key}\` is not a field of a search case${didYouMean(key, EXPECTED_FIELDS)}`,
        read.line,
      );
    }
    if (TABS.some((tab) => tab === key) && !(Array.isArray(value) && value.every(isRecord))) {
      throw new FileError(
        file,
        `\`${key}\` must be a list of objects, such as [{ path: 'my_crate', name: 'Foo' }]`,
        read.line,
      );
    }
    const results = Array.isArray(value) ? value.filter(isRecord) : [];
    const unknown = results
      .flatMap((result) => Object.keys(result))
      .find((name) => !RESULT_FIELDS.includes(name));
    if (unknown !== undefined) {
      const reason = `\`${unknown}\` is not a field of a result${didYouMean(unknown, RESULT_FIELDS)}`;
      throw new FileError(file, reason, read.line);
    }
  }
  return read;
}
