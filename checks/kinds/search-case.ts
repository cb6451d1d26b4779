// Runs one `.js` search case, on the site of the `.rs` beside it, the project's docs, or the site given by `--site`.
import { FileError } from '../../platform/errors.js';
import { siblingOf } from '../../platform/file-kind.js';
import { stemOf } from '../../platform/paths.js';
import { readText } from '../../platform/text-file.js';
import { packageInComments } from '../fixture/package-header.js';
import type { TestFile, TestOptions } from '../fixture/test-file.js';
import { buildFailure } from '../generators/build-failure.js';
import { didYouMean } from '../nearest.js';
import { outcomeOf, type Failure, type Outcome } from '../report/result.js';
import { type CaseFile, readCaseFile } from '../search/case-file.js';
import { checkCases, crateNameOf, vacuousCases } from '../search/check-cases.js';
import { openSearch } from '../search/open.js';
import type { Site } from '../site.js';
import { documentFixture, labelled } from './document.js';
import { givenDocs, openGivenSite } from './given-site.js';

export async function runSearchCase(test: TestFile, options: TestOptions): Promise<Outcome> {
  const text = readText(test.path);
  const given = givenDocs(packageInComments(text), options);
  if (given) {
    const cases = readCaseFile(text, test.file);
    if ('failure' in given) return outcomeOf([given.failure]);
    return outcomeOf(await checkOnSite(cases, openGivenSite({ folder: given.folder }), given.crate, options));
  }
  const source = siblingOf(test.path, '.rs');
  if (source === undefined) {
    throw new FileError(
      test.file,
      `there is no ${stemOf(test.path)}.rs beside it to search; add one, write \`//@ package\` to search the project's docs, or give --site DIR`,
    );
  }
  const failures: Failure[] = [];
  for (const { revision, build } of await documentFixture(source, test, options)) {
    const cases = readCaseFile(text, test.file, revision);
    const found =
      build.exitCode === 0
        ? await checkOnSite(cases, build.site, options.crateName ?? crateNameOf(source), options)
        : [buildFailure(build)];
    failures.push(...found.map((failure) => labelled(failure, revision)));
  }
  return outcomeOf(failures);
}

async function checkOnSite(
  cases: CaseFile,
  site: Site,
  currentCrate: string | undefined,
  { strict, crateName }: TestOptions,
): Promise<Failure[]> {
  const search = await openSearch(site);
  // Filtering on a crate that is not there finds nothing. A case may test just that, so only `--strict` rejects it.
  const named = { FILTER_CRATE: strict ? cases.filterCrate : undefined, '--crate-name': crateName };
  const unknownCrates = Object.entries(named).flatMap(([setting, crate]): Failure[] => {
    if (crate === undefined || site.hasFolder(crate)) return [];
    const hint = didYouMean(crate, site.list(''));
    return [{ line: 1, message: `${setting} is \`${crate}\`, and the site has no such crate${hint}` }];
  });
  return [
    ...(await checkCases(cases, search, currentCrate)),
    ...unknownCrates,
    ...(strict ? vacuousCases(cases) : []),
  ];
}
