// Runs the scripts of GitLab CI jobs on this machine, and passes each job the artifacts of those before it.
import { cpSync, existsSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'yaml';
import { Machine, type Run } from './machine.testing.js';

interface Job {
  readonly extends: string;
  readonly parallel?: number;
  readonly before_script: string[];
  readonly script: string[];
  readonly artifacts: { readonly paths: string[] };
}

/** Artifacts are kept in `artifacts/` of the run's folder. The status is that of the last job. */
export function runGitlabJobs(text: string, run: Run): { status: 'passed' | 'failed'; log: string } {
  const jobs: Record<string, Job> = parse(text);
  const artifacts = join(run.folder, 'artifacts');
  mkdirSync(artifacts);
  let log = '';
  let passed = false;
  for (const [name, own] of Object.entries(jobs)) {
    if (name.startsWith('.')) continue;
    const job = { ...jobs[own.extends], ...own };
    const total = job.parallel ?? 1;
    for (let index = 1; index <= total; index++) {
      const machine = new Machine(run);
      const { workspace } = machine;
      machine.checkOut();
      if (job.parallel === undefined) cpSync(artifacts, workspace, { recursive: true });
      passed = machine.bash([...job.before_script, ...job.script].join('\n'), workspace, {
        GITLAB_CI: 'true',
        CI_PROJECT_DIR: workspace,
        CI_NODE_INDEX: String(index),
        CI_NODE_TOTAL: String(total),
      });
      log += machine.log;
      for (const path of job.artifacts.paths.filter((path) => existsSync(join(workspace, path))))
        cpSync(join(workspace, path), join(artifacts, path), { recursive: true });
    }
  }
  return { status: passed ? 'passed' : 'failed', log };
}
