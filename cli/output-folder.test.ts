// No fixture and no link in the way makes a command of the suite write or remove anything outside its output folder.
import { mkdirSync, readdirSync, rmSync, symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { temporaryProject } from './project.testing.js';

test('names in a fixture cannot lead out', () => {
  const project = temporaryProject({
    'fixtures/revision.rs': '//@ revisions: ../../outside\n//@ has revision/index.html',
    'fixtures/snapshot.rs': '//@ snapshot /../../outside snapshot/index.html //h1',
    'fixtures/name.rs': '//@ compile-flags: --crate-name ../../outside\n//@ has name/index.html',
    'fixtures/flags.rs': '//@ compile-flags: --emit=dep-info=../../outside.d\n//@ has flags/index.html',
  });
  const { stdout } = project.run(['test', '--bless', '--out', 'out', '-j1']);
  expect(stdout).toMatch(/not a crate name[^]*cannot be a path[^]*cannot hold a slash[^]*4 failed/);
  expect(readdirSync(project.root, { recursive: true }).join('\n')).not.toContain('outside');
});

test('a link within --out is not followed', () => {
  const project = temporaryProject({ 'fixtures/a.rs': 'pub mod m {}', 'outside/index.html': 'kept' });
  expect(project.run(['test', '--out', 'out']).status).toBe(0);
  rmSync(project.path('out/a/a/m'), { recursive: true });
  symlinkSync(project.path('outside'), project.path('out/a/a/m'), 'junction');
  expect(project.run(['test', '--out', 'out']).stdout).toContain('symbolic link');
  project.write('fixtures/a.rs', '');
  expect(project.run(['test', '--out', 'out']).status).toBe(0);
  expect(project.read('outside/index.html')).toBe('kept');
});

test("nor is one within a report's folder", () => {
  const image = `outside/${'0'.repeat(20)}.png`;
  const project = temporaryProject({ 'site/a.html': '<p>a</p>', [image]: 'kept' });
  mkdirSync(project.path('report'));
  symlinkSync(project.path('outside'), project.path('report/images'), 'junction');
  expect(project.run(['diff', 'site', 'site', '-o', 'report']).stderr).toContain('symbolic link');
  expect(project.read(image)).toBe('kept');
});
