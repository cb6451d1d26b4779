import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync } from 'node:fs';
import { promisify } from 'node:util';
import { expect, onTestFinished, test, vi } from 'vitest';
import { Sandbox, THREE_CRATES, THREE_RUNS } from '../generator/index.testing.js';
import { packageFile } from '../platform/package-files.js';

const DOC = [packageFile('dist', 'docproof.js'), 'doc'];
const doc = (box: Sandbox, line: string, env = {}) =>
  promisify(execFile)(process.execPath, [...DOC, ...line.split(' ')], {
    cwd: box.root,
    env: { ...box.env, ...env },
  });

test('processes that share a folder at the same time give the site that one run gives, and print nothing', async () => {
  const box = new Sandbox(THREE_CRATES);
  const outputs = await Promise.all(Object.values(THREE_RUNS).map((run) => doc(box, `${run} -o site -q`)));
  expect(outputs.map(({ stdout, stderr }) => stdout + stderr)).toEqual(['', '', '']);
  await box.doc(`base.rs shapes.rs ${THREE_RUNS.app} -o expected`);
  expect(box.contents('site')).toEqual(box.contents('expected'));
});

test('--help has an example, and wrong use exits 2', async () => {
  const box = new Sandbox();
  expect((await doc(box, '--help')).stdout).toMatch(/--no-deps.*Examples:/s);
  await expect(doc(box, '--no-dep')).rejects.toMatchObject({
    code: 2,
    stderr: expect.stringContaining('--no-deps?'),
  });
});

test.skipIf(process.platform === 'win32')('--open hands the first page to BROWSER', async () => {
  const box = new Sandbox({ 'a.rs': '', browser: '#!/bin/sh\necho "$1" > opened' });
  chmodSync(box.path('browser'), 0o755);
  await doc(box, 'a.rs --open', { BROWSER: box.path('browser') });
  await vi.waitFor(() => expect(box.text('opened')).toMatch(/^file:.*%231.*\/doc\/a\/index\.html\n/), 30_000);
});

test('--serve builds again on a change and tells its pages, without changing the files', async () => {
  const box = new Sandbox({ 'a.rs': 'pub fn before() {}' });
  const server = spawn(process.execPath, [...DOC, 'a.rs', '--serve'], { cwd: box.root });
  onTestFinished(() => void server.kill());
  const [url] = /http:\/\/127\.0\.0\.1:\d+\//.exec(String(await once(server.stderr, 'data')))!;
  expect(await (await fetch(url)).text()).toMatch(/fn\.before\.html.*EventSource/s);
  expect(box.text('doc/a/index.html')).not.toContain('EventSource');

  const events = (await fetch(`${url}.builds`)).body!.getReader();
  await events.read();
  box.write({ 'a.rs': 'pub fn after() {}' });
  await events.read();
  expect(await (await fetch(url)).text()).toContain('fn.after.html');
  await events.cancel();
});

test('--watch writes the site again after a change', async () => {
  const box = new Sandbox({ 'a.rs': 'pub fn before() {}' });
  const watcher = spawn(process.execPath, [...DOC, 'a.rs', '--watch'], { cwd: box.root });
  onTestFinished(() => void watcher.kill());
  expect(String(await once(watcher.stderr, 'data'))).toContain('Watching for changes');
  box.write({ 'a.rs': 'pub fn after() {}' });
  await expect.poll(() => box.items('doc/a'), { timeout: 20_000 }).toEqual(['fn.after']);
});
