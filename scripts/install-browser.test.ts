// The browser installer, with nothing on PATH but stand-ins for the programs that it runs.
import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { temporaryProject } from '../cli/project.testing.js';
import { packageFile } from '../platform/package-files.js';

const INSTALLS = '/bin/cp "$PATH/../browser" "$PATH/chromium"';
const UPDATE = 'apt-get update';
const APT = 'apt-get install -y --no-install-recommends chromium';
const SHELL = `${APT}-headless-shell`;
const PLAYWRIGHT = 'npx --no -- playwright-core install chromium';

test.skipIf(process.platform !== 'linux').each([
  { when: 'there is a browser', uid: 0, programs: { chromium: '', 'apt-get': '' }, calls: [] },
  {
    when: 'apt has Chromium, though no headless shell',
    uid: 0,
    programs: { 'apt-get': `[ "$4" = chromium ] && ${INSTALLS}` },
    calls: [UPDATE, APT, SHELL],
  },
  { when: 'apt fails', uid: 0, programs: { 'apt-get': 'exit 100' }, calls: [UPDATE, APT, PLAYWRIGHT] },
  { when: 'apt leaves none', uid: 0, programs: { 'apt-get': '' }, calls: [UPDATE, APT, SHELL, PLAYWRIGHT] },
  { when: 'there is no apt', uid: 0, programs: {}, calls: [PLAYWRIGHT] },
  { when: 'not root', uid: 1000, programs: { 'apt-get': INSTALLS }, calls: [PLAYWRIGHT] },
  { when: 'nothing works', uid: 1000, programs: { npx: 'exit 1' }, calls: [PLAYWRIGHT], error: 'no browser' },
  {
    when: 'the chosen one is missing',
    uid: 0,
    programs: {},
    chosen: 'gone',
    calls: [],
    error: 'DOCPROOF_BROWSER',
  },
])('when $when', ({ uid, programs, chosen, calls, error }) => {
  const project = temporaryProject({ calls: '', 'user.cjs': `process.getuid = () => ${uid};` });
  project.write('browser', '', 0o755);
  for (const [name, body] of Object.entries({ npx: INSTALLS, ...programs }))
    project.write(
      `bin/${name}`,
      `#!/bin/sh\necho ${name} "$@"\necho ${name} "$@" >> "$PATH/../calls"\n${body}`,
      0o755,
    );

  const args = ['--require', project.path('user.cjs'), '--import', 'tsx', 'scripts/install-browser.ts'];
  const env = { PATH: project.path('bin'), PLAYWRIGHT_BROWSERS_PATH: project.root, DOCPROOF_BROWSER: chosen };
  const run = spawnSync(process.execPath, args, { cwd: packageFile(), env, encoding: 'utf8' });
  expect(project.read('calls').split('\n').filter(Boolean)).toEqual(calls);
  expect(run).toMatchObject({ status: error ? 2 : 0, stdout: '' });
  if (error) expect(run.stderr).toContain(`error: ${error}`);
});
