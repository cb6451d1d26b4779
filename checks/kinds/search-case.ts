// Runs one `.js` search case, on the site of the `.rs` beside it or on the site given by `--site`.
import { FileError } from '../../platform/errors.js';
import { siblingOf } from '../../platform/file-kind.js';
import { stemOf } from '../../platform/paths.js';
import { readText } from '../../platform/text-file.js';
import type { TestFile, TestOptions } from '../fixture/test-file.js';
import { buildFailure } from '../generators/build-failure.js';
import { outcomeOf, type Failure, type Outcome } from '../report/result.js';
import { readCaseFile } from '../search/case-file.js';
import { checkCases, crateNameOf } from '../search/check-cases.js';
import { openSearch } from '../search/open.js';
import { openSite, type Site } from '../site.js';
import { documentFixture, labelled } from './document.js';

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
