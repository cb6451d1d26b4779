// Checks the cases of a search test against a site.
import { stemOf } from '../../platform/paths.js';
import { readText } from '../../platform/text-file.js';
import type { Failure } from '../report/result.js';
import { CORRECTION_FIELDS, type CaseFile } from './case-file.js';
import { compareAnswer, compareParsed } from './compare.js';
import type { SiteSearch } from './search.js';

export async function checkCases(
  cases: CaseFile,
  search: SiteSearch,
  currentCrate?: string,
): Promise<Failure[]> {
  const scope = { filterCrate: cases.filterCrate, currentCrate };
  const failures: Failure[] = [];
  for (const expected of cases.expected) {
    failures.push(...compareAnswer(expected, await search.run(expected.query, scope), cases));
  }
  for (const expected of cases.parsed) {
    const parsed = search.parse(expected.query);
    // Corrections come from the index, which the parser does not read.
    for (const key of CORRECTION_FIELDS.filter((field) => field in expected.fields)) {
      parsed[key] = (await search.run(expected.query, scope))[key] ?? null;
    }
    failures.push(...compareParsed(expected, parsed));
  }
  if (!cases.shouldFail) return failures;
  return failures.length > 0
    ? []
    : [{ line: 1, message: 'every case holds, but the file is marked `// should-fail`' }];
}

/** For `--strict`: the cases that would pass whatever the search returned. */
export function vacuousCases({ expected, parsed, exact }: CaseFile): Failure[] {
  const assertsNothing = (value: unknown): boolean => Array.isArray(value) && value.length === 0 && !exact;
  const vacuous = [
    ...expected.filter(({ fields }) => Object.values(fields).every(assertsNothing)),
    ...parsed.filter(({ fields }) => Object.keys(fields).length === 0),
  ];
  return vacuous.map(({ query, line }) => ({
    line,
    message: `the case \`${query}\` asserts nothing; list a result, or add \`// exact-check\` so that an empty list means no results`,
  }));
}

/** The crate whose page a search of this fixture starts from. */
export function crateNameOf(fixture: string): string {
  const declared = /^\s*#!\[crate_name\s*=\s*"([^"]+)"\]|--crate-name[= ](\w+)/m.exec(readText(fixture));
  return declared?.[1] ?? declared?.[2] ?? stemOf(fixture).replaceAll('-', '_');
}
