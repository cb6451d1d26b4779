// The steps of a GitHub workflow that uses docproof's repository as an action: see action.yml and actions/.
import { UsageError } from '../../platform/errors.js';
import { indent, type JobSteps, scalar, type WorkflowOptions } from './options.js';

export interface ActionReference {
  readonly kind: 'action';
  /** `OWNER/REPO`. */
  readonly repository: string;
  readonly ref: string;
}

export function parseActionReference(text: string): ActionReference {
  const [, repository, ref] = /^(\w[\w-]*\/[\w.-]+)@(\w[\w./+-]*)$/.exec(text) ?? [];
  if (repository === undefined || ref === undefined) {
    throw new UsageError(
      `--action takes OWNER/REPO@REF: docproof's repository on GitHub, and a tag, branch or commit. \`${text}\` is not that.`,
    );
  }
  return { kind: 'action', repository, ref };
}

export function actionSteps({ repository, ref }: ActionReference, options: WorkflowOptions): JobSteps {
  const folder = options.prefix === '' ? [] : [`working-directory: ${scalar(options.prefix)}`];
  const generator = options.generator === undefined ? [] : [`generator: ${options.generator}`];
  const step = (inputs: string[]): string => {
    const uses = `      - uses: ${repository}@${ref}`;
    return inputs.length === 0 ? uses : `${uses}\n        with:\n${indent(inputs, 10)}`;
  };
  return {
    whole: step([...folder, ...generator]),
    shard: step([...folder, ...generator, `shard: \${{ matrix.shard }}/${options.shards}`]),
    merge: step([...folder, 'merge: true']),
  };
}

export function commentActionSteps({ repository, ref }: ActionReference): string {
  return `      - uses: ${repository}/actions/comment@${ref}`;
}
