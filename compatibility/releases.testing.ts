// The releases whose files are kept here, and a temporary copy of one's project.
import { cpSync, readdirSync } from 'node:fs';
import { expect } from 'vitest';
import { temporaryProject } from '../cli/project.testing.js';
import { packageFile } from '../platform/package-files.js';
import { splitLine } from './scenario.js';

export const RELEASES = readdirSync(packageFile('compatibility', 'releases'));

/** The project as its author wrote it, before any run. */
export function newProject(release: string): Project {
  return projectFrom(release, ['project']);
}

/** The project with all that the release stored in it. */
export function storedProject(release: string): Project {
  return projectFrom(release, ['project', 'written']);
}

export type Project = ReturnType<typeof temporaryProject> & {
  /** Runs today's command, expects the exit code, and gives standard output. */
  docproof(line: string, status?: number): string;
};

export function projectWith(files: Record<string, string>): Project {
  const project = temporaryProject(files);
  return {
    ...project,
    docproof(line, status = 0) {
      const run = project.run(splitLine(line));
      expect(run.status, `docproof ${line}\n${run.stdout}${run.stderr}`).toBe(status);
      return run.stdout;
    },
  };
}

function projectFrom(release: string, folders: readonly string[]): Project {
  const project = projectWith({});
  for (const folder of folders)
    cpSync(packageFile('compatibility', 'releases', release, folder), project.root, { recursive: true });
  return project;
}
