// Asks git for revisions and their files. Nothing in the repository is written: no worktree, no index, no ref.
import { copyFileSync, existsSync, lstatSync, mkdirSync, readlinkSync, rmSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileError, UsageError } from '../../../platform/errors.js';
import { isFile } from '../../../platform/file-kind.js';
import { displayPath } from '../../../platform/paths.js';
import { askProgram, findProgram, type ProgramOutput, runProgram } from '../../../platform/processes.js';
import { scratchFolder } from '../../../platform/scratch.js';
import { shellCommand } from '../../../platform/shell-words.js';
import { didYouMean, nearest } from '../../nearest.js';
import { parseWorkingEntries, type WorkingEntry } from './working-entries.js';

/** git sets these for a hook, and they would send a call in a submodule or a subfolder to the wrong place. */
const WITHOUT_HOOK_VARIABLES = {
  GIT_DIR: undefined,
  GIT_WORK_TREE: undefined,
  GIT_INDEX_FILE: undefined,
  GIT_COMMON_DIR: undefined,
};

const PLAIN_CHECKOUT = configFlags(
  'core.sparseCheckout=false',
  'core.splitIndex=false',
  'core.fsmonitor=false',
  'submodule.recurse=false',
);
const WITHOUT_LFS = configFlags('filter.lfs.smudge=', 'filter.lfs.process=', 'filter.lfs.required=false');
const LFS_FILES = ':(attr:filter=lfs)';

/** These commands only read, and end at once. */
const QUESTIONS = [
  'rev-parse',
  'merge-base',
  'ls-files',
  'diff-index',
  'diff-tree',
  'log',
  'remote',
  'symbolic-ref',
];

const SUBMODULE = /^160000 (\w+) \d\t(.*)$/s;

/** It remembers git's answers until it fetches. Make a new one to see later edits. */
export class Repository {
  private readonly answers = new Map<string, Promise<ProgramOutput>>();

  private constructor(
    readonly root: string,
    /** The working folder's path within it: empty, or with a final slash. */
    readonly prefix: string,
    private readonly env: NodeJS.ProcessEnv = WITHOUT_HOOK_VARIABLES,
  ) {}

  /** The repository around `folder`, or git's reason why there is none. */
  static async around(folder: string): Promise<Repository | string> {
    if (findProgram('git') === undefined) return 'git is not installed';
    let reason = '';
    for (const env of [WITHOUT_HOOK_VARIABLES, {}]) {
      const command = ['git', 'rev-parse', '--show-toplevel', '--show-prefix'];
      const { exitCode, stdout, stderr } = await askProgram(command, { cwd: folder, env });
      const [root = '', prefix = ''] = stdout.split('\n');
      if (exitCode === 0) return new Repository(root, prefix, env);
      reason = stderr.trim().replace(/^fatal: /, '');
    }
    return reason;
  }

  /** Throws a `UsageError` that says how to fetch a revision that is not there. */
  async commitOf(revision: string): Promise<string> {
    const commit = await this.find(revision);
    if (commit !== undefined) return commit;
    if (revision === 'HEAD')
      throw new UsageError('this repository has no commit yet; make one, and run this again');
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
    if ((await this.output(['remote'])) === '') {
      if (branches.length === 0) throw new UsageError(`${fault}, which has no commit yet`);
      const suggestions = nearest(revision, branches, String, 3).join(', ');
      throw new UsageError(`${fault}; the nearest branches are: ${suggestions}`);
    }
    throw new UsageError(
      `${fault}${didYouMean(revision, branches) || '.'} ${await this.fetchAdvice(revision)}`,
    );
  }

  /** The commit at which the two revisions diverged. */
  async mergeBase(base: string, head: string): Promise<string> {
    const { exitCode, stdout } = await this.run(['merge-base', '--end-of-options', base, head]);
    if (exitCode === 0) return stdout.trim();
    for (const revision of [base, head]) await this.commitOf(revision);
    const advice = (await this.isShallow())
      ? await this.fetchAdvice()
      : 'Build both, and compare the two folders.';
    throw new UsageError(`${base} and ${head} have no commit in common here. ${advice}`);
  }

  /** Writes the commit's files below `folder`, through an index of its own. */
  async exportCommit(commit: string, folder: string): Promise<void> {
    const env = { GIT_INDEX_FILE: join(scratchFolder('index'), 'index') };
    mkdirSync(folder, { recursive: true });
    await this.output([...PLAIN_CHECKOUT, 'read-tree', commit], env);
    await this.output([...WITHOUT_LFS, ...checkoutIndex(folder), '--all'], env);
    await this.replaceLfsPointers(folder, env);
    for (const entry of (await this.output([...PLAIN_CHECKOUT, 'ls-files', '--stage', '-z'], env)).split(
      '\0',
    )) {
      const [, pinned, path] = SUBMODULE.exec(entry) ?? [];
      if (pinned !== undefined && path !== undefined)
        await this.submodule(path)?.exportPinned(pinned, join(folder, path));
    }
  }

  /** Copies the files as they are now, committed or not, apart from those that git ignores. */
  async exportWorkingTree(folder: string): Promise<void> {
    mkdirSync(folder, { recursive: true });
    const entries = await this.workingEntries();
    // The files that a sparse checkout does not have on disk count as unchanged from `HEAD`, not as deleted.
    const excluded = new Set(
      entries.flatMap(({ path, state }) =>
        state === 'sparse' && !existsSync(join(this.root, path)) ? path : [],
      ),
    );
    const committed = scratchFolder('sparse');
    if (excluded.size > 0) await this.exportCommit('HEAD', committed);
    for (const { path } of entries) {
      const source = join(excluded.has(path) ? committed : this.root, path);
      const stats = lstatSync(source, { throwIfNoEntry: false });
      if (stats?.isDirectory()) await this.submodule(path)?.exportWorkingTree(join(folder, path));
      else if (stats) copyFile(source, join(folder, path));
    }
  }

  /** Paths from the repository's root. */
  async workingFiles(): Promise<string[]> {
    return (await this.workingEntries()).map(({ path }) => path);
  }

  /** A `target/` that was never committed is build output, even when nothing ignores it. */
  async workingEntries(): Promise<WorkingEntry[]> {
    const listed = await this.output([
      ...['ls-files', '-z', '-v', '--stage', '--cached', '--modified', '--others', '--exclude-standard'],
      '--exclude=/target/',
      `--exclude=/${this.prefix.replace(/[*?[\\]/g, '\\$&')}target/`,
      '--exclude=.docproof/',
    ]);
    return parseWorkingEntries(listed);
  }

  /**
   * A Git LFS file that the checkout has unchanged is taken from there, whether that is its content or a pointer, so
   * that a commit equals its own checkout. Any other is asked of Git LFS, and stays a pointer if that fails.
   */
  private async replaceLfsPointers(folder: string, indexEnv: Record<string, string>): Promise<void> {
    const list = async (flag: string, env?: Record<string, string>): Promise<string[]> =>
      (await this.output([...PLAIN_CHECKOUT, 'ls-files', '-z', flag, '--', LFS_FILES], env))
        .split('\0')
        .filter(Boolean);
    const entries = await list('--stage', indexEnv);
    if (entries.length === 0) return;
    const [checkedOut, modified] = [new Set(await list('--stage')), new Set(await list('--modified'))];
    for (const entry of entries) {
      const path = entry.slice(entry.indexOf('\t') + 1);
      const local = join(this.root, path);
      if (checkedOut.has(entry) && !modified.has(path) && isFile(local)) copyFile(local, join(folder, path));
      else if ((await this.run([...checkoutIndex(folder), '--', path], indexEnv)).exitCode !== 0)
        await this.output([...WITHOUT_LFS, ...checkoutIndex(folder), '--', path], indexEnv);
    }
  }

  /** A submodule is often cloned with no commit but the one that is checked out. */
  private async exportPinned(commit: string, folder: string): Promise<void> {
    if (await this.find(commit)) return this.exportCommit(commit, folder);
    const command = shellCommand(['git', '-C', displayPath(this.root), 'fetch', 'origin', commit]);
    throw new UsageError(
      `the submodule ${displayPath(this.root)} lacks the commit that one side pins; fetch it:\n  ${command}`,
    );
  }

  /** A submodule that is not checked out is empty on both sides. */
  private submodule(path: string): Repository | undefined {
    return existsSync(join(this.root, path, '.git')) ? new Repository(join(this.root, path), '') : undefined;
  }

  /** The commit that a revision names, if this repository has it. */
  async find(revision: string): Promise<string | undefined> {
    // After `:/`, all the rest is a pattern for a commit's message.
    const wanted = revision.startsWith(':/') ? revision : `${revision}^{commit}`;
    const { exitCode, stdout } = await this.run([
      'rev-parse',
      '--verify',
      '--quiet',
      '--end-of-options',
      wanted,
    ]);
    return exitCode === 0 ? stdout.trim() : undefined;
  }

  async isShallow(): Promise<boolean> {
    return (await this.output(['rev-parse', '--is-shallow-repository'])).trim() === 'true';
  }

  private async fetchAdvice(revision?: string): Promise<string> {
    const isShallow = await this.isShallow();
    const remotes = (await this.output(['remote'])).split('\n').filter(Boolean);
    const commands = fetchArguments(revision, remotes).map((args) =>
      shellCommand(['git', 'fetch', ...(isShallow ? ['--unshallow'] : []), ...args]),
    );
    const lines = commands.join('\nor, for a tag:\n  ');
    return isShallow
      ? `This clone is shallow; fetch the rest:\n  ${lines}\nIn GitHub Actions, give actions/checkout \`fetch-depth: 0\`.`
      : `If it is on the remote, fetch it:\n  ${lines}`;
  }

  /** What a git command prints. Throws a `UsageError` when it fails. */
  async output(args: readonly string[], env?: Record<string, string>): Promise<string> {
    const { exitCode, stdout, stderr } = await this.run(args, env);
    if (exitCode !== 0)
      throw new UsageError(`\`${shellCommand(['git', ...args])}\` failed in ${this.root}:\n${stderr.trim()}`);
    return stdout;
  }

  async run(args: readonly string[], env?: Record<string, string>): Promise<ProgramOutput> {
    const options = { cwd: this.root, env: { ...this.env, ...env }, maxOutputBytes: Infinity };
    if (env !== undefined || !QUESTIONS.includes(args[0] ?? ''))
      return runProgram(['git', ...args], options).finally(() => args[0] === 'fetch' && this.answers.clear());
    const question = args.join('\0');
    const answer = this.answers.get(question) ?? askProgram(['git', ...args], options);
    this.answers.set(question, answer);
    if ((await answer).exitCode !== 0) this.answers.delete(question);
    return answer;
  }
}

function configFlags(...settings: readonly string[]): string[] {
  return settings.flatMap((setting) => ['-c', setting]);
}

function checkoutIndex(folder: string): string[] {
  return [...PLAIN_CHECKOUT, 'checkout-index', '--force', `--prefix=${folder}/`];
}

/** The arguments of `git fetch`. A bare name gets two lists, for a branch and for a tag, which `NAME:NAME` cannot fetch. */
function fetchArguments(revision: string | undefined, remotes: readonly string[]): string[][] {
  const named = remotes.find((remote) => revision?.startsWith(`${remote}/`));
  const remote = named ?? (remotes.includes('origin') ? undefined : remotes[0]) ?? 'origin';
  if (revision === undefined || /^[0-9a-f]{7,}$|^[-@]|[~^:]|@\{/.test(revision)) return [[remote]];
  if (named) return [[remote, `${revision.slice(remote.length + 1)}:refs/remotes/${revision}`]];
  return [
    [remote, `${revision}:${revision}`],
    [remote, 'tag', revision],
  ];
}

/** A symbolic link is copied as a link. From Node 22, `cpSync` fails on one that dangles or leads to a folder. */
export function copyFile(source: string, target: string): void {
  try {
    mkdirSync(dirname(target), { recursive: true });
    rmSync(target, { force: true });
    if (lstatSync(source).isSymbolicLink()) symlinkSync(readlinkSync(source), target);
    else copyFileSync(source, target);
  } catch (error) {
    throw fileError(source, 'copy', error);
  }
}
