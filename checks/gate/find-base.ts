// Decides which commit `docproof ci` compares the working tree with.
import { UsageError } from '../../platform/errors.js';
import { ownCommand } from '../../platform/shell-words.js';
import type { Repository } from '../review/sources/git.js';
import { type CiEvent, firstSet, readCiEvent } from './ci-event.js';
import { History } from './history.js';

export interface Base {
  /** A revision that the clone has. */
  readonly name: string;
  /** Its merge base with `HEAD`. */
  readonly commit: string;
  /** Set when `HEAD` is the merge commit that a CI system made for a pull request: the branch's own last commit. */
  readonly branchTip?: string;
  /** Why it was chosen, where that is not obvious, and what the clone lacks. */
  readonly notes: readonly string[];
}

export interface BaseRequest {
  /** The argument of the command. */
  readonly given: string | undefined;
  readonly offline: boolean;
  readonly env: NodeJS.ProcessEnv;
}

interface Choice {
  readonly name: string;
  /** Set when the run checks commits that are on the default branch already. */
  readonly reason?: string;
}

/** Fetches what the clone lacks, unless `offline`. Throws a `UsageError` when there is no base to be had. */
export async function findBase(repository: Repository, request: BaseRequest): Promise<Base> {
  await repository.commitOf('HEAD');
  const history = await History.of(repository, request.offline);
  try {
    const { name, reason } = await chooseBase(repository, history, request);
    const isComplete = await history.connect(name);
    const commit = await repository.mergeBase(name, 'HEAD');
    const notes = reason === undefined ? [] : [reason];
    if (reason === undefined && commit === (await repository.commitOf('HEAD'))) {
      if (request.env.GITHUB_EVENT_NAME === 'pull_request_target')
        throw new UsageError(
          'a pull_request_target workflow checks out the base, and not the pull request; run this on pull_request',
        );
      notes.push(`The branch has no commit that ${name} lacks, so only uncommitted edits were compared.`);
    }
    if (!isComplete)
      notes.push(
        'This shallow clone lacks some commits of the branch, so their Docs-Approved lines were not read.',
      );
    const branchTip = reason === undefined ? await mergedBranchTip(repository, commit) : undefined;
    return { name, commit, branchTip, notes };
  } catch (error) {
    if (!(error instanceof UsageError) || history.fetchError === undefined) throw error;
    throw new UsageError(`${error.message}\ndocproof tried to fetch it, and git said: ${history.fetchError}`);
  }
}

async function chooseBase(
  repository: Repository,
  history: History,
  { given, env }: BaseRequest,
): Promise<Choice> {
  const named = firstSet(given);
  // For a name that cannot be found, git's own look-up gives the error and the advice.
  if (named !== undefined) return { name: (await history.revision(named)) ?? named };
  const event = readCiEvent(env);
  const { targetCommit, targetBranch } = event;
  const pinned = targetCommit === undefined ? undefined : await history.revision(targetCommit);
  if (pinned !== undefined) return { name: pinned };
  if (targetBranch !== undefined)
    return {
      name: (await history.remoteBranch(targetBranch)) ?? `${history.remote ?? 'origin'}/${targetBranch}`,
    };
  if (targetCommit !== undefined) return { name: targetCommit };

  const name =
    (event.defaultBranch && (await history.remoteBranch(event.defaultBranch))) ||
    (await history.defaultBranch());
  if (name === undefined)
    throw new UsageError(
      `the default branch was not found; name the base, as in: ${ownCommand(['ci', 'origin/develop'])}`,
    );
  await history.connect(name);
  const hasOwnCommits = (await repository.mergeBase(name, 'HEAD')) !== (await repository.commitOf('HEAD'));
  const branch = event.pushedBranch ?? (await currentBranch(repository));
  const isOnDefault = branch === undefined || [branch, `${history.remote}/${branch}`].includes(name);
  if (hasOwnCommits || !isOnDefault) return { name };
  // On a laptop, edits that are not committed yet are what the user wants checked.
  if (!env.CI && (await hasEditedFiles(repository))) return { name };
  return earlierCommit(repository, history, event);
}

/** On the default branch, the base is what it was before this push, or else before its last commit. */
async function earlierCommit(repository: Repository, history: History, { before }: CiEvent): Promise<Choice> {
  const beforePush = before === undefined ? undefined : await history.revision(before);
  if (beforePush !== undefined)
    return {
      name: beforePush,
      reason: 'This is the default branch, so the base is its commit before this push.',
    };
  // A shallow clone hides a commit's parents from every command but this one.
  const [header = ''] = (await repository.output(['cat-file', 'commit', 'HEAD'])).split('\n\n');
  if (/^parent /m.test(header))
    return { name: 'HEAD^', reason: 'This is the default branch, so the base is its previous commit.' };
  return {
    name: 'HEAD',
    reason: 'This is the first commit, so there is no earlier version to compare it with.',
  };
}

/** A branch that merged its base has that as the second parent. The merge commit of a pull request has it as the first. */
async function mergedBranchTip(repository: Repository, base: string): Promise<string | undefined> {
  const isTestMerge =
    (await currentBranch(repository)) === undefined && (await repository.find('HEAD^1')) === base;
  return isTestMerge ? repository.find('HEAD^2') : undefined;
}

async function currentBranch(repository: Repository): Promise<string | undefined> {
  const { exitCode, stdout } = await repository.run(['symbolic-ref', '--quiet', '--short', 'HEAD']);
  return exitCode === 0 ? stdout.trim() : undefined;
}

async function hasEditedFiles(repository: Repository): Promise<boolean> {
  return (
    (await repository.output(['--no-optional-locks', 'status', '--porcelain', '--untracked-files=no'])) !== ''
  );
}
