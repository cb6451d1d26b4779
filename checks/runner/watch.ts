// Watches the files of a test run, and works out which tests a change affects.
import { basename, dirname, extname, join } from 'node:path';
import { glob } from 'tinyglobby';
import { FileWatcher } from '../../platform/file-watcher.js';
import type { TestFile } from '../fixture/test-file.js';
import { mentions } from '../mentions.js';
import type { Report } from '../report/result.js';
import { type Plan, planRun } from './plan.js';
import type { ProjectDocs } from './project-docs.js';
import type { TestSettings } from './settings.js';

const EDITOR_FILE = /^[.#]|~$|\.(?:tmp|sw.)$/;
/** These count even when no build has read them: they may be new, and cargo does not say what it reads. */
const PACKAGE_FILE = /\.rs$|^Cargo\.toml$|^README\.md$/;

export class TestWatcher {
  private readonly watcher: FileWatcher;
  /** For each test's path, the other files that its last run read. */
  private readonly inputs = new Map<string, readonly string[]>();
  /** Kept from run to run, so that saving a fixture does not build the package again. */
  private projectDocs: ProjectDocs | undefined;
  private started = false;

  constructor(
    private readonly settings: TestSettings,
    private readonly signal: AbortSignal,
    warn: (message: string) => void,
  ) {
    this.watcher = new FileWatcher({ isRelevant: (path) => !EDITOR_FILE.test(basename(path)), warn });
    signal.addEventListener('abort', () => void this.close());
  }

  /** The first call returns every test. Later calls wait for a change that affects some, or for the signal to abort. */
  async nextPlan(): Promise<Plan | undefined> {
    while (!this.signal.aborted) {
      const changed = this.started ? await this.watcher.nextChanges() : [];
      this.started = true;
      const plan = await planRun(this.settings);
      const folders = [...plan.folders, ...plan.tests.map((test) => dirname(test.path))];
      await this.watcher.watch(folders.flatMap((folder) => [folder, join(folder, 'auxiliary')]));
      const projectDocs = (this.projectDocs ??= plan.projectDocs);
      if (plan.tests.some(usesPackage)) await this.watcher.watch(await sourceFolders(projectDocs));
      const packageChanged = changed.some((file) => isPackageFile(file, projectDocs, folders));
      if (packageChanged) projectDocs.clear();
      const tests = plan.tests.filter(
        (test) =>
          !this.inputs.has(test.path) ||
          (packageChanged && usesPackage(test)) ||
          changed.some((file) => this.affects(file, test)),
      );
      if (tests.length > 0) return { ...plan, tests, projectDocs };
    }
    return undefined;
  }

  async watchInputs({ tests, projectDocs }: Plan, report: Report): Promise<void> {
    const results = new Map(report.tests.map((result) => [result.file, result]));
    for (const test of tests) this.inputs.set(test.path, results.get(test.file)?.inputFiles ?? []);
    const files = [...this.inputs.values(), projectDocs.inputFiles()].flat();
    await this.watcher.watch(files.map((file) => dirname(file)));
  }

  close(): Promise<void> {
    return this.watcher.close();
  }

  private affects(file: string, test: TestFile): boolean {
    const stem = test.path.slice(0, -extname(test.path).length);
    if (file.startsWith(`${stem}.`) || this.inputs.get(test.path)?.includes(file)) return true;
    // An external generator does not report what it read, so a nearby file that the test mentions also counts.
    if (this.inputs.has(file) || !file.startsWith(dirname(test.path))) return false;
    return [test.path, `${stem}.rs`].some((source) =>
      mentions(source, [basename(file), `mod ${basename(file, '.rs')};`]),
    );
  }
}

function usesPackage({ packageUses = [] }: TestFile): boolean {
  return packageUses.length > 0;
}

async function sourceFolders({ folder }: ProjectDocs): Promise<string[]> {
  if (folder === undefined) return [];
  const options = { cwd: folder, ignore: ['**/target', '**/node_modules'], followSymbolicLinks: false };
  const files = await glob(['**/*.rs', '**/Cargo.toml'], options);
  return files.map((file) => dirname(join(folder, file)));
}

function isPackageFile(file: string, docs: ProjectDocs, testFolders: readonly string[]): boolean {
  if (docs.inputFiles().includes(file)) return true;
  const isAmongTests = testFolders.includes(dirname(file)) || basename(dirname(file)) === 'auxiliary';
  return PACKAGE_FILE.test(basename(file)) && !(extname(file) === '.rs' && isAmongTests);
}
