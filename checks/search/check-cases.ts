// Runs one `.js` search case, on the site of the `.rs` beside it or on the site given by `--site`.
import { FileError } from '../../platform/errors.js';
import { siblingOf } from '../../platform/file-kind.js';
import { stemOf } from '../../platform/paths.js';
import { readText } from '../../platform/text-file.js';
import { buildFailure, documentFixture, labelled } from '../kinds/document.js';
import type { TestFile, TestOptions } from '../kinds/table.js';
import { outcomeOf, type Failure, type Outcome } from '../report/result.js';
import { openSite, type Site } from '../site.js';
import { CORRECTION_FIELDS, readCaseFile, type CaseFile } from './case-file.js';
import { compareAnswer, compareParsed } from './compare.js';
import { openSearch } from './open.js';
import type { SiteSearch } from './search.js';

/** A given site is opened once in each worker, so that its cases share the shards that are loaded. */
const givenSites = new Map<string, Site>();

export async function runSearchCase(test: TestFile, options: TestOptions): Promise<Outcome> {
  const text = readText(test.path);
  if (options.site !== undefined) {
    const site = givenSites.get(options.site) ?? openSite(options.site);
    givenSites.set(options.site, site);
    return outcomeOf(
      await checkCases(readCaseFile(text, test.file), await openSearch(site), options.crateName),
    );
  }
  const source = siblingOf(test.path, '.rs');
  if (source === undefined) {
    throw new FileError(
      test.file,
      `there is no ${stemOf(test.path)}.rs beside it to search; add one, or give --site DIR`,
    );
  }
  const failures: Failure[] = [];
  for (const { revision, build } of await documentFixture(source, test, options)) {
    const cases = readCaseFile(text, test.file, revision);
    const found =
      build.exitCode === 0
        ? await checkCases(cases, await openSearch(build.site), options.crateName ?? crateNameOf(source))
        : [buildFailure(build)];
    failures.push(...found.map((failure) => labelled(failure, revision)));
  }
  return outcomeOf(failures);
}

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

/** The crate whose page a search of this fixture starts from. */
export function crateNameOf(fixture: string): string {
  const declared = /^\s*#!\[crate_name\s*=\s*"([^"]+)"\]|--crate-name[= ](\w+)/m.exec(readText(fixture));
  return declared?.[1] ?? declared?.[2] ?? stemOf(fixture).replaceAll('-', '_');
}
