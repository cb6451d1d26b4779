// A temporary project that is a git repository with one commit.
import { execFileSync } from 'node:child_process';
import { temporaryProject } from './project.testing.js';

export function repository(files: Record<string, string>) {
  const project = temporaryProject(files);
  const git = (...args: string[]) =>
    execFileSync(
      'git',
      ['-c', 'user.name=Test', '-c', 'user.email=test@example.com', '-c', 'commit.gpgsign=false', ...args],
      {
        cwd: project.root,
        encoding: 'utf8',
        stdio: 'pipe',
      },
    ).trim();
  const commit = (changed: Record<string, string> = {}) => {
    for (const [name, text] of Object.entries(changed)) project.write(name, text);
    git('add', '--all');
    git('commit', '--message', 'Change');
    return git('rev-parse', 'HEAD');
  };
  git('init', '--initial-branch', 'main');
  return { ...project, git, commit, first: commit() };
}
