// The GitHub Actions workflows that `docproof init` writes: one runs the checks, and one comments on the pull request.
import { type ActionReference, actionSteps, commentActionSteps } from './github-action-steps.js';
import { commandSteps, commentCommandSteps } from './github-command-steps.js';
import type { PackageSource, WorkflowFile, WorkflowOptions } from './options.js';

const CHECKOUT = `      - uses: actions/checkout@v6
        with:
          fetch-depth: 0
          submodules: recursive
          persist-credentials: false`;

export function githubWorkflows(
  source: PackageSource | ActionReference,
  options: WorkflowOptions,
): [WorkflowFile, WorkflowFile] {
  const steps = source.kind === 'action' ? actionSteps(source, options) : commandSteps(source, options);
  const jobs =
    options.shards > 1 ? shardedJobs(steps.shard, steps.merge, options.shards) : singleJob(steps.whole);
  const commentSteps = source.kind === 'action' ? commentActionSteps(source) : commentCommandSteps();
  return [
    { path: '.github/workflows/docproof.yml', text: checkWorkflow(jobs) },
    { path: '.github/workflows/docproof-comment.yml', text: commentWorkflow(commentSteps) },
  ];
}

function checkWorkflow(jobs: string): string {
  return `name: Docs
on: [pull_request, merge_group]
permissions:
  contents: read
concurrency:
  group: docs-\${{ github.ref }}
  cancel-in-progress: true

jobs:
${jobs}
`;
}

function singleJob(steps: string): string {
  return `  docs:
    runs-on: ubuntu-latest
    steps:
${CHECKOUT}
${steps}`;
}

/** `docs` runs after a failed shard too, because GitHub counts a required job that was skipped as passed. */
function shardedJobs(shardSteps: string, mergeSteps: string, shards: number): string {
  const numbers = Array.from({ length: shards }, (_, index) => index + 1);
  return `  shard:
    runs-on: ubuntu-latest
    strategy:
      fail-fast: false
      matrix:
        shard: [${numbers.join(', ')}]
    steps:
${CHECKOUT}
${shardSteps}

  docs:
    needs: shard
    if: always()
    runs-on: ubuntu-latest
    steps:
${CHECKOUT}
${mergeSteps}`;
}

function commentWorkflow(steps: string): string {
  return `# Posts the summary of the Docs workflow on its pull request, a fork's too. This workflow can write,
# so it must never check out or run the pull request's code. It starts once it is on the default branch.
name: Docs comment
on:
  workflow_run:
    workflows: [Docs]
    types: [completed]
permissions:
  actions: read
  pull-requests: write

jobs:
  comment:
    if: >-
      github.event.workflow_run.event == 'pull_request' &&
      (github.event.workflow_run.conclusion == 'success' || github.event.workflow_run.conclusion == 'failure')
    runs-on: ubuntu-latest
    steps:
${steps}
`;
}
