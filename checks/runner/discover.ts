// Finds the tests below the paths that were given.
import { type Dirent, existsSync, readdirSync, realpathSync } from 'node:fs';
import { basename, dirname, extname, join, relative, resolve } from 'node:path';
import { fileError, UsageError } from '../../platform/errors.js';
import { isFolder, siblingOf } from '../../platform/file-kind.js';
import { append } from '../../platform/grouping.js';
import { compareText } from '../../platform/order.js';
import { ancestors, extensionOf, isInside, stemOf, withSlashes } from '../../platform/paths.js';
import { readText } from '../../platform/text-file.js';
import { readExpectations } from '../diagnostics/check.js';
import { parseFixture } from '../directives/parse.js';
import { revisionsOf } from '../fixture/fixture.js';
import type { TestFile } from '../fixture/test-file.js';
import { TEST_KINDS, type TestKind } from '../kinds/table.js';
import { bestMatchForName } from '../nearest.js';

export interface Discovery {
  readonly tests: readonly TestFile[];
  /** Every folder that was searched. */
  readonly folders: readonly string[];
}

const SKIPPED_FOLDERS = ['auxiliary', 'node_modules'];
/** A folder that holds one of these is a Cargo package or a build's output. */
const MARKER_FILES = ['Cargo.toml', 'CACHEDIR.TAG', '.docproof-sites'];

/** `sitesRoot` is the folder of `--out` or `--sites`. */
export function discoverTests(paths: readonly string[], sitesRoot: string | undefined): Discovery {
  const tests = new Map<string, TestFile>();
  const folders = new Map<string, string>();
  for (const given of paths) {
    const root = resolve(given);
    if (!existsSync(root)) throw new UsageError(`${given}: no such file or folder${adviceFor(given)}`);
    const isSuite = isFolder(root);
    if (!isSuite && !kindOf(root)) {
      throw new UsageError(
        `${given} is not a test: its name must end in ${TEST_KINDS.map((kind) => kind.extension).join(', ')}`,
      );
    }
    const suite = isSuite ? root : dirname(root);
    for (const path of isSuite ? testsBelow(root, folders, true) : [root]) {
      const below = relative(suite, path);
      const outDir = sitesRoot && join(sitesRoot, withoutExtension(below));
      if (!tests.has(path))
        tests.set(path, { path, file: withSlashes(isSuite ? join(given, below) : given), suite, outDir });
    }
  }
  const found = [...tests.values()];
  return { tests: sitesRoot ? withDistinctSites(found, sitesRoot) : found, folders: [...folders.values()] };
}

/** Tests with the same name in several of the given paths keep their sites apart, by the folders in which they differ. */
function withDistinctSites(tests: readonly TestFile[], sitesRoot: string): TestFile[] {
  const sharing = new Map<string | undefined, string[]>();
  for (const { outDir, path } of tests) append(sharing, outDir, withoutExtension(path));
  return tests.map((test) => {
    // A search case shares the site of the fixture beside it.
    const stems = [...new Set(sharing.get(test.outDir))];
    if (stems.length === 1) return test;
    const common = ancestors(test.suite).find((folder) => stems.every((stem) => isInside(folder, stem)));
    const own = withoutExtension(test.path);
    return {
      ...test,
      outDir: join(sitesRoot, common === undefined ? own.replace(':', '') : relative(common, own)),
    };
  });
}

function withoutExtension(path: string): string {
  return path.slice(0, -extname(path).length);
}

export function kindOf(path: string): TestKind | undefined {
  return TEST_KINDS.find((kind) => extensionOf(path) === kind.extension);
}

function adviceFor(missing: string): string {
  const folder = dirname(missing);
  const names = isFolder(folder) ? listFolder(folder).map(({ name }) => name) : [];
  const meant =
    names.find((name) => stemOf(name) === basename(missing) && kindOf(name)) ??
    bestMatchForName(basename(missing), names);
  return meant === undefined
    ? '; `docproof new NAME` starts a fixture'
    : `; did you mean ${withSlashes(join(folder, meant))}?`;
}

/** `seen` maps real paths to the folders as they were reached, which also stops symlink cycles. */
function testsBelow(folder: string, seen: Map<string, string>, isRoot: boolean): string[] {
  const entries = listFolder(folder);
  const real = realpathSync(folder);
  if (seen.has(real) || (!isRoot && entries.some((entry) => MARKER_FILES.includes(entry.name)))) return [];
  seen.set(real, folder);
  return entries.flatMap((entry) => {
    const path = join(folder, entry.name);
    if (entry.name.startsWith('.')) return [];
    if (entry.isSymbolicLink() ? isFolder(path) : entry.isDirectory())
      return SKIPPED_FOLDERS.includes(entry.name) ? [] : testsBelow(path, seen, false);
    return isTest(path) ? [path] : [];
  });
}

function listFolder(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true }).sort((a, b) => compareText(a.name, b.name));
  } catch (error) {
    throw fileError(folder, 'read', error);
  }
}

// A file that cannot be read counts as a test, so that running it reports why.
function isTest(path: string): boolean {
  const kind = kindOf(path);
  try {
    if (kind?.extension === '.rs') return !isOnlyInputToSearchCases(path);
    return kind !== undefined && (kind.isTest?.(readText(path)) ?? true);
  } catch {
    return true;
  }
}

function isOnlyInputToSearchCases(path: string): boolean {
  const cases = siblingOf(path, '.js');
  if (cases === undefined || !isTest(cases)) return false;
  const text = readText(path);
  const fixture = parseFixture(text);
  if (fixture.directives.length + fixture.errors.length > 0) return false;
  return revisionsOf(fixture).every((revision) => readExpectations(path, fixture, revision) === undefined);
}
