import { execFileSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { temporaryProject } from '../../../cli/project.testing.js';

test.skipIf(process.platform === 'win32').each(['SIGINT', 'SIGKILL'] as const)(
  '%s ends the cargo of --front-end rustc',
  async (signal) => {
    const project = temporaryProject({
      'a/Cargo.toml': '[package]\nname = "a"',
      'a/src/lib.rs': '',
      'tmp/kept': '',
    });
    project.write('cargo', '#!/bin/sh\n: > Cargo.lock\necho $$ > ../started\nexec sleep 100', 0o755);
    const env = { CARGO: project.path('cargo'), TMPDIR: project.path('tmp') };
    const { child, exited } = project.start(['doc', 'a', '--front-end', 'rustc'], env);
    await vi.waitFor(() => expect(project.read('started')).toContain('\n'), 60_000);
    child.kill(signal);
    expect(await exited).toBe(signal === 'SIGINT' ? 130 : null);
    const state = () =>
      execFileSync('sh', ['-c', `ps -o stat= -p ${project.read('started').trim()} || true`], {
        encoding: 'utf8',
      });
    await vi.waitFor(() => expect(state()).toMatch(/^(Z|$)/), 10_000);
    if (signal === 'SIGINT')
      expect(['a', 'tmp'].flatMap((folder) => readdirSync(project.path(folder)))).toEqual([
        'Cargo.toml',
        'src',
        'kept',
      ]);
  },
);
