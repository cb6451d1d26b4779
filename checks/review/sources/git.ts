// Asks git for revisions and their files. Nothing in the repository is written: no worktree, no index, no ref.
import { cpSync, existsSync, lstatSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileError, UsageError } from '../../../platform/errors.js';
import { findProgram, type ProgramOutput, runProgram } from '../../../platform/processes.js';
import { scratchFolder } from '../../../platform/scratch.js';
import { shellCommand } from '../../../platform/shell-words.js';
import { didYouMean, nearest } from '../../nearest.js';

const SUBMODULE = /^160000 (\w+) \d\t(.*)$/s;

export class Repository {
  private constructor(
    readonly root: string,
    /** The working folder's path within it: empty, or with a final slash. */
    readonly prefix: string,
  ) {}

  /** The repository around `folder`, or git's reason why there is none. */
  static async around(folder: string): Promise<Repository | string> {
    if (findProgram('git') === undefined) return 'git is not installed';
    const { exitCode, stdout, stderr } = await runProgram(
      ['git', 'rev-parse', '--show-toplevel', '--show-prefix'],
      { cwd: folder },
    );
    const [root = '', prefix = ''] = stdout.split('\n');
    return exitCode === 0 ? new Repository(root, prefix) : stderr.trim().replace(/^fatal: /, '');
  }

  /** Throws a `UsageError` that says how to fetch a revision that is not there. */
  async commitOf(revision: string): Promise<string> {
    const commit = await this.find(revision);
    if (commit !== undefined) return commit;
    if (revision === 'HEAD') throw new UsageError('this repository has no commit yet');
    const fault = `\`${revision}\` is neither a folder of pages nor a revision of this repository`;
    if (await this.find(`origin/${revision}`))
      throw new UsageError(`${fault}; did you mean origin/${revision}?`);
    const [, from, to] = /^(.+?)\.{2,3}([^/\\].*)$/.exec(revision) ?? [];
    if (from && to && (await this.find(from)))
      throw new UsageError(
        `${fault}; give the ends of a range as two arguments: ${shellCommand([from, to])}`,
      );
    const branches = (await this.output(['for-each-ref', '--format=%(refname:short)', 'refs/heads']))
      .split('\n')
      .filter(Boolean);
    if ((await this.output(['remote'])) === '')
      throw new UsageError(
        `${fault}${branches.length > 0 ? `; the nearest branches are: ${nearest(revision, branches, String, 3).join(', ')}` : ', which has no commit yet'}`,
      );
    const branch = revision.replace(/^origin\//, '');
    const isBranch = !/^[0-9a-f]{7,}$|[~^@:]/.test(revision);
    const wanted = isBranch ? [`${branch}:${branch === revision ? branch : `refs/remotes/${revision}`}`] : [];
    throw new UsageError(
      `${fault}${didYouMean(revision, branches) || '.'} ${await this.fetchAdvice(wanted)}`,
    );
  }

  /** The commit at which the two parted. */
  async mergeBase(base: string, head: string): Promise<string> {
    const { exitCode, stdout } = await this.run([
      'merge-base',
      await this.commitOf(base),
      await this.commitOf(head),
    ]);
    if (exitCode === 0) return stdout.trim();
    const advice = (await this.isShallow())
      ? await this.fetchAdvice([])
      : 'Build both, and compare the two folders.';
    throw new UsageError(`${base} and ${head} have no commit in common here. ${advice}`);
  }

  /** Writes the commit's files below `folder`, through an index of its own. */
  async exportCommit(commit: string, folder: string): Promise<void> {
    const env = { GIT_INDEX_FILE: join(scratchFolder('index'), 'index') };
    const plainly = ['core.sparseCheckout', 'core.splitIndex', 'core.fsmonitor', 'submodule.recurse'].flatMap(
      (key) => ['-c', `${key}=false`],
    );
    mkdirSync(folder, { recursive: true });
    await this.output([...plainly, 'read-tree', commit], env);
    await this.output([...plainly, 'checkout-index', '--all', '--force', `--prefix=${folder}/`], env);
    for (const entry of (await this.output([...plainly, 'ls-files', '--stage', '-z'], env)).split('\0')) {
      const [, pinned, path] = SUBMODULE.exec(entry) ?? [];
      if (pinned !== undefined && path !== undefined)
        await this.submodule(path)?.exportCommit(pinned, join(folder, path));
    }
  }

  /** Copies the files as they are now, committed or not, apart from those that git ignores. */
  async exportWorkingTree(folder: string): Promise<void> {
    mkdirSync(folder, { recursive: true });
    for (const path of await this.workingFiles()) {
      const source = join(this.root, path);
      const stats = lstatSync(source, { throwIfNoEntry: false });
      if (stats?.isDirectory()) await this.submodule(path)?.exportWorkingTree(join(folder, path));
      else if (stats) copyFile(source, join(folder, path));
    }
  }

  /** From the root. A `target/` that was never committed is build output, even when nothing ignores it. */
  async workingFiles(): Promise<string[]> {
    const listed = await this.output([
      'ls-files',
      '-z',
      '--cached',
      '--others',
      '--exclude-standard',
      '--exclude=/target/',
      '--exclude=.docproof/',
    ]);
    return [...new Set(listed.split('\0').filter(Boolean))];
  }

  /** One that is not checked out is empty on both sides. */
  private submodule(path: string): Repository | undefined {
    return existsSync(join(this.root, path, '.git')) ? new Repository(join(this.root, path), '') : undefined;
  }

  private async find(revision: string): Promise<string | undefined> {
    const { exitCode, stdout } = await this.run([
      'rev-parse',
      '--verify',
      '--quiet',
      '--end-of-options',
      `${revision}^{commit}`,
    ]);
    return exitCode === 0 ? stdout.trim() : undefined;
  }

  private async isShallow(): Promise<boolean> {
    return (await this.output(['rev-parse', '--is-shallow-repository'])).trim() === 'true';
  }

  private async fetchAdvice(refspecs: readonly string[]): Promise<string> {
    const isShallow = await this.isShallow();
    const command = shellCommand([
      'git',
      'fetch',
      ...(isShallow ? ['--unshallow'] : []),
      'origin',
      ...refspecs,
    ]);
    return isShallow
      ? `This clone is shallow; fetch the rest:\n  ${command}\nIn GitHub Actions, give actions/checkout \`fetch-depth: 0\`.`
      : `If it is on the remote, fetch it:\n  ${command}`;
  }

  private async output(args: readonly string[], env?: Record<string, string>): Promise<string> {
    const { exitCode, stdout, stderr } = await this.run(args, env);
    if (exitCode !== 0)
      throw new UsageError(`\`${shellCommand(['git', ...args])}\` failed in ${this.root}:\n${stderr.trim()}`);
    return stdout;
  }

  private run(args: readonly string[], env?: Record<string, string>): Promise<ProgramOutput> {
    return runProgram(['git', ...args], { cwd: this.root, env });
  }
}

export function copyFile(source: string, target: string): void {
  try {
    cpSync(source, target, { verbatimSymlinks: true });
  } catch (error) {
    throw fileError(source, 'copy', error);
  }
}
