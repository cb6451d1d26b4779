// The workflow that comments: it finds the pull request by itself, and only quotes what the artifact says.
import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { temporaryProject } from '../../cli/project.testing.js';
import { packageFile } from '../../platform/package-files.js';
import { findProgram } from '../../platform/processes.js';
import { parseActionReference } from './github-action-steps.js';
import { OUR_ACTION, runGithubWorkflow } from './github-runner.testing.js';
import { githubWorkflows } from './github.js';

const OPTIONS = { prefix: '', shards: 1 };
const SUMMARY = 'artifacts/docs-report/summary.md';
const FINISHED_RUN = {
  id: 1,
  event: 'pull_request',
  conclusion: 'failure',
  html_url: 'https://example.com/runs/1',
  head_sha: 'abc123',
  head_branch: 'fix/it\'s-"$HOME"',
  head_repository: { id: 2, owner: { login: 'fork' } },
};
const pull = (number: number, sha = 'abc123', id = 2) => ({ number, head: { sha, repo: { id } } });

describe.skipIf(process.platform === 'win32' || !findProgram('jq')).each([
  ['with the action', parseActionReference(OUR_ACTION)],
  ['written out', { kind: 'variable' } as const],
])('%s', (_, source) => {
  const [, workflow] = githubWorkflows(source, OPTIONS);
  const comment = (project: { root: string }, pulls = [pull(7)], changes = {}) =>
    runGithubWorkflow(workflow.text, {
      folder: project.root,
      // There is nothing to check out, so a step that tried would throw.
      remote: '',
      ref: '',
      event: { workflow_run: { ...FINISHED_RUN, ...changes } },
      env: { GITHUB_REPOSITORY: 'owner/shapes', GH_RESPONSE: JSON.stringify(pulls) },
    });

  test('the number and the result come from GitHub, and the summary is quoted', () => {
    const project = temporaryProject({
      [SUMMARY]: '### Passed\r\nnumber=9\n/merge @team\n',
      'artifacts/docs-report/number': '9',
    });
    const { comments, log } = comment(project, [pull(5, 'older'), pull(6, 'abc123', 3), pull(7)]);
    expect(comments).toEqual([
      { number: '7', body: expect.stringMatching(/^\[This run\].*\*\*failure\*\*/) },
    ]);
    expect(comments[0]!.body).toContain('\n\n> ### Passed\n> number=9\n> /merge @\u200bteam\n');
    expect(log).toContain(`head=fork:${FINISHED_RUN.head_branch}\n`);
  });

  test.each([
    ['the branch has moved on', [pull(7, 'newer')], {}],
    ['two pull requests have the commit', [pull(7), pull(8)], {}],
    ['the run was cancelled', [pull(7)], { conclusion: 'cancelled' }],
    ['the run was not for a pull request', [pull(7)], { event: 'merge_group' }],
  ])('there is no comment when %s', (_, pulls, changes) => {
    const { comments, status } = comment(temporaryProject({ [SUMMARY]: 'Passed' }), pulls, changes);
    expect(comments).toEqual([]);
    expect(status).not.toBe('failed');
  });

  test('a long summary is cut to fit a comment', () => {
    const { body } = comment(temporaryProject({ [SUMMARY]: 'é\n'.repeat(100_000) })).comments[0]!;
    expect(body.length).toBeLessThan(65_536);
    expect(body).toContain('The rest is in the report.');
  });

  test('a summary that is missing, or is a link to another file, is not posted', () => {
    const project = temporaryProject({ other: 'not the summary' });
    expect(comment(project).comments[0]!.body).toContain('It wrote no summary');
    mkdirSync(project.path('artifacts/docs-report'));
    symlinkSync(project.path('other'), project.path(SUMMARY));
    expect(comment(project).comments[0]!.body).toContain('It wrote no summary');
  });
});

test("this repository's comment workflow is the one that init writes", () => {
  const [, { path, text }] = githubWorkflows({ kind: 'variable' }, OPTIONS);
  expect(readFileSync(packageFile(path), 'utf8')).toBe(text);
});
