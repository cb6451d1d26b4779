// A temporary project, and the built command run inside it.
import { spawn, spawnSync } from 'node:child_process';
import {
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { onTestFinished } from 'vitest';
import { packageFile } from '../platform/package-files.js';

const COMMAND = packageFile('dist', 'docproof.js');
const QUIET = {
  FORCE_COLOR: '',
  // From version 22, Node prints a warning when both are set.
  NO_COLOR: undefined,
  GITHUB_ACTIONS: '',
  npm_lifecycle_script: '',
  GITHUB_STEP_SUMMARY: '',
  GITHUB_WORKSPACE: '.',
  DOC_RUST_LANG_ORG_CHANNEL: '',
};

/** Removed when the test ends. Its path has a space, `#`, `%` and an accent, as users' paths do. */
export function temporaryProject(files: Record<string, string | Uint8Array> = {}) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'docproof é #%-')));
  onTestFinished(() => rmSync(root, { recursive: true, force: true }));
  const path = (name: string) => join(root, name);
  const write = (name: string, content: string | Uint8Array, mode?: number) => {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(path(name), content, { mode });
  };
  for (const [name, content] of Object.entries(files)) write(name, content);
  const options = (env: Record<string, string>) => ({ cwd: root, env: { ...process.env, ...QUIET, ...env } });
  return {
    root,
    path,
    write,
    read: (name: string) => readFileSync(path(name), 'utf8'),
    run: (args: string[], env: Record<string, string> = {}) =>
      spawnSync(process.execPath, [COMMAND, ...args], { ...options(env), encoding: 'utf8' }),
    /** With a small heap and a deadline: past either, `status` is no exit code of ours. */
    runCapped: (args: string[]) =>
      spawnSync(process.execPath, ['--max-old-space-size=512', COMMAND, ...args], {
        ...options({}),
        encoding: 'utf8',
        timeout: 100_000,
        killSignal: 'SIGKILL',
      }),
    /** `line` is run by `sh`, with `docproof` as the command. */
    shell: (line: string, env: Record<string, string> = {}) =>
      spawnSync('sh', ['-c', line.replaceAll('docproof ', '"$NODE" "$DOCPROOF" ')], {
        ...options({ NODE: process.execPath, DOCPROOF: COMMAND, ...env }),
        encoding: 'utf8',
      }),
    /** For a command that keeps running. */
    start(args: string[], env: Record<string, string> = {}) {
      const child = spawn(process.execPath, [COMMAND, ...args], options(env));
      onTestFinished(() => void child.kill('SIGKILL'));
      let output = '';
      for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => (output += chunk));
      const exited = new Promise<number | null>((done) => child.on('close', done));
      return { child, exited, output: () => output };
    },
  };
}

/** A process that has ended may linger, unreaped, in a container. It then has no open files. */
export function isRunning(pid: number) {
  try {
    process.kill(pid, 0);
    return process.platform !== 'linux' || readdirSync(`/proc/${pid}/fd`).length > 0;
  } catch {
    return false;
  }
}
