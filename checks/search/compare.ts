// Compares what a search gave with what a case expects.
import { isRecord } from '../../platform/json.js';
import type { Failure } from '../report/result.js';
import { CORRECTION_FIELDS, type Case, type CaseFile } from './case-file.js';
import { sideBySide } from './ranking.js';
import { fullName, KIND_NUMBERS, TABS, type Answer, type Result, type Tab } from './search.js';

type Fields = Readonly<Record<string, unknown>>;
type Rules = Pick<CaseFile, 'exact' | 'ignoreOrder'>;

export function compareAnswer({ query, line, fields }: Case, answer: Answer, rules: Rules): Failure[] {
  const failures: Failure[] = [];
  for (const key of [...CORRECTION_FIELDS, 'error'] as const) {
    const [wanted, found] = [fields[key], answer[key] ?? null];
    if (wanted === undefined || lowerCase(wanted) === lowerCase(found)) continue;
    failures.push({ line, message: `\`${query}\`: ${key} is ${shown(found)}, not ${shown(wanted)}` });
  }
  for (const tab of TABS) {
    const expected = fields[tab];
    const problem =
      Array.isArray(expected) && compareRanking(expected.filter(isRecord), answer[tab], tab, rules);
    if (!problem) continue;
    const detail = answer.error ? `The query is not valid: ${answer.error}` : problem.detail;
    failures.push({ line, message: `\`${query}\`: ${problem.message}`, detail });
  }
  return failures;
}

/** Compares only the fields that the case names, at any depth. Lists must have the same length. */
export function compareParsed({ query, line, fields }: Case, parsed: Fields): Failure[] {
  return differences(fields, parsed, '').map((difference) => ({
    line,
    message: `\`${query}\`: ${difference}`,
  }));
}

function differences(wanted: unknown, found: unknown, place: string): string[] {
  if (Array.isArray(wanted) && Array.isArray(found)) {
    if (wanted.length !== found.length) return [`${place} has ${found.length} entries, not ${wanted.length}`];
    return wanted.flatMap((value, i) => differences(value, found[i], `${place}[${i}]`));
  }
  if (isRecord(wanted) && isRecord(found)) {
    return Object.entries(wanted).flatMap(([key, value]) =>
      differences(value, found[key], place ? `${place}.${key}` : key),
    );
  }
  return wanted === found ? [] : [`${place} is ${shown(found)}, not ${shown(wanted)}`];
}

export function compareRanking(
  expected: readonly Fields[],
  results: readonly Result[],
  tab: Tab,
  { exact, ignoreOrder }: Rules,
): Pick<Failure, 'message' | 'detail'> | undefined {
  const actual = results.map(caseFields);
  const problems: string[] = [];
  const positions: (number | undefined)[] = [];
  let from = 0;
  for (const [i, wanted] of expected.entries()) {
    const fits = (found: Fields): boolean => differences(wanted, found, '').length === 0;
    // As in rustdoc's own runner, one result can satisfy two expectations in a row, unless the check is exact.
    const allowed = (at: number): boolean => {
      if (ignoreOrder) return !(exact && positions.includes(at));
      return exact ? at === i : at >= from;
    };
    const position = actual.findIndex((found, at) => allowed(at) && fits(found));
    positions.push(position < 0 ? undefined : position);
    if (position >= 0) from = position;
    else problems.push(explain(wanted, actual, actual.findIndex(fits), tab));
  }
  if (exact && expected.length !== actual.length) {
    problems.push(`${tab} has ${actual.length} results, not exactly ${expected.length}`);
  }
  const [message, ...others] = problems;
  if (message === undefined) return undefined;
  const table = sideBySide(expected.map(label), actual.map(label), positions, exact);
  return { message, detail: [...table, ...others.slice(0, 5)].join('\n') };
}

function explain(wanted: Fields, actual: readonly Fields[], foundAt: number, tab: Tab): string {
  if (foundAt >= 0) return `${label(wanted)} is out of order in ${tab}: it is result ${foundAt + 1}`;
  const sameName = actual.find(({ path, name }) => name === wanted.name && path === (wanted.path ?? path));
  if (!sameName) return `${label(wanted)} is not in ${tab}`;
  return `${label(wanted)} is in ${tab}, but its ${differences(wanted, sameName, '').join(', and its ')}`;
}

/** The result as a case describes it. A case's `href` is relative to the crate's index page. */
function caseFields(result: Result): Fields {
  return {
    ...result,
    href: `../${result.href}`,
    ty: KIND_NUMBERS.indexOf(result.kind),
    is_alias: result.alias !== undefined,
  };
}

function label(fields: Fields): string {
  const { path = '', name } = fields;
  return typeof name === 'string' ? fullName({ path: String(path), name }) : JSON.stringify(fields);
}

function lowerCase(value: unknown): unknown {
  return typeof value === 'string' ? value.toLowerCase() : value;
}

function shown(value: unknown): string {
  return value === undefined ? 'missing' : JSON.stringify(value);
}
