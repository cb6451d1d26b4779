// Reads what a run on GitHub Actions or GitLab CI is for from their variables.
import { isFile } from '../../platform/file-kind.js';
import { isRecord } from '../../platform/json.js';
import { readJson } from '../stored.js';

/** Every field is absent outside those systems. */
export interface CiEvent {
  /** The branch that a pull request or merge request is for. */
  readonly targetBranch?: string;
  /** The commit to compare with, where the system names one: in a merge queue, or for a merge request. */
  readonly targetCommit?: string;
  readonly defaultBranch?: string;
  /** For a push: the branch, and its commit before the push. */
  readonly pushedBranch?: string;
  readonly before?: string;
}

export function readCiEvent(env: NodeJS.ProcessEnv): CiEvent {
  const payload =
    env.GITHUB_EVENT_PATH && isFile(env.GITHUB_EVENT_PATH) ? readJson(env.GITHUB_EVENT_PATH) : {};
  const inPayload = (...keys: string[]): unknown =>
    keys.reduce((value, key) => (isRecord(value) ? value[key] : undefined), payload);
  return {
    targetBranch: firstSet(
      env.GITHUB_BASE_REF,
      env.CI_MERGE_REQUEST_TARGET_BRANCH_NAME,
      env.CI_EXTERNAL_PULL_REQUEST_TARGET_BRANCH_NAME,
    ),
    // A merged results pipeline checks out a merge with the target's commit, and only then is that one set.
    targetCommit: firstSet(
      inPayload('merge_group', 'base_sha'),
      env.CI_MERGE_REQUEST_TARGET_BRANCH_SHA,
      env.CI_MERGE_REQUEST_DIFF_BASE_SHA,
    ),
    defaultBranch: firstSet(inPayload('repository', 'default_branch'), env.CI_DEFAULT_BRANCH),
    pushedBranch: firstSet(/^refs\/heads\/(.*)/.exec(env.GITHUB_REF ?? '')?.[1], env.CI_COMMIT_BRANCH),
    before: firstSet(inPayload('before'), env.CI_COMMIT_BEFORE_SHA),
  };
}

/** Both systems leave a variable empty when it does not apply, and write zeros for a commit that does not exist. */
export function firstSet(...values: readonly unknown[]): string | undefined {
  return values.find((value): value is string => typeof value === 'string' && !/^(?:0{40,})?$/.test(value));
}
