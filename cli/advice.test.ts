// What a user is told after a slip that no check would otherwise catch or explain.
import { expect, test } from 'vitest';
import { temporaryProject } from './project.testing.js';

test('slips with a site that exists', () => {
  const project = temporaryProject({ 'shapes.rs': 'pub struct Circle;' });
  project.run(['doc', 'shapes.rs']);
  for (const [line, status, advice] of [
    ['verify doc/shapes', 1, 'did you mean doc?'],
    ['search . circle', 2, 'did you mean doc?'],
    ['search doc shapes circle', 2, "in quotes: 'shapes circle'"],
    ['search doc circle --filter-crate shape', 0, 'no crate `shape`; did you mean `shapes`?'],
  ] as const) {
    expect(project.run(line.split(' ')), line).toMatchObject({
      status,
      stderr: expect.stringContaining(advice),
    });
  }
  const bless = () => project.run(['verify', 'doc', '--manifest', 'm', '--bless']).stdout;
  expect([bless(), bless()].map((output) => output.includes('blessed m'))).toEqual([true, false]);
  for (const name of ['.lock', 'static.files/theirs.txt']) project.write(`doc/${name}`, '');
  expect(project.run(['verify', 'doc']).stderr).toContain('both rustdoc and docproof');
});

test("an annotation in another generator's words points to the flag for it, and npx to npx", () => {
  const project = temporaryProject({ 'a.rs': '/// [B]\n//~^ WARN in other words\npub struct A;' });
  const { stdout } = project.run(['test', 'a.rs'], { npm_lifecycle_script: "'docproof'" });
  expect(stdout).toContain('--ignore-wording');
  expect(stdout).toContain('rerun: npx docproof test a.rs');
});
