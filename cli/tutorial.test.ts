// Follows docs/tutorial.md, command by command, and holds the README's summary to what the product writes on the way.
import { spawnSync } from 'node:child_process';
import { appendFileSync, cpSync, mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { delimiter, dirname } from 'node:path';
import { expect, test } from 'vitest';
import { packageFile } from '../platform/package-files.js';
import { temporaryProject } from './project.testing.js';

const read = (...path: string[]) => readFileSync(packageFile(...path), 'utf8');

/** Each `sh` block, with the lines of the `text` block after it. The install, a `console` block, is the install test's. */
const STEPS = [
  ...read('docs', 'tutorial.md').matchAll(/```sh\n([^]*?)```\n(?:\n```text\n([^]*?)\n```)?/g),
].map(([, script, shown]) => ({ script: script!, shown: shown?.split('\n') ?? [] }));

test.skipIf(process.platform === 'win32')('the tutorial catches the regression that the README shows', () => {
  const project = temporaryProject({ gitconfig: '[user]\nname = Test\nemail = test@example.com\n' });
  cpSync(packageFile('examples'), project.path('docproof/examples'), { recursive: true });
  // Pictures would double the time, and the tutorial does not depend on them.
  appendFileSync(
    project.path('docproof/examples/shapes/Cargo.toml'),
    '[package.metadata.docproof.diff]\nrender = false\n',
  );
  mkdirSync(project.path('bin'));
  symlinkSync(packageFile('dist', 'docproof.js'), project.path('bin/docproof'));
  const env = {
    PATH: [project.path('bin'), dirname(process.execPath), process.env.PATH].join(delimiter),
    HOME: process.env.HOME,
    RUSTUP_HOME: process.env.RUSTUP_HOME,
    RUST_SRC_PATH: '',
    GIT_CONFIG_GLOBAL: project.path('gitconfig'),
    LAST_FOLDER: project.path('last-folder'),
  };

  let cwd = project.path('docproof');
  const failures: { summary: string; source: string }[] = [];
  for (const { script, shown } of STEPS) {
    const keepFolder = `trap 'printf %s "$PWD" > "$LAST_FOLDER"' EXIT\n`;
    const run = spawnSync('sh', ['-e', '-c', keepFolder + script], { cwd, env, encoding: 'utf8' });
    const output = run.stdout + run.stderr;
    expect(run.status, script + output).toBe(script.includes('# exits 1') ? 1 : 0);
    for (const line of shown) expect(output).toContain(line);
    cwd = project.read('last-folder');
    if (run.status === 1) {
      const summary = project.read('shapes/.docproof/diff/summary.md');
      failures.push({ summary, source: project.read('shapes/src/lib.rs') });
    }
  }

  expect(failures).toHaveLength(2);
  const { summary, source } = failures[0]!;
  expect(source).toBe(read('examples', 'shapes-changed', 'src', 'lib.rs'));
  const quoted = /prettier-ignore-start -->\n([^]*?)<!--/.exec(read('README.md'))![1]!.replace(/^> ?/gm, '');
  for (const paragraph of quoted.trim().split('\n\n')) expect(summary).toContain(paragraph);
});
