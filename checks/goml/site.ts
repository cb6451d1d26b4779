// The site that scripts know as `DOC_PATH`: the one given, the project's own, or the docs of the Cargo packages in `src/` beside them.
import { dirname, join, relative } from 'node:path';
import { FileError, UsageError } from '../../platform/errors.js';
import { scratchFolder } from '../../platform/scratch.js';
import { readText } from '../../platform/text-file.js';
import { parseFixture } from '../directives/parse.js';
import { splitFlags, valuesOf } from '../fixture/headers.js';
import type { TestFile, TestOptions } from '../fixture/test-file.js';
import type { PackageRequest } from '../generators/generator.js';
import { isPage } from '../links/file-scan.js';
import type { Failure } from '../report/result.js';
import { folderSite, openSite } from '../site.js';

/** The site's folder, the failure that kept it from being made, or nothing when there are no packages. */
type Found = string | Failure | undefined;

/** Scripts in one folder share one site, which is made when the first of them asks. */
export function siteFinder(options: TestOptions, signal: AbortSignal): (test: TestFile) => Promise<Found> {
  const sites = new Map<string, Found>();
  let given: string | undefined;
  return async (test) => {
    const [use] = test.packageUses ?? [];
    const docs = use && options.packages?.get(use.name);
    if (docs && 'failure' in docs) return docs.failure;
    if (docs && options.site === undefined) return docs.folder;
    if (options.site !== undefined) return (given ??= givenSite(options.site));
    const folder = dirname(test.path);
    if (!sites.has(folder)) sites.set(folder, await documentPackages(test, options, signal).catch(asFailure));
    return sites.get(folder);
  };
}

/** A script that only asserts what is absent could pass on a folder without pages. */
function givenSite(folder: string): string {
  const site = openSite(folder);
  if (!site.files().some(isPage)) throw new UsageError(`${folder} holds no page to test`);
  return site.onDisk();
}

async function documentPackages(test: TestFile, options: TestOptions, signal: AbortSignal): Promise<Found> {
  const sources = join(dirname(test.path), 'src');
  const packages = packagesIn(sources);
  if (packages.length === 0) return undefined;
  if (options.sites !== undefined) return givenSite(join(options.sites, relative(test.suite, sources)));
  const { loadGenerator } = await import('../generators/index.js');
  const generator = await loadGenerator(options.generator);
  const site =
    options.out === undefined ? scratchFolder('site') : join(options.out, relative(test.suite, sources));
  for (const folder of packages) {
    if (signal.aborted) break;
    const request = {
      ...requestFor(folder),
      frontEnd: options.frontEnd,
      targetDir: join(options.stateDir, 'target', 'scripts'),
    };
    const { exitCode, step, stderr } = await generator.documentPackage(request, site);
    if (exitCode === 0) continue;
    const message = `the site could not be made: ${step} exited with ${exitCode}`;
    return { line: 1, message, detail: stderr.trimEnd().split('\n').slice(-30).join('\n') };
  }
  const isEmpty = !signal.aborted && !folderSite(site).files().some(isPage);
  return isEmpty ? { line: 1, message: 'the site could not be made: the generator wrote no page' } : site;
}

/** `src/` is a package, or holds one in each of its folders. */
function packagesIn(sources: string): string[] {
  const files = folderSite(sources);
  const names = files.hasFile('Cargo.toml') ? [''] : files.list('');
  return names.filter((name) => files.hasFile(join(name, 'Cargo.toml'))).map((name) => join(sources, name));
}

function requestFor(folder: string): PackageRequest {
  const root = ['lib.rs', 'src/lib.rs'].find((path) => folderSite(folder).hasFile(path));
  const headers = root ? parseFixture(readText(join(folder, root))).headers : [];
  const flags = (name: string): string[] => valuesOf(headers, name).flatMap(splitFlags);
  return { folder, docFlags: flags('compile-flags'), cargoFlags: flags('run-flags') };
}

function asFailure(error: unknown): Failure {
  if (!(error instanceof FileError)) throw error;
  return { line: 1, message: `the site could not be made: ${error.message}` };
}
